package pass.deposit.operations.paper;

import com.anyascii.AnyAscii;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Spells text as someone would who has only the keys a to z, so that Tromso is Tromsø and Crohns is Crohn’s. */
public final class Folding {
    private static final Pattern APOSTROPHE = Pattern.compile("['`]");
    private static final Pattern NOT_LETTER_OR_DIGIT = Pattern.compile("[^a-z0-9]++");
    /** Transliteration would make a word of a sign, such as TM of ™, and join it to its neighbour. */
    private static final Pattern SIGN = Pattern.compile("\\p{So}");

    private static final Map<String, String> DIGRAPHS = Map.of("ä", "ae", "ö", "oe", "ü", "ue", "ø", "oe", "å", "aa");
    private static final Pattern SPELT_OUT = Pattern.compile("[äöüøåα-ρσ-ω]");

    private Folding() {}

    /** Words of small letters and digits, with one space between each two. */
    public static String words(String text) {
        String ascii =
                AnyAscii.transliterate(SIGN.matcher(text).replaceAll(" ")).toLowerCase(Locale.ROOT);
        return NOT_LETTER_OR_DIGIT
                .matcher(APOSTROPHE.matcher(ascii).replaceAll(""))
                .replaceAll(" ")
                .strip();
    }

    /** The {@link #words}, and the other usual spelling if there is one: Mueller for Müller, and TGF-beta for TGF-β. */
    public static List<String> spellings(String text) {
        String composed = Normalizer.normalize(text, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
        String other = SPELT_OUT.matcher(composed).replaceAll(letter -> speltOut(letter.group()));
        return Stream.of(composed, other).map(Folding::words).distinct().toList();
    }

    private static String speltOut(String letter) {
        String name = Character.getName(letter.charAt(0)).replaceFirst(".* ", "");
        return DIGRAPHS.getOrDefault(letter, name.replace("LAMDA", "LAMBDA"));
    }
}
