package pass.deposit.operations.compliance;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A report while its papers are gathered. Only the totals, and what the order needs, stay in the heap. */
final class ComplianceCollector {
    private static final Comparator<SortKey> ORDER = Comparator.comparing(
                    SortKey::submitted, Comparator.nullsLast(Comparator.<Instant>reverseOrder()))
            .thenComparing(SortKey::id);

    private final ComplianceRows maker;
    private final ComplianceTotals totals;
    private final List<SortKey> papers = new ArrayList<>();

    private record SortKey(@Nullable Instant submitted, String id, ComplianceReport.ReportedPaper paper) {}

    ComplianceCollector(ComplianceRows maker) {
        this.maker = maker;
        totals = new ComplianceTotals(!maker.limits().isEmpty());
    }

    /** Takes the rows of one paper, and a way to get them again. */
    void add(@Nullable Instant submitted, List<ComplianceRow> rows, Supplier<List<ComplianceRow>> again) {
        if (!rows.isEmpty()) {
            papers.add(new SortKey(
                    submitted, rows.get(0).paper().id(), new ComplianceReport.ReportedPaper(totals.add(rows), again)));
        }
    }

    ComplianceReport report() {
        return ComplianceReport.of(
                maker, totals, papers.stream().sorted(ORDER).map(SortKey::paper).toList());
    }
}
