package pass.deposit.model.content;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Says what one word of a name is. */
public final class NameWords {
    private static final Set<String> TITLES =
            words("Dr dr Prof prof Professor Mr Mrs Ms Mx Sir Dame Rev Assoc Asst Dr-Ing med rer nat habil");
    /** Letter case counts, since Ma and Do are family names. */
    private static final Set<String> DEGREES =
            words("PhD PHD Phd DPhil MD MPH MSPH MHS MSc MS MA BA BS BSc MBA MBBS MBChB"
                    + " MBBCh DO DDS DMD DVM VMD PharmD PsyD EdD ScD ScM DSc DrPH JD RN MSN BSN DNP DPT MSW MLS MLIS MSCE MSCI"
                    + " MEng MPhil MPP RD PT FRS FRCP FRCS FRCPC FACP FACS FACC FAHA FAAN FAAP Esq");

    private static final Set<String> SUFFIXES = words("Jr JR jr Jnr Sr SR sr Snr II III IV 2nd 3rd 4th");
    /** These begin a family name. A "de" may as well join two, as in Lopez de Vidal. */
    private static final Set<String> LEADING_PARTICLES = words("van von vom ten ter zu zur op");

    private static final Set<String> OTHER_PARTICLES =
            words("de der den del della delle degli dei da das di do dos du des la le las los bin binti ibn al el 't");
    private static final Set<String> GROUP_WORDS = words("group groups consortium consortia collaboration collaborative"
            + " collaborators cooperative committee commission council team network society association institute"
            + " institut instituto university universität universidad université college center centre foundation project"
            + " study trial trialists investigators researchers authors contributors members staff editors editorial"
            + " initiative alliance coalition program programme organization organisation laboratory laboratories lab"
            + " department ministry agency academy hospital clinic registry cohort biobank workgroup taskforce panel"
            + " board office research health sciences survey observatory federation partnership company corporation inc"
            + " ltd llc gmbh grupo groupe the of for and on et & institutes centers centres faculty school division trust"
            + " fund museum library service services administration bureau force forum union national international"
            + " medicine medical science biology physics chemistry engineering technology disease diseases prevention"
            + " systems partners associates");
    /** Short family names that their bearers often write in capitals. */
    private static final Set<String> SHORT_FAMILY_NAMES = words(
            "LI WU XU YU HU LU SU GU DU FU QI YE HO KO OH VU LEE KIM LIU"
                    + " LIN LIM LUO GUO GAO CAO CAI DAI HAN TAN FAN PAN YAN JIN SUN SHI XIE XIA YAO ZHU CHO CHU LAM LAU ITO ROY");
    /** These are common initials too, so they count as a family name only after a given name such as Lin or Xiaoming. */
    private static final Set<String> NAME_OR_INITIALS = words("MA HE LE NG DO");

    private static final Pattern PINYIN = Pattern.compile("(?i)(([zcs]h|[b-df-hj-np-tw-z])?[aeiou]{1,3}(ng?)?-?){1,2}");
    private static final Pattern INITIALS = Pattern.compile("(\\p{Lu}\\p{M}?(\\.-?|-|$))++|[B-DF-HJ-NP-TV-XZ]{2,4}");
    private static final Pattern FEW_CAPITALS = Pattern.compile("\\p{Lu}{2,3}\\.?|\\p{Lu}{1,2}-\\p{Lu}{1,2}"
            // Four capitals are a name, as WANG is, unless they end as no word does.
            + "|\\p{Lu}{2}(?!N[GTDKN]|[CST]H|CK|ST|TT|[RLHW].|.[SZ])[B-DF-HJ-NP-TV-XZ]{2}");
    private static final Pattern NAME = Pattern.compile("(d['’]|[ae]l-)?\\p{Lu}[\\p{L}\\p{M}.'’\\p{Pd}]*+");

    private NameWords() {}

    static boolean isName(String word) {
        return NAME.matcher(word).matches();
    }

    static boolean isTitle(String word) {
        return TITLES.contains(undotted(word)) && !isInitials(word);
    }

    static boolean isDegree(String word) {
        return DEGREES.contains(undotted(word));
    }

    static boolean isSuffix(String word) {
        return SUFFIXES.contains(word.endsWith(".") ? word.substring(0, word.length() - 1) : word);
    }

    static boolean isParticle(String word) {
        return isLeadingParticle(word) || OTHER_PARTICLES.contains(word);
    }

    static boolean isLeadingParticle(String word) {
        return LEADING_PARTICLES.contains(word);
    }

    static boolean isGroupWord(String word) {
        return GROUP_WORDS.contains(undotted(word).toLowerCase(Locale.ROOT)) && !isInitials(word);
    }

    /** Such as J., J.-P. and JK, which can be nothing else. */
    static boolean isInitials(String word) {
        return word.length() < 20 && INITIALS.matcher(word).matches();
    }

    /** Such as JA and LI, which are either initials or a name in capitals. */
    static boolean isInitialsOrName(String word) {
        return FEW_CAPITALS.matcher(word).matches() && !isInitials(word);
    }

    /** The better guess for such a last word: the LI of Mei LI is a family name, and the JA of Okafor JA is not. */
    static boolean isLikelyFamilyName(String before, String word) {
        return SHORT_FAMILY_NAMES.contains(word)
                || (NAME_OR_INITIALS.contains(word) && PINYIN.matcher(before).matches());
    }

    /** Whether what was given as a family name is more likely initials, as when "Okafor JA" is split at its space. */
    public static boolean isMisplacedInitials(String family) {
        return family.length() > 1
                && (isInitials(family) || (family.length() == 2 && isInitialsOrName(family)))
                && !SHORT_FAMILY_NAMES.contains(family)
                && !NAME_OR_INITIALS.contains(family);
    }

    static boolean isCapitals(String word) {
        return word.equals(word.toUpperCase(Locale.ROOT));
    }

    static String undotted(String word) {
        return word.replace(".", "");
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }
}
