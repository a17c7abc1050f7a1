package pass.deposit.assembler.nihms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pass.deposit.assembler.Fixtures.submission;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.assembler.AnyText;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.SharedData;
import pass.deposit.assembler.XmlView;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Person;
import pass.deposit.settings.ConfigurationException;

class BulkMeta2022Test {
    private static final Person PI = new Person("Kit", "M", "Sample", null, "kit@example.edu");

    private static Assembler assembler(String funder) {
        return new NihmsProvider()
                .create(Fixtures.setting(
                        "{\"specification\": \"nihms-native-2022-05\", \"options\": {\"funder-mapping\": {\"f\": \""
                                + funder + "\"}}}"));
    }

    private static Fixtures.Built build(Person submitter, Award... awards) {
        return Fixtures.build(
                assembler("NIH"),
                submission(
                        Map.of("Embargo-end-date", "2030-07-15"),
                        submitter,
                        List.of(awards),
                        submission(Map.of()).files()));
    }

    @Test
    void mappedGrantsAreListedOnceWithTheirPisAndOthersCostAWarning() {
        Award mapped = new Award("R01XX000001", "Eye Institute", "f", PI, List.of(Fixtures.SUBMITTER));
        Fixtures.Built built = build(
                Fixtures.SUBMITTER,
                mapped,
                mapped,
                new Award("K2", null, "f", null, List.of()),
                new Award("P-9", "Pond Trust", "g", PI, List.of()));
        XmlView xml = XmlView.of(built.entries().get("bulk_meta.xml"));
        assertThat(xml.all("//@embargo-months | //nlm-ta | //@issn-type | //manuscript-title | //@person-type"))
                .containsExactly("6", "Pond Lett", "print", "Newts asleep", "author");
        assertThat(xml.all("//grant[@funder='nih']/@id")).containsExactly("R01XX000001", "K2");
        assertThat(xml.all("//PI/@*")).containsExactlyInAnyOrder("Kit", "Sample", "kit@example.edu");
        assertThat(built.warnings()).hasSize(2).last().asString().contains("P-9", "\"g\"", "Pond Trust");
        assertThat(assembler("nih").packageName(Fixtures.ID, Fixtures.NOW)).startsWith("nihms-native-2022-05_");
    }

    @ParameterizedTest
    @CsvSource({
        "R01 EY000617,R01EY000617,1",
        "R01-EY-000617,r01ey000617,1",
        "5R01EY000617-04A1,R01 EY000617,1",
        "1 R01 EY 00617-01,R01EY000617,1",
        "NNX 17-01,NNX17–01,1",
        "R01EY000617,R21EY000617,2",
        "R01EY000617,R01EY000618,2",
        "12-345,123-45,2"
    })
    void oneGrantIsListedOnceHoweverItsNumberIsSpelt(String one, String other, int grants) {
        Fixtures.Built built = build(
                Fixtures.SUBMITTER,
                new Award(one, null, "f", PI, List.of()),
                new Award(other, null, "f", PI, List.of()));
        assertThat(XmlView.of(built.entries().get("bulk_meta.xml")).all("//grant/@id"))
                .hasSize(grants)
                .startsWith(one);
        assertThat(built.warnings())
                .filteredOn(warning -> warning.endsWith("as one."))
                .hasSize(2 - grants);
    }

    @Test
    void listIsSeveralGrantsAndAPlaceholderIsTheFunderAlone() {
        Fixtures.Built built = build(
                Fixtures.SUBMITTER,
                new Award("R01XX012345, R21–XX054321", null, "f", PI, List.of()),
                new Award("NIH R01XX012345", null, "f", PI, List.of()),
                new Award("N/A", null, "f", PI, List.of()),
                new Award("Pending", null, "f", Fixtures.SUBMITTER, List.of()));

        XmlView xml = XmlView.of(built.entries().get("bulk_meta.xml"));
        assertThat(xml.all("//grant/@id")).containsExactly("R01XX012345", "R21-XX054321");
        assertThat(xml.all("//grant[not(@id)][@funder='nih']/PI/@lname")).containsExactly("Sample", "Example");
    }

    @Test
    void contactInPubMedsOrderHasTheFamilyNameLast() {
        Fixtures.Built built = build(new Person(null, null, null, "Okafor JA", "ja@example.edu"));

        assertThat(XmlView.of(built.entries().get("bulk_meta.xml")).all("//person/@lname"))
                .containsExactly("Okafor");
        assertThat(built.warnings()).anyMatch(warning -> warning.contains("Okafor JA"));
    }

    @Test
    void licenceStopsStartUpSinceNihmsHasNoPlaceForOne() {
        assertThatThrownBy(() -> new NihmsProvider()
                        .create(Fixtures.setting("{}"), Fixtures.setting("{\"licence\": {\"text\": \"Open\"}}")))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("licence", "no place");
    }

    @Test
    void titleKeepsItsStylesAsElements() {
        String title = "10<jats:sup>6</jats:sup> <em>E. coli</em> <scp>on</scp> <b>TiO<sub>2</sub></b> &amp; P&lt;0.1";
        assertThat(Fixtures.build(assembler("nih"), submission(Map.of("title", title)))
                        .text("bulk_meta.xml"))
                .contains(
                        "<manuscript-title>10<sup>6</sup> <i>E. coli</i> on <b>TiO<sub>2</sub></b> &amp; P&lt;0.1</manuscript-title>");
    }

    @Test
    void withNoMappedGrantThereIsNoGrantsElement() {
        assertThat(build(Fixtures.SUBMITTER).text("bulk_meta.xml")).doesNotContain("grant");
    }

    @Test
    void contactNeedsAnEmailAddress() {
        assertThatThrownBy(() -> build(Person.named("Noor Example"))).hasMessageContainingAll("Noor Example", "email");
    }

    @Test
    void funderThatTodaysPassMisspellsIsWrittenAsTheDtdHasIt() {
        DepositSubmission funded = submission(
                Map.of(),
                Fixtures.SUBMITTER,
                List.of(new Award("R01HS1", "AHRQ", "f", null, List.of())),
                submission(Map.of()).files());

        assertThat(Fixtures.build(assembler("ahqr"), funded).text("bulk_meta.xml"))
                .contains("funder=\"ahrq\"");
    }

    @Test
    void funderThatTheDtdLacksStopsStartUp() {
        assertThatThrownBy(() -> assembler("arhq"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("funder-mapping.f", "Did you mean \"ahrq\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nihms-2022-05.dtd", "manuscript-bulk-variant.dtd"})
    void anyTextAndEveryFunderGivesMetadataThatBothDtdsAccept(String dtd) {
        for (String funder : BulkMeta2022.FUNDERS) {
            AnyText.samples(funder.hashCode(), 10)
                    .forEach(text -> SharedData.validateNihms(
                            Fixtures.build(assembler(funder), NihmsAssemblerTest.awkward(text, text))
                                    .entries()
                                    .get("bulk_meta.xml"),
                            dtd));
        }
    }
}
