package pass.deposit.model.content;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AwardsTest {
    private final Warnings warnings = new Warnings();

    private static Award grant(String number, String funder) {
        return new Award(number, funder, null, null, List.of());
    }

    private static List<String> numbers(Warnings warnings, String... written) {
        return Awards.distinct(
                        Stream.of(written)
                                .map(number -> grant(number, "Pond Institute"))
                                .toList(),
                        warnings)
                .stream()
                .map(Award::number)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "N/A",
                "NA",
                "Pending",
                "n.a.",
                "#N/A",
                "none",
                "TBD",
                "-",
                "?",
                "000000",
                "xxxx",
                "Unknown",
                "Not applicable",
                "not yet assigned",
                "To be determined",
                "No award number",
                "Award pending",
                "(none)",
                "n / a",
                "In progress",
                "null"
            })
    void placeholderLeavesTheFunderWithNoNumber(String written) {
        assertThat(Awards.statements(List.of(grant(written, "Pond Institute")), warnings))
                .containsExactly("Pond Institute");
        assertThat(warnings.list()).singleElement().asString().contains(written);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            R01XX012345, R21XX054321                    | R01XX012345 + R21XX054321
            R01XX012345;R21XX054321;                    | R01XX012345 + R21XX054321
            R01 XX012345 and R21 XX054321               | R01 XX012345 + R21 XX054321
            R01XX012345, R21XX054321, and 1234567       | R01XX012345 + R21XX054321 + 1234567
            R01XX012345 & R21XX054321                   | R01XX012345 + R21XX054321
            R01XX012345 R21XX054321                     | R01XX012345 + R21XX054321
            R01XX012345-02/5R21XX054321-03              | R01XX012345-02 + 5R21XX054321-03
            NIH grants R01XX012345 and R21XX054321.     | R01XX012345 + R21XX054321
            R01XX012345, N/A                            | R01XX012345
            R01XX012345; 5R01XX012345-03                | R01XX012345
            R21–XX054321                                | R21-XX054321
            Ｒ01\u00A0XX\u200B012345                     | R01 XX012345
            000R01 XX012345                             | R01 XX012345
            NIH/NEI R01XX012345                         | R01XX012345
            Grant No. 1234567                           | 1234567
            R01 XX012345/XX/NIH HHS/United States       | R01 XX012345
            AB/K012345/1/ABC_/Salt and Sand Council/United Kingdom; 098765/Pond Trust/Canada | AB/K012345/1 + 098765
            """)
    void whatIsCertainIsRepairedWithAWarning(String written, String expected) {
        assertThat(String.join(" + ", numbers(warnings, written))).isEqualTo(expected);
        assertThat(warnings.list()).first().asString().contains(written);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "R01XX012345-01, 02",
                "1,234,567",
                "Salt and Sand Award 2030",
                "Intramural",
                "Pending (R01)",
                "999999",
                "R01XX01234503",
                "RO1XX012345",
                "R01XX123",
                "R01XX012345-3S",
                "R01XX012345, subaward 54321"
            })
    void doubtfulNumberGoesAsWrittenWithAWarning(String written) {
        assertThat(numbers(warnings, written)).containsExactly(written);
        assertThat(warnings.list()).singleElement().asString().contains("as written", written);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "R01XX012345",
                "5 R01 XX012345-04A1S2",
                "U2C XX012345",
                "0012345",
                "DMS-1234567",
                "NA20OAR4310123",
                "AB/K012345/1",
                "W81XWH-12-1-0345",
                "NNX17AB12G",
                "N00014-20-1-2345",
                "80NSSC20K0123",
                "2030/12345-6",
                "NO-12345"
            })
    void soundNumberIsLeftAsItIs(String written) {
        assertThat(numbers(warnings, written)).containsExactly(written);
        assertThat(warnings.list()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "000R01 XX012345",
                "1R01 XX012345-A1",
                "R01XX012345-3S",
                "R01XX012345-05-04",
                "NIH R01XX012345",
                "R01 XX012345/XX/NIH HHS/United States",
                "5R01XX012345-03",
                "r01-xx-012345",
                "R01XX12345",
                "RO1 XX012345",
                "3-R01-XX012345-04A1S1",
                "nih r01xx012345",
                "Grant #R01XX012345",
                "R01XX012345 (PI: Sample)",
                "R01 XX012345/XX/NEI NIH HHS",
                "(R01XX012345)",
                "0005R01XX012345"
            })
    void oneAwardInTwoSpellingsIsOneAward(String other) {
        assertThat(numbers(warnings, "R01XX012345", other)).containsExactly("R01XX012345");
        assertThat(warnings.list()).anyMatch(warning -> warning.contains(other));
        assertThat(numbers(warnings, other, "R01XX012345")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "R01XX012345,R21XX012345",
        "R01XX012345,R01XY012345",
        "R01XX012345,R01XX01234",
        "R01XX012345,R01XX0123456",
        "12-345,123-45",
        "RGPIN-2030-04,RGPIN-2030-05",
        "AB/K012345/1,AB/K012345/2"
    })
    void twoAwardsStayTwo(String one, String other) {
        assertThat(numbers(warnings, one, other)).containsExactly(one, other);
    }

    @Test
    void regularSpellingIsPreferredToAnEarlierDoubtfulOne() {
        assertThat(numbers(warnings, "R01XX012345-05-04", "R01XX012345")).containsExactly("R01XX012345");
    }

    @Test
    void eachFunderHasItsOwnAwards() {
        List<Award> grants = List.of(
                grant("12345", "Pond Institute"),
                grant("12345", "Reed Trust"),
                grant("12345", "POND INSTITUTE"),
                grant("54321", null),
                grant(null, null));

        assertThat(Awards.statements(grants, warnings))
                .containsExactly("Pond Institute: 12345", "Reed Trust: 12345", "54321");
    }

    @Provide
    Arbitrary<String> typed() {
        return Arbitraries.of(
                        "R01",
                        "XX",
                        "012345",
                        "0",
                        "5",
                        "-",
                        "–",
                        "03",
                        "A1",
                        " ",
                        " ",
                        ",",
                        ";",
                        " and ",
                        "/",
                        ".",
                        "NIH ",
                        "N/A",
                        "Grant ",
                        "#",
                        "²",
                        "R21XX054321",
                        "/XX/NIH HHS/United States")
                .list()
                .ofMinSize(1)
                .ofMaxSize(10)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "28", tries = 5000)
    void readingTwiceEqualsReadingOnce(@ForAll("typed") String written) {
        for (AwardNumber number : AwardNumber.allIn(written, new Warnings())) {
            assertThat(AwardNumber.allIn(number.text(), new Warnings())).containsExactly(number);
        }
    }

    @Property(seed = "28")
    void nothingChangesWithoutAWarning(@ForAll("typed") String written) {
        Warnings given = new Warnings();
        String read = AwardNumber.allIn(written, given).stream()
                .map(AwardNumber::text)
                .collect(joining("|"));

        assertThat(read.equals(written) || !given.list().isEmpty()).isTrue();
    }
}
