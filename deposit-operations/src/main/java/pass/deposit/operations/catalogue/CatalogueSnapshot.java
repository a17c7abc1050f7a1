package pass.deposit.operations.catalogue;

import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import pass.deposit.operations.catalogue.CaseDocuments.Flag;
import pass.deposit.operations.disk.IndexView;
import pass.deposit.operations.report.DepositChart;

/**
 * The catalogue at one moment, sorted and counted. Every count is made of the same cases as the lists are. Whoever gets it
 * closes it, once. The counts can still be had after that.
 */
public final class CatalogueSnapshot implements AutoCloseable {
    private final CaseIndex index;
    private final Instant madeAt;
    private final Map<ListStatus, Long> totals = new EnumMap<>(ListStatus.class);
    private final Map<URI, RepositoryTotals> repositories;
    private final List<String> funders;
    private final DepositChart chart;

    CatalogueSnapshot(IndexView view, Instant now, ZoneId zone) {
        index = new CaseIndex(view);
        madeAt = now;
        repositories = RepositoryTotals.byRepository(index);
        funders = index.funders().stream()
                .flatMap(funder -> Stream.ofNullable(funder.name()))
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
        Stream.of(ListStatus.values())
                .forEach(status ->
                        totals.put(status, (long) index.withStatus(status).cardinality()));
        long[] dates = view.numbers(CaseDocuments.DATE);
        chart = DepositChart.ofDays(
                Stream.of(ListStatus.values())
                        .filter(status -> DepositChart.STACKING.contains(status.wire()))
                        .flatMap(status -> index.withStatus(status).stream()
                                .mapToObj(document -> dates[document] == IndexView.ABSENT
                                        ? now
                                        : Instant.ofEpochMilli(dates[document]))
                                .map(date -> new DepositChart.Dated(LocalDate.ofInstant(date, zone), status.wire()))),
                LocalDate.ofInstant(now, zone));
    }

    /** In the filter's order, but exact matches first. */
    public CaseList find(CaseFilter filter) {
        SearchQuery.Matches matches = new SearchQuery(filter.query())
                .findAmong(index.funded(filter.funding(), index.inState(filter)), index.view());
        return new CaseList(
                index,
                IntStream.concat(
                        index.inOrder(matches.exact(), filter.oldestFirst()),
                        index.inOrder(matches.others(), filter.oldestFirst())));
    }

    /** The cases that were not found, and might have been if PASS's records of them could be read. One for each paper. */
    public CaseList undecided(CaseFilter filter, CaseList found) {
        BitSet possible = CaseIndex.both(index.flagged(Flag.UNREADABLE), index.flagged(Flag.LISTED));
        if (!filter.query().isBlank() || !filter.funding().isAny()) {
            possible.or(CaseIndex.both(index.flagged(Flag.PARTLY_READ), index.inState(filter)));
        }
        BitSet told = CaseIndex.setOf(found.documents().map(index::paperOf));
        return new CaseList(index, index.inOrder(possible, true).filter(document -> {
            boolean isNew = !told.get(index.paperOf(document));
            told.set(index.paperOf(document));
            return isNew;
        }));
    }

    /** The oldest first. */
    public CaseList needingAttention() {
        return new CaseList(index, index.inOrder(index.flagged(Flag.NEEDS_ATTENTION), true));
    }

    public CaseList openEmbargoes() {
        return new CaseList(index, index.inOrder(index.flagged(Flag.OPEN_EMBARGO), true));
    }

    public Optional<CaseView> caseOf(String id) {
        return index.view().having(CaseDocuments.CASE, id).stream()
                .mapToObj(index::caseAt)
                .findFirst();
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

    CaseIndex index() {
        return index;
    }

    Instant madeAt() {
        return madeAt;
    }

    /** For one more user. */
    CatalogueSnapshot shared() {
        index.view().reader().incRef();
        return this;
    }

    @Override
    public void close() {
        Uncheck.run(() -> index.view().reader().decRef());
    }
}
