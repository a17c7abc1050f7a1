package pass.deposit.model.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.AwardNumber;
import pass.deposit.model.content.Contributors;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;

/** Any metadata is read clean, or refused with a reason. Input that is no JSON is tried as the text of each field. */
public final class MetadataFuzz {
    private static final List<String> FIELDS =
            List.of("title", "abstract", "authors", "doi", "publicationDate", "Embargo-end-date", "issns");

    private MetadataFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        for (AwardNumber number : AwardNumber.allIn(text, new Warnings())) {
            assertThat(number.text()).isNotEmpty();
            assertThat(AwardNumber.allIn(number.text(), new Warnings()))
                    .extracting(AwardNumber::identity)
                    .containsExactly(number.identity());
        }
        if (text.startsWith("{") || text.startsWith("[")) {
            readOrRefuse(() -> check(Reading.of(text).article()));
        } else {
            FIELDS.forEach(
                    field -> readOrRefuse(() -> check(Reading.of(field, text).article())));
        }
    }

    private static void readOrRefuse(Runnable reading) {
        try {
            reading.run();
        } catch (UnusableSubmissionException refusal) {
            assertThat(refusal.getMessage()).contains("metadata");
        }
    }

    private static void check(Article article) {
        List<Person> authors = article.authors();
        Award award = new Award(
                null,
                null,
                null,
                Person.named("Kit Sample"),
                authors.stream().limit(3).toList());
        Stream<String> names = Contributors.withInvestigators(authors, List.of(award), new Warnings()).stream()
                .flatMap(
                        author -> Stream.of(author.reversedName(), author.name().last()));
        Stream<String> texts = Stream.of(
                article.title(),
                article.summary(),
                article.doi(),
                article.venue().journal());
        assertThat(Stream.concat(names, texts).filter(Objects::nonNull))
                .allMatch(text -> !text.isBlank() && text.codePoints().allMatch(Text::isAllowedInXml));
    }
}
