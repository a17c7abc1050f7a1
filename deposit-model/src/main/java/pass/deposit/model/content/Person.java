package pass.deposit.model.content;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A contributor: a person or an organisation, known by the parts of a name, by one string, or by both. At least one part
 * of the name is there.
 *
 * @param suffix such as {@code Jr.}
 * @param orcid in the form {@code 0000-0002-1825-0097}
 * @param organisation whether {@code display} is known to name a group, and so has no parts
 */
public record Person(
        @Nullable String first,
        @Nullable String middle,
        @Nullable String last,
        @Nullable String display,
        @Nullable String email,
        @Nullable String suffix,
        @Nullable String orcid,
        boolean organisation) {

    /** A name in parts. A one-word name has only the last. */
    public record Name(@Nullable String first, @Nullable String middle, String last) {}

    public Person(
            @Nullable String first,
            @Nullable String middle,
            @Nullable String last,
            @Nullable String display,
            @Nullable String email) {
        this(first, middle, last, display, email, null, null, false);
    }

    public static Person named(String display) {
        return new Person(null, null, null, display, null);
    }

    public static Person organisationNamed(String name) {
        return new Person(null, null, null, name, null, null, null, true);
    }

    /** The name as it would be spoken. */
    public String plainName() {
        String name = display != null ? display : words(first, middle, last);
        return suffix == null || name.endsWith(suffix) ? name : words(name, suffix);
    }

    /** "Last, First Middle, Jr." where it is plain which is the family name. Any other name is left as it was written. */
    public String reversedName() {
        ParsedName name = parsed();
        boolean onePart = display == null && (first == null || last == null);
        if (onePart || !name.certain() || name.given().isEmpty()) {
            return plainName();
        }
        return name.family() + ", " + String.join(" ", name.given())
                + (name.suffix() == null ? "" : ", " + name.suffix());
    }

    /** The parts as given, or else as they can best be told from "First Middle Last" or "Last, First Middle". */
    public Name name() {
        if (first != null && last != null) {
            return new Name(first, middle, last);
        }
        ParsedName name = parsed();
        List<String> given = name.given();
        return new Name(
                given.isEmpty() ? null : given.get(0),
                given.size() < 2 ? null : String.join(" ", given.subList(1, given.size())),
                name.family());
    }

    /** Whether {@link #name} had to guess where the family name begins. */
    public boolean nameIsGuessed() {
        return !parsed().certain();
    }

    /** Whether the last word is either initials or the family name, as in Okafor JA and Mei LI. */
    public boolean mayEndInInitials() {
        return parsed().mayEndInInitials();
    }

    /** The titles and degrees, such as Dr. and PhD, that are written with the name and are no part of {@link #name}. */
    public List<String> titles() {
        return parsed().titles();
    }

    /** Whether the ORCIDs are equal, or else the names agree, if only by initials. Case, accents and order do not count. */
    public boolean seemsToBe(Person other) {
        return ComparableName.of(this).compare(ComparableName.of(other)) != ComparableName.Match.NONE;
    }

    ParsedName parsed() {
        if (organisation) {
            return new ParsedName(List.of(), plainName(), null, List.of(), true, false);
        }
        if (first != null && last != null) {
            return new ParsedName(List.of(words(first, middle)), last, suffix, List.of(), true, false);
        }
        return NameParser.parse(plainName(), last);
    }

    private static String words(@Nullable String... parts) {
        return Arrays.stream(parts).filter(Objects::nonNull).collect(joining(" "));
    }
}
