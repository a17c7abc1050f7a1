package pass.deposit.operations.notice;

import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * What the staff have been told of the cases that are still open, as it is kept in PASS.
 *
 * @param lastDigest when the last digest was sent, or was found to have nothing to say
 * @param told the marks of {@link StaffCase}
 * @param missed those of them that an address did not get, although another did
 */
record Ledger(Instant lastDigest, Set<String> told, Map<String, Set<String>> missed) {
    static final Ledger FIRST = new Ledger(Instant.EPOCH, Set.of(), Map.of());

    boolean isNewsTo(String address, StaffCase found) {
        Set<String> unheard = missed.getOrDefault(address, Set.of());
        return found.marks().stream().anyMatch(mark -> !told.contains(mark) || unheard.contains(mark));
    }

    boolean isKnown(StaffCase found) {
        return told.containsAll(found.marks());
    }

    /** The rest of the staff have missed whatever was new in it. */
    Ledger heard(List<StaffCase> cases, List<String> hearers, List<String> staff) {
        Set<String> marks = cases.stream().flatMap(one -> one.marks().stream()).collect(toSet());
        Map<String, Set<String>> stillMissed = new TreeMap<>();
        for (String address : staff) {
            Set<String> unheard = new TreeSet<>(missed.getOrDefault(address, Set.of()));
            if (hearers.contains(address)) {
                unheard.removeAll(marks);
            } else {
                marks.stream().filter(mark -> !told.contains(mark)).forEach(unheard::add);
            }
            stillMissed.put(address, unheard);
        }
        Set<String> allTold = new TreeSet<>(told);
        allTold.addAll(marks);
        return new Ledger(lastDigest, allTold, stillMissed);
    }

    /** Forgets what has been put right, so that the note stays small, and trouble that comes back is news again. */
    Ledger keeping(List<StaffCase> open) {
        Set<String> marks = open.stream().flatMap(one -> one.marks().stream()).collect(toSet());
        Set<String> unsettled =
                open.stream().filter(StaffCase::isUnsettled).map(StaffCase::key).collect(toSet());
        UnaryOperator<Set<String>> kept = all -> all.stream()
                .filter(mark -> marks.contains(mark) || unsettled.contains(StaffCase.keyOf(mark)))
                .collect(Collectors.toCollection(TreeSet::new));
        Map<String, Set<String>> stillMissed = new TreeMap<>();
        missed.forEach((address, unheard) -> stillMissed.put(address, kept.apply(unheard)));
        return new Ledger(lastDigest, kept.apply(told), stillMissed);
    }

    Ledger digestedAt(Instant now) {
        return new Ledger(now, told, missed);
    }
}
