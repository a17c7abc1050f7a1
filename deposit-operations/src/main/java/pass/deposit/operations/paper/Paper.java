package pass.deposit.operations.paper;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Embargo;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.WrittenDate;

/**
 * A Submission, as the lists and the compliance report describe it. {@link PaperReader} makes it.
 *
 * @param submitter named by the address, if PASS has no name
 * @param awards each once, however many Grants or spellings it has
 * @param submittedAt the date by which a {@link DayRange} selects it
 * @param embargo as PASS has it now, which need not be what was sent
 * @param unreadable the Grants, Funders, Users and the Publication that it links to, and that could not be read
 */
public record Paper(
        URI id,
        @Nullable String title,
        @Nullable String doi,
        @Nullable Person submitter,
        List<Person> authors,
        List<Funding> awards,
        @Nullable Instant submittedAt,
        @Nullable WrittenDate published,
        Embargo embargo,
        List<URI> unreadable) {

    /** For keeping many in memory. */
    public Paper withoutAuthors() {
        return new Paper(id, title, doi, submitter, List.of(), awards, submittedAt, published, embargo, unreadable);
    }

    /** The submitter, the authors and the investigators. */
    public Stream<Person> people() {
        return Stream.concat(
                Stream.concat(Stream.ofNullable(submitter), authors.stream()),
                awards.stream().flatMap(Funding::investigators));
    }
}
