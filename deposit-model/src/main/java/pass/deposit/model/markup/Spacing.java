package pass.deposit.model.markup;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;

/**
 * Judges the spaces beside an element. Crossref cannot be relied on for them: some records have a line break on both sides
 * of every tag, and others have lost every space there.
 *
 * @param before the end of the text just before the element
 * @param after the start of the text just after it
 * @param startsText whether nothing comes before it in its parent
 */
record Spacing(String before, String after, boolean startsText) {
    /** More than any indentation. */
    private static final int REACH = 120;

    private static final Set<String> SMALL_WORDS = Set.of(
            "a", "an", "and", "as", "at", "by", "for", "from", "in", "is", "of", "on", "or", "the", "to", "with");
    private static final Pattern LAST_WORD = Pattern.compile("(?U)(?<![\\p{L}\\d])([\\p{L}\\d]++)\\s*+\\z");
    private static final Pattern SIGN = Pattern.compile("[-+−–]");
    private static final Pattern MASS_NUMBER = Pattern.compile("\\d{1,3}m?");
    private static final Pattern ELEMENT_SYMBOL = Pattern.compile("(?U)\\s*+\\p{Lu}\\p{Ll}?(?!\\p{Ll})");
    private static final Pattern WORD_ENDING = Pattern.compile("(th|st|nd|rd|s)(?!\\p{L})");
    private static final Pattern WHOLE_WORDS = Pattern.compile("\\p{Lu}\\p{Ll}{5,}+|\\p{L}[\\p{L}.]*+ \\p{L}.*");
    private static final Pattern TWO_LETTERS = Pattern.compile("\\p{L}\\p{Ll}");
    /** The common elements whose symbols are no English words. */
    private static final Pattern REST_OF_FORMULA = Pattern.compile("[ \\t]*+\\n\\s*+"
            + "(Li|Na|Mg|Al|Si|Cl|Ca|Ti|Cr|Mn|Fe|Co|Ni|Cu|Zn|Ga|Ge|Se|Br|Sr|Zr|Nb|Mo|Ag|Sn|Sb|Te|Ba|La|Pb|Bi|[HCNOSPF]){1,3}"
            + "(?!\\p{L})");

    static Spacing around(Element element) {
        String before = textOf(element.previousSibling());
        String after = textOf(element.nextSibling());
        return new Spacing(
                before.substring(Math.max(0, before.length() - REACH)),
                after.substring(0, Math.min(after.length(), REACH)),
                element.previousSibling() == null);
    }

    private static String textOf(@Nullable Node node) {
        return node instanceof TextNode text ? text.getWholeText() : "";
    }

    /** Whether a superscript belongs to what follows it, as the mass number of an isotope does. */
    boolean isPrefix(String superscript) {
        String word = lastWord();
        boolean spaced = !before.isEmpty() && RichTextBuilder.isSpace(Text.last(before));
        if (word.equals("10") || SIGN.matcher(superscript).find()) {
            return false;
        }
        if (spaced && Character.isLetter(Text.first(after))) {
            return true;
        }
        // A short word before it is a unit or a symbol, as in m² K, and so may a bracket or another tag be.
        boolean hasBase = word.isEmpty()
                ? !startsText && (before.isBlank() || !spaced)
                : !isSmallWord(word) && !followsDelta() && (word.length() <= 3 || !spaced);
        return !hasBase
                && MASS_NUMBER.matcher(superscript).matches()
                && ELEMENT_SYMBOL.matcher(after).lookingAt();
    }

    /** An isotope ratio such as δ¹³C is one word. */
    boolean followsDelta() {
        return lastWord().equalsIgnoreCase("δ");
    }

    /** Whether only a line break parts a subscript from the rest of its chemical formula, as in H2O. */
    boolean formulaGoesOn() {
        return REST_OF_FORMULA.matcher(after).lookingAt();
    }

    /** Whether italics are words of their own, such as a species, and not a part of a word such as the K of pKa. */
    boolean standsAlone(String italics) {
        return WHOLE_WORDS.matcher(italics).matches()
                || (isSmallWord(lastWord())
                        && Character.isLetter(Text.last(before))
                        && Character.isUpperCase(Text.first(italics)));
    }

    boolean wordFollows() {
        return TWO_LETTERS.matcher(after).lookingAt() && !endingFollows();
    }

    /** Such as the "th" of "nth". */
    boolean endingFollows() {
        return WORD_ENDING.matcher(after).lookingAt();
    }

    private String lastWord() {
        Matcher word = LAST_WORD.matcher(before);
        return word.find() ? word.group(1) : "";
    }

    private static boolean isSmallWord(String word) {
        return SMALL_WORDS.contains(word.length() > 2 ? word.toLowerCase(Locale.ROOT) : word);
    }
}
