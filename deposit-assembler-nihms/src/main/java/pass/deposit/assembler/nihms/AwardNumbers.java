package pass.deposit.assembler.nihms;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pass.deposit.model.content.Award;

/** Recognises one grant under the several spellings of its number. */
final class AwardNumbers {
    /** NIH's full form, 5 R01 EY000617-04A1, has the application's type before the project and its year after. */
    private static final Pattern NIH_PROJECT =
            Pattern.compile("[1-9]?([A-Z][A-Z0-9]{2}[A-Z]{2})0{0,5}(\\d{1,6})(-\\d{1,2}([AS]\\d){0,2})?");

    private static final Pattern BETWEEN_DIGITS = Pattern.compile("(?<=\\d)[^\\p{L}\\d]++(?=\\d)");
    private static final Pattern OTHER_SEPARATORS = Pattern.compile("[^\\p{L}\\d-]|(?<!\\d)-|-(?!\\d)");

    private AwardNumbers() {}

    /** Equal for two awards of one funder if they are one grant. */
    static String key(Award award) {
        if (award.number() == null) {
            return award.toString();
        }
        String spaced =
                BETWEEN_DIGITS.matcher(award.number().toUpperCase(Locale.ROOT)).replaceAll("-");
        String number = OTHER_SEPARATORS.matcher(spaced).replaceAll("");
        Matcher project = NIH_PROJECT.matcher(number);
        return project.matches() ? project.group(1) + project.group(2) : number;
    }
}
