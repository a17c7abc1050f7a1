package pass.deposit.model.record;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pass.deposit.model.WireValue;

/** The events that the service acts on, and the rule by which a history stays short. */
final class HistoryEvents {
    static final String RESOLVED = "resolved";
    static final String RETRY_REQUESTED = "retry-requested";
    static final String RETRY_FORCED = "retry-forced";
    static final String CHECK_REQUESTED = "check-requested";
    static final String RESULTS_GIVEN = "results-given";
    static final String RESTORED = "restore-declared";
    static final String DELIVERED = "delivered";
    static final String REOPENED = "reopened";
    static final String PACKAGE_TAKEN = "package-downloaded";
    static final String DRAFTS_REMOVED = "drafts-removed";
    static final int MOST_ROUTINE = 12;

    /** These only say who asked for something. */
    static final Set<String> REQUESTS = Set.of(
            RETRY_REQUESTED,
            RETRY_FORCED,
            CHECK_REQUESTED,
            RESULTS_GIVEN,
            RESTORED,
            REOPENED,
            PACKAGE_TAKEN,
            DRAFTS_REMOVED);

    static final Set<String> DECISIONS = Set.of(RESOLVED, RETRY_REQUESTED, RETRY_FORCED);

    /** What the service writes by itself, as often as it tries. Any other event is kept. */
    private static final Set<String> ROUTINE = Stream.concat(
                    Stream.of("status", "poll-error", "failed", "started"),
                    Stream.<WireValue>concat(Stream.of(Outcome.values()), Stream.of(Concern.Kind.UNVERIFIED_EMBARGO))
                            .map(WireValue::wire))
            .collect(Collectors.toUnmodifiableSet());

    private HistoryEvents() {}

    /** The history with only the latest routine entries, and of the routine checks only the last. */
    static List<HistoryEntry> thinned(List<HistoryEntry> history) {
        BitSet routine = routineAmong(history);
        Deque<HistoryEntry> kept = new ArrayDeque<>();
        int room = MOST_ROUTINE;
        boolean hasCheck = false;
        for (int at = history.size() - 1; at >= 0; at--) {
            boolean isCheck = history.get(at).event().equals(CHECK_REQUESTED);
            if (!routine.get(at) || (!(isCheck && hasCheck) && room-- > 0)) {
                kept.addFirst(history.get(at));
            }
            hasCheck |= isCheck;
        }
        return List.copyOf(kept);
    }

    /**
     * The first entry dates the case, and stays. A plain request that only repeats the last lasting entry is routine, or a
     * script that runs {@code retry} every hour would grow the record without end.
     */
    private static BitSet routineAmong(List<HistoryEntry> history) {
        BitSet routine = new BitSet();
        HistoryEntry lasting = null;
        for (int at = 0; at < history.size(); at++) {
            HistoryEntry entry = history.get(at);
            boolean repeats = lasting != null
                    && REQUESTS.contains(entry.event())
                    && !entry.event().equals(RETRY_FORCED)
                    && entry.event().equals(lasting.event())
                    && entry.detail().equals(lasting.detail());
            if (at > 0 && (repeats || ROUTINE.contains(entry.event()))) {
                routine.set(at);
            } else {
                lasting = entry;
            }
        }
        return routine;
    }
}
