package pass.deposit.operations.report;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.select.Selection;
import pass.deposit.operations.state.Attention;

/**
 * What a report is asked to cover.
 *
 * @param statuses any of these; all if there are none
 * @param onlyAttention whether all that needs no attention is left out
 * @param overdue how long a delivered Deposit may wait for its verdict before it needs a person
 */
public record ReportRequest(
        Selection selection,
        Set<String> statuses,
        boolean onlyAttention,
        @Nullable Duration olderThan,
        @Nullable Duration newerThan,
        Duration overdue) {
    public static final List<String> STATUSES = List.of("pending", "submitted", "failed", "accepted", "rejected");

    /** Whether named resources were asked for, so that all is told of each. */
    boolean isDetailed() {
        return !selection.uris().isEmpty();
    }

    /** What could not be read passes every filter, since it might belong. */
    boolean includes(ReportEntry entry, Instant now) {
        Optional<Duration> age = entry.ageAt(now);
        return entry.attention() == Attention.UNREADABLE
                || ((!onlyAttention || entry.attention() != null)
                        && (statuses.isEmpty() || statuses.contains(entry.status()))
                        && (olderThan == null
                                || age.map(known -> known.compareTo(olderThan) >= 0)
                                        .orElse(true))
                        && (newerThan == null
                                || age.map(known -> known.compareTo(newerThan) < 0)
                                        .orElse(true)));
    }
}
