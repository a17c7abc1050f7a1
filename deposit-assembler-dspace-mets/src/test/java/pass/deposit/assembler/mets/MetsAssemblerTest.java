package pass.deposit.assembler.mets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pass.deposit.assembler.Fixtures.file;
import static pass.deposit.assembler.Fixtures.submission;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.AnyText;
import pass.deposit.assembler.Checksum;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.SharedData;
import pass.deposit.assembler.XmlView;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.FileRole;
import pass.deposit.model.content.Person;

class MetsAssemblerTest {
    private static Fixtures.Built build(String options, DepositSubmission submission) {
        return Fixtures.build(
                new MetsProvider().create(Fixtures.setting("{\"options\": {" + options + "}}")), submission);
    }

    private static XmlView mets(String options, DepositSubmission submission) {
        return XmlView.of(build(options, submission).entries().get("mets.xml"));
    }

    @Test
    void oneDimSectionHoldsEveryField() {
        XmlView mets = mets("", submission(Map.of("Embargo-end-date", "2031-05-01")));
        assertThat(mets.all("//dmdSec")).hasSize(1);
        assertThat(mets.all("//field"))
                .containsExactly(
                        "Newts asleep",
                        "Example, Noor",
                        "They sleep.",
                        "Example, Noor (2030). Newts asleep. Pond Letters 12(3). doi:10.5555/pond.12.3",
                        "Reed Press",
                        "2030-02-01",
                        "10.5555/pond.12.3",
                        "1234-5679",
                        "2031-05-01");
        assertThat(mets.all("//field[@mdschema='local'][@element='embargo'][@qualifier='terms']"))
                .containsExactly("2031-05-01");
    }

    @Test
    void embargoFieldCanBeChosen() {
        assertThat(mets("\"embargo-field\": \"dc.embargo\"", submission(Map.of("Embargo-end-date", "2031-05-01")))
                        .all("//field[@mdschema='dc'][@element='embargo'][not(@qualifier)]"))
                .containsExactly("2031-05-01");
        assertThatThrownBy(() -> build("\"embargo-field\": \"embargo\"", submission(Map.of())))
                .hasMessageContaining("schema.element");
    }

    @Test
    void absentValuesLeaveNoEmptyElements() {
        XmlView mets = mets(
                "",
                submission(Map.of(
                        "abstract",
                        "",
                        "doi",
                        "",
                        "publisher",
                        " ",
                        "journal-title",
                        "",
                        "authors",
                        "",
                        "publicationDate",
                        "",
                        "Embargo-end-date",
                        "2001-01-01")));
        assertThat(mets.all("//field")).containsExactly("Newts asleep", "Newts asleep.", "1234-5679");
    }

    @Test
    void investigatorsFollowTheAuthorsAndNobodyIsListedTwice() {
        Person kit = new Person("Kit", null, "Sample", null, null);
        Award award = new Award("R01", null, null, Fixtures.SUBMITTER, List.of(kit, Person.named("Lu")));
        DepositSubmission submission = submission(
                Map.of(),
                Fixtures.SUBMITTER,
                List.of(award, award),
                submission(Map.of()).files());
        assertThat(mets("", submission).all("//field[@qualifier='author']"))
                .containsExactly("Example, Noor", "Sample, Kit", "Lu");
        assertThat(mets("\"investigators-as-authors\": false", submission).all("//field[@qualifier='author']"))
                .containsExactly("Example, Noor");
    }

    @Test
    void citationNamesThreeAuthors() {
        assertThat(mets("", submission(Map.of("authors", List.of("A, B", "C, D", "E, F", "G, H"))))
                        .all("//field[@qualifier='citation']")
                        .get(0))
                .startsWith("A, B; C, D; E, F; et al. (2030).");
    }

    @Test
    void citationHasTheCorrectedNamesAndTitle() {
        List<?> authors = List.of(
                Map.of("author", "undefined undefined", "name", "Tide Study Group"),
                Map.of("given", "Kit", "family", "Sample", "suffix", "Jr."));
        assertThat(mets(
                                "",
                                submission(Map.of(
                                        "authors", authors, "title", "Growth of <i>E. coli</i> on TiO<sub>2</sub>")))
                        .all("//field[@qualifier='citation']")
                        .get(0))
                .startsWith("Tide Study Group; Sample, Kit, Jr. (2030). Growth of E. coli on TiO2. Pond");
    }

    @Test
    void originalNameSurvivesAsTheLabel() {
        XmlView mets = mets("", submission(file("50% dose+résumé.pdf", FileRole.MANUSCRIPT, null)));
        assertThat(mets.all("//FLocat/@href | //div/@LABEL"))
                .containsExactly("50_dose_resume.pdf", "50% dose+résumé.pdf");
    }

    @Property(seed = "8", tries = 200)
    void anyTextGivesAPackageInWhichEveryHrefIsItsFile(@ForAll(supplier = AnyText.class) String text)
            throws IOException {
        DepositSubmission submission = awkward(text);
        Fixtures.Built built = build("", submission);
        XmlView mets = XmlView.of(built.entries().get("mets.xml"));
        assertThat(built.entries()).hasSize(3);
        for (int i = 0; i < 2; i++) {
            byte[] bytes = Fixtures.bytes(submission.files().get(i));
            assertThat(built.entries().get(mets.all("//FLocat/@href").get(i))).isEqualTo(bytes);
            assertThat(mets.all("//file/@CHECKSUM").get(i)).isEqualTo(Checksum.MD5.of(new ByteArrayInputStream(bytes)));
        }
        assertThat(mets.all("//field[@element='title']"))
                .containsExactly(submission.article().title());
    }

    @Test
    void anyTextGivesMetsThatTheSchemaAccepts() {
        AnyText.samples(9, 200)
                .forEach(text -> SharedData.validateMets(build("\"algorithms\": [\"sha512\", \"md5\"]", awkward(text))
                        .entries()
                        .get("mets.xml")));
    }

    private static DepositSubmission awkward(String text) {
        return submission(
                Map.of("title", "T" + text, "abstract", text, "authors", text, "publisher", text),
                null,
                List.of(),
                List.of(
                        file(text, FileRole.MANUSCRIPT, text),
                        new DepositFile(text, FileRole.FIGURE, null, text, URI.create("urn:figure"))));
    }
}
