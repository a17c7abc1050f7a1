package pass.deposit.assembler;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Contributors;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.content.WrittenDate;

/** Maps a Submission to fields that a stock DSpace has in its registry, whichever way it is sent there. */
public final class DublinCore {
    /** A regular expression for schema.element or schema.element.qualifier. */
    public static final String FIELD_NAME = "[\\w-]+(\\.[\\w-]+){1,2}";

    /** The fields that describe the article itself. */
    public static final List<String> CORE_FIELDS = List.of(
            "dc.title",
            "dc.contributor.author",
            "dc.description.abstract",
            "dc.identifier.citation",
            "dc.publisher",
            "dc.date.issued",
            "dc.identifier.doi");

    private DublinCore() {}

    /** Only the fields that have a value, in a fixed order. The caller may add to the map. */
    public static Map<String, List<String>> of(
            DepositSubmission submission, boolean investigatorsAsAuthors, Warnings warnings) {
        return of(submission, investigatorsAsAuthors, Optional.empty(), warnings);
    }

    /** The same, followed by the optional fields. */
    public static Map<String, List<String>> of(
            DepositSubmission submission, boolean investigatorsAsAuthors, OptionalFields optional, Warnings warnings) {
        return of(submission, investigatorsAsAuthors, Optional.of(optional), warnings);
    }

    private static Map<String, List<String>> of(
            DepositSubmission submission,
            boolean investigatorsAsAuthors,
            Optional<OptionalFields> optional,
            Warnings warnings) {
        Article article = submission.article();
        if (article.title() == null) {
            throw new UnusableSubmissionException("DSpace needs a title. Add \"title\" to the Submission's metadata");
        }
        List<Person> authors = investigatorsAsAuthors
                ? Contributors.withInvestigators(article.authors(), submission.awards(), warnings)
                : article.authors();
        Map<String, List<String>> fields = new LinkedHashMap<>();
        fields.put("dc.title", List.of(article.title()));
        fields.put(
                "dc.contributor.author",
                authors.stream().map(Person::reversedName).toList());
        fields.put("dc.description.abstract", listOf(article.summary()));
        fields.put("dc.identifier.citation", List.of(Citation.of(article)));
        fields.put("dc.publisher", listOf(article.venue().publisher()));
        fields.put(
                "dc.date.issued",
                Stream.ofNullable(article.published()).map(WrittenDate::iso).toList());
        fields.put("dc.identifier.doi", listOf(article.doi()));
        optional.ifPresent(more -> more.addTo(fields, submission, authors, warnings));
        fields.values().removeIf(List::isEmpty);
        return fields;
    }

    private static List<String> listOf(@Nullable String value) {
        return Stream.ofNullable(value).toList();
    }
}
