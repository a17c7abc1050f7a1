package pass.deposit.model.metadata;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.Journal;
import pass.deposit.model.Publication;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Issn;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Venue;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.content.WrittenDate;
import tools.jackson.databind.json.JsonMapper;

class MetadataReaderTest {
    private static final LocalDate TODAY = LocalDate.of(2030, 3, 10);

    private final Warnings warnings = new Warnings();
    private Publication publication;
    private Journal journal;

    private Article read(String json) {
        PublicationRecords records = new PublicationRecords() {
            @Override
            public Optional<Publication> publication() {
                return Optional.ofNullable(publication);
            }

            @Override
            public Optional<Journal> journal() {
                return Optional.ofNullable(journal);
            }
        };
        return MetadataReader.read(json, records, MetadataLimits.DEFAULT, TODAY, warnings);
    }

    private Article with(String key, String value) {
        return read(JsonMapper.shared().writeValueAsString(Map.of(key, value)));
    }

    @Test
    void bothFormsGiveTheSameArticle() {
        Article blocks = read("""
                [{"id": "crossref", "data": {"doi": "10.5555/n", "publisher": "Reed", "publicationDate": null}},
                 {"id": "Archive", "data": {"embargo": "licence text"}}, {"id": "pmc", "data": {"nlmta": "Pond Lett"}}, 7, {"id": "odd"},
                 {"id": "common", "data": {"title": "Newts", "publisher": "Overruled", "publicationDate": "2029-12-01", "volume": "12",
                  "ISSN": "1234-5679,2049-363X", "issn-map": {"1234-5679": {"pub-type": ["Print"]}, "2049-363X": {"pub-type": ["Electronic"]}},
                  "authors": [{"author": "Noor Example"}], "Embargo-end-date": "2031-01-15"}}]""");
        Article flat = read("""
                {"title": "Newts", "doi": "10.5555/n", "publisher": "Reed", "publicationDate": "2029-12-01", "volume": 12, "journal-NLMTA-ID": "Pond Lett",
                 "issns": [{"issn": "1234-5679", "pubType": "Print"}, {"issn": "2049363x", "pubType": "online"}], "agreements": [{"Archive": "text"}],
                 "authors": [{"author": "Noor Example"}], "under-embargo": "false", "Embargo-end-date": "2031-01-15"}""");
        Venue venue = new Venue(
                null,
                "Pond Lett",
                List.of(new Issn("1234-5679", Issn.Type.PRINT), new Issn("2049-363X", Issn.Type.ELECTRONIC)),
                "12",
                null,
                "Reed");
        assertThat(blocks)
                .isEqualTo(flat)
                .isEqualTo(new Article(
                        "Newts",
                        null,
                        "10.5555/n",
                        List.of(Person.named("Noor Example")),
                        venue,
                        new WrittenDate.Day(LocalDate.of(2029, 12, 1)),
                        LocalDate.of(2031, 1, 15),
                        List.of()));
        assertThat(warnings.list()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "\"\"", "\" \\u00a0\"", "[]"})
    void nullAndBlankAreLikeAbsent(String nothing) {
        String json = Stream.of(
                        "title",
                        "abstract",
                        "doi",
                        "publisher",
                        "publicationDate",
                        "Embargo-end-date",
                        "journal-title",
                        "hints",
                        "issns",
                        "authors")
                .map(key -> "\"" + key + "\": " + nothing)
                .collect(joining(",", "{", "}"));
        assertThat(read(json)).isEqualTo(read("{}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ' 10.5555/abc.1 '                      | 10.5555/abc.1
            https://doi.org/10.5555/abc.1          | 10.5555/abc.1
            http://dx.doi.org/10.5555%2Fa+b%3C1%3E | 10.5555/a+b<1>
            DOI: 10.5555/abc.1                     | 10.5555/abc.1
            doi.org/10.5555/abc.1                  | 10.5555/abc.1
            10.5555/(SICI)1<2::A>3.0;2-#?          | 10.5555/(SICI)1<2::A>3.0;2-#?
            pending                                |
            10.5555%2Fabc.2                        | 10.5555/abc.2
            10.5555%252fabc.2                      | 10.5555/abc.2
            https%3A%2F%2Fdoi.org%2F10.5555%2Fa.2  | 10.5555/a.2
            https://doi.org/10.5555/\u200Babc.3?via=ihub | 10.5555/abc.3
            https://doi.org/10.5555/%E2%80%8Babc.3 | 10.5555/abc.3
            https://doi.org/10.5555/abc.3#sec2     | 10.5555/abc.3
            https://doi.org/10.5555/abc.3/         | 10.5555/abc.3
            https://doi.org/10.5555/a%3Fb%23c      | 10.5555/a?b#c
            10.5555/abc.3?via%3Dihub               | 10.5555/abc.3
            \u202A10.5555/ab\u00ADc.3\u202C        | 10.5555/abc.3
            doi: https://doi.org/10.5555/abc.3.    | 10.5555/abc.3
            <https://doi.org/10.5555/abc(3)>       | 10.5555/abc(3)
            https://doi.org/https://doi.org/10.5555/a | 10.5555/a
            https://doi-org.proxy.example.edu/10.5555/a | 10.5555/a
            10.5555/s1–020‐3                       | 10.5555/s1-020-3
            10.5555/(SICI)1&lt;2::A&gt;3.0;2-X     | 10.5555/(SICI)1<2::A>3.0;2-X
            https://doi.org/10.5555/1<2::A>3.0;2-# | 10.5555/1<2::A>3.0;2-#
            10.5555/50%25                          | 10.5555/50%25
            https://example.org/10.5555/a/full     |
            """)
    void doiIsBareOrLeftOut(String given, String expected) {
        assertThat(with("doi", given).doi()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2031-01-15",
                " 2031/1/15 ",
                "20310115",
                "15 January 2031",
                "Jan. 15th, 2031",
                "1/15/2031",
                "15.01.2031",
                "15-Jan-2031",
                "Wednesday, the 15th of January 2031",
                "2031-01-15T00:00:00.000-05:00",
                "2031年1月15日",
                "2031–01–15"
            })
    void embargoDateIsReadAsPeopleWriteIt(String text) {
        assertThat(with("Embargo-end-date", text).embargoEnd()).isEqualTo(LocalDate.of(2031, 1, 15));
    }

    @Test
    void embargoDateWithTwoReadingsIsRefusedNamingBoth() {
        assertThatThrownBy(() -> with("Embargo-end-date", "03/04/2031"))
                .hasMessageContainingAll("Embargo-end-date", "2031-03-04", "2031-04-03", "yyyy-MM-dd");
        assertThat(with("Embargo-end-date", "03/04/2019").embargoAfter(TODAY)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"Embargo-end-date\": \"six months\"}",
                "{\"Embargo-end-date\": \"2031-02-30\"}",
                "{\"Embargo-end-date\": \"1/2/31\"}",
                "{\"Embargo-end-date\": \"Fall 2031\"}",
                "{\"Embargo-end-date\": {\"year\": 2031}}",
                "{\"under-embargo\": true, \"Embargo-end-date\": \"\"}"
            })
    void embargoThatCannotBeReadIsNeverDropped(String json) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOf(UnusableSubmissionException.class)
                .hasMessageContainingAll("Embargo-end-date", "yyyy-MM-dd");
    }

    @Test
    void embargoWithNoDayLastsToTheEndOfItsMonth() {
        assertThat(with("Embargo-end-date", "February 2032").embargoEnd()).isEqualTo(LocalDate.of(2032, 2, 29));
        assertThat(warnings.list()).singleElement().asString().contains("2032-02-29");
    }

    @ParameterizedTest
    @CsvSource({
        "2018,2018",
        "Fall 2016,2016",
        "Sept 2018,2018-09",
        "2018-9,2018-09",
        "03/04/2018,2018",
        "2018-09-12,2018-09-12"
    })
    void publicationDateKeepsWhatIsCertain(String text, String iso) {
        assertThat(with("publicationDate", text).published().iso()).isEqualTo(iso);
    }

    @Test
    void faultyIssnsCostWarnings() {
        Article article = read("""
                {"issns": [{"issn": "1234-5679", "pubType": "Online"}, {"issn": "2049-3630"}, {"pubType": "Print"}, {"issn": "12"}, {"issn": "1234-5679", "pubType": "Print"}]}""");
        assertThat(article.venue().issns())
                .containsExactly(new Issn("1234-5679", Issn.Type.ELECTRONIC), new Issn("2049-3630", Issn.Type.UNKNOWN));
        assertThat(warnings.list()).hasSize(2);
    }

    @Test
    void forbiddenCharactersAreDroppedAndTheRestIsIntact() {
        assertThat(with("title", "Na\u000B < K & <b>β").title()).isEqualTo("Na < K & <b>β");
        assertThat(warnings.list()).singleElement().asString().contains("title", "U+000B");
    }

    @Test
    void markupIsRemovedFromAnAbstractButComparisonsAreNot() {
        assertThat(with("abstract", "<jats:p>CO<jats:sub>2</jats:sub> &amp; sleep</jats:p>")
                        .summary())
                .isEqualTo("CO2 & sleep");
        assertThat(with("abstract", "<p class=\"x\">If a<b and c>d</p><p>p<0.05</p>")
                        .summary())
                .isEqualTo("If a<b and c>d\np<0.05");
    }

    @Test
    void whatTheMetadataLacksComesFromThePublicationAndJournal() {
        publication = new Publication(null, "Catalogued", "https://doi.org/10.5555/c", null);
        journal = new Journal(null, "Pond Letters", List.of("Online:1234-5679", ":2049-3630", "junk"), "Pond Lett");
        Article article = read("{}");
        assertThat(List.of(article.title(), article.doi(), article.venue().nlmAbbreviation()))
                .containsExactly("Catalogued", "10.5555/c", "Pond Lett");
        assertThat(article.venue().issns())
                .containsExactly(new Issn("1234-5679", Issn.Type.ELECTRONIC), new Issn("2049-3630", Issn.Type.UNKNOWN));
        assertThat(with("title", "Own").title()).isEqualTo("Own");
        assertThat(with("ISSN", "1234-5679").venue().issns())
                .containsExactly(new Issn("1234-5679", Issn.Type.ELECTRONIC));
    }

    @Test
    void authorsComeInEveryShape() {
        Article article = read("""
                {"authors": [{"author": "Noor Example"}, "Sample, Kit", {"given": "Lu", "family": "Test"}, {"orcid": "x"}, null, {"author": " Noor  Other"}]}""");
        assertThat(article.authors())
                .extracting(Person::reversedName)
                .containsExactly("Example, Noor", "Sample, Kit", "Test, Lu", "Other, Noor");
    }

    @Test
    void shortTitleStandsForAJournalThatHasNoOtherName() {
        assertThat(with("journal-title-short", "Pond Lett.").venue().journal()).isEqualTo("Pond Lett.");
        assertThat(warnings.list()).singleElement().asString().contains("journal-title-short");
    }

    @Test
    void everyTextLosesItsTagsAndEntities() {
        Article article = read("""
                {"title": "<i>Newts</i>", "journal-title": "Tea &amp; Tides", "publisher": "Example &amp; Sons", "issue": "2&ndash;3",
                 "abstract": "R&amp;D", "authors": [{"given": "Ren&eacute;", "family": "O&#39;Neil"}, {"name": "<scp>POND</scp> Group"}]}""");
        assertThat(List.of(
                        article.title(),
                        article.venue().journal(),
                        article.venue().publisher(),
                        article.venue().issue(),
                        article.summary()))
                .containsExactly("Newts", "Tea & Tides", "Example & Sons", "2–3", "R&D");
        assertThat(article.authors()).extracting(Person::reversedName).containsExactly("O'Neil, René", "POND Group");
        assertThat(MetadataReader.titleIn("{\"title\": \"10<sup>6</sup>\"}", MetadataLimits.DEFAULT))
                .contains("10⁶");
    }

    @Test
    void titlesFromPassLoseTheirMarkupToo() {
        publication = new Publication(null, "10<sup>6</sup> newts", null, null);
        journal = new Journal(null, "Tea &amp; Tides", List.of(), null);
        assertThat(read("{}").title()).isEqualTo("10⁶ newts");
        assertThat(read("{}").venue().journal()).isEqualTo("Tea & Tides");
    }

    @Test
    void metadataPastALimitIsRefusedNamingTheSetting() {
        assertThatThrownBy(() -> read("[".repeat(100_000))).hasMessageContaining("PASS_DEPOSIT_LIMITS_METADATA_DEPTH");
        assertThatThrownBy(() -> with("abstract", "x".repeat(2_000_000)))
                .hasMessageContainingAll("a text of more than", "PASS_DEPOSIT_LIMITS_METADATA_LENGTH");
        assertThatThrownBy(() -> read("[" + "{},".repeat(300_000) + "{}]"))
                .hasMessageContainingAll("values", "PASS_DEPOSIT_LIMITS_METADATA_LENGTH");
        assertThatThrownBy(() -> read("{}" + " ".repeat(9_000_000)))
                .hasMessageContainingAll("8388608 characters", "PASS_DEPOSIT_LIMITS_METADATA_LENGTH");
    }
}
