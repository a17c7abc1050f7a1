package pass.deposit.model.content;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The bibliographic facts. Texts are trimmed, never blank, and hold only characters that XML allows. */
public record Article(
        @Nullable String title,
        @Nullable String summary,
        @Nullable String doi,
        List<Person> authors,
        Venue venue,
        @Nullable WrittenDate published,
        @Nullable LocalDate embargoEnd,
        List<String> collectionTags) {

    /** The embargo's end, if that is still to come. */
    public Optional<LocalDate> embargoAfter(LocalDate today) {
        return Optional.ofNullable(embargoEnd).filter(end -> end.isAfter(today));
    }
}
