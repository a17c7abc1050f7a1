package pass.deposit.model.content;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is known of a contributor, in the form in which two are compared. */
record ComparableName(Person person, List<Form> forms) {
    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]++");
    private static final Pattern BETWEEN_NAMES = Pattern.compile("[ .](?!\\p{Pd})");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}++");
    private static final Pattern HYPHEN = Pattern.compile("\\p{Pd}");

    /** How far two agree, the weakest first. */
    enum Match {
        NONE,
        INITIALS,
        NAME,
        ORCID
    }

    /** One reading of the name. Each given name is the list of its hyphenated parts. */
    record Form(List<List<String>> given, String family, String suffix) {}

    static ComparableName of(Person person) {
        Stream<ParsedName> readings = person.organisation()
                ? Stream.of(person.parsed())
                : Stream.of(person.parsed(), NameParser.parse(person.plainName(), null));
        if (person.mayEndInInitials()) {
            String name = person.plainName();
            readings = Stream.concat(
                    readings, Stream.of(NameParser.parse(name, name.substring(name.lastIndexOf(' ') + 1))));
        }
        return new ComparableName(
                person, readings.map(ComparableName::form).distinct().toList());
    }

    Match compare(ComparableName other) {
        if (person.orcid() != null && other.person.orcid() != null) {
            return person.orcid().equals(other.person.orcid()) ? Match.ORCID : Match.NONE;
        }
        return compareNames(other);
    }

    Match compareNames(ComparableName other) {
        return forms.stream()
                .flatMap(mine -> other.forms.stream().map(theirs -> compare(mine, theirs)))
                .max(Comparator.naturalOrder())
                .orElse(Match.NONE);
    }

    private static Match compare(Form one, Form other) {
        boolean otherSuffix = !one.suffix.isEmpty() && !other.suffix.isEmpty() && !one.suffix.equals(other.suffix);
        if (!one.family.equals(other.family) || otherSuffix || one.given.isEmpty() != other.given.isEmpty()) {
            return Match.NONE;
        }
        for (int i = 0; i < Math.min(one.given.size(), other.given.size()); i++) {
            if (!agree(one.given.get(i), other.given.get(i))) {
                return Match.NONE;
            }
        }
        boolean inFull = one.given.isEmpty()
                || (!isAbbreviated(one.given.get(0)) && !isAbbreviated(other.given.get(0)))
                || one.given.equals(other.given);
        return inFull ? Match.NAME : Match.INITIALS;
    }

    /** Xiao-Ming agrees with Xiaoming, X.-M. and X., but not with Xiao. */
    private static boolean agree(List<String> one, List<String> other) {
        if (!isAbbreviated(one) && !isAbbreviated(other)) {
            return String.join("", one).equals(String.join("", other));
        }
        for (int i = 0; i < Math.min(one.size(), other.size()); i++) {
            if (one.get(i).charAt(0) != other.get(i).charAt(0)) {
                return false;
            }
        }
        return true;
    }

    /** One Chinese character is a whole name. */
    private static boolean isAbbreviated(List<String> name) {
        return name.stream().allMatch(part -> part.length() == 1 && Character.isLowerCase(part.charAt(0)));
    }

    private static Form form(ParsedName name) {
        List<List<String>> given = name.given().stream()
                .flatMap(BETWEEN_NAMES::splitAsStream)
                .flatMap(word -> singleNames(word, name.family()))
                .map(word -> Arrays.stream(HYPHEN.split(word, -1))
                        .map(ComparableName::key)
                        .filter(part -> !part.isEmpty())
                        .toList())
                .filter(parts -> !parts.isEmpty())
                .toList();
        return new Form(given, key(name.family()), key(name.suffix()));
    }

    /** RC and JA are initials, unless the whole name is in capitals as JO SMITH is. */
    private static Stream<String> singleNames(String word, String family) {
        boolean initials = word.length() <= 3
                && word.chars().allMatch(Character::isUpperCase)
                && (NameWords.isInitials(word) || !NameWords.isCapitals(family));
        return initials ? word.chars().mapToObj(Character::toString) : Stream.of(word);
    }

    /** The letters and digits alone, in lower case and without accents. */
    static String key(@Nullable String text) {
        // The JDK takes quadratic time to normalise a long run of accents, so those go first.
        String unaccented = ACCENTS.matcher(requireNonNullElse(text, "")).replaceAll("");
        String letters = NO_LETTER
                .matcher(Normalizer.normalize(unaccented, Normalizer.Form.NFKD))
                .replaceAll("");
        return letters.toLowerCase(Locale.ROOT)
                .replace('ø', 'o')
                .replace('ł', 'l')
                .replace('ı', 'i')
                .replace('đ', 'd')
                .replace("ß", "ss");
    }
}
