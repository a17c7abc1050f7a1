package pass.deposit.model.content;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One award's number.
 *
 * @param text as it is sent: as written, less what is certainly no part of it
 */
public record AwardNumber(String text) {
    /** What is longer is no list of awards. The bound also limits the time that the patterns below can take. */
    private static final int LONGEST = 1000;

    /** NIH's activity code and institute, as in R01 EY, U2C ES and ZIA BC. */
    private static final String NIH_CODES = "(?:[A-Z](?:\\d[A-Z\\d]|[A-Z]\\d)|Z[A-Z]{2})[ -]?[A-Z]{2}";

    private static final String NIH_START = "(?:[1-9][ -]?)?" + NIH_CODES + "[ -]?\\d";
    /** NIH's full form, 5R01EY000617-04A1, has the application's type before the project and its year after. */
    private static final Pattern NIH_PROJECT =
            Pattern.compile("0*+[1-9]?(" + NIH_CODES + ")0*+(\\d{1,6}+)(-\\d{1,2}|[ASX]\\d{0,2}){0,5}");

    private static final Pattern NIH_REGULAR =
            Pattern.compile("[1-9]?.[^O].[A-Z]{2}\\d{5,6}(-\\d\\d(A\\d)?([SX]\\d{1,2})?)?");
    /** The US Department of Defense writes W81XWH-17-1-0123 also with no hyphens. Each part has a fixed length. */
    private static final Pattern DEFENSE_UNDIVIDED =
            Pattern.compile("(N\\d{5}|W\\d\\d[A-Z\\d]{3}|(?:FA|H[QRTU])\\d{4}|HDTRA1)(\\d\\d)([A-Z\\d])(\\d{4})");

    private static final String LABEL = "(?i:(grant|award|contract|agreement)s?(?=[ :#])|(numbers?|nos?|id)[.: ]|[#№])";
    private static final String AGENCY =
            "(NIH|(?-i:N[A-Z]{2,4})|HHS|PHS|CDC|FDA|AHRQ|National Institutes of Health)\\b";

    /** What people write around a number. */
    private static final List<Pattern> SURROUNDINGS = List.of(
            Pattern.compile("^(" + LABEL + "[ :]*+){1,4}(?=.*\\d)"),
            Pattern.compile("(?i)^((" + LABEL + "|" + AGENCY + ")[ :/-]*+){0,6}0*+ ?(?=" + NIH_START + ")"),
            Pattern.compile("(?<=\\d)[ .]++$"));
    /** PubMed adds the funder's code, its name and its country: R01 EY000617/EY/NEI NIH HHS/United States. */
    private static final Pattern PUBMED_FUNDER = Pattern.compile(
            "(/[A-Z_]{2,6})?/([^/\\d]{3,100}/"
                    + "(United States|United Kingdom|Canada|Austria|Ireland|Italy|International)|([A-Z]++ )?NIH HHS)(?=[ ,;.]|$)");
    /** A note after an NIH project, as in "R01EY000617 (PI: Sample)". */
    private static final Pattern NOTE = Pattern.compile("(" + NIH_START + "[\\w-]++) ?\\([^()\\d]{3,}+\\)");

    private static final Pattern BETWEEN_AWARDS = Pattern.compile(
            "(?i) ?[,;|] ?(and |& )?| (and|&|\\+|/) |(?<=\\d{5}|-\\d\\d|\\d[AS]\\d)[ /](?=" + NIH_START + ")");
    /** Enough to stand alone, as the 02 of "R01EY000617-01, 02" and the 234 of "1,234" are not. */
    private static final Pattern WHOLE_NUMBER =
            Pattern.compile("(?!.*\\p{Ll}{3})((?=.*\\p{L})(\\D*+\\d){3}|(\\D*+\\d){5}).*");

    private static final Pattern PLACEHOLDER = Pattern.compile(
            "0*|x+|na|nan|nil|null|undefined|tb[acd]|unk|missing|inprogress|submitted|underreview"
                    + "|(award|grant)?(number)?(no|none|unknown|pending|unassigned|unavailable)(award|grant)?(number|id)?"
                    + "|(not|tobe)(yet)?(applicable|available|assigned|known|provided|specified|determined|announced|confirmed)");
    private static final Pattern NIH_LIKE = Pattern.compile(NIH_START + "\\d\\d");
    private static final Pattern HARDLY_A_NUMBER = Pattern.compile("^\\D*+$|^(\\d)\\1*+$|^TB[AD]|\\b\\p{L}\\p{Ll}{3}");
    private static final Pattern BETWEEN_DIGITS = Pattern.compile("(?<=\\d)[^\\p{L}\\d]++(?=\\d)");
    private static final Pattern OTHER_SEPARATORS = Pattern.compile("[^\\p{L}\\d-]|(?<!\\d)-|-(?!\\d)");

    /** The numbers in a Grant's {@code awardNumber}: several for a list, and none for a placeholder such as N/A. */
    public static List<AwardNumber> allIn(String written, Warnings warnings) {
        String plain = written.length() > LONGEST ? written : plain(written);
        List<String> parts = written.length() > LONGEST ? List.of(written) : parts(plain);
        boolean unclear = parts.size() > 1 && !parts.stream().allMatch(WHOLE_NUMBER.asMatchPredicate());
        List<String> numbers = unclear ? List.of(plain) : parts;
        if (numbers.isEmpty()) {
            warnings.add("Left out the award number " + Text.quoted(written) + ", which only says that there is none.");
        } else if (!numbers.equals(List.of(written))) {
            warnings.addForAll("Read the award number " + Text.quoted(written) + " as", numbers);
        }
        List<AwardNumber> read = numbers.stream().map(AwardNumber::new).toList();
        warnings.addForAll(
                "Sent as written what may not be one award's number",
                read.stream()
                        .filter(number -> unclear || number.isDoubtful())
                        .map(AwardNumber::text)
                        .toList());
        return read;
    }

    /** Equal for all spellings of one award, and for no other award. Compare it whole: it is not for showing. */
    public String identity() {
        Matcher defense = DEFENSE_UNDIVIDED.matcher(squeezed());
        if (defense.matches()) {
            return new AwardNumber(defense.replaceFirst("$1-$2-$3-$4")).squeezed();
        }
        Matcher project = NIH_PROJECT.matcher(squeezed());
        // No activity code has the letter O, so RO1 is R01.
        return project.matches()
                ? project.group(1).replaceFirst("^(.)O", "$10") + project.group(2)
                : squeezed().replaceFirst("^(NIH|NSF|NASA|DOE)(?=.*\\d)", "");
    }

    /** Whether this may be no number at all, or is an NIH project in a form that NIH itself does not write. */
    boolean isDoubtful() {
        return text.length() > LONGEST
                || HARDLY_A_NUMBER.matcher(text).find()
                || (NIH_LIKE.matcher(squeezed()).lookingAt()
                        && !NIH_REGULAR.matcher(squeezed()).matches());
    }

    /** In capitals and without separators, but for a hyphen between two digits: 12-345 is not 123-45. */
    private String squeezed() {
        String hyphenated =
                BETWEEN_DIGITS.matcher(text.toUpperCase(Locale.ROOT)).replaceAll("-");
        return OTHER_SEPARATORS.matcher(hyphenated).replaceAll("");
    }

    private static String plain(String written) {
        String visible = Normalizer.normalize(written.replaceAll("\\p{Cf}", ""), Normalizer.Form.NFKC);
        return visible.replaceAll("[\\p{Pd}−]", "-").replaceAll("\\s++", " ").strip();
    }

    private static List<String> parts(String list) {
        if (PLACEHOLDER.matcher(ComparableName.key(list)).matches()) {
            return List.of();
        }
        return BETWEEN_AWARDS
                .splitAsStream(
                        NOTE.matcher(PUBMED_FUNDER.matcher(list).replaceAll("")).replaceAll("$1"))
                .map(AwardNumber::bare)
                // Taking one thing off may uncover another.
                .flatMap(part -> part.equals(list) ? Stream.of(part) : parts(part).stream())
                .toList();
    }

    private static String bare(String part) {
        String number = plain(part);
        for (Pattern surrounding : SURROUNDINGS) {
            number = surrounding.matcher(number).replaceFirst("");
        }
        return number;
    }
}
