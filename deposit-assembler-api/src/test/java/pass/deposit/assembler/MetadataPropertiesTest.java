package pass.deposit.assembler;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Characters;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.metadata.MetadataReader;

class MetadataPropertiesTest {
    @Property(seed = "3")
    void anyTextInAnyFieldIsReadCleanOrRefusedByName(@ForAll(supplier = AnyText.class) String text) {
        Map<String, Object> fields = new HashMap<>();
        List.of(
                        "title",
                        "abstract",
                        "doi",
                        "publisher",
                        "publicationDate",
                        "journal-title",
                        "volume",
                        "authors",
                        "issns",
                        "ISSN",
                        "issn-map",
                        "hints")
                .forEach(key -> fields.put(key, text));
        Article article = Fixtures.submission(fields).article();
        assertThat(Stream.of(
                                article.title(),
                                article.summary(),
                                article.doi(),
                                article.venue().publisher())
                        .filter(Objects::nonNull))
                .allMatch(value -> !value.isBlank() && value.codePoints().allMatch(Text::isAllowedInXml));
        assertThat(requireNonNullElse(article.title(), "").replaceAll("[^\\p{L}\\p{N}<>&]", ""))
                .isEqualTo(Characters.repaired(text, "title", new Warnings())
                        .replace("&amp;", "&")
                        .replaceAll("[^\\p{L}\\p{N}<>&]", ""));
    }

    @Property(seed = "4")
    void anyTextAsTheWholeMetadataIsRefusedWithACure(@ForAll(supplier = AnyText.class) String text) {
        assertThatThrownBy(() -> MetadataReader.read(
                        "x" + text, Fixtures.NO_RECORDS, MetadataLimits.DEFAULT, LocalDate.EPOCH, new Warnings()))
                .isInstanceOf(UnusableSubmissionException.class)
                .hasMessageContaining("Correct the Submission's metadata");
    }

    @Property(seed = "5")
    void textStaysTextInXml(@ForAll(supplier = AnyText.class) String text) {
        Xml root = new Xml("root").with("label", text);
        root.add("child", text);
        XmlView read = XmlView.of(root.toBytes());
        String visible = text.replaceAll("[\\x00-\\x20\\p{Cs}\\uFFFE\\uFFFF]", "");
        assertThat(read.all("//*")).hasSize(2);
        assertThat(read.all("/root/@label | /root/child"))
                .extracting(value -> value.replaceAll("[\\x00-\\x20]", ""))
                .containsExactly(visible, visible);
    }

    @Test
    void everySampleOfMetadataIsRead() throws IOException {
        for (Path sample : SharedData.files("metadata-blobs", ".*\\.json")) {
            Article article = MetadataReader.read(
                    Files.readString(sample),
                    Fixtures.NO_RECORDS,
                    MetadataLimits.DEFAULT,
                    LocalDate.EPOCH,
                    new Warnings());
            assertThat(Arrays.asList(
                            article.title(),
                            article.published(),
                            article.venue().nlmAbbreviation()))
                    .as("%s", sample)
                    .doesNotContainNull();
            assertThat(article.authors()).hasSize(2);
            assertThat(article.venue().issns()).hasSize(1);
        }
    }
}
