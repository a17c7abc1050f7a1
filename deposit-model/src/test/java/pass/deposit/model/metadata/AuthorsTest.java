package pass.deposit.model.metadata;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.Contributors;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Warnings;

class AuthorsTest {
    private static final String ONE = "0000-0001-1111-110X";
    private static final String OTHER = "0000-0002-2222-2224";

    private static Reading read(String entries) {
        return Reading.of("{\"authors\": [" + entries.replace("ONE", ONE).replace("OTHER", OTHER) + "]}");
    }

    private static String listed(List<Person> authors) {
        return String.join("; ", authors.stream().map(Person::reversedName).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"author": "undefined undefined", "name": "Tide Study Group"}                       | Tide Study Group |
            {"author": "undefined undefined", "name": "Blue Tide"}, {"author": "undefined undefined", "name": "Red Tide"} | Blue Tide; Red Tide |
            {"name": "Pond Consortium"}                                                         | Pond Consortium |
            {"name": "Pond Consortium"}, {"name": "Pond Consortium"}                            | Pond Consortium | given twice
            {"author": "undefined Sari", "family": "Sari"}                                      | Sari |
            {"author": "undefined Sari"}                                                        | Sari | undefined Sari
            {"author": "Sari undefined", "given": "Sari"}                                       | Sari |
            {"given": "Sari"}                                                                   | Sari |
            {"author": "undefined Lopez Vidal"}                                                 | Lopez Vidal | missing part
            {"author": "undefined Blue Tide", "family": "Blue Tide"}                            | Blue Tide |
            {"author": "Sari, undefined"}                                                       | Sari | missing part
            {"author": "null Sari"}, {"author": "Kit Null"}                                     | Sari; Null, Kit | missing part
            {"author": "undefined undefined"}                                                   | `` | has no name
            {"author": "Kit Sample", "given": "Kit", "family": "Sample", "suffix": "Jr."}       | Sample, Kit, Jr. |
            {"given": "Kit", "family": "Sample", "suffix": "Jr."}                               | Sample, Kit, Jr. |
            {"given": "Kit", "family": "Sample Jr.", "suffix": "Jr."}                           | Sample Jr., Kit |
            {"author": "Kit Sample", "suffix": "III"}                                           | Sample, Kit, III |
            {"author": "Ana Lopez Vidal", "given": "Ana", "family": "Lopez Vidal"}              | Lopez Vidal, Ana |
            {"author": "Lopez Vidal, Ana Maria", "given": "Ana Maria", "family": "Lopez Vidal"} | Lopez Vidal, Ana Maria |
            {"author": "Ada Example", "given": "Kit", "family": "Sample"}                       | Example, Ada | differ
            {"author": "Ada Example, PhD"}                                                      | Example, Ada | degrees
            {"author": "Wei Wang", "orcid": "ONE"}, {"author": "Wei Wang", "ORCID": "OTHER"}    | Wang, Wei; Wang, Wei |
            {"author": "Wei Wang"}, {"author": "Wei Wang"}                                      | Wang, Wei; Wang, Wei | no ORCID
            {"author": "Wei Wang", "orcid": "ONE"}, {"author": "Wei Wang"}                      | Wang, Wei; Wang, Wei | no ORCID
            {"author": "Wei Wang", "orcid": "http://orcid.org/ONE"}, {"author": "W. Wang", "ORCID": "https://orcid.org/ONE/"} | Wang, Wei | given twice
            {"author": "Wei Wang", "orcid": "ONE"}, {"author": "Wei Wang", "orcid": "000000011111110x"} | Wang, Wei | given twice
            {"author": "Wei Wang", "orcid": "ONE"}, {"author": "Ada Example", "orcid": "ONE"}   | Wang, Wei; Example, Ada | two different
            {"author": "Wei Wang", "orcid": "n/a"}, {"author": "Wei Wang", "orcid": "n/a"}      | Wang, Wei; Wang, Wei | no ORCID
            """)
    void nobodyIsInventedOrLost(String entries, String expected, String warning) {
        Reading reading = read(entries);
        assertThat(listed(reading.article().authors())).isEqualTo(expected);
        assertThat(reading.warnings()).hasSize(warning == null ? 0 : 1).allMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"given": "I.", "family": "Varga"}          | Ines/Varga               | Varga, I.
            {"given": "R. C.", "family": "Smith"}       | Robert Cure/Smith        | Smith, R. C.
            {"given": "RC", "family": "Smith"}          | Robert Cure/Smith        | Smith, RC
            {"given": "Robert", "family": "Smith"}      | R./Smith                 | Smith, Robert
            {"given": "J.-P.", "family": "Émard"}       | Jean-Pierre/Emard        | Émard, J.-P.
            {"given": "Xiao-Ming", "family": "Li"}      | Xiaoming/Li              | Li, Xiao-Ming
            {"author": "A. Lopez-Vidal"}                | Ana/Lopez Vidal          | Lopez-Vidal, A.
            {"author": "Ana Lopez Vidal"}               | Ana/Lopez Vidal          | Ana Lopez Vidal
            {"author": "J. van der Berg"}               | Jan/Van der Berg         | van der Berg, J.
            {"given": "R. D.", "family": "Smith"}       | Robert Cure/Smith        | Smith, R. D.; Smith, Robert Cure
            {"given": "Xiao-Ming", "family": "Li"}      | Xiao/Li                  | Li, Xiao-Ming; Li, Xiao
            {"given": "Irma", "family": "Varga"}        | Ines/Varga               | Varga, Irma; Varga, Ines
            {"given": "伟", "family": "王"}              | 伟明/王                   | 王, 伟; 王, 伟明
            {"given": "I.", "family": "Varga"}          | Ines/Varga;Ivan/Varga    | Varga, I.; Varga, Ines; Varga, Ivan
            "I. Varga", "Ines Varga"                    | Ines/Varga;Ivan/Varga    | Varga, I.; Varga, Ines
            {"author": "Wei Wang", "orcid": "ONE"}      | Wei/Wang//OTHER          | Wang, Wei; Wang, Wei
            {"author": "Ada Example", "orcid": "ONE"}   | Ada/Sample//ONE          | Example, Ada
            "Wei Wang"                                  | Wei/Wang/a@x;Wei/Wang/b@x | Wang, Wei; Wang, Wei
            "Ada Example"                               | Wei/Wang/a@x;Wei/Wang/A@x | Example, Ada; Wang, Wei
            """)
    void investigatorIsAddedUnlessAnAuthorIsThatPerson(String entries, String investigators, String expected) {
        List<Award> awards = Arrays.stream(investigators
                        .replace("ONE", ONE)
                        .replace("OTHER", OTHER)
                        .split(";"))
                .map(user -> Arrays.copyOf(user.split("/"), 4))
                .map(user -> new Person(user[0], null, user[1], null, user[2], null, user[3], false))
                .map(pi -> new Award(null, null, null, pi, List.of(pi)))
                .toList();
        assertThat(listed(Contributors.withInvestigators(read(entries).article().authors(), awards, new Warnings())))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"author": "Wei Wang", "orcid": "https://orcid.org/ONE"}                      | ONE |
            {"author": "Wei Wang", "orcid": "ONE", "ORCID": "http://orcid.org/ONE"}       | ONE |
            {"author": "Wei Wang", "orcid": "0000 0002 2222 2224"}                        | OTHER |
            {"author": "Wei Wang", "orcid": "0000-0002-2222-2225"}                        | null | 0000-0002-2222-2225
            {"author": "Wei Wang", "orcid": "0000-0002-2222-2242"}                        | null | check digit
            {"author": "Wei Wang", "orcid": "0000-0002-2222"}                             | null | incomplete
            {"author": "Wei Wang", "orcid": "0000-0000-0000-0000"}                        | null | check digit
            {"author": "Wei Wang", "orcid": "ONE", "ORCID": "OTHER"}                      | null | one of two
            "Ada Example", {"author": "Wei Wang", "orcid": "ONE"}, "Kit Sample"           | null ONE null |
            "et al.", {"author": "Wei Wang*", "orcid": "ONE"}                             | ONE | marks
            {"author": "Wei Wang", "orcid": "ONE"}, {"author": "Ada Example", "orcid": "ONE"} | null null | two different
            {"author": "Wei Wang; Ada Example", "orcid": "ONE"}                           | null null | another author
            {"author": "Ann Lake, Bob Pond", "orcid": "ONE"}                              | null | another author
            {"author": "Ada Wang", "given": "Wei", "family": "Wang", "ORCID": "ONE"}      | null | another author
            {"author": "Wei Wang*", "given": "Wei", "family": "Wang", "ORCID": "ONE"}     | ONE | marks
            """)
    void orcidIsKeptOnlyIfItHoldsAndIsThatAuthorsOwn(String entries, String expected, String warning) {
        Reading reading = read(entries);

        assertThat(reading.article().authors())
                .map(author -> String.valueOf(author.orcid()))
                .containsExactly(
                        expected.replace("ONE", ONE).replace("OTHER", OTHER).split(" "));
        assertThat(String.join("\n", reading.warnings())).matches(warning == null ? "" : "(?s).*" + warning + ".*");
    }

    @Test
    void matchByInitialsIsAWarning() {
        Warnings warnings = new Warnings();
        Award award = new Award(null, null, null, Person.named("Ines Varga"), List.of());
        Contributors.withInvestigators(List.of(Person.named("I. Varga")), List.of(award), warnings);
        assertThat(warnings.list()).singleElement().asString().contains("I. Varga", "Ines Varga");
    }

    @Test
    void thousandsOfLikeFaultsAreOneWarning() {
        Reading reading = Reading.of(
                "authors",
                IntStream.range(0, 5000)
                        .mapToObj(i -> Map.of("author", "undefined Sari" + (char) ('a' + i % 26)))
                        .toList());
        assertThat(reading.article().authors()).hasSize(5000);
        assertThat(reading.warnings()).hasSize(2).allMatch(warning -> warning.endsWith("more."));
    }

    /** Entries as the form makes them from Crossref's, in the old shape or the new. Few names, so that many are equal. */
    @Provide
    Arbitrary<List<Map<String, String>>> entries() {
        Arbitrary<String> given = Arbitraries.of("Wei", "W.", "Ana María", "J.-P.", "伟", "Van", "Di", "undefined");
        Arbitrary<String> family =
                Arbitraries.of("Wang", "van der Berg", "Lopez Vidal", "O'Neil", "王", "Ma", "Do", "LI");
        return Combinators.combine(given, family, Arbitraries.of(true, false))
                .as((first, last, withParts) -> {
                    Map<String, String> entry = new HashMap<>(Map.of("author", first + " " + last));
                    if (withParts) {
                        entry.putAll(
                                first.equals("undefined")
                                        ? Map.of("family", last)
                                        : Map.of("given", first, "family", last));
                    }
                    return entry;
                })
                .list()
                .ofMaxSize(12);
    }

    @Property(seed = "22")
    void everyAuthorKeepsTheirPlaceAndEveryWordOfTheirName(@ForAll("entries") List<Map<String, String>> entries) {
        List<Person> authors = Reading.of("authors", entries).article().authors();
        assertThat(authors).hasSameSizeAs(entries);
        IntStream.range(0, entries.size())
                .forEach(i -> assertThat(authors.get(i).reversedName().split(",? "))
                        .containsExactlyInAnyOrder(entries.get(i)
                                .get("author")
                                .replace("undefined ", "")
                                .split(" ")));
    }
}
