package pass.deposit.model.metadata;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Affiliations;
import pass.deposit.model.content.Contributors;
import pass.deposit.model.content.NameCleaner;
import pass.deposit.model.content.NameList;
import pass.deposit.model.content.NameWords;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Warnings;
import tools.jackson.databind.JsonNode;

/** Reads one entry of {@code authors}: the form's own {@code author} string, and Crossref's parts beside it. */
record Authors(JsonNode entry, MetadataBlob blob, Warnings warnings) {
    private static final String FIELD = "authors";
    /** JavaScript's words for a part of a name that Crossref did not give. */
    private static final Pattern MISSING_WORD = Pattern.compile("(?<![^ ])(undefined|null),?(?![^ ])");

    private static final Pattern LOOSE_ENDS = Pattern.compile("\\A[ ,]++|(?<![ ,])[ ,]++\\z");

    static List<Person> read(MetadataBlob blob, Warnings warnings) {
        List<Person> authors = MetadataBlob.elements(blob.node(FIELD)).stream()
                .flatMap(entry -> new Authors(entry, blob, warnings).inEntry().stream())
                .toList();
        for (Person author : authors) {
            if (!author.titles().isEmpty() && !author.reversedName().equals(author.plainName())) {
                warnings.addCase(
                        "Left out the titles and degrees of authors where names are filed by family name",
                        author.plainName());
            }
            if (author.mayEndInInitials()) {
                warnings.addCase(
                        "Kept as written each name whose last word may be initials or a family name",
                        author.plainName());
            }
        }
        return Contributors.distinct(authors, warnings);
    }

    private List<Person> inEntry() {
        String written = blob.text(entry.isObject() ? entry.path("author") : entry, FIELD);
        String shown = withoutMissing(written);
        String given = part("given");
        String family = part("family");
        String group = part("name");
        if (given != null || family != null) {
            return fromParts(given, family, shown);
        }
        if (group != null && (shown == null || shown.equals(group))) {
            return kept(group).stream().map(Person::organisationNamed).toList();
        }
        if (written == null || shown == null) {
            warnings.addCase("Left out each entry of authors that has no name", written == null ? "" : written);
            return List.of();
        }
        if (shown.equals(written)) {
            return fromText(shown, true);
        }
        warnings.addCase("Dropped the form's word for a missing part of a name from authors", written);
        // What is left is one part of a name, however many words it has.
        return written.startsWith(shown) ? fromParts(shown, null, null) : fromParts(null, shown, null);
    }

    /** The entry's ORCID and suffix go only to a person whose they certainly are. */
    private List<Person> fromText(String text, boolean ownsEntry) {
        List<String> names = kept(text).stream()
                .flatMap(clean -> NameList.split(clean, warnings).stream())
                .toList();
        if (ownsEntry && names.size() == 1 && !NameList.mayBeSeveral(names.get(0))) {
            return List.of(person(null, null, names.get(0)));
        }
        if (orcid() != null) {
            warnings.addCase("Left out each ORCID that may be another author's", text);
        }
        return names.stream().map(Person::named).toList();
    }

    private List<Person> fromParts(@Nullable String given, @Nullable String family, @Nullable String shown) {
        String joined = new Person(given, null, family, null, null).plainName();
        boolean onlyParts =
                shown == null || Arrays.asList(joined, given, family).contains(shown);
        if (onlyParts && given != null && family != null && NameWords.isMisplacedInitials(family)) {
            warnings.addCase("Kept as written each author whose family name looks like initials", joined);
            return fromText(joined, true);
        }
        List<Person> inParts = kept(joined).stream()
                .map(whole -> person(
                        NameCleaner.cleanPart(given, whole, warnings),
                        NameCleaner.cleanPart(family, whole, warnings),
                        null))
                .filter(author -> author.first() != null || author.last() != null)
                .toList();
        return shown == null || onlyParts ? inParts : besideParts(shown, inParts);
    }

    /** A researcher can type over the name in the form, which keeps Crossref's hidden parts as they were. */
    private List<Person> besideParts(String shown, List<Person> inParts) {
        String name = NameCleaner.cleanPart(shown, shown, warnings);
        for (Person parts : inParts) {
            if (name != null && Contributors.agree(name, parts)) {
                return List.of(person(parts.first(), parts.last(), name));
            }
        }
        warnings.addCase("Took author, and not the given and family that differ from it", shown);
        return fromText(shown, false);
    }

    /** The clean text, unless it names no author. */
    private List<String> kept(String text) {
        String clean = Affiliations.leaveOut(text, warnings) ? null : NameCleaner.clean(text, warnings);
        return clean == null ? List.of() : List.of(clean);
    }

    private Person person(@Nullable String given, @Nullable String family, @Nullable String shown) {
        String suffix = NameCleaner.clean(part("suffix"), warnings);
        boolean inFamily = suffix != null && family != null && family.endsWith(" " + suffix);
        return new Person(given, null, family, shown, null, inFamily ? null : suffix, orcid(), false);
    }

    private @Nullable String orcid() {
        return Orcids.read(
                (entry.path("orcid").asString("") + " " + entry.path("ORCID").asString("")).strip(), warnings);
    }

    private @Nullable String part(String key) {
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
        return name.isEmpty() ? null : name;
    }
}
