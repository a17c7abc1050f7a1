package pass.deposit.transport.dspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.content.Warnings;
import tools.jackson.databind.json.JsonMapper;

class FormValuesTest {
    private static final LocalDate SUBMITTED = LocalDate.of(2030, 3, 10);

    private final Warnings warnings = new Warnings();

    /** A field with ! is required, and one with * is repeatable. */
    private FormValues fill(String fields, Map<String, List<String>> metadata, Map<String, List<String>> fixed) {
        List<SubmissionForm.Input> inputs = Arrays.stream(fields.split(" "))
                .map(field -> new SubmissionForm.Input(
                        "page",
                        List.of(field.replaceAll("[!*]", "").split(",")),
                        field.contains("!"),
                        field.contains("*"),
                        List.of(),
                        Map.of()))
                .toList();
        return new FormValues(
                new SubmissionForm(
                        "the collection",
                        "uuid",
                        inputs,
                        new SubmissionForm.Upload("upload", Set.of(), null),
                        List.of(),
                        List.of()),
                new ItemDescription(metadata, SUBMITTED, null),
                fixed,
                warnings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dc.identifier.uri dc.identifier.doi          | dc.identifier.doi       | 10.1/a<b>#c
            dc.identifier.other,dc.identifier.uri        | dc.identifier.uri       | https://doi.org/10.1/a%3Cb%3E%23c
            dc.identifier.citation dc.identifier.other   | dc.identifier.other     | https://doi.org/10.1/a%3Cb%3E%23c
            dc.description dc.identifier.citation        | dc.identifier.citation  | Newts. doi:10.1/a<b>#c
            dc.description.abstract                      | dc.description.abstract | They sleep.; https://doi.org/10.1/a%3Cb%3E%23c
            """)
    void doiGoesToTheBestFieldThatThereIs(String fields, String chosen, String value) {
        FormValues values = fill(
                fields,
                Map.of(
                        "dc.identifier.doi", List.of("10.1/a<b>#c"),
                        "dc.identifier.citation", List.of("Newts. doi:10.1/a<b>#c"),
                        "dc.description.abstract", List.of("They sleep.")),
                Map.of());

        assertThat(values.doiField()).hasValue(chosen);
        assertThat(values.byPath()).containsEntry("page/" + chosen, List.of(value));
    }

    @Test
    void fixedValueFillsOnlyWhatTheSubmissionLeavesEmpty() {
        FormValues values = fill(
                "dc.publisher! dc.description.abstract! dc.type!*",
                Map.of("dc.publisher", List.of("Reed Press")),
                Map.of(
                        "dc.publisher",
                        List.of("None"),
                        "dc.description.abstract",
                        List.of("None"),
                        "dc.type",
                        List.of("Preprint"),
                        "dc.rights",
                        List.of("CC")));

        assertThat(values.byPath())
                .isEqualTo(Map.of(
                        "page/dc.publisher",
                        List.of("Reed Press"),
                        "page/dc.description.abstract",
                        List.of("None"),
                        "page/dc.type",
                        List.of("Preprint")));
        assertThat(warnings.list()).singleElement().asString().contains("Left out dc.rights");
    }

    @Test
    void dayOfSubmissionStandsInOnlyForADateOfIssueThatIsRequired() {
        assertThat(fill("dc.date.issued", Map.of(), Map.of()).byPath()).isEmpty();
        assertThat(fill("dc.date.issued!", Map.of(), Map.of()).byPath())
                .containsEntry("page/dc.date.issued", List.of("2030-03-10"));
        assertThat(warnings.list()).singleElement().asString().contains("no publication date");
    }

    @Test
    void inputForOneValueLosesNoAuthor() {
        assertThat(fill("dc.contributor.author", Map.of("dc.contributor.author", List.of("A, B", "C, D")), Map.of())
                        .byPath())
                .containsEntry("page/dc.contributor.author", List.of("A, B; C, D"));
    }

    @Test
    void anyQualifierMeetsTheRequirementOfAList() {
        String form = "dc.identifier.isbn,dc.identifier.issn!";

        assertThat(fill(form, Map.of("dc.identifier.issn", List.of("1234-5679")), Map.of())
                        .unfilled())
                .isEmpty();
        assertThat(fill(form, Map.of(), Map.of()).unfilled())
                .extracting(SubmissionForm.Input::label)
                .containsExactly("dc.identifier.isbn or dc.identifier.issn");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2029-12-21",
                "2029-12-21T00:00:00.000+00:00",
                "2029-12-20T15:00:00.000+00:00",
                "2029-12-21T05:00:00.000+00:00"
            })
    void dayIsReadInTheFormOfEachReleaseAndTimeZone(String written) {
        assertThat(WorkspaceItem.day(JsonMapper.shared().valueToTree(written))).hasValue(LocalDate.of(2029, 12, 21));
    }
}
