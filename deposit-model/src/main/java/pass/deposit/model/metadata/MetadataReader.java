package pass.deposit.model.metadata;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Embargo;
import pass.deposit.model.Journal;
import pass.deposit.model.Publication;
import pass.deposit.model.Submission;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.RichText;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Venue;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.content.WrittenDate;
import pass.deposit.model.markup.Markup;

/** Turns a Submission's metadata into an {@link Article}. */
public final class MetadataReader {
    private final MetadataBlob blob;
    private final PublicationRecords records;
    private final Warnings warnings;

    private MetadataReader(MetadataBlob blob, PublicationRecords records, Warnings warnings) {
        this.blob = blob;
        this.records = records;
        this.warnings = warnings;
    }

    /** Reads either form, or throws {@link UnusableSubmissionException}. */
    public static Article read(
            @Nullable String metadata,
            PublicationRecords records,
            MetadataLimits limits,
            LocalDate today,
            Warnings warnings) {
        MetadataBlob blob = MetadataBlob.parse(metadata, limits, warnings);
        MetadataReader reader = new MetadataReader(blob, records, warnings);
        LocalDate embargoEnd = EmbargoEnd.read(blob, today, warnings);
        RichText title = reader.title();
        return new Article(
                title == null ? null : title.plain(),
                Markup.summary(blob.raw("abstract"), "abstract", warnings),
                reader.doi(),
                Authors.read(blob, warnings),
                reader.venue(),
                reader.published(today),
                embargoEnd,
                reader.tags(),
                title);
    }

    /** The title alone, which can often be had from metadata that is otherwise unusable. */
    public static Optional<String> titleIn(@Nullable String metadata, MetadataLimits limits) {
        try {
            return Optional.ofNullable(
                    MetadataBlob.parse(metadata, limits, new Warnings()).text("title"));
        } catch (UnusableSubmissionException e) {
            return Optional.empty();
        }
    }

    /** The DOI alone, if the metadata has one that can be read. */
    public static Optional<String> doiIn(@Nullable String metadata, MetadataLimits limits) {
        try {
            return bareDoi(MetadataBlob.parse(metadata, limits, new Warnings()).line("doi"));
        } catch (UnusableSubmissionException e) {
            return Optional.empty();
        }
    }

    /** What a paper is cited by, besides its title. */
    public record Citation(
            @Nullable String doi,
            List<Person> authors,
            @Nullable WrittenDate published) {}

    /** The citation alone. It has only the Publication's DOI if the metadata cannot be read. */
    public static Citation citationIn(
            @Nullable String metadata, PublicationRecords records, MetadataLimits limits, LocalDate today) {
        try {
            Warnings unused = new Warnings();
            MetadataBlob blob = MetadataBlob.parse(metadata, limits, unused);
            MetadataReader reader = new MetadataReader(blob, records, unused);
            return new Citation(reader.doi(), Authors.read(blob, unused), reader.published(today));
        } catch (UnusableSubmissionException e) {
            return new Citation(
                    records.publication().flatMap(found -> bareDoi(found.doi())).orElse(null), List.of(), null);
        }
    }

    /** A DOI with no resolver or prefix before it. */
    public static Optional<String> bareDoi(@Nullable String text) {
        return Optional.ofNullable(Dois.bare(text, new Warnings()));
    }

    /** The embargo alone. */
    public static Embargo embargoOf(Submission.Request request, MetadataLimits limits, LocalDate today) {
        try {
            if (request.metadataTooLarge()) {
                throw limits.tooLong();
            }
            Warnings unused = new Warnings();
            return Embargo.of(EmbargoEnd.read(MetadataBlob.parse(request.metadata(), limits, unused), today, unused));
        } catch (UnusableSubmissionException e) {
            return new Embargo.Unreadable(String.valueOf(e.getMessage()));
        }
    }

    /** The embargo's end, for showing. Nothing may be decided by its absence: see {@link #embargoOf}. */
    public static Optional<LocalDate> embargoEndIn(@Nullable String metadata, MetadataLimits limits, LocalDate today) {
        try {
            Warnings unused = new Warnings();
            return Optional.ofNullable(EmbargoEnd.read(MetadataBlob.parse(metadata, limits, unused), today, unused));
        } catch (UnusableSubmissionException e) {
            return Optional.empty();
        }
    }

    private @Nullable RichText title() {
        return orElse(
                Markup.richLine(blob.raw("title"), "title", warnings),
                "title",
                () -> records.publication()
                        .map(Publication::title)
                        .map(title -> Markup.richLine(title, "title", warnings)));
    }

    private @Nullable String doi() {
        return orElse(
                Dois.bare(blob.line("doi"), warnings),
                "doi",
                () -> records.publication().map(Publication::doi).map(doi -> Dois.bare(doi, warnings)));
    }

    private Venue venue() {
        String abbreviation = ofJournal("journal-NLMTA-ID", Journal::nlmta);
        String journal = ofJournal("journal-title", Journal::name);
        if (journal == null && abbreviation == null) {
            journal = blob.text("journal-title-short");
            if (journal != null) {
                warnings.add("The metadata has no journal-title, so journal-title-short stands for it.");
            }
        }
        return new Venue(
                journal,
                abbreviation,
                Issns.read(blob, records, warnings),
                blob.text("volume"),
                blob.text("issue"),
                blob.text("publisher"));
    }

    private @Nullable String ofJournal(String key, Function<Journal, @Nullable String> fallback) {
        return orElse(
                blob.text(key),
                key,
                () -> records.journal().map(fallback).map(text -> Markup.line(text, key, warnings)));
    }

    private @Nullable WrittenDate published(LocalDate today) {
        String text = blob.line("publicationDate");
        if (text == null) {
            return null;
        }
        Dates.Reading reading =
                Dates.read(text, Dates.Purpose.PUBLICATION, today).orElse(null);
        if (reading == null) {
            WrittenDate year = Dates.yearIn(text).orElse(null);
            warnings.add((year == null ? "Left out" : "Kept only the year of") + " publicationDate " + Text.quoted(text)
                    + ".");
            return year;
        }
        if (reading.date() instanceof WrittenDate.Ambiguous ambiguous) {
            warnings.add("Kept only the year of publicationDate: " + ambiguous.readings() + ".");
        } else if (reading.assumed()) {
            warnings.add("Read publicationDate " + Text.quoted(text) + " as "
                    + reading.date().iso() + ".");
        }
        return reading.date();
    }

    private List<String> tags() {
        return MetadataBlob.elements(blob.node("hints").path("collection-tags")).stream()
                .map(tag -> blob.line(tag, "hints.collection-tags"))
                .filter(Objects::nonNull)
                .toList();
    }

    private <T> @Nullable T orElse(@Nullable T given, String field, Supplier<Optional<T>> fallback) {
        if (given != null) {
            return given;
        }
        T found = fallback.get().orElse(null);
        if (found != null) {
            warnings.add("The metadata has no " + field + ", so it was taken from PASS's Publication or Journal.");
        }
        return found;
    }
}
