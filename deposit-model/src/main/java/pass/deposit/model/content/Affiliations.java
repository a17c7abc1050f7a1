package pass.deposit.model.content;

import java.util.List;
import java.util.regex.Pattern;

/** Tells an author's place of work, which some publishers list among the authors, from an organisation that is an author. */
public final class Affiliations {
    private static final Pattern INSTITUTION =
            Pattern.compile("(?iU)(?<!\\p{L})(d[eé]part[ae]?ment\\w{0,2}|dept|facult\\w{1,3}"
                    + "|fakultät|school|division|laborato\\w{1,4}|institut\\w{0,2}|cent(er|re|ro)|universi\\w{2,5}|univ|college"
                    + "|hospital|clinic|academy)\\b");
    private static final Pattern COLLECTIVE = Pattern.compile("(?i)\\b(groups?|consorti(um|a)|collaborat(ion|ive|ors)"
            + "|committee|team|network|investigators|study|project|initiative)\\b");
    /** The commas of "Heart, Lung, and Blood Institute" part no address. */
    private static final Pattern LINE_OF_ADDRESS = Pattern.compile("[,;] (?!and |& )");

    private static final Pattern POSTCODE = Pattern.compile("\\d{4}");

    private Affiliations() {}

    /**
     * Whether the entry is certainly an address: it opens with an institution, and goes on to an e-mail address or to a
     * place after a second institution, a postcode or more lines. One that only looks like an address gets a warning and stays.
     */
    public static boolean leaveOut(String entry, Warnings warnings) {
        List<String> lines = LINE_OF_ADDRESS.splitAsStream(entry).toList();
        long institutions = lines.stream().filter(INSTITUTION.asPredicate()).count();
        if (lines.size() < 2 || institutions == 0) {
            return false;
        }
        boolean opens = INSTITUTION.matcher(lines.get(0)).find();
        boolean certain = opens
                && !COLLECTIVE.matcher(entry).find()
                && (NameCleaner.EMAIL.matcher(entry).find() || endsInPlace(lines, institutions));
        if (certain) {
            warnings.addCase("Left out each entry of authors that is an affiliation", entry);
        } else if (institutions > 1 || (opens && lines.size() > 2) || NameParser.isPersonal(lines.get(0))) {
            warnings.addCase("Kept each entry of authors that may be or hold an affiliation", entry);
        }
        return certain;
    }

    private static boolean endsInPlace(List<String> lines, long institutions) {
        String last = lines.get(lines.size() - 1);
        return lines.size() > 2
                && !INSTITUTION.matcher(last).find()
                && !last.contains(" and ")
                && (institutions > 1 || lines.size() > 3 || lines.stream().anyMatch(POSTCODE.asPredicate()));
    }
}
