package pass.deposit.operations.catalogue;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.AwardNumber;
import pass.deposit.operations.compliance.PaperPlacements;
import pass.deposit.operations.disk.DiskIndex;
import pass.deposit.operations.paper.Folding;
import pass.deposit.operations.paper.Funding;
import pass.deposit.operations.state.Attention;
import pass.deposit.operations.state.CaseState;

/** What the index holds of one view: a document of its paper, and after that one of each case. */
final class CaseDocuments {
    static final String VIEW = "view";
    static final String CASE = "case";
    static final String JSON = "json";
    static final String FLAG = "flag";
    static final String STATUS = "status";
    static final String REPOSITORY = "repository";
    static final String FUNDER = "funder";
    static final String AWARD = "award";
    static final String DATE = "date";
    static final String DELIVERED = "delivered";

    /** Puts views of the same date in an order that stays when one is written again. */
    static final String TIE = "tie";

    /** The title and the people. */
    static final String WORDS = "words";

    /** Without their punctuation, which people write in many ways. Any part of one is found. */
    static final String IDENTIFIERS = "identifiers";

    /** The identifiers, for a match of the whole. */
    static final String KEY = "key";

    /** Lucene refuses a term of 32 KB. Nobody can type one that is longer than this. */
    private static final int LONGEST_TERM = 4000;

    private static final long FARTHEST_SECOND = 250_000_000_000L;

    enum Flag {
        PAPER,
        HAS_ROWS,
        MAY_HAVE_ANY_AWARD,
        LISTED,
        NEEDS_ATTENTION,
        OPEN_EMBARGO,
        HOLDS_REPOSITORY,
        RETRIABLE,
        LAST_TRY_FAILED,
        PARTLY_READ,
        UNREADABLE
    }

    /** A funder as a {@link FundingFilter} knows it. */
    record FunderName(@Nullable String name, @Nullable String key) {}

    private CaseDocuments() {}

    static List<Document> of(SubmissionView view) {
        List<CaseView> listed = view.listed();
        return Stream.concat(
                        Stream.of(ofPaper(view)),
                        view.cases().stream().map(one -> ofCase(view, one, listed.contains(one))))
                .toList();
    }

    private static Document ofPaper(SubmissionView view) {
        CataloguedPaper paper = CataloguedPaper.of(view);
        PaperPlacements placements = paper.placements();
        Document document = begin(view, paper, view.heading().submittedAt());
        flag(document, Flag.PAPER, true);
        flag(document, Flag.HAS_ROWS, placements != null);
        flag(document, Flag.MAY_HAVE_ANY_AWARD, placements != null && placements.mayHaveOtherFunding());
        flag(document, Flag.UNREADABLE, !paper.unreadable().isEmpty());
        return document;
    }

    private static Document ofCase(SubmissionView view, CaseView one, boolean isListed) {
        Document document = begin(view, one.withoutWords(), one.date());
        term(document, CASE, one.id());
        if (!isListed) {
            return document;
        }
        flag(document, Flag.LISTED, true);
        flag(document, Flag.NEEDS_ATTENTION, one.needsAttention());
        flag(document, Flag.OPEN_EMBARGO, one.needsAttention() && one.state().attention() == Attention.OPEN_EMBARGO);
        flag(document, Flag.HOLDS_REPOSITORY, one.state() == CaseState.OPEN_EMBARGO);
        flag(document, Flag.RETRIABLE, one.isRetriable());
        flag(document, Flag.LAST_TRY_FAILED, one.lastTry() instanceof LastTry.Failed);
        flag(document, Flag.PARTLY_READ, !one.heading().isWhole());
        flag(document, Flag.UNREADABLE, one.state() == CaseState.UNREADABLE);
        Optional.ofNullable(one.status()).ifPresent(status -> term(document, STATUS, status.name()));
        one.repositories().forEach(repository -> term(document, REPOSITORY, repository.toString()));
        one.heading().funding().stream()
                .flatMap(CaseDocuments::fundersOf)
                .forEach(funder -> term(document, FUNDER, CatalogueJson.write(funder)));
        if (one.lastTry() instanceof LastTry.Succeeded delivery) {
            document.add(new NumericDocValuesField(DELIVERED, millis(delivery.at())));
        }
        addText(document, one);
        return document;
    }

    private static Document begin(SubmissionView view, Object value, @Nullable Instant date) {
        Document document = new Document();
        term(document, VIEW, view.id());
        document.add(new StoredField(JSON, CatalogueJson.write(value)));
        document.add(new NumericDocValuesField(TIE, view.id().hashCode()));
        if (date != null) {
            document.add(new NumericDocValuesField(DATE, millis(date)));
        }
        view.heading().awards().forEach(number -> term(document, AWARD, new AwardNumber(number).identity()));
        return document;
    }

    private static void addText(Document document, CaseView one) {
        List<String> keys = Stream.concat(
                        Stream.of(
                                        one.heading().doi(),
                                        one.entry().item(),
                                        one.entry().packageName())
                                .flatMap(Stream::ofNullable),
                        one.externalIds().stream())
                .map(Folding::words)
                .filter(words -> !words.isEmpty())
                .toList();
        keys.forEach(key -> term(document, KEY, key));
        document.add(DiskIndex.searchable(WORDS, one.heading().words()));
        document.add(DiskIndex.searchable(
                IDENTIFIERS,
                Stream.concat(keys.stream(), one.heading().awards().stream().map(Folding::words))
                        .map(words -> words.replace(" ", ""))
                        .collect(joining(SearchQuery.BETWEEN))));
    }

    private static Stream<FunderName> fundersOf(Funding funding) {
        return Stream.concat(
                Stream.of(new FunderName(
                        funding.award().funderName(), funding.award().funderKey())),
                Stream.ofNullable(funding.directFunder())
                        .map(direct -> new FunderName(direct.name(), direct.localKey())));
    }

    /** A date from PASS may be too far off for {@link Instant#toEpochMilli}. */
    private static long millis(Instant time) {
        return Math.max(-FARTHEST_SECOND, Math.min(FARTHEST_SECOND, time.getEpochSecond())) * 1000
                + time.getNano() / 1_000_000;
    }

    private static void flag(Document document, Flag flag, boolean isSet) {
        if (isSet) {
            term(document, FLAG, flag.name());
        }
    }

    private static void term(Document document, String field, String text) {
        if (text.length() <= LONGEST_TERM) {
            document.add(new StringField(field, text, Field.Store.NO));
        }
    }
}
