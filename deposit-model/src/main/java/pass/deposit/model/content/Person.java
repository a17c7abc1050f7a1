package pass.deposit.model.content;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Someone who is known by the parts of their name, by one string, or by both. At least one part of the name is there. */
public record Person(
        @Nullable String first,
        @Nullable String middle,
        @Nullable String last,
        @Nullable String display,
        @Nullable String email) {
    private static final Pattern SUFFIX = Pattern.compile("(?i),? (jr|sr|ii|iii|iv|ph\\.?d|m\\.?d)\\.?$");
    private static final Set<String> PARTICLES =
            Set.of("van", "von", "de", "der", "den", "del", "da", "di", "la", "le", "dos", "bin");

    /** A name in parts. A one-word name has only the last. */
    public record Name(@Nullable String first, @Nullable String middle, String last) {}

    public static Person named(String display) {
        return new Person(null, null, null, display, null);
    }

    /** The name as it would be spoken. */
    public String plainName() {
        return display != null ? display : words(first, middle, last);
    }

    /** "Last, First Middle" if the parts were given. A single string is left as its owner wrote it. */
    public String reversedName() {
        return first != null && last != null ? last + ", " + words(first, middle) : plainName();
    }

    /** The parts as given, or else as they can best be told from "First Middle Last" or "Last, First Middle". */
    public Name name() {
        if (first != null && last != null) {
            return new Name(first, middle, last);
        }
        String whole = SUFFIX.matcher(plainName()).replaceFirst("");
        int comma = whole.indexOf(',');
        if (comma > 0 && !whole.substring(comma + 1).isBlank()) {
            return name(
                    List.of(whole.substring(comma + 1).strip().split(" +", -1)),
                    whole.substring(0, comma).strip());
        }
        List<String> words = List.of(whole.split(" +", -1));
        int family = words.size() - 1;
        while (family > 1 && PARTICLES.contains(words.get(family - 1))) {
            family--;
        }
        return name(words.subList(0, family), String.join(" ", words.subList(family, words.size())));
    }

    /** Compares first and last names, and middle initials where both have one. Case, accents and order do not count. */
    public boolean seemsToBe(Person other) {
        return forms().anyMatch(mine -> other.forms()
                .anyMatch(theirs -> key(mine.last()).equals(key(theirs.last()))
                        && key(mine.first()).equals(key(theirs.first()))
                        && sameInitial(key(mine.middle()), key(theirs.middle()))));
    }

    private Stream<Name> forms() {
        return Stream.of(name(), named(plainName()).name());
    }

    private static boolean sameInitial(String one, String other) {
        return one.isEmpty() || other.isEmpty() || one.charAt(0) == other.charAt(0);
    }

    private static String key(@Nullable String part) {
        return Normalizer.normalize(requireNonNullElse(part, ""), Normalizer.Form.NFKD)
                .replaceAll("[^\\p{L}\\p{N}]", "")
                .toLowerCase(Locale.ROOT);
    }

    private static Name name(List<String> given, String family) {
        return new Name(
                given.isEmpty() ? null : given.get(0),
                given.size() < 2 ? null : String.join(" ", given.subList(1, given.size())),
                family);
    }

    private static String words(@Nullable String... parts) {
        return Arrays.stream(parts).filter(Objects::nonNull).collect(joining(" "));
    }
}
