package pass.deposit.operations.catalogue;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import pass.deposit.operations.report.DepositChart;
import pass.deposit.operations.report.ReportEntry;
import pass.deposit.operations.state.CaseState;

/**
 * The catalogue at one moment, sorted and counted.
 *
 * @param needingAttention the oldest first
 * @param totals the number of Deposits that have each of the report's statuses
 */
public record CatalogueSnapshot(
        Instant madeAt,
        List<SearchableCase> newestFirst,
        List<CaseView> needingAttention,
        Map<String, Long> totals,
        Map<URI, RepositoryTotals> repositories,
        DepositChart chart) {
    /** What has no date comes from earlier software, and so counts as the oldest. */
    private static final Comparator<CaseView> OLDEST_FIRST = Comparator.comparing(
                    (CaseView one) -> one.entry().since(), Comparator.nullsFirst(Comparator.<Instant>naturalOrder()))
            .thenComparing(CaseView::id);

    static CatalogueSnapshot of(List<SearchableCase> listed, List<URI> lacking, Instant now) {
        List<CaseView> cases = listed.stream().map(SearchableCase::view).toList();
        List<ReportEntry> deposits = cases.stream()
                .map(CaseView::entry)
                .filter(ReportEntry::isDeposit)
                .toList();
        return new CatalogueSnapshot(
                now,
                listed.stream()
                        .sorted(Comparator.comparing(SearchableCase::view, OLDEST_FIRST.reversed()))
                        .toList(),
                cases.stream()
                        .filter(CaseView::needsAttention)
                        .sorted(OLDEST_FIRST)
                        .toList(),
                deposits.stream().collect(Collectors.groupingBy(ReportEntry::status, Collectors.counting())),
                RepositoryTotals.byRepository(cases, lacking),
                DepositChart.of(deposits, now));
    }

    public List<CaseView> find(CaseFilter filter) {
        List<CaseView> found = newestFirst.stream()
                .filter(SearchableCase.matching(filter.query()))
                .map(SearchableCase::view)
                .filter(filter::admits)
                .collect(Collectors.toCollection(ArrayList::new));
        if (filter.oldestFirst()) {
            Collections.reverse(found);
        }
        return found;
    }

    public List<CaseView> openEmbargoes() {
        return needingAttention.stream()
                .filter(one -> one.state() == CaseState.OPEN_EMBARGO)
                .toList();
    }

    public long total(String status) {
        return totals.getOrDefault(status, 0L);
    }
}
