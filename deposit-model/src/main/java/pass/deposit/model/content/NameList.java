package pass.deposit.model.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the authors in an entry that may be a list. It divides only where the parts are plainly people. */
public final class NameList {
    /** Room for some thousands of names. */
    private static final int LONGEST = 100_000;

    private static final String UNCLEAR = "Kept as one author each entry that may name several";
    private static final Pattern SEMICOLON = Pattern.compile("[;；|]| [/+] ");
    private static final Pattern AND = Pattern.compile(",? (and|AND|und|&) ");
    private static final Pattern COMMA_OR_AND = Pattern.compile(AND + "|[,，、] ?");
    private static final Pattern WITH_GROUP = Pattern.compile(",? (and|for|on behalf of) the ");
    private static final Pattern ANY_DIVIDER = Pattern.compile(SEMICOLON + "|" + COMMA_OR_AND);
    private static final Pattern BRACKETED_DIVIDER = Pattern.compile("\\([^()]{0,200}[;；|]");

    private static final Pattern ENDS_IN_DIGIT = Pattern.compile("\\p{N}\\)?$");

    /** Such as the second half of "Lopez Vidal, Ana M.". */
    private static final Pattern GIVEN_NAMES = Pattern.compile("[^ ,]++( \\p{Lu}\\.)++");

    private NameList() {}

    /** The names in one clean entry. What is unclear stays one name, with a warning. */
    public static List<String> split(String entry, Warnings warnings) {
        if (entry.length() > LONGEST) {
            warnings.addCase(UNCLEAR, entry);
            return List.of(entry);
        }
        List<String> names = atSemicolons(entry, warnings).stream()
                .flatMap(part -> atCommas(part, warnings).stream())
                .toList();
        if (names.size() > 1) {
            warnings.addCase("Divided each entry of authors that is a list", entry);
        }
        return names;
    }

    /** A group or a one-word name may stand among the people. */
    private static List<String> atSemicolons(String entry, Warnings warnings) {
        if (!SEMICOLON.matcher(entry).find() || BRACKETED_DIVIDER.matcher(entry).find()) {
            return List.of(entry);
        }
        List<String> parts = SEMICOLON
                .splitAsStream(entry)
                .filter(part -> !part.isBlank())
                .map(part -> NameCleaner.clean(part.strip(), warnings))
                .filter(Objects::nonNull)
                .toList();
        long people = parts.stream()
                .map(NameCleaner::withoutReferences)
                .filter(NameParser::isPersonal)
                .count();
        return people > 1 || (people == 1 && parts.stream().allMatch(part -> part.contains(" ")))
                ? parts.stream()
                        .filter(part -> !Affiliations.leaveOut(part, warnings))
                        .toList()
                : List.of(entry);
    }

    private static List<String> atCommas(String entry, Warnings warnings) {
        String unmarked = NameCleaner.withoutReferences(entry);
        List<String> parts = parts(COMMA_OR_AND, unmarked);
        // With one comma and no initials, Ann Lake, Bob Pond has the form of Lopez Vidal, Ana Maria.
        boolean markBetween = parts.size() > 1 && !entry.startsWith(parts.get(0) + ", ") && !unmarked.equals(entry);
        boolean list = parts.size() > 2
                || markBetween
                || AND.matcher(unmarked).find()
                || parts.stream().allMatch(NameList::hasInitials);
        for (List<String> names : List.of(list ? parts : List.<String>of(), parts(AND, unmarked))) {
            if (names.size() > 1 && names.stream().allMatch(NameList::isOnePerson)) {
                return names;
            }
        }
        String name = NameCleaner.withoutReferences(entry, entry, warnings);
        if (mayBeSeveral(name)) {
            warnings.addCase(UNCLEAR, name);
        } else if (ENDS_IN_DIGIT.matcher(name).find() && !NameParser.hasGroupWord(name)) {
            warnings.addCase("Kept as written each name whose number may be a footnote mark", name);
        }
        return List.of(name);
    }

    /** Whether an entry that was not divided may still name more than one author. */
    public static boolean mayBeSeveral(String entry) {
        if (entry.length() > NameParser.LONGEST) {
            return true;
        }
        List<String> parts = parts(ANY_DIVIDER, entry);
        boolean group = parts.stream().anyMatch(NameParser::hasGroupWord);
        boolean divided = parts.size() > 2
                || AND.matcher(entry).find()
                || SEMICOLON.matcher(entry).find();
        List<String> besideGroup = parts(WITH_GROUP, entry);
        return parts.stream()
                                .filter(NameParser::isPersonal)
                                .filter(GIVEN_NAMES.asMatchPredicate().negate())
                                .count()
                        > 1
                || (divided && !group)
                || (besideGroup.size() > 1 && NameParser.isPersonal(besideGroup.get(0)));
    }

    /** Initials, degrees and a Jr. after a comma belong to the name before it. */
    private static List<String> parts(Pattern divider, String text) {
        List<StringBuilder> parts = new ArrayList<>();
        for (String part : divider.split(text, -1)) {
            boolean belongs = Stream.of(part.split(" ", -1))
                    .allMatch(word -> NameWords.isInitials(word)
                            || NameWords.isInitialsOrName(word)
                            || NameWords.isDegree(word)
                            || NameWords.isSuffix(word));
            if (belongs && !parts.isEmpty()) {
                parts.get(parts.size() - 1).append(", ").append(part);
            } else if (!part.isBlank()) {
                parts.add(new StringBuilder(part.strip()));
            }
        }
        return parts.stream().map(StringBuilder::toString).toList();
    }

    private static boolean isOnePerson(String name) {
        return NameParser.isPersonal(name) && !mayBeSeveral(name);
    }

    private static boolean hasInitials(String name) {
        return Stream.of(name.split(",? ", -1))
                .anyMatch(word -> !NameWords.isSuffix(word)
                        && (NameWords.isInitials(word)
                                || NameWords.isInitialsOrName(word)
                                || NameWords.isDegree(word)));
    }
}
