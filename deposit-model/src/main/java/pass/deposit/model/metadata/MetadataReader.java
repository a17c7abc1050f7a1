package pass.deposit.model.metadata;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Journal;
import pass.deposit.model.Publication;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Venue;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.content.WrittenDate;
import tools.jackson.databind.JsonNode;

/** Turns a Submission's metadata into an {@link Article}. */
public final class MetadataReader {
    private final MetadataBlob blob;
    private final Catalogue catalogue;
    private final Warnings warnings;

    private MetadataReader(MetadataBlob blob, Catalogue catalogue, Warnings warnings) {
        this.blob = blob;
        this.catalogue = catalogue;
        this.warnings = warnings;
    }

    /** Reads either form, or throws {@link UnusableSubmissionException}. */
    public static Article read(
            @Nullable String metadata, Catalogue catalogue, MetadataLimits limits, LocalDate today, Warnings warnings) {
        MetadataBlob blob = MetadataBlob.parse(metadata, limits, warnings);
        MetadataReader reader = new MetadataReader(blob, catalogue, warnings);
        LocalDate embargoEnd = EmbargoEnd.read(blob, today, warnings);
        return new Article(
                reader.title(),
                reader.summary(),
                reader.doi(),
                reader.authors(),
                reader.venue(),
                reader.published(),
                embargoEnd,
                reader.tags());
    }

    /** The title alone, which can often be had from metadata that is otherwise unusable. */
    public static Optional<String> titleIn(@Nullable String metadata, MetadataLimits limits) {
        try {
            return Optional.ofNullable(
                    MetadataBlob.parse(metadata, limits, new Warnings()).line("title"));
        } catch (UnusableSubmissionException e) {
            return Optional.empty();
        }
    }

    /** The embargo's end alone. Metadata from which it cannot be read is never packaged. */
    public static Optional<LocalDate> embargoEndIn(@Nullable String metadata, MetadataLimits limits, LocalDate today) {
        try {
            Warnings unused = new Warnings();
            return Optional.ofNullable(EmbargoEnd.read(MetadataBlob.parse(metadata, limits, unused), today, unused));
        } catch (UnusableSubmissionException e) {
            return Optional.empty();
        }
    }

    private @Nullable String title() {
        String title = orElse(
                blob.line("title"), "title", () -> catalogue.publication().map(Publication::title));
        // A title may well mean "<b>" as text. Only a publisher's markup is certain to be markup.
        return title != null && Markup.isFromPublisher(title)
                ? Text.line(withoutMarkup(title, "title"), "title", warnings)
                : title;
    }

    private @Nullable String summary() {
        String text = blob.raw(blob.node("abstract"), "abstract");
        return Text.paragraphs(
                text != null && Markup.isIn(text) ? withoutMarkup(text, "abstract") : text, "abstract", warnings);
    }

    private String withoutMarkup(String text, String field) {
        warnings.add("Removed the markup from " + field + ".");
        return Markup.remove(text);
    }

    private @Nullable String doi() {
        return orElse(
                Dois.bare(blob.line("doi"), warnings),
                "doi",
                () -> catalogue.publication().map(Publication::doi).map(doi -> Dois.bare(doi, warnings)));
    }

    private Venue venue() {
        String abbreviation = orElse(
                blob.line("journal-NLMTA-ID"),
                "journal-NLMTA-ID",
                () -> catalogue.journal().map(Journal::nlmta));
        String journal = orElse(
                blob.line("journal-title"),
                "journal-title",
                () -> catalogue.journal().map(Journal::name));
        return new Venue(
                journal,
                abbreviation,
                Issns.read(blob, catalogue, warnings),
                blob.line("volume"),
                blob.line("issue"),
                blob.line("publisher"));
    }

    private @Nullable WrittenDate published() {
        String text = blob.line("publicationDate");
        if (text == null) {
            return null;
        }
        WrittenDate date = Dates.read(text).orElse(null);
        if (date == null) {
            date = Dates.yearIn(text).orElse(null);
            warnings.add((date == null ? "Left out" : "Kept only the year of") + " publicationDate " + Text.quoted(text)
                    + ".");
        } else if (date instanceof WrittenDate.Ambiguous ambiguous) {
            warnings.add("Kept only the year of publicationDate: " + ambiguous.readings() + ".");
        }
        return date;
    }

    private List<Person> authors() {
        Set<Person> authors = new LinkedHashSet<>();
        for (JsonNode entry : MetadataBlob.elements(blob.node("authors"))) {
            String name = blob.line(entry.isObject() ? entry.path("author") : entry, "authors");
            String given = blob.line(entry.path("given"), "authors");
            String family = blob.line(entry.path("family"), "authors");
            if (name == null && family == null) {
                warnings.add("Left out an entry of authors that has no name.");
            } else if (!authors.add(new Person(given, null, family, name, null))) {
                warnings.add(
                        "Listed the author " + Text.quoted(requireNonNullElse(name, family)) + " once, not twice.");
            }
        }
        return List.copyOf(authors);
    }

    private List<String> tags() {
        return MetadataBlob.elements(blob.node("hints").path("collection-tags")).stream()
                .map(tag -> blob.line(tag, "hints.collection-tags"))
                .filter(Objects::nonNull)
                .toList();
    }

    private @Nullable String orElse(@Nullable String given, String field, Supplier<Optional<String>> fallback) {
        if (given != null) {
            return given;
        }
        String found = Text.line(fallback.get().orElse(null), field, warnings);
        if (found != null) {
            warnings.add("The metadata has no " + field + ", so it was taken from PASS's Publication or Journal.");
        }
        return found;
    }
}
