package pass.deposit.operations.catalogue;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Instant;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.NumericDocValuesField;
import pass.deposit.operations.catalogue.CaseDocuments.Flag;
import pass.deposit.operations.catalogue.CaseDocuments.FunderName;
import pass.deposit.operations.disk.IndexView;
import pass.deposit.operations.paper.DayRange;
import pass.deposit.operations.paper.FundingFilter;

/** The {@link CaseDocuments} at one moment: their order, and which of them a filter admits. */
final class CaseIndex {
    private final IndexView view;
    private final Map<Flag, BitSet> flags = new EnumMap<>(Flag.class);
    private final List<FunderName> funders;
    private final int[] oldestFirst;

    CaseIndex(IndexView view) {
        this.view = view;
        Stream.of(Flag.values()).forEach(flag -> flags.put(flag, view.having(CaseDocuments.FLAG, flag.name())));
        funders = view.terms(CaseDocuments.FUNDER).stream()
                .map(term -> CatalogueJson.read(term, FunderName.class))
                .toList();
        long[] dates = view.numbers(CaseDocuments.DATE);
        long[] ties = view.numbers(CaseDocuments.TIE);
        // What has no date comes from earlier software, and so counts as the oldest.
        oldestFirst = IntStream.concat(flagged(Flag.PAPER).stream(), flagged(Flag.LISTED).stream())
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(document -> dates[document])
                        .thenComparingLong(document -> ties[document]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    IndexView view() {
        return view;
    }

    List<FunderName> funders() {
        return funders;
    }

    /** The caller may change it. */
    BitSet flagged(Flag flag) {
        return (BitSet) requireNonNull(flags.get(flag)).clone();
    }

    static BitSet both(BitSet one, BitSet other) {
        BitSet common = (BitSet) one.clone();
        common.and(other);
        return common;
    }

    IntStream inOrder(BitSet documents, boolean isOldestFirst) {
        int last = documents.isEmpty() ? -1 : oldestFirst.length - 1;
        return IntStream.rangeClosed(0, last)
                .map(place -> oldestFirst[isOldestFirst ? place : last - place])
                .filter(documents::get);
    }

    CaseView caseAt(int document) {
        return CatalogueJson.read(view.stored(document, CaseDocuments.JSON), CaseView.class);
    }

    CataloguedPaper paperAt(int document) {
        return CatalogueJson.read(view.stored(document, CaseDocuments.JSON), CataloguedPaper.class);
    }

    /** The document of the paper that this case belongs to. */
    int paperOf(int document) {
        return requireNonNull(flags.get(Flag.PAPER)).previousSetBit(document);
    }

    BitSet withStatus(ListStatus status) {
        return view.having(CaseDocuments.STATUS, status.name());
    }

    /** The listed cases that fit all of the filter but its query and its funding. */
    BitSet inState(CaseFilter filter) {
        BitSet found = flagged(filter.needingAttention() ? Flag.NEEDS_ATTENTION : Flag.LISTED);
        Optional.ofNullable(filter.repositories())
                .ifPresent(ids ->
                        found.and(withAny(CaseDocuments.REPOSITORY, ids.stream().map(URI::toString))));
        Optional.ofNullable(filter.status()).ifPresent(status -> found.and(withStatus(status)));
        return within(filter.days(), found);
    }

    BitSet within(DayRange days, BitSet documents) {
        return days.isAny()
                ? documents
                : both(
                        documents,
                        view.matching(NumericDocValuesField.newSlowRangeQuery(
                                CaseDocuments.DATE,
                                days.start().map(Instant::toEpochMilli).orElse(Long.MIN_VALUE),
                                days.end().map(end -> end.toEpochMilli() - 1).orElse(Long.MAX_VALUE))));
    }

    /** One and the same award must meet all conditions, which only the case shows. A funder alone needs none to be read. */
    BitSet funded(FundingFilter funding, BitSet cases) {
        FundingFilter.Asked asked = funding.asked();
        BitSet found = withAward(funding, cases);
        if (!asked.funder().isEmpty()) {
            found = both(
                    found,
                    withAny(
                            CaseDocuments.FUNDER,
                            funders.stream()
                                    .filter(funder ->
                                            FundingFilter.isFunder(asked.funder(), funder.name(), funder.key()))
                                    .map(CatalogueJson::write)));
        }
        return asked.award().isEmpty() && asked.investigator().isEmpty()
                ? found
                : setOf(found.stream()
                        .filter(document ->
                                funding.admitsAny(caseAt(document).heading().funding())));
    }

    BitSet withAward(FundingFilter funding, BitSet documents) {
        String award = funding.asked().award();
        return award.isEmpty()
                ? documents
                : both(documents, withAny(CaseDocuments.AWARD, FundingFilter.identitiesIn(award).stream()));
    }

    static BitSet setOf(IntStream documents) {
        return documents.collect(BitSet::new, BitSet::set, BitSet::or);
    }

    private BitSet withAny(String field, Stream<String> terms) {
        return terms.map(term -> view.having(field, term)).collect(BitSet::new, BitSet::or, BitSet::or);
    }
}
