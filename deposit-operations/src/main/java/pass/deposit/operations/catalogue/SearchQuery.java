package pass.deposit.operations.catalogue;

import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.model.metadata.Orcids;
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

    private final List<String> awardKeys;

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
                .map(SearchQuery::whole)
                .toList();
        awardKeys = awardKeys(FundingFilter.identitiesIn(typed))
                .map(SearchQuery::whole)
                .toList();
    }

    /** Folded text has no capitals, so these are never taken for another kind of key. */
    static Stream<String> awardKeys(Set<String> identities) {
        return identities.stream().map(identity -> "AWARD " + identity);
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

    /** Whether it is one of the case's awards, in any spelling. */
    boolean isAwardOf(SearchableCase one) {
        return hasAny(one.keys(), awardKeys);
    }

    /**
     * The matches in their order, but those first of which the query is a whole identifier. A query that is some paper's
     * award is not looked for inside other identifiers.
     */
    List<CaseView> find(List<SearchableCase> cases) {
        List<CaseView> exact = new ArrayList<>();
        List<SearchableCase> others = new ArrayList<>();
        boolean isAward = false;
        for (SearchableCase one : cases) {
            boolean isItsAward = isAwardOf(one);
            isAward |= isItsAward;
            if (isBlank || isItsAward || hasAny(one.keys(), keys)) {
                exact.add(one.view());
            } else if (hasAllWords(one, true)) {
                others.add(one);
            }
        }
        boolean inIdentifiers = !isAward;
        return others.stream()
                .filter(one -> inIdentifiers || hasAllWords(one, false))
                .map(SearchableCase::view)
                .collect(toCollection(() -> exact));
    }

    private boolean hasAllWords(SearchableCase one, boolean inIdentifiers) {
        for (List<String> spellings : words) {
            if (!hasAny(one.view().heading().words(), spellings)
                    && !(inIdentifiers && hasAny(one.identifiers(), spellings))) {
                return false;
            }
        }
        return !words.isEmpty();
    }

    private static boolean hasAny(String text, List<String> parts) {
        for (String part : parts) {
            if (text.contains(part)) {
                return true;
            }
        }
        return false;
    }
}
