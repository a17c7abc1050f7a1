package pass.deposit.assembler.nihms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pass.deposit.assembler.Fixtures.file;
import static pass.deposit.assembler.Fixtures.submission;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.assembler.AnyText;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.SharedData;
import pass.deposit.assembler.XmlView;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.FileRole;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;

class NihmsAssemblerTest {
    private final Assembler assembler =
            new NihmsProvider().create(Fixtures.setting("{\"specification\": \"nihms-native-2017-07\"}"));

    private Fixtures.Built build(DepositSubmission submission) {
        return Fixtures.build(assembler, submission);
    }

    private XmlView meta(DepositSubmission submission) {
        return XmlView.of(build(submission).entries().get("bulk_meta.xml"));
    }

    @Test
    void packageHoldsTheFilesThenTheManifestThenTheMetadata() {
        Fixtures.Built built = build(submission(
                file("paper.pdf", FileRole.MANUSCRIPT, null),
                file("a.png", FileRole.FIGURE, "Newt\nasleep"),
                file("b.png", FileRole.FIGURE, "Newt asleep"),
                file("t.csv", FileRole.TABLE, " "),
                file("manifest.txt", FileRole.SUPPLEMENTAL, "Raw\tdata")));
        assertThat(built.entries().keySet())
                .containsExactly(
                        "paper.pdf",
                        "a.png",
                        "b.png",
                        "t.csv",
                        "SUBMISSION-manifest.txt",
                        "manifest.txt",
                        "bulk_meta.xml");
        assertThat(built.text("manifest.txt"))
                .isEqualTo(
                        "manuscript\t\tpaper.pdf\nfigure\tNewt asleep\ta.png\nfigure\tNewt asleep-1\tb.png\ntable\ttable-1\tt.csv\n"
                                + "supplement\tRaw data\tSUBMISSION-manifest.txt\nbulksub_meta_xml\tSubmission Metadata\tbulk_meta.xml");
    }

    @Test
    void severalManuscriptsAreAllLabelled() {
        assertThat(build(submission(file("a.pdf", FileRole.MANUSCRIPT, null), file("b.pdf", FileRole.MANUSCRIPT, null)))
                        .text("manifest.txt"))
                .startsWith("manuscript\tmanuscript-1\ta.pdf\nmanuscript\tmanuscript-2\tb.pdf\n");
    }

    @Test
    void nameHasTheTimeAndEndsInTheSubmissionsId() {
        Instant now = LocalDateTime.of(2030, 3, 10, 14, 7, 9)
                .atZone(ZoneId.systemDefault())
                .toInstant();
        assertThat(assembler.packageName(Fixtures.ID, now))
                .isEqualTo("nihms-native-2017-07_2030-03-10_14-07-09_abcd-1234.tar.gz");
    }

    @Test
    void metadataNamesTheArticleTheJournalAndOneCorrespondingPi() {
        Award award = new Award(
                "R01", "NIH", "f", Fixtures.SUBMITTER, List.of(Person.named("Kit Sample"), Person.named("Lu Test")));
        XmlView xml = meta(submission(
                Map.of(),
                Fixtures.SUBMITTER,
                List.of(award),
                submission(Map.of()).files()));
        assertThat(xml.all("//@doi | //journal-id | //issn[@pub-type='ppub'] | //journal-title | //title"))
                .containsExactly("10.5555/pond.12.3", "Pond Lett", "1234-5679", "Pond Letters", "Newts asleep");
        assertThat(xml.all("//person/@*"))
                .containsExactlyInAnyOrder("Noor", "B", "Example", "noor@example.edu", "yes", "yes");
    }

    @ParameterizedTest
    @CsvSource({
        "2030-02-01,2030-08-01,6,false",
        "2030-02-01,2030-08-02,7,false",
        "2030-02-01,2031-02-01,12,false",
        "2030-02-01,2031-04-01,12,true",
        "2030,2030-04-10,4,false",
        "2030-02,2030-04-11,3,false",
        "2029-6,2030-06-01,12,false",
        "2029,2030-03-11,12,true",
        "Fall 2029,2030-06-01,12,true",
        "11/23/29,06/30/30,8,false",
        "2030-02-01,2030-08-01T22:00:00.000Z,7,false",
        "2030-01-31,2030-04-30,3,false",
        "2030-09-01,2030-08-01,0,true",
        "2029-01-01,2030-03-10,,true"
    })
    void embargoIsRoundedUpAndNeverShortenedSilently(String published, String end, String months, boolean warned) {
        DepositSubmission submission = submission(Map.of("publicationDate", published, "Embargo-end-date", end));
        assertThat(meta(submission).all("//@embargo"))
                .isEqualTo(Stream.ofNullable(months).toList());
        assertThat(build(submission).warnings().stream()
                        .anyMatch(warning -> warning.matches(".*(shortened|0 months|has passed).*")))
                .isEqualTo(warned);
    }

    @Test
    void embargoFromAYearIsCutWithItsMonthsNamedBeforeAnyOtherWarning() {
        assertThat(build(submission(Map.of("publicationDate", "2030", "Embargo-end-date", "2031-03-01", "doi", "x")))
                        .warnings())
                .hasSize(4)
                .first()
                .asString()
                .contains("14 months from 2030-01-01", "shortened");
    }

    @Test
    void embargoWithNoPublicationDateIsCountedFromTodayWithAWarning() {
        DepositSubmission submission = submission(Map.of("publicationDate", "", "Embargo-end-date", "2030-09-10"));
        assertThat(meta(submission).all("//@embargo")).containsExactly("6");
        assertThat(build(submission).warnings()).anyMatch(warning -> warning.contains("no publicationDate"));
    }

    @Test
    void embargoIsSentAsAskedWithAWarningAboutNihsPolicy() {
        assertThat(build(submission(Map.of("Embargo-end-date", "2030-08-01"))).warnings())
                .singleElement()
                .asString()
                .contains("NIH", "no embargo", "1 July 2025");
        assertThat(build(submission(Map.of())).warnings()).isEmpty();
    }

    @Test
    void journalWithNoTitleIsNamedByItsAbbreviationOrRefused() {
        DepositSubmission abbreviated = submission(Map.of("journal-title", ""));
        assertThat(meta(abbreviated).all("//journal-title")).containsExactly("Pond Lett");
        assertThat(build(abbreviated).warnings()).singleElement().asString().contains("journal-title", "Pond Lett");
        assertThatThrownBy(() -> build(submission(Map.of("journal-title", "", "journal-NLMTA-ID", ""))))
                .hasMessageContaining("\"journal-title\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Jan van der Berg, MD, PhD | Jan | van der Berg
            Dr. Ana de la Cruz        | Ana | de la Cruz
            Ana Lopez Vidal           | Ana | Vidal
            """)
    void contactWithOnlyADisplayNameIsSplitWithAWarning(String display, String first, String last) {
        DepositSubmission submission = submission(
                Map.of(), Person.named(display), List.of(), submission(Map.of()).files());
        assertThat(meta(submission).all("//@fname | //@lname")).containsExactly(first, last);
        assertThat(build(submission).warnings()).singleElement().asString().contains(display);
    }

    @Test
    void titleIsPlainText() {
        assertThat(meta(submission(Map.of("title", "10<sup>6</sup> <i>newts</i>")))
                        .all("//title | //title/*"))
                .containsExactly("10⁶ newts");
    }

    @Test
    void publicationDateWithTwoReadingsIsRefusedOnlyIfItDecidesTheEmbargo() {
        assertThatThrownBy(() ->
                        build(submission(Map.of("publicationDate", "01/02/2030", "Embargo-end-date", "2030-09-01"))))
                .hasMessageContainingAll("2030-01-02", "2030-02-01");
        assertThat(meta(submission(Map.of("publicationDate", "01/02/2030"))).all("//@embargo"))
                .isEmpty();
    }

    @Test
    void issnWithoutATypeIsLeftOutUnlessNothingElseNamesTheJournal() {
        List<Map<String, String>> untyped = List.of(Map.of("issn", "2049-3630"));
        assertThat(meta(submission(Map.of("issns", untyped))).all("//issn")).isEmpty();
        assertThat(meta(submission(Map.of("issns", untyped, "journal-NLMTA-ID", "")))
                        .all("//issn"))
                .containsExactly("2049-3630");
    }

    @Test
    void whatNihmsRequiresIsNamedWhenItIsMissing() {
        assertThatThrownBy(() -> build(submission(Map.of("title", "")))).hasMessageContaining("\"title\"");
        assertThatThrownBy(() -> build(submission(Map.of("issns", "", "journal-NLMTA-ID", ""))))
                .hasMessageContainingAll("journal-NLMTA-ID", "issns");
        assertThatThrownBy(() -> build(submission(file("a.png", FileRole.FIGURE, null))))
                .hasMessageContaining("fileRole");
        assertThatThrownBy(() -> build(submission(Map.of(), null, List.of(), List.of())))
                .hasMessageContaining("submitter");
    }

    @Property(seed = "6", tries = 200)
    void anyTextGivesAWholePackageWhoseManifestListsEveryFile(
            @ForAll(supplier = AnyText.class) String text, @ForAll(supplier = AnyText.class) String other) {
        DepositSubmission submission = awkward(text, other);
        Fixtures.Built built = build(submission);
        List<String[]> lines = built.text("manifest.txt")
                .lines()
                .map(line -> line.split("\t", -1))
                .toList();
        assertThat(lines).hasSize(4).allMatch(line -> line.length == 3);
        assertThat(lines.get(1)[1]).isNotBlank().isNotEqualTo(lines.get(2)[1]);
        for (int i = 0; i < 3; i++) {
            assertThat(built.entries().get(lines.get(i)[2]))
                    .isEqualTo(Fixtures.bytes(submission.files().get(i)));
        }
        assertThat(XmlView.of(built.entries().get("bulk_meta.xml")).all("//title"))
                .containsExactly(submission.article().title());
    }

    @Test
    void anyTextGivesMetadataThatTheDtdAccepts() {
        AnyText.samples(7, 200)
                .forEach(text -> SharedData.validateNihms(
                        build(awkward(text, "x")).entries().get("bulk_meta.xml"), "nihms-2017-07.dtd"));
    }

    static DepositSubmission awkward(String text, String other) {
        Person person = new Person(null, null, null, Text.line("N" + text, "name", new Warnings()), "n@example.edu");
        return submission(
                Map.of(
                        "title",
                        "T" + text,
                        "journal-title",
                        other,
                        "doi",
                        "10.5555/" + text,
                        "issns",
                        text,
                        "Embargo-end-date",
                        "2030-09-01"),
                person,
                List.of(new Award(Text.line(text, "award", new Warnings()), null, "f", person, List.of())),
                List.of(
                        file(text, FileRole.MANUSCRIPT, other),
                        file(text, FileRole.FIGURE, text),
                        file(other, FileRole.FIGURE, text)));
    }
}
