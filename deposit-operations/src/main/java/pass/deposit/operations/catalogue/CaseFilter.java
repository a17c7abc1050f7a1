package pass.deposit.operations.catalogue;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.report.ReportEntry;

/**
 * Which cases a list shows. An empty text stands for all.
 *
 * @param from the first moment, by {@link ReportEntry#since}
 * @param before the moment after the last
 */
public record CaseFilter(
        String query,
        String repository,
        String status,
        boolean needingAttention,
        @Nullable Instant from,
        @Nullable Instant before,
        boolean oldestFirst) {
    boolean admits(CaseView view) {
        ReportEntry entry = view.entry();
        return (repository.isEmpty() || repository.equals(entry.repository()))
                && (status.isEmpty() || status.equals(entry.status()))
                && (!needingAttention || view.needsAttention())
                && isInPeriod(entry.since());
    }

    private boolean isInPeriod(@Nullable Instant since) {
        return (from == null || (since != null && !since.isBefore(from)))
                && (before == null || (since != null && since.isBefore(before)));
    }
}
