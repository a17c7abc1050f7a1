package pass.deposit.operations.catalogue;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pass.deposit.model.Funder;
import pass.deposit.operations.report.DepositChart;
import pass.deposit.operations.state.Attention;

/** The catalogue at one moment, sorted and counted. Every count is made of the same cases as the lists are. */
public final class CatalogueSnapshot {
    /** What has no date comes from earlier software, and so counts as the oldest. */
    private static final Comparator<CaseView> OLDEST_FIRST = Comparator.comparing(
                    CaseView::date, Comparator.nullsFirst(Comparator.<Instant>naturalOrder()))
            .thenComparing(CaseView::id);

    private final Instant madeAt;
    private final List<SearchableCase> oldestFirst;
    private final List<SearchableCase> newestFirst;
    private final List<CaseView> needingAttention;
    private final List<CaseView> partlyRead;
    private final Map<ListStatus, Long> totals = new EnumMap<>(ListStatus.class);
    private final Map<URI, RepositoryTotals> repositories;
    private final List<String> funders;
    private final DepositChart chart;

    CatalogueSnapshot(List<SearchableCase> listed, Instant now, ZoneId zone) {
        madeAt = now;
        oldestFirst = listed.stream()
                .sorted(Comparator.comparing(SearchableCase::view, OLDEST_FIRST))
                .toList();
        newestFirst = new ArrayList<>(oldestFirst);
        Collections.reverse(newestFirst);
        List<CaseView> cases = oldestFirst.stream().map(SearchableCase::view).toList();
        needingAttention = cases.stream().filter(CaseView::needsAttention).toList();
        partlyRead = cases.stream().filter(one -> !one.heading().isWhole()).toList();
        repositories = RepositoryTotals.byRepository(cases);
        funders = cases.stream()
                .flatMap(one -> one.heading().funding().stream())
                .flatMap(funding -> Stream.concat(
                        Stream.ofNullable(funding.award().funderName()),
                        Stream.ofNullable(funding.directFunder())
                                .map(Funder::name)
                                .flatMap(Stream::ofNullable)))
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
        List<DepositChart.Dated> days = new ArrayList<>();
        for (CaseView one : cases) {
            ListStatus status = one.status();
            if (status != null) {
                totals.merge(status, 1L, Long::sum);
                days.add(new DepositChart.Dated(
                        LocalDate.ofInstant(requireNonNullElse(one.date(), now), zone), status.wire()));
            }
        }
        days.removeIf(dated -> !DepositChart.STACKING.contains(dated.status()));
        chart = DepositChart.ofDays(days, LocalDate.ofInstant(now, zone));
    }

    /** In the filter's order, but exact matches first. */
    public List<CaseView> find(CaseFilter filter) {
        return new SearchQuery(filter.query())
                .find(filter.oldestFirst() ? oldestFirst : newestFirst).stream()
                        .filter(filter::admits)
                        .toList();
    }

    /** The cases that were not found, and might have been if PASS's records of them could be read. One for each paper. */
    public List<CaseView> undecided(CaseFilter filter, List<CaseView> found) {
        if (partlyRead.isEmpty()) {
            return List.of();
        }
        Set<String> told = found.stream().map(one -> one.heading().id()).collect(Collectors.toSet());
        return partlyRead.stream()
                .filter(filter::mightAdmit)
                .filter(one -> told.add(one.heading().id()))
                .toList();
    }

    /** The oldest first. */
    public List<CaseView> needingAttention() {
        return needingAttention;
    }

    public List<CaseView> openEmbargoes() {
        return needingAttention.stream()
                .filter(one -> one.state().attention() == Attention.OPEN_EMBARGO)
                .toList();
    }

    public long total(ListStatus status) {
        return totals.getOrDefault(status, 0L);
    }

    /** The names of all the papers' funders. */
    public List<String> funders() {
        return funders;
    }

    public DepositChart chart() {
        return chart;
    }

    Map<URI, RepositoryTotals> repositories() {
        return repositories;
    }

    Instant madeAt() {
        return madeAt;
    }
}
