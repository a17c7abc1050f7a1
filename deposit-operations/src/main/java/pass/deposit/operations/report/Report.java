package pass.deposit.operations.report;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Entries that need a person first, then the newest first.
 *
 * @param detailed whether named resources were asked for, so that all is told of each
 */
public record Report(Instant generated, List<ReportEntry> entries, boolean detailed) {
    /** Deposits, by repository and then by status. */
    Map<String, Map<String, Long>> counts() {
        return entries.stream()
                .filter(ReportEntry::isDeposit)
                .collect(Collectors.groupingBy(
                        entry -> String.valueOf(entry.repository()),
                        TreeMap::new,
                        Collectors.groupingBy(ReportEntry::status, TreeMap::new, Collectors.counting())));
    }

    public long needingAttention() {
        return entries.stream().filter(entry -> entry.attention() != null).count();
    }
}
