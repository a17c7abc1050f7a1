package pass.deposit.operations.catalogue;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A case, and the text that a search looks in. */
public record SearchableCase(CaseView view, String text) {
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final Pattern NOT_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern DOI_PREFIX = Pattern.compile("(https?://)?(dx\\.)?doi\\.org/|doi:\\s*");
    /** NIH writes the kind of application before an award's number, and its year after. */
    private static final Pattern NIH_AWARD =
            Pattern.compile("\\b\\d?([a-z][a-z0-9]\\d)[ -]?([a-z]{2})[ -]?(\\d{6})(-\\d\\d\\w*)?\\b");

    private static final Pattern NIHMS_ID = Pattern.compile("\\bnihms[ -]?(?:id)?[ :#-]*(\\d+)\\b");

    /** The title keeps its spaces. Each identifier loses its punctuation, which people write in many ways. */
    static SearchableCase of(CaseView view) {
        Stream<String> identifiers = Stream.concat(
                view.identifiers(),
                Stream.of(view.entry().item(), view.entry().packageName()).filter(Objects::nonNull));
        String title = NOT_LETTER_OR_DIGIT
                .matcher(folded(requireNonNullElse(view.heading().title(), "")))
                .replaceAll(" ");
        return new SearchableCase(
                view, title + identifiers.map(id -> " " + squeezed(folded(id))).collect(joining()));
    }

    /** Every word of the query must be found, whatever its case, accents and punctuation. */
    static Predicate<SearchableCase> matching(String query) {
        String plain = DOI_PREFIX.matcher(folded(query)).replaceAll("");
        plain = NIHMS_ID.matcher(NIH_AWARD.matcher(plain).replaceAll("$1$2$3")).replaceAll("$1");
        List<List<String>> words = Stream.of(plain.split("(?U)\\s+"))
                .map(word -> List.of(
                        squeezed(word),
                        NOT_LETTER_OR_DIGIT.matcher(word).replaceAll(" ").strip()))
                .filter(spellings -> !spellings.get(0).isEmpty())
                .toList();
        return words.isEmpty() ? view -> query.isBlank() : view -> view.hasAll(words);
    }

    private boolean hasAll(List<List<String>> words) {
        for (List<String> spellings : words) {
            if (!text.contains(spellings.get(0)) && !text.contains(spellings.get(1))) {
                return false;
            }
        }
        return true;
    }

    private static String folded(String text) {
        return MARKS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    private static String squeezed(String text) {
        return NOT_LETTER_OR_DIGIT.matcher(text).replaceAll("");
    }
}
