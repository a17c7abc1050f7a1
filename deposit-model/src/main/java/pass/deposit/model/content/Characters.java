package pass.deposit.model.content;

import static java.util.stream.Collectors.joining;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Repairs the characters that pasting puts in place of others, and warns of damage that has no certain repair. */
public final class Characters {
    /** Word keeps a character of its Symbol font at U+F000 plus its key. Keys that Wingdings often uses are left out. */
    private static final String SYMBOL_KEYS =
            "ABCDEFGHIKLMNOPQRSTUWXYZabcdefghijklmnopqrstuwxyz 0123456789%()+,-./<=>[]~¢£¥¬®°±³´·¹»Ö";

    private static final String SYMBOLS =
            "ΑΒΧΔΕΦΓΗΙΚΛΜΝΟΠΘΡΣΤΥΩΞΨΖαβχδεφγηιϕκλμνοπθρστυωξψζ 0123456789%()+,−./<=>[]∼′≤∞←→°±≥×•≠≈√";

    private static final Map<Integer, String> MEANT = meant();
    /** U+0085 is Windows-1252's ellipsis, and also Unicode's "next line". */
    private static final Pattern NEXT_LINE = Pattern.compile("(?<=\\S)\\x85(?=\\p{L})");

    private static final Pattern DECOMPOSED = Pattern.compile("\\p{L}[\\p{M}\\u1160-\\u11FF]{1,30}+");
    private static final String LATER_BYTE = "[\\x80-\\xBF€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]";
    /** The mark of a lost character, a character that only one font has, and UTF-8 that was read as Windows-1252. */
    private static final Pattern DAMAGE = Pattern.compile("[\\uFFFD\\p{Co}]|â€|ï¿½|([ÂÃÄÎÏ]|(?<![\\d\\h])Å)"
            + LATER_BYTE + "|[ÐÑ]" + LATER_BYTE + "[ÐÑ]|[á-í]" + LATER_BYTE + "(?![\\h…”’»])" + LATER_BYTE);

    private static final int AROUND_DAMAGE = 80;

    private Characters() {}

    /** The text with the characters that were meant, and without those that XML forbids. */
    public static String repaired(String text, String field, Warnings warnings) {
        if (text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            return text;
        }
        text.codePoints()
                .filter(MEANT::containsKey)
                .distinct()
                .forEach(c -> warnings.addCase(
                        "Replaced characters that pasting had changed in " + field, "U+%04X".formatted(c)));
        String allowed = withoutControls(asMeant(text), field, warnings);
        String composed = DECOMPOSED
                .matcher(allowed)
                .replaceAll(letter -> Normalizer.normalize(letter.group(), Normalizer.Form.NFC));
        if (!composed.equals(allowed)) {
            warnings.add("Joined separate accents to their letters in " + field + ".");
        }
        return composed;
    }

    /** The text with Windows-1252's punctuation, the Symbol font's letters and a PDF's ligatures as they were meant. */
    public static String asMeant(String text) {
        StringBuilder meant = new StringBuilder(text.length());
        NEXT_LINE
                .matcher(text)
                .replaceAll(" ")
                .codePoints()
                .forEach(c -> meant.append(MEANT.getOrDefault(c, Character.toString(c))));
        return meant.toString();
    }

    /** Names the value, or in a long text the place, that a person should look at. */
    public static void warnOfDamage(String text, String field, Warnings warnings) {
        Matcher damage = DAMAGE.matcher(text);
        if (damage.find()) {
            warnings.addCase(
                    "Sent " + field
                            + " as written, although it seems to have damaged characters or those of a private font",
                    text.substring(
                            Math.max(0, damage.start() - AROUND_DAMAGE),
                            Math.min(text.length(), damage.end() + AROUND_DAMAGE)));
        }
    }

    /** A space is left for a break, such as Word's U+000B, and between two digits. */
    private static String withoutControls(String text, String field, Warnings warnings) {
        if (text.codePoints().allMatch(Characters::isKept)) {
            return text;
        }
        StringBuilder kept = new StringBuilder(text.length());
        boolean dropped = false;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            int c = text.codePointAt(at);
            if (isKept(c)) {
                if (dropped && Character.isDigit(c) && Character.isDigit(Text.last(kept))) {
                    kept.append(' ');
                }
                kept.appendCodePoint(c);
            } else if (Character.isWhitespace(c)) {
                kept.append(' ');
            }
            dropped = !isKept(c);
        }
        warnings.add("Dropped characters that XML forbids from " + field + ": "
                + text.codePoints()
                        .filter(c -> !isKept(c))
                        .distinct()
                        .limit(5)
                        .mapToObj("U+%04X"::formatted)
                        .collect(joining(", "))
                + ".");
        return kept.toString();
    }

    /** XML 1.0 only discourages the controls from U+007F on. XML 1.1 forbids them. */
    private static boolean isKept(int c) {
        return Text.isAllowedInXml(c) && (c < 0x7F || c > 0x9F);
    }

    private static Map<Integer, String> meant() {
        Map<Integer, String> meant = new HashMap<>();
        for (int control = 0x80; control <= 0x9F; control++) {
            meant.put(control, new String(new byte[] {(byte) control}, Charset.forName("windows-1252")));
        }
        meant.values().removeIf("\uFFFD"::equals);
        for (int i = 0; i < SYMBOLS.length(); i++) {
            meant.put(0xF000 + SYMBOL_KEYS.charAt(i), SYMBOLS.substring(i, i + 1));
        }
        for (int ligature = 'ﬀ'; ligature <= 'ﬆ'; ligature++) {
            meant.put(ligature, Normalizer.normalize(Character.toString(ligature), Normalizer.Form.NFKC));
        }
        return Map.copyOf(meant);
    }
}
