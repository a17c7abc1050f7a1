package pass.deposit.workflow.delivery;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.transport.DuplicatePolicy;
import pass.deposit.workflow.delivery.OtherDeposit.Custody;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.Problem;
import pass.deposit.workflow.state.Trigger;

/**
 * Looks for a paper in PASS and in its repository before a package is staged, and applies the binding's {@code duplicates}.
 * The Deposit has no item of its own at that point. It is claimed, so of two that look at once, at least one sees the other.
 */
public final class Duplicates {
    private static final Duration WAIT_FOR_LATER_DEPOSIT = Duration.ofSeconds(20);
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);
    private static final Duration SLOW_FAILURE = Duration.ofSeconds(5);
    private static final Duration REST = Duration.ofMinutes(1);
    private static final int MOST_RECENT = 500;
    private static final String TO_RESEARCHER =
            "The deposit waits for PASS's staff, because the repository may have this"
                    + " paper already. Please do not submit it again.";

    private final Resubmissions resubmissions;
    private final Platform platform;

    /** The Submissions that were last looked at here. Fedora's index may not show them yet. */
    private final Deque<Recent> recent = new ArrayDeque<>();

    /** By repository. A search that hangs would otherwise hold up every Deposit in turn. */
    private final Map<String, Rest> resting = new ConcurrentHashMap<>();

    private record Recent(URI submission, String doi) {}

    private record Rest(ItemSearch.Failed failure, Instant until) {}

    /**
     * What goes into the record of a package that may be sent.
     *
     * @param duplicate what a person is told once it has been delivered
     */
    record Notes(List<String> warnings, @Nullable String duplicate) {
        static final Notes NONE = new Notes(List.of(), null);
    }

    public Duplicates(Resubmissions resubmissions, Platform platform) {
        this.resubmissions = resubmissions;
        this.platform = platform;
    }

    /** Ends the attempt if the package must wait. */
    Notes look(DepositOrder order, Claim claim, Destination destination) {
        if (destination.duplicates() == DuplicatePolicy.OFF) {
            return Notes.NONE;
        }
        // A person's force also counts for the automatic retries that follow it.
        boolean isForced = order.trigger() == Trigger.FORCED || claim.record().wasForced();
        boolean holds = destination.duplicates() == DuplicatePolicy.HOLD && !isForced;
        String doi = order.parent().contents().get().article().doi();
        ItemSearch inRepository = doi == null ? new ItemSearch.NotOffered() : search(destination, doi, holds);
        Resubmissions.Found inPass = holds ? otherDepositsOnceSettled(order, doi) : otherDeposits(order, doi, false);
        DuplicateFindings found = new DuplicateFindings(inPass, inRepository, now());
        if (holds) {
            requireNone(found, claim);
        }
        return notes(found, isForced && order.stored().entity().delivery().isHeldAsDuplicate());
    }

    private static void requireNone(DuplicateFindings found, Claim claim) {
        if (found.hasMatch()) {
            String matches = found.describe();
            throw claim.failure(Problem.refused("it is held as a possible duplicate, and was not sent. " + matches)
                    .toldAs(TO_RESEARCHER)
                    .and(record -> record.leftNothing().possiblyDuplicating(matches)));
        }
        if (!found.gaps().isEmpty()) {
            throw claim.failure(Problem.notSent("it was not sent, because duplicates is \"hold\" and the search for"
                            + " duplicates failed: " + String.join(". ", found.gaps())
                            + ". To send it with no search, use retry --force")
                    .and(DeliveryRecord::leftNothing));
        }
    }

    /** Whoever has released a held Deposit has seen its matches, and is not told again. */
    private static Notes notes(DuplicateFindings found, boolean wasReleased) {
        Stream<String> match = found.hasMatch()
                ? Stream.of(found.describe() + ". It was sent all the same, since it may be a correction.")
                : Stream.empty();
        Stream<String> gaps = found.gaps().stream().map(gap -> "The search for duplicates failed: " + gap + ".");
        return new Notes(
                Stream.concat(match, gaps).toList(), found.hasMatch() && !wasReleased ? found.describe() : null);
    }

    private ItemSearch search(Destination destination, String doi, boolean decisive) {
        Instant begun = now();
        Rest rest = resting.get(destination.key());
        if (!decisive && rest != null && begun.isBefore(rest.until())) {
            return rest.failure();
        }
        ItemSearch result = ItemSearch.in(destination.transport(), doi);
        if (result instanceof ItemSearch.Failed failure && now().isAfter(begun.plus(SLOW_FAILURE))) {
            resting.put(destination.key(), new Rest(failure, now().plus(REST)));
        }
        return result;
    }

    /**
     * Two Deposits that see each other being sent must not both be held. The later is held at once. The earlier waits to
     * see that, since the later may have looked before there was anything to see.
     */
    private Resubmissions.Found otherDepositsOnceSettled(DepositOrder order, @Nullable String doi) {
        Instant limit = now().plus(WAIT_FOR_LATER_DEPOSIT);
        Resubmissions.Found found = otherDeposits(order, doi, true);
        while (hasOnlyLaterRivals(order, found) && now().isBefore(limit) && platform.sleep(BETWEEN_LOOKS)) {
            found = otherDeposits(order, doi, true);
        }
        return found;
    }

    private boolean hasOnlyLaterRivals(DepositOrder order, Resubmissions.Found found) {
        Instant now = now();
        List<OtherDeposit> rivals = found.deposits().stream()
                .filter(other -> other.custodyAt(now) != Custody.NONE)
                .toList();
        return !rivals.isEmpty()
                && rivals.stream()
                        .allMatch(other -> other.custodyAt(now) == Custody.BEING_SENT
                                && Resubmissions.BY_TIME.compare(other.submission(), order.submission()) > 0);
    }

    private Resubmissions.Found otherDeposits(DepositOrder order, @Nullable String doi, boolean decisive) {
        List<URI> lately = doi == null ? List.of() : remember(order.submission().id(), doi);
        return resubmissions.otherDeposits(
                order.submission(), order.repository().id(), doi, lately, decisive);
    }

    /** Returns the recent Submissions with this DOI. */
    private synchronized List<URI> remember(URI submission, String doi) {
        recent.removeIf(known -> known.submission().equals(submission));
        recent.addLast(new Recent(submission, doi));
        if (recent.size() > MOST_RECENT) {
            recent.removeFirst();
        }
        return recent.stream()
                .filter(known -> known.doi().equalsIgnoreCase(doi))
                .map(Recent::submission)
                .toList();
    }

    private Instant now() {
        return platform.clock().instant();
    }
}
