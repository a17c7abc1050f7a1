package pass.deposit.operations.report;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps a spreadsheet from taking the text of a CSV cell for something else. Quotes do not: it reads through them. */
public final class SpreadsheetText {
    private static final Pattern FORMULA = Pattern.compile("(?U)[\\t\\r\\n]|\\s*[=+\\-@＝＋－＠]");
    private static final Pattern WORD = Pattern.compile("\\p{L}++");
    private static final Pattern DIGIT = Pattern.compile("\\p{Nd}");
    private static final Pattern CONSTANT =
            Pattern.compile("(?i)true|false|wahr|falsch|vrai|faux|verdadero|falso|#[A-Z/0]++[!?]?");
    /** A spreadsheet shows and saves such a number just as it was written. */
    private static final Pattern PLAIN_NUMBER = Pattern.compile("[1-9][0-9]{0,10}");
    /** The letters that an exponent or a time may have. */
    private static final Set<String> IN_NUMBERS = Set.of("e", "t", "z", "a", "p", "am", "pm");

    private static final List<String> MONTHS = Stream.of("en", "de", "fr", "es", "it", "nl", "pt")
            .map(Locale::forLanguageTag)
            .flatMap(language -> Stream.of(Month.values()).map(month -> month.getDisplayName(TextStyle.FULL, language)))
            .map(month -> month.toLowerCase(Locale.ROOT))
            .toList();

    private SpreadsheetText() {}

    /** An apostrophe keeps a spreadsheet from running the text. Where the separator is a semicolon, one begins a cell too. */
    static String withoutFormula(String text) {
        return ((FORMULA.matcher(text).lookingAt() ? "'" : "") + text)
                .replaceAll("([;\\t\\r\\n]\\s*\"*)(?=[=+\\-@])", "$1'");
    }

    /**
     * The same, and a tab goes before what would be changed into a number or a date, such as 0012345, 1E5 or MAR-21. A tab does not
     * show in the cell. The other known way, {@code ="0012345"}, is a formula.
     */
    public static String literal(String text) {
        String safe = withoutFormula(text);
        return !safe.startsWith("'") && !PLAIN_NUMBER.matcher(safe).matches() && isConverted(safe) ? "\t" + safe : safe;
    }

    private static boolean isConverted(String text) {
        return CONSTANT.matcher(text.strip()).matches()
                || (DIGIT.matcher(text).find()
                        && WORD.matcher(text)
                                .results()
                                .map(MatchResult::group)
                                .map(word -> word.toLowerCase(Locale.ROOT))
                                .allMatch(word -> IN_NUMBERS.contains(word) || isMonth(word)));
    }

    private static boolean isMonth(String word) {
        return word.length() >= 3 && MONTHS.stream().anyMatch(month -> month.startsWith(word));
    }
}
