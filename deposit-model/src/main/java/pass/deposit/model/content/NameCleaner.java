package pass.deposit.model.content;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes off what is typed with a name and is no part of it. Each pattern has a bounded reach, so time stays linear. */
public final class NameCleaner {
    static final Pattern EMAIL =
            Pattern.compile("(?U)(?<![\\w.+'-])[\\w.+'-]{1,64}+@[\\w-]{1,63}+(\\.[\\w-]{1,63}+){1,8}+");

    private static final String SIGNS = "*∗⁎†‡§¶✉";
    /** A superscript, as the reader of markup writes it, or a number in brackets. */
    private static final String RAISED =
            "([#⁰¹²³⁴-⁹⁻˒ᵃᵇᶜᵈᵉ" + SIGNS + "]|\\^\\([^()]{1,30}\\)|\\^\\w{1,2}|[(\\[]\\d[\\d, ]{0,10}[)\\]])";

    private static final String MORE_REFERENCES = "((, ?|[ –-])?(" + RAISED + "|\\d{1,2}+(?!\\w))|,[a-h]\\b){0,12}";
    /** References to affiliations, after a name or after the comma that ends it. */
    private static final Pattern REFERENCES = Pattern.compile("(?<=[\\p{L}.])( ?" + RAISED
            + "| ?\\d{1,2},\\d{1,2}| [a-h],[a-h]|\\d{1,2})(?!\\d)" + MORE_REFERENCES + "(?=$|[,;，、]| and | & )"
            + "|(?<=[\\p{L}.],)(" + RAISED + "|\\d{1,2})(?!\\d)" + MORE_REFERENCES + "(?= |$)");

    private static final Pattern ADDRESS =
            Pattern.compile("(?i)(\\.?,? ?[<(\\[]?((e-?mail|electronic)( address)?: ?|mailto:)| )?[<(\\[]?" + EMAIL
                    + "[>)\\]]{0,2}\\.?");

    private static final List<Pattern> NO_PART_OF_A_NAME = List.of(
            Pattern.compile("(?i) ?[(\\[](co-)?(corresponding|first|senior) author[)\\]]"),
            Pattern.compile(
                    "(^| |(?<=,))[(\\[]?((et\\.? ?|Et\\.? )al(ii|ia)?|Et\\.? Al|ET AL|etc|(and|&) (others|colleagues|al))\\.?(,? \\d{4})?[)\\]]?$"),
            Pattern.compile("(?<![^ ])(&NA;?|(?i:n/a))(?![^ ,])"),
            Pattern.compile(
                    "^(NA|TB[AD]|(?i:unknown( authors?)?|none|others|not available|\\[?no authors?( listed)?]?))$"),
            Pattern.compile("^[" + SIGNS + "]{1,4}|[" + SIGNS + "]{1,4}$"),
            Pattern.compile("^([⁰¹²³⁴-⁹]{1,2} ?|\\d{1,2}[.)] )(?=\\p{Lu}\\p{Ll})"),
            // A dash or a dot stands for a part of the name that a form required and the person does not have.
            Pattern.compile("^([\\p{Pd}._?]{1,3}[ ,]|[ ,;]|and |& ){1,9}|( [\\p{Pd}._?…]{1,3}|[ ,;]){1,9}$"));

    /** As a mail program writes a name beside its address. */
    private static final Pattern QUOTED = Pattern.compile("^\"([^\"]++)\"$");

    /** More layers than anyone types. */
    private static final int ROUNDS = 8;

    private NameCleaner() {}

    /** The name or part of a name without addresses, footnote signs, "et al." and placeholders. Null if that is all. */
    public static @Nullable String clean(@Nullable String written, Warnings warnings) {
        if (written == null) {
            return null;
        }
        String name = written.contains("@") ? ADDRESS.matcher(written).replaceAll("") : written;
        String before = "";
        for (int round = 0; round < ROUNDS && !name.equals(before); round++) {
            before = name;
            for (Pattern pattern : NO_PART_OF_A_NAME) {
                name = pattern.matcher(name).replaceAll("");
            }
            name = QUOTED.matcher(name).replaceFirst("$1");
        }
        if (name.codePoints().noneMatch(c -> Character.isLetterOrDigit(c) || c == '\uFFFD')) {
            warnings.addCase("Left out what stands in place of a name", written);
            return null;
        }
        return noted(written, name, warnings);
    }

    /** As {@link #clean}, for one part of a name. It also loses references to affiliations. */
    public static @Nullable String cleanPart(@Nullable String written, String wholeName, Warnings warnings) {
        String part = clean(written, warnings);
        return part == null ? null : withoutReferences(part, wholeName, warnings);
    }

    /**
     * The text without references to affiliations, as in Ada Example1,2. It is left as it is unless the whole name is
     * then a person's, since the number of Pond2 or Project 8 belongs to the name.
     */
    static String withoutReferences(String text, String wholeName, Warnings warnings) {
        String bare = withoutReferences(text);
        return !bare.equals(text) && NameParser.isPersonal(withoutReferences(wholeName))
                ? noted(text, bare, warnings)
                : text;
    }

    static String withoutReferences(String text) {
        return REFERENCES.matcher(text).replaceAll("");
    }

    private static String noted(String written, String name, Warnings warnings) {
        if (!name.equals(written)) {
            warnings.addCase("Took addresses, footnote marks, placeholders or \"et al.\" off names", written);
        }
        return name;
    }
}
