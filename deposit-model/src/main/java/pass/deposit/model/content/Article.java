package pass.deposit.model.content;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The bibliographic facts. Texts are trimmed, never blank, free of markup, and hold only characters that XML allows.
 *
 * @param richTitle the title with its italics, subscripts and superscripts, for a format that has them
 */
public record Article(
        @Nullable String title,
        @Nullable String summary,
        @Nullable String doi,
        List<Person> authors,
        Venue venue,
        @Nullable WrittenDate published,
        @Nullable LocalDate embargoEnd,
        List<String> collectionTags,
        @Nullable RichText richTitle) {

    /** An article whose title has no styles. */
    public Article(
            @Nullable String title,
            @Nullable String summary,
            @Nullable String doi,
            List<Person> authors,
            Venue venue,
            @Nullable WrittenDate published,
            @Nullable LocalDate embargoEnd,
            List<String> collectionTags) {
        this(
                title,
                summary,
                doi,
                authors,
                venue,
                published,
                embargoEnd,
                collectionTags,
                title == null ? null : RichText.of(title));
    }

    /** The embargo's end, if that is still to come. */
    public Optional<LocalDate> embargoAfter(LocalDate today) {
        return Optional.ofNullable(embargoEnd).filter(end -> end.isAfter(today));
    }
}
