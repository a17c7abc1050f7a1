package pass.deposit.operations.catalogue;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.model.metadata.Orcids;
import pass.deposit.operations.disk.DiskIndex;
import pass.deposit.operations.disk.IndexView;
import pass.deposit.operations.paper.Folding;
import pass.deposit.operations.paper.FundingFilter;

/** What someone has typed into the search. Every word must be found, whatever its case, accents and punctuation. */
final class SearchQuery {
    /** Parts the names and the identifiers in the text that is searched. Folded text never has it. */
    static final String BETWEEN = "|";

    /** NIH writes the kind of application before an award's number, and its year after. */
    private static final Pattern NIH_AWARD =
            Pattern.compile("\\b\\d?([a-z][a-z0-9]\\d)[ -]?([a-z]{2})[ -]?(\\d{6})(-\\d\\d\\w*)?\\b");

    private static final Pattern NIHMS_ID = Pattern.compile("\\bnihms[ -]?(?:id)?[ :#-]*(\\d+)\\b");
    private static final Pattern DOI_LABEL = Pattern.compile("\\bdoi\\b:?\\s+(?=10\\.|http)");
    private static final Pattern MAIL_ADDRESS = Pattern.compile("<?(?:mailto:)?([^@]++@[^@.]++\\.[^@>]++)>?");

    private final boolean isBlank;
    /** Each word, as the spellings of which one must be found. */
    private final List<List<String>> words;
    /** The whole query, as it would stand among a case's keys. */
    private final List<String> keys;

    private final Set<String> awards;

    SearchQuery(String typed) {
        String whole = MetadataReader.bareDoi(typed).orElse(typed).toLowerCase(Locale.ROOT);
        String plain =
                NIH_AWARD.matcher(DOI_LABEL.matcher(whole).replaceAll("")).replaceAll("$1$2$3");
        plain = NIHMS_ID.matcher(plain).replaceAll("$1");
        isBlank = typed.isBlank();
        words = Stream.of(plain.split("(?U)\\s+"))
                .map(SearchQuery::spellings)
                .filter(spellings -> !spellings.isEmpty())
                .toList();
        keys = Stream.of(whole, "nihms" + plain)
                .map(Folding::words)
                .filter(key -> !key.isEmpty())
                .toList();
        awards = FundingFilter.identitiesIn(typed);
    }

    private static List<String> spellings(String word) {
        var address = MAIL_ADDRESS.matcher(word);
        String orcid = word.contains("orcid.org/") ? Orcids.read(word, new Warnings()) : null;
        if (address.matches() || orcid != null) {
            return List.of(whole(Folding.words(orcid != null ? orcid : address.group(1))));
        }
        return Folding.spellings(MetadataReader.bareDoi(word).orElse(word)).stream()
                .filter(spelling -> !spelling.isEmpty())
                .flatMap(spelling -> Stream.of(spelling, spelling.replace(" ", "")))
                .distinct()
                .toList();
    }

    private static String whole(String key) {
        return BETWEEN + key + BETWEEN;
    }

    /** The cases of which the query is a whole identifier, and the other matches. */
    record Matches(BitSet exact, BitSet others) {}

    /** A query that is some paper's award is not looked for inside other identifiers. */
    Matches findAmong(BitSet cases, IndexView index) {
        if (isBlank) {
            return new Matches(cases, new BitSet());
        }
        BitSet exact = new BitSet();
        awards.forEach(award -> exact.or(index.having(CaseDocuments.AWARD, award)));
        boolean isAward = !exact.isEmpty();
        keys.forEach(key -> exact.or(index.having(CaseDocuments.KEY, key)));
        BitSet others = index.matching(allWords(
                isAward ? List.of(CaseDocuments.WORDS) : List.of(CaseDocuments.WORDS, CaseDocuments.IDENTIFIERS)));
        others.andNot(exact);
        others.and(cases);
        exact.and(cases);
        return new Matches(exact, others);
    }

    /** With no word, it matches nothing. */
    private Query allWords(List<String> fields) {
        BooleanQuery.Builder all = new BooleanQuery.Builder();
        for (List<String> spellings : words) {
            BooleanQuery.Builder any = new BooleanQuery.Builder();
            fields.forEach(field ->
                    spellings.forEach(spelling -> any.add(DiskIndex.containing(field, spelling), Occur.SHOULD)));
            all.add(any.build(), Occur.FILTER);
        }
        return all.build();
    }
}
