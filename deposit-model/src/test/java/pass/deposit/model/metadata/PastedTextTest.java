package pass.deposit.model.metadata;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text and DOIs as they come from Word, a PDF, BibTeX or a browser. */
class PastedTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5\u009610 °C                                  | 5–10 °C
            Children\u0092s \u0093tea\u0094               | Children’s “tea”
            <i>Children\u0092s</i> \u0080 5               | Children’s € 5
            Wait\u0085 1\u00859                           | Wait… 1…9
            1\u008D2 cups\u007F                           | 1 2 cups
            5 \uF06Dg                                     | 5 μg
            TNF-\uF061, \uF044G, 5 k\uF057                | TNF-α, ΔG, 5 kΩ
            5 &#xF06D;g of <i>\uF062</i>                  | 5 μg of β
            37\uF0B0C \uF0B1 2, p \uF0A3 0.05, 2\uF0B43   | 37°C ± 2, p ≤ 0.05, 2×3
            Eﬀects on ﬁsh                                 | Effects on fish
            Cafe\u0301s                                   | Cafés
            Cu<sub>2−<i>x</i>↵</sub>Se                    | Cu2−xSe
            Cu↵<jats:sub>↵2−↵<jats:italic>x</jats:italic>↵</jats:sub>↵Se | Cu2−xSe
            Fe<sub><i>x</i>↵</sub>O<sub><i>y</i>↵</sub>-rich | FexOy-rich
            Al<i><sub>x</sub>↵</i>Ga                      | AlxGa
            CO<sub>2↵</sub>capture, CO<sub>2↵</sub> DNA   | CO2 capture, CO2 DNA
            <i>E. coli↵</i>DNA                            | E. coli DNA
            <i>1↵</i>2                                    | 1 2
            """)
    void whatWasMeantArrivesWithAWarning(String given, String expected) {
        String text = given.replace("↵", "\n      ");
        for (String field : List.of("title", "abstract", "publisher")) {
            Reading reading = Reading.of(field, text);

            assertThat(List.of(
                            String.valueOf(reading.article().title()),
                            String.valueOf(reading.article().summary()),
                            String.valueOf(reading.article().venue().publisher())))
                    .contains(expected);
            assertThat(reading.warnings()).anyMatch(warning -> warning.contains(field));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tea \uE000 cups",
                "Tea \uF0FC",
                "Tea \uDB80\uDC01",
                "Jos\uFFFD",
                "JosÃ© MuÃ±oz",
                "Childrenâ€™s",
                "5 Î¼g",
                "10 Â°C",
                "Å‚Ã³dÅº",
                "Ð˜Ð²Ð°Ð½",
                "è®ºæ–‡"
            })
    void damageStaysWithAWarningThatNamesTheValue(String given) {
        Reading reading = Reading.of("title", given);

        assertThat(reading.article().title()).isEqualTo(given);
        assertThat(reading.warnings()).singleElement().asString().contains("title", given);
    }

    @Test
    void damageInANameOrDeepInAnAbstractIsNamedToo() {
        assertThat(Reading.of("authors", List.of(Map.of("given", "JosÃ©", "family", "Mu\uFFFDoz")))
                        .warnings())
                .singleElement()
                .asString()
                .contains("JosÃ©", "Mu\uFFFDoz");
        assertThat(Reading.of("abstract", "Tea. ".repeat(500) + "By Mu\uFFFDoz.")
                        .warnings())
                .singleElement()
                .asString()
                .contains("Mu\uFFFDoz");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SÃO JOÃO",
                "Âge et “été”…",
                "Ångström, 5 Å–10 Å, 3 Å², “2 Å”",
                "5 µg, 5 μg, 10⁶, ½, Ω",
                "Nguyễn’s café’s™",
                "«Voilà\u00A0»",
                "Großmaß“, „süß“",
                "神 论文 한국"
            })
    void cleanTextIsLeftAsItIs(String given) {
        Reading reading = Reading.of("abstract", given);

        assertThat(reading.article().summary()).isEqualTo(given);
        assertThat(reading.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10.5555/j.ﬁsh.2012.05                                      | 10.5555/j.fish.2012.05
            https://doi.org/10.5555/j.%EF%AC%81sh                      | 10.5555/j.fish
            １０．５５５５／ａｂｃ                                       | 10.5555/abc
            10.5555/abc\\_1                                            | 10.5555/abc_1
            10.5555/abc{\\_}1                                          | 10.5555/abc_1
            10.5555/abc\\textunderscore 1                              | 10.5555/abc_1
            10.5555/1{\\textless}2::A$>$3.0;2-\\#                      | 10.5555/1<2::A>3.0;2-#
            doi = {10.5555/abc\\_1},                                   | 10.5555/abc_1
            \\url{https://doi.org/10.5555/abc.1}                       | 10.5555/abc.1
            10.5555/abc.1 [doi]                                        | 10.5555/abc.1
            https://journals.example.org/doi/full/10.5555/abc.1        | 10.5555/abc.1
            journals.example.org/doi/10.5555/abc.1?af=R#top            | 10.5555/abc.1
            https://example.org/doi/epdf/10.5555%2Fabc.1               | 10.5555/abc.1
            https://example.org/doi/10.5555/abc.1/abstract             | 10.5555/abc.1
            https://example.org/journals/tides/articles/10.5555/abc.1/full | 10.5555/abc.1
            https://example.org/article/10.5555/1234-5679/ab12/meta    | 10.5555/1234-5679/ab12
            https://example.org/content/pdf/10.5555/abc.1.pdf          | 10.5555/abc.1
            https://example.org/pond/article?id=10.5555/abc.1&type=pdf | 10.5555/abc.1
            https://example.org/content/10.1101/2030.01.02.123456v2.full | 10.1101/2030.01.02.123456
            https://example.org/pond/article/doi/10.5555/pond/ab12/6123456 |
            https://example.org/search?q=10.5555/abc.1                 |
            10.5555/аbc.1                                              | 10.5555/аbc.1
            10.5555/abc.1)                                             | 10.5555/abc.1)
            """)
    void doiIsRepairedOrLeftOutOrDoubtedWithAWarning(String given, String expected) {
        Reading reading = Reading.of("doi", given);

        assertThat(reading.article().doi()).isEqualTo(expected);
        assertThat(reading.warnings()).anyMatch(warning -> warning.contains("doi"));
    }

    @Provide
    Arbitrary<String> pasted() {
        return Arbitraries.of(
                        "1", "20", " ", "a", "e", "\u0301", "\u0096", "\u0085", "\u008D", "\u000B", "\uF06D", "\uF031",
                        "\uE000", "ﬁ", "²", "Ã", ".", "\\_", "/", "-", "–", "\u200B")
                .list()
                .ofMaxSize(10)
                .map(pieces -> String.join("", pieces));
    }

    @Property(seed = "284", tries = 3000)
    void cleaningTwiceEqualsCleaningOnce(@ForAll("pasted") String text) {
        String title = Reading.of("title", "T" + text).article().title();
        String doi = Reading.of("doi", "10.5555/a" + text).article().doi();

        assertThat(Reading.of("title", title).article().title()).isEqualTo(title);
        assertThat(MetadataReader.bareDoi(doi).orElse(null)).isEqualTo(doi);
    }

    @Property(seed = "285", tries = 3000)
    void noDigitChangesWithoutAWarning(@ForAll("pasted") String text) {
        Reading title = Reading.of("title", text);
        Reading doi = Reading.of("doi", "10.5555/a" + text);

        assertThat(!title.warnings().isEmpty()
                        || numbers(title.article().title()).equals(numbers(text)))
                .isTrue();
        assertThat(!doi.warnings().isEmpty() || numbers(doi.article().doi()).equals(numbers("10.5555/a" + text)))
                .isTrue();
    }

    private static String numbers(String text) {
        return requireNonNullElse(text, "").replaceAll("\\P{N}+", " ").strip();
    }
}
