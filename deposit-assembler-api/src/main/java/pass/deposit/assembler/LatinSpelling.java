package pass.deposit.assembler;

import com.anyascii.AnyAscii;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Spells a file's name in ASCII so that it says the same. Signs that tell one file from another become words. */
final class LatinSpelling {
    /** What transliteration would turn into another sign, unit or number: 5μg into 5mg, or ≠ into =. */
    private static final List<Map.Entry<Pattern, String>> BEFORE = List.of(
            rule("(?<=\\d)(?=\\p{No})|(?<=\\p{No})(?=\\d)", " "),
            rule("(?<!\\p{IsGreek})μ(?=[A-Za-zΩ])", "u"),
            rule("±|\\+-(?=\\d)", " plus minus "),
            rule("∓", " minus plus "),
            rule("⁻(?=\\p{No})|(?<![\\p{L}\\d])[−–](?=\\d)|(?<=[ =(])-(?=\\d)", " minus "),
            rule("≠|!=(?= ?\\d)", " ne "),
            rule("≈|(?<![\\p{L}\\d])[~∼](?=\\d)", " approx "),
            rule("→", " to "),
            rule("∆", "Δ"),
            rule("^\\.(?=\\d[^.]*+\\.)", "0."));

    /** Between two words a plus is only a space. */
    private static final List<Map.Entry<Pattern, String>> AFTER = List.of(
            rule("(?<![a-z]{2})\\+|\\+(?![a-z]{2})", " plus "),
            rule("^-(?=\\d)", "minus "),
            rule("<=(?= ?\\.?\\d)", " le "),
            rule(">=(?= ?\\.?\\d)", " ge "),
            rule("<(?= ?\\.?\\d)", " lt "),
            rule(">(?= ?\\.?\\d)", " gt "));

    private static final Pattern GREEK_WORD = Pattern.compile("\\p{IsGreek}{4}|[άέήίόύώς]");
    private static final Pattern GREEK_LETTER = Pattern.compile("[Α-ΡΣ-Ωα-ωϐϑϕϵ]");

    private LatinSpelling() {}

    static String of(String name) {
        String spelt = apply(BEFORE, name);
        // Greek is transliterated as it is spoken today, with v for β. In any other language its letters are symbols.
        if (!GREEK_WORD.matcher(spelt).find()) {
            spelt = GREEK_LETTER.matcher(spelt).replaceAll(letter -> nameOf(letter.group()));
        }
        return apply(AFTER, AnyAscii.transliterate(spelt).strip());
    }

    private static String nameOf(String letter) {
        int plain = Normalizer.normalize(letter, Normalizer.Form.NFKC).charAt(0);
        String name = Character.getName(plain).replaceFirst(".* ", "").replace("LAMDA", "LAMBDA");
        String lower = name.toLowerCase(Locale.ROOT);
        return Character.isUpperCase(plain) ? name.charAt(0) + lower.substring(1) : lower;
    }

    private static String apply(List<Map.Entry<Pattern, String>> rules, String name) {
        String result = name;
        for (Map.Entry<Pattern, String> rule : rules) {
            result = rule.getKey().matcher(result).replaceAll(rule.getValue());
        }
        return result;
    }

    private static Map.Entry<Pattern, String> rule(String pattern, String replacement) {
        return Map.entry(Pattern.compile(pattern), replacement);
    }
}
