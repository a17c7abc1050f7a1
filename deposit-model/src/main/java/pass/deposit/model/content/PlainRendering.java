package pass.deposit.model.content;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.RichText.Style;

/** Writes {@link RichText} without styles. A raised or lowered part gets Unicode's own digits, or else ^ or _. */
final class PlainRendering {
    private static final String ON_THE_LINE = "0123456789+-−–‐=()";
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁻⁼⁽⁾";
    private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋₋₋₋₌₍₎";
    private static final Pattern SPACE_AT_A_SIGN = Pattern.compile("(?<=[-+−–]) | (?=[-+−–])");
    private static final Pattern ONE_TERM = Pattern.compile("[-+−–]?(\\d++(\\.\\d++)?|\\p{L}++)");
    private static final Pattern ORDINAL = Pattern.compile("1st|2nd|3rd|\\dth");
    private static final Pattern ISOMER = Pattern.compile("\\d{2,3}m");
    /** Such as the i=1 under a sum, the n+1 of a series, or a script of its own. The 1−x of an alloy needs no mark. */
    private static final Pattern INDEX_EXPRESSION = Pattern.compile("[=<>≤≥→∈^_\\p{No}]|^\\p{L}[-+−]\\d");

    /** Text on one level: the line itself if there is no script. */
    private record Run(@Nullable Style script, StringBuilder text) {}

    private PlainRendering() {}

    static String of(RichText text) {
        List<Run> runs = new ArrayList<>();
        collect(text, runs);
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < runs.size(); i++) {
            Run run = runs.get(i);
            CharSequence after = i + 1 < runs.size() ? runs.get(i + 1).text() : "";
            if (run.script() == null) {
                out.append(run.text());
            } else if (run.script() == Style.SUPERSCRIPT) {
                out.append(superscript(Text.last(out), run.text().toString(), after));
            } else {
                boolean stacked = i + 1 < runs.size() && runs.get(i + 1).script() != null;
                out.append(subscript(Text.last(out), run.text().toString(), after, stacked));
            }
        }
        return out.toString();
    }

    /** Neighbours on one level are joined, since publishers often raise an exponent's sign and digits one by one. */
    private static void collect(RichText text, List<Run> runs) {
        for (RichText.Part part : text.parts()) {
            if (part instanceof RichText.Styled styled) {
                if (styled.style() == Style.ITALIC || styled.style() == Style.BOLD) {
                    collect(styled.content(), runs);
                } else {
                    append(styled.style(), of(styled.content()), runs);
                }
            } else {
                append(null, ((RichText.Plain) part).text(), runs);
            }
        }
    }

    private static void append(@Nullable Style script, String text, List<Run> runs) {
        if (runs.isEmpty() || runs.get(runs.size() - 1).script() != script) {
            runs.add(new Run(script, new StringBuilder()));
        }
        runs.get(runs.size() - 1).text().append(text);
    }

    private static String superscript(int before, String text, CharSequence after) {
        if (ISOMER.matcher(text).matches() && Character.isUpperCase(Text.first(after))) {
            return shifted(text.replace("m", ""), RAISED) + "ᵐ";
        }
        String raised = shifted(text, RAISED);
        if (raised != null) {
            return raised;
        }
        // Signs such as ®, † and ′ are raised already, and 2nd means the same on the line.
        boolean sameOnTheLine = text.codePoints().noneMatch(PlainRendering::isLetterOrNumber)
                || text.equals("th")
                || ORDINAL.matcher(Character.toString(before) + text).matches();
        return sameOnTheLine ? text : marked('^', text, after);
    }

    private static String subscript(int before, String text, CharSequence after, boolean stacked) {
        boolean hasBase = Character.isLetter(before) || ")]′'".indexOf(before) >= 0;
        boolean needsMark = (!hasBase && text.chars().anyMatch(Character::isDigit))
                || (!stacked && Character.isDigit(Text.last(text)) && Character.isDigit(Text.first(after)))
                || INDEX_EXPRESSION.matcher(text).find();
        if (!needsMark) {
            return text;
        }
        String lowered = shifted(text, LOWERED);
        return lowered != null ? lowered : marked('_', text, after);
    }

    private static @Nullable String shifted(String text, String alphabet) {
        StringBuilder shifted = new StringBuilder();
        String tight = SPACE_AT_A_SIGN.matcher(text).replaceAll("");
        for (int i = 0; i < tight.length(); i++) {
            int place = ON_THE_LINE.indexOf(tight.charAt(i));
            if (place < 0) {
                return null;
            }
            shifted.append(alphabet.charAt(place));
        }
        return shifted.toString();
    }

    private static String marked(char mark, String text, CharSequence after) {
        boolean endIsClear = !isLetterOrNumber(Text.first(after))
                && !(after.length() > 1 && after.charAt(0) == '.' && Character.isDigit(after.charAt(1)));
        return endIsClear && ONE_TERM.matcher(text).matches() ? mark + text : mark + "(" + text + ")";
    }

    private static boolean isLetterOrNumber(int c) {
        return Character.isLetterOrDigit(c) || Character.getType(c) == Character.OTHER_NUMBER || c == '∞';
    }
}
