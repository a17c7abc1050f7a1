package pass.deposit.model.metadata;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Contributors;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Warnings;
import tools.jackson.databind.JsonNode;

/** Reads {@code authors}: the form's own {@code author} strings, and Crossref's parts beside them. */
final class Authors {
    private static final String FIELD = "authors";
    /** JavaScript's words for a part of a name that Crossref did not give. */
    private static final Pattern MISSING_WORD = Pattern.compile("(?<![^ ])(undefined|null),?(?![^ ])");

    private static final Pattern LOOSE_ENDS = Pattern.compile("\\A[ ,]++|(?<![ ,])[ ,]++\\z");

    private final MetadataBlob blob;
    private final Warnings warnings;
    private final List<String> nameless = new ArrayList<>();
    private final List<String> shortened = new ArrayList<>();
    private final List<String> overwritten = new ArrayList<>();

    private Authors(MetadataBlob blob, Warnings warnings) {
        this.warnings = warnings;
        this.blob = blob;
    }

    static List<Person> read(MetadataBlob blob, Warnings warnings) {
        Authors reader = new Authors(blob, warnings);
        List<Person> authors = new ArrayList<>();
        for (JsonNode entry : MetadataBlob.elements(blob.node(FIELD))) {
            Person author = reader.author(entry);
            if (author == null) {
                reader.nameless.add(entry.isObject() ? entry.path("author").asString("") : entry.asString(""));
            } else {
                authors.add(author);
            }
        }
        warnings.addForAll("Left out each entry of authors that has no name", reader.nameless);
        warnings.addForAll("Dropped the form's word for a missing part of a name from authors", reader.shortened);
        warnings.addForAll("Took author, and not the given and family that differ from it", reader.overwritten);
        warnings.addForAll(
                "Left out the titles and degrees of authors where names are filed by family name",
                authors.stream()
                        .filter(author -> !author.titles().isEmpty()
                                && !author.reversedName().equals(author.plainName()))
                        .map(Person::plainName)
                        .toList());
        return Contributors.distinct(authors, warnings);
    }

    private @Nullable Person author(JsonNode entry) {
        String written = blob.text(entry.isObject() ? entry.path("author") : entry, FIELD);
        String shown = withoutMissing(written);
        String given = part(entry, "given");
        String family = part(entry, "family");
        if (given != null || family != null) {
            return fromParts(given, family, shown, entry);
        }
        String group = part(entry, "name");
        if (group != null && (shown == null || shown.equals(group))) {
            return Person.organisationNamed(group);
        }
        if (written == null || shown == null) {
            return null;
        }
        if (shown.equals(written)) {
            return person(null, null, shown, entry);
        }
        shortened.add(written);
        // What is left is one part of a name, however many words it has.
        return written.startsWith(shown) ? person(shown, null, null, entry) : person(null, shown, null, entry);
    }

    private Person fromParts(@Nullable String given, @Nullable String family, @Nullable String shown, JsonNode entry) {
        if (shown == null || shown.equals(family) || shown.equals(given)) {
            return person(given, family, null, entry);
        }
        if (family != null && !Contributors.mentions(shown, family)) {
            // A researcher can type over the name in the form, which keeps Crossref's hidden parts as they were.
            overwritten.add(shown);
            return Person.named(shown);
        }
        return person(given, family, shown, entry);
    }

    private Person person(@Nullable String given, @Nullable String family, @Nullable String shown, JsonNode entry) {
        String suffix = part(entry, "suffix");
        boolean inFamily = suffix != null && family != null && family.endsWith(" " + suffix);
        String orcid = Orcids.read(
                entry.path("orcid").asString("") + " " + entry.path("ORCID").asString(""), warnings);
        return new Person(given, null, family, shown, null, inFamily ? null : suffix, orcid, false);
    }

    private @Nullable String part(JsonNode entry, String key) {
        return withoutMissing(blob.text(entry.path(key), FIELD));
    }

    private static @Nullable String withoutMissing(@Nullable String text) {
        if (text == null) {
            return null;
        }
        String rest = MISSING_WORD.matcher(text).replaceAll("");
        String name = rest.equals(text)
                ? text
                : LOOSE_ENDS.matcher(rest).replaceAll("").replace("  ", " ");
        return name.codePoints().anyMatch(Character::isLetterOrDigit) ? name : null;
    }
}
