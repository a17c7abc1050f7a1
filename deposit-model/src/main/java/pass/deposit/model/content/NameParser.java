package pass.deposit.model.content;

import static pass.deposit.model.content.NameWords.isCapitals;
import static pass.deposit.model.content.NameWords.isDegree;
import static pass.deposit.model.content.NameWords.isInitials;
import static pass.deposit.model.content.NameWords.isInitialsOrName;
import static pass.deposit.model.content.NameWords.isLeadingParticle;
import static pass.deposit.model.content.NameWords.isLikelyFamilyName;
import static pass.deposit.model.content.NameWords.isName;
import static pass.deposit.model.content.NameWords.isParticle;
import static pass.deposit.model.content.NameWords.isSuffix;
import static pass.deposit.model.content.NameWords.isTitle;
import static pass.deposit.model.content.NameWords.undotted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes apart a name that is one string, such as "Dr. Jan van der Berg Jr., MD", and says whether it had to guess. */
final class NameParser {
    /** What is longer is no person's name. */
    static final int LONGEST = 200;

    /** A Chinese, Japanese or Korean name has no capitals, and often no space. */
    private static final Pattern EAST_ASIAN =
            Pattern.compile("[\\p{IsHan}\\p{IsHangul}]{1,2} ?[\\p{IsHan}\\p{IsHangul}]{1,2}");

    private static final Pattern ASIDE = Pattern.compile(" \\([^()]*+\\)");

    private final List<String> titles = new ArrayList<>();
    private @Nullable String suffix;
    private boolean eitherWay;

    private NameParser() {}

    /** The family name, if it is known, decides where the string is divided. */
    static ParsedName parse(String name, @Nullable String family) {
        return name.length() > LONGEST
                ? new ParsedName(List.of(), name, null, List.of(), false, false)
                : new NameParser().read(name, family);
    }

    /** Whether this has the form of a person's name, with a given and a family part. */
    static boolean isPersonal(String text) {
        ParsedName name = parse(text, null);
        return EAST_ASIAN.matcher(text).matches()
                || (!name.given().isEmpty()
                        && !hasGroupWord(text)
                        && split(String.join(" ", name.given()) + " " + name.family()).stream()
                                .allMatch(word -> isName(word) || isParticle(word)));
    }

    static boolean hasGroupWord(String text) {
        return split(text.replace(",", " ")).stream().anyMatch(NameWords::isGroupWord);
    }

    private ParsedName read(String name, @Nullable String family) {
        String bare = ASIDE.matcher(name).replaceAll("");
        List<List<String>> parts = new ArrayList<>();
        for (String part : bare.split(",", -1)) {
            List<String> words = withoutTitles(split(part), parts);
            if (!words.isEmpty()) {
                parts.add(words);
            }
        }
        boolean whole = bare.equals(name) && !hasGroupWord(name);
        if (parts.isEmpty()) {
            return new ParsedName(List.of(), name, null, List.of(), false, false);
        }
        if (parts.size() > 1) {
            List<String> given = parts.stream().skip(1).flatMap(List::stream).toList();
            return result(given, parts.get(0), whole && parts.size() == 2);
        }
        return inSpokenOrder(parts.get(0), family == null ? List.of() : split(family), whole);
    }

    /** "Smith, M.D." has initials, and "Kit Smith, M.D." a degree: so each is taken off only if a whole name is left. */
    private List<String> withoutTitles(List<String> given, List<List<String>> earlier) {
        List<String> words = new ArrayList<>(given);
        long named = earlier.stream()
                .flatMap(List::stream)
                .filter(word -> !isParticle(word))
                .count();
        boolean amongDegrees = named > 1 && titles.stream().anyMatch(NameWords::isDegree);
        while (words.size() > 1 && isTitle(words.get(0))) {
            titles.add(words.remove(0));
        }
        int place = titles.size();
        while (!words.isEmpty()) {
            String word = words.get(words.size() - 1);
            long left = named + words.size() - 1;
            boolean leavesName = left > (couldBeInitials(word) ? 1 : 0);
            if (leavesName && suffix == null && isSuffix(word)) {
                suffix = word;
            } else if (leavesName && (amongDegrees || isDegree(word))) {
                titles.add(place, word);
            } else {
                break;
            }
            words.remove(words.size() - 1);
        }
        return words;
    }

    private ParsedName inSpokenOrder(List<String> words, List<String> knownFamily, boolean whole) {
        int count = words.size();
        int known = count - knownFamily.size();
        if (!knownFamily.isEmpty() && known > 0 && words.subList(known, count).equals(knownFamily)) {
            return result(words.subList(0, known), knownFamily, whole);
        }
        eitherWay = whole && count > 1 && !isInitials(words.get(0)) && isInitialsOrName(words.get(count - 1));
        int initials = initialsStart(words);
        if (initials < count) {
            return result(words.subList(initials, count), words.subList(0, initials), false);
        }
        int start = familyStart(words);
        List<String> given = words.subList(0, start);
        List<String> family = words.subList(start, count);
        return result(given, family, whole && !eitherWay && (start == 0 || isPlain(given, family)));
    }

    /** PubMed writes the family name and then the initials. In any other name they start at its end. */
    private int initialsStart(List<String> words) {
        int start = words.size();
        if (eitherWay && !isLikelyFamilyName(words.get(start - 2), words.get(start - 1))) {
            start--;
        }
        while (!isInitials(words.get(0)) && isInitials(words.get(start - 1))) {
            start--;
        }
        return start;
    }

    private static int familyStart(List<String> words) {
        for (int i = 0; i < words.size() - 1; i++) {
            // Van, Di and Al are given names too.
            String word = i == 0 ? words.get(i) : words.get(i).toLowerCase(Locale.ROOT);
            if (isParticle(word)) {
                return i;
            }
        }
        return words.size() - 1;
    }

    private static boolean isPlain(List<String> given, List<String> family) {
        String opening = family.get(0);
        String last = family.get(family.size() - 1);
        boolean wellFormed = given.stream().allMatch(NameWords::isName) && isName(last) && !isInitials(last);
        // WANG Wei has the family name first, and so may any name whose first word alone is in capitals.
        boolean familyFirst = isCapitals(given.get(0)) && !isInitials(given.get(0)) && !isCapitals(last);
        // In Nguyen Van An the middle word is no particle.
        boolean doubtful = family.size() == 2 && opening.matches("Van|Bin|Do|Di|Al");
        return wellFormed
                && !familyFirst
                && !doubtful
                && (given.size() == 1 || isInitials(given.get(given.size() - 1)) || isLeadingParticle(opening));
    }

    private ParsedName result(List<String> given, List<String> family, boolean certain) {
        // The last word of "Lopez Vidal, M.A." or "Xiao Ming MA" may be no degree at all.
        boolean doubtful = (titles.size() == 1 && couldBeInitials(titles.get(0)) && !titles.contains("MD"))
                || "JR".equals(suffix)
                || "SR".equals(suffix);
        return new ParsedName(
                List.copyOf(given),
                String.join(" ", family),
                suffix,
                List.copyOf(titles),
                certain && !doubtful,
                eitherWay);
    }

    private static boolean couldBeInitials(String word) {
        return isCapitals(word) && undotted(word).length() <= 2;
    }

    private static List<String> split(String text) {
        return Arrays.stream(text.split(" ", -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
