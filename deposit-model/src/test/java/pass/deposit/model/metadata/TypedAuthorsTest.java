package pass.deposit.model.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.content.Person;

/** Authors as people type and paste them. */
class TypedAuthorsTest {
    private static Reading read(String author) {
        return Reading.of("authors", List.of(Map.of("author", author)));
    }

    private static String filed(Reading reading) {
        return String.join(
                " + ",
                reading.article().authors().stream().map(Person::reversedName).toList());
    }

    private static List<String> spoken(Reading reading) {
        return reading.article().authors().stream().map(Person::plainName).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Okafor JA           | Okafor
            Brandt AM           | Brandt
            Marsh JAB           | Marsh
            Marsh JABC          | Marsh
            Okafor MA           | Okafor
            Okafor JA.          | Okafor
            Okafor JA Jr        | Okafor
            Okafor JA, PhD      | Okafor
            OKAFOR JA           | OKAFOR
            Müller ÖA           | Müller
            Moreau JP-A         | Moreau
            van der Berg JA     | van der Berg
            Lopez Vidal AE      | Lopez Vidal
            Mei LI              | LI
            Xiaoming HE         | HE
            Anna LEE            | LEE
            """)
    void nameThatMayEndInInitialsGoesAsWrittenWithAWarning(String written, String last) {
        Reading reading = read(written);

        assertThat(filed(reading)).isEqualTo(written);
        assertThat(reading.warnings()).singleElement().asString().contains("initials", written);
        assertThat(Person.named(written).name().last()).isEqualTo(last);
    }

    @ParameterizedTest
    @CsvSource({"Okafor JA,Jane Okafor", "Marsh JAB,Jo Ann Marsh", "Mei LI,Mei Li", "Paul FOX,Paul Fox"})
    void suchANameStillMatchesItsInvestigator(String written, String investigator) {
        assertThat(Person.named(written).seemsToBe(Person.named(investigator))).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Ada Example; Kit Sample; Lee Brook              | Example, Ada + Sample, Kit + Brook, Lee
            Example, Ada;Sample, Kit;                       | Example, Ada + Sample, Kit
            Ada Example; Sari; and Lee Brook; et al.        | Example, Ada + Sari + Brook, Lee
            Ada Example; Salt and Sand Study Group          | Example, Ada + Salt and Sand Study Group
            Tom Reed and Sue Marsh                          | Reed, Tom + Marsh, Sue
            Tom Reed & Sue Marsh                            | Reed, Tom + Marsh, Sue
            Reed, Tom and van der Berg, Jan                 | Reed, Tom + van der Berg, Jan
            Mara Okafor, Jon Brandt, Eve Moreau             | Okafor, Mara + Brandt, Jon + Moreau, Eve
            Mara Okafor, Jon Brandt, and Eve Moreau         | Okafor, Mara + Brandt, Jon + Moreau, Eve
            Mara Okafor, MD, Jon Brandt, Jr. and Eve Moreau | Okafor, Mara + Brandt, Jon, Jr. + Moreau, Eve
            Okafor JA, Reed JK                              | Okafor JA + Reed JK
            Okafor JA, Brandt AM, Marsh J, et al.           | Okafor JA + Brandt AM + Marsh J
            Ann Lake1, Bob Pond2                            | Lake, Ann + Pond, Bob
            1. Ada Example a,b                              | Example, Ada
            Joe Ford et al., 2030                           | Ford, Joe
            1Example University, Springfield, ZZ 12345, USA | ''
            A. Lake, B. Pond                                | Lake, A. + Pond, B.
            Reed, T., Marsh, S. B., & Pond, B.              | Reed, T. + Marsh, S. B. + Pond, B.
            Ada Example1,2, Kit Sample3* and Lee Brook†     | Example, Ada + Sample, Kit + Brook, Lee
            Ada Example,1 Kit Sample,2,3 Lee Brook1         | Example, Ada + Sample, Kit + Brook, Lee
            Ada Example*, Kit Sample†, Lee Brook            | Example, Ada + Sample, Kit + Brook, Lee
            王伟，李明，张小明                                | 王伟 + 李明 + 张小明
            et al.                                          | ''
            Et al                                           | ''
            and others                                      | ''
            &NA;                                            | ''
            N/A                                             | ''
            [No authors listed]                             | ''
            eve@example.org                                 | ''
            Joe Ford et al.                                 | Ford, Joe
            Joe Ford, et. al                                | Ford, Joe
            Ford, Joe and others                            | Ford, Joe
            Ada Example1,2                                  | Example, Ada
            Ada Example 1,2                                 | Example, Ada
            Ada Example1, 2*                                | Example, Ada
            Ada Example, PhD1                               | Example, Ada
            Kit Sample*                                     | Sample, Kit
            Kit Sample *#                                   | Sample, Kit
            Lee Brook†                                      | Brook, Lee
            Mara Okafor<sup>1</sup>                         | Okafor, Mara
            Mara Okafor<sup>1,2,*</sup>                     | Okafor, Mara
            Mara Okafor<sup>a</sup>                         | Okafor, Mara
            Mara Okafor¹⁻³                                  | Okafor, Mara
            <sup>1</sup>Mara Okafor                         | Okafor, Mara
            Reed JK(1)(2)                                   | Reed JK
            Kit Sample (corresponding author)               | Sample, Kit
            Eve Moreau <eve@example.org>                    | Moreau, Eve
            Eve Moreau (eve.moreau@mail.example.org)        | Moreau, Eve
            Eve Moreau*, E-mail: eve@example.org.           | Moreau, Eve
            '"Moreau, Eve" <eve@example.org>'               | Moreau, Eve
            Eve Moreau <e@example.org>; Joe Ford <j@example.org> | Moreau, Eve + Ford, Joe
            Pond Consortium <mail@example.org>              | Pond Consortium
            - Sari                                          | Sari
            Sari, -                                         | Sari
            Dewi .                                          | Dewi
            Jose\u0301 Mun\u0303oz                          | Muñoz, José
            Department of Tides, Example University, Springfield, USA | ''
            Ada Example; Department of Tides, Example University, Springfield; Kit Sample | Example, Ada + Sample, Kit
            """)
    void whatIsCertainIsRepairedWithAWarning(String written, String expected) {
        Reading reading = read(written);

        assertThat(filed(reading)).isEqualTo(expected);
        assertThat(reading.warnings()).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"family": "&NA;"}                                            | ''
            {"author": "undefined &NA;", "family": "&NA;"}                | ''
            {"author": "et al.", "given": "et", "family": "al."}          | ''
            {"name": "et al."}                                            | ''
            {"given": "Joe", "family": "Ford et al."}                     | Ford, Joe
            {"given": "-", "family": "Sari"}                              | Sari
            {"author": "- Sari", "given": "-", "family": "Sari"}          | Sari
            {"author": "Dewi .", "given": "Dewi", "family": "."}          | Dewi
            {"author": "Ada Example1,2", "given": "Ada", "family": "Example1,2"} | Example, Ada
            {"given": "Ana", "family": "Lopez Vidal*"}                    | Lopez Vidal, Ana
            {"given": "Mara", "family": "Okafor<sup>1</sup>"}             | Okafor, Mara
            {"given": "Okafor", "family": "JA"}                           | Okafor JA
            {"given": "Jose\u0301", "family": "Mun\u0303oz"}              | Muñoz, José
            {"author": "Ada Example; Kit Sample", "given": "Ada", "family": "Example"} | Example, Ada + Sample, Kit
            {"author": "Ada Sample", "given": "Kit", "family": "Sample"}  | Sample, Ada
            {"name": "Faculty of Tides, Example University, Springfield. Email: ada@example.org"} | ''
            {"author": "undefined undefined", "name": "Pond Institute, Springfield, ada@example.org"} | ''
            {"family": "Department of Tides, Example University, Springfield"} | ''
            """)
    void partsAreRepairedAlike(String entry, String expected) {
        Reading reading = Reading.of("{\"authors\": [" + entry + "]}");

        assertThat(filed(reading)).isEqualTo(expected);
        assertThat(reading.warnings()).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Ann Lake, Bob Pond",
                "Tom and Sue Reed",
                "Reed, Tom, Marsh, Sue",
                "Example; Ada",
                "Blue Tide 2",
                "Ada Example for the Tide Study Group",
                "Ada Example, Kit Sample, Pond Consortium",
                "Ada Example, Example University",
                "Department of Tides, Example University",
                "ada example; kit sample",
                "JosÃ©",
                "Jos\uFFFD"
            })
    void doubtfulEntryGoesAsWrittenWithAWarningThatNamesIt(String written) {
        Reading reading = read(written);

        assertThat(filed(reading)).isEqualTo(written);
        assertThat(reading.warnings()).singleElement().asString().contains(written);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Salt and Sand Study Group",
                "Example University",
                "Example University Tide Study Group",
                "University of Example, Springfield",
                "Salt, Sand, and Tide Institute",
                "Ann and Bob Lake Foundation",
                "Project 8",
                "Department of Salt, Sand, and Tides",
                "Pond2 Team",
                "TIDE-19 Consortium",
                "Tide Consortium 2",
                "A*POND Network",
                "Pond Study Group UK",
                "Tide Group (Salt; Sand)",
                "Centers for Tide Control and Prevention",
                "Pond & Co Ltd"
            })
    void organisationStaysWhole(String name) {
        for (String key : List.of("author", "name", "family")) {
            Reading reading = Reading.of("authors", List.of(Map.of(key, name)));

            assertThat(filed(reading)).isEqualTo(name);
            assertThat(reading.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Reed JK",
                "Anna WANG",
                "Na Li",
                "Li Na",
                "N. A. Example",
                "Kit Sample 3rd",
                "Sample, Kit, Jr.",
                "Bassam Al",
                "van der Berg, Jan Willem",
                "Lopez Vidal, Ana M.",
                "Example, Ada B.",
                "Anders Sand",
                "Jo Etal",
                "Ana Ortega y Vidal"
            })
    void soundNameIsLeftAsItIs(String written) {
        Reading reading = read(written);

        assertThat(spoken(reading)).containsExactly(written);
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void longListIsDividedToItsEnd() {
        assertThat(read(String.join(", ", Collections.nCopies(500, "Ada Example1,2")))
                        .article()
                        .authors())
                .hasSize(500);
    }

    @Provide
    Arbitrary<String> people() {
        return Combinators.combine(
                        Arbitraries.of("Ada", "J.-P.", "Ana María", "Kit B.", "Иван"),
                        Arbitraries.of("Example", "van der Berg", "O'Neil", "Sand", "Lopez-Vidal"))
                .as((given, family) -> given + " " + family);
    }

    @Provide
    Arbitrary<List<String>> lists() {
        return people().list().uniqueElements().ofMinSize(3).ofMaxSize(8);
    }

    @Provide
    Arbitrary<String> marks() {
        return Arbitraries.of("", "1", "1,2", "*", "†", "<sup>3</sup>", "2*", " <a@example.org>");
    }

    @Provide
    Arbitrary<String> dividers() {
        return Arbitraries.of(", ", "; ", " and ", ";", " & ");
    }

    @Property(seed = "281")
    void everyPersonOfAListIsFoundWholeAndInOrder(
            @ForAll("lists") List<String> people, @ForAll("marks") String mark, @ForAll("dividers") String divider) {
        assertThat(spoken(read(String.join(mark + divider, people) + mark))).isEqualTo(people);
    }

    @Provide
    Arbitrary<String> anyEntry() {
        return Arbitraries.oneOf(
                        people(),
                        marks(),
                        dividers(),
                        Arbitraries.of(" et al.", " ", " JA", "-", ".", " Study Group", "Sari"))
                .list()
                .ofMaxSize(7)
                .map(pieces -> String.join("", pieces));
    }

    @Property(seed = "282", tries = 3000)
    void cleaningTwiceEqualsCleaningOnce(@ForAll("anyEntry") String written) {
        for (String name : spoken(read(written))) {
            assertThat(spoken(read(name))).containsExactly(name);
        }
    }

    @Property(seed = "283")
    void nothingChangesWithoutAWarning(@ForAll("anyEntry") String written) {
        Reading reading = read(written);

        assertThat(!reading.warnings().isEmpty()
                        || spoken(reading).equals(List.of(written.strip().replaceAll(" +", " "))))
                .isTrue();
    }

    @Test
    void longNumberIsNoReferenceToAnAffiliation() {
        assertThat(filed(Reading.of("authors", List.of(Map.of("given", "Ada", "family", "Example4999")))))
                .isEqualTo("Example4999, Ada");
    }
}
