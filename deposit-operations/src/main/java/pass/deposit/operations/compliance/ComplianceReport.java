package pass.deposit.operations.compliance;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The totals, and the rows of each paper with the latest submission first.
 *
 * @param limits the site's longest embargoes, in words
 * @param papers each fetches or makes its rows when it is asked, so a report of any length fits the heap
 */
public record ComplianceReport(
        Instant asOf,
        ComplianceFilter filter,
        List<String> limits,
        ComplianceTotals totals,
        List<Supplier<List<ComplianceRow>>> papers) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm z", Locale.ENGLISH);

    /**
     * The report on papers that have been read already.
     *
     * @param unreadable for each Submission that could not be read, why
     */
    public static ComplianceReport of(
            Collection<PaperPlacements> papers,
            Map<String, String> unreadable,
            ComplianceFilter filter,
            EmbargoLimits limits,
            Instant now) {
        ComplianceRows rows = new ComplianceRows(filter, limits, now);
        ComplianceCollector collector = new ComplianceCollector(rows);
        papers.forEach(paper -> collector.add(paper.paper().submittedAt(), rows.of(paper), () -> rows.of(paper)));
        unreadable.forEach((id, why) -> {
            List<ComplianceRow> row = List.of(ComplianceRows.unreadable(id, why));
            collector.add(null, row, () -> row);
        });
        return collector.report();
    }

    public Stream<ComplianceRow> rows() {
        return papers.stream().flatMap(paper -> paper.get().stream());
    }

    /** The rows that one count of the totals stands for. An empty name stands for all. */
    public Stream<ComplianceRow> rows(String funderGroup, String count) {
        return rows().filter(row ->
                (funderGroup.isEmpty() || funderGroup.equals(row.award().funderGroup()))
                        && (count.isEmpty() || row.counts().contains(count)));
    }

    public String asOfInWords() {
        return TIME.format(asOf.atZone(filter.days().zone()));
    }
}
