package pass.deposit.model.markup;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import pass.deposit.model.content.Warnings;

class MarkupPropertiesTest {
    /** A number on one level. A raised digit beside a plain one is another number. */
    private static final Pattern NUMBER = Pattern.compile("[0-9]+|[⁰¹²³⁴-⁹]+|[₀-₉]+");

    /** Made-up markup, and the numbers and words that went into it. In a shape, T is text, M a formula and N a number. */
    private static final class Sample {
        private static final List<String> TEXTS = List.of(
                "T T",
                "N<sup>N</sup>N",
                "N<jats:sub>N</jats:sub>N",
                "N<sup>N<sub>N</sub></sup>",
                "N<sup>N<sup>N</sup></sup>",
                "N\n   <jats:sup>−N</jats:sup>\n   W",
                "W<sub>N</sub><sup>N</sup>",
                "<i>T</i>, T",
                "<b>T</b> &amp; T",
                "N&lt;N",
                "<p>T</p><p>T</p>",
                "<ul><li>T</li><li>T</li></ul>",
                "<table><tr><td>T</td><td>T</td></tr></table>",
                "T<br>T",
                "T\u000BT",
                "W<mml:math>M</mml:math>W",
                "N<math>M</math>N",
                "N<xref>N</xref>N");
        private static final List<String> FORMULAS = List.of(
                "<mrow>MM</mrow>",
                "<mrow>M<mo>+</mo>M</mrow>",
                "<msup>MM</msup>",
                "<msub>MM</msub>",
                "<msubsup>MMM</msubsup>",
                "<mfrac>MM</mfrac>",
                "<msqrt>M</msqrt>",
                "<mroot>MM</mroot>",
                "<mfenced>MM</mfenced>",
                "<munderover>MMM</munderover>",
                "<mmultiscripts>MMM<mprescripts/>MM</mmultiscripts>",
                "<mtable><mtr><mtd>M</mtd><mtd>M</mtd></mtr></mtable>");

        final List<String> numbers = new ArrayList<>();
        final List<String> words = new ArrayList<>();
        final String text;
        private final Random random;

        Sample(long seed) {
            random = new Random(seed);
            text = fill("T T", 3);
        }

        private String fill(String shape, int depth) {
            StringBuilder out = new StringBuilder();
            for (char c : shape.toCharArray()) {
                out.append(
                        switch (c) {
                            case 'T' -> fill(depth <= 0 ? pick(List.of("N", "W")) : pick(TEXTS), depth - 1);
                            case 'M' ->
                                fill(depth < 0 || random.nextInt(3) == 0 ? "<mn>N</mn>" : pick(FORMULAS), depth - 1);
                            case 'N' -> noted(numbers, String.valueOf(10 + random.nextInt(990)));
                            case 'W' -> noted(words, pick(List.of("tea", "newt", "pond", "cups")));
                            default -> c;
                        });
            }
            return out.toString();
        }

        private String pick(List<String> choices) {
            return choices.get(random.nextInt(choices.size()));
        }

        private static String noted(List<String> list, String value) {
            list.add(value);
            return value;
        }
    }

    private static List<String> plain(String text) {
        return List.of(Markup.line(text, "title", new Warnings()), Markup.summary(text, "abstract", new Warnings()));
    }

    private static List<String> all(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .map(MatchResult::group)
                .map(found -> Normalizer.normalize(found, Normalizer.Form.NFKC))
                .toList();
    }

    @Property(seed = "31", tries = 2000)
    void digitsNeverRunTogether(@ForAll long seed) {
        Sample sample = new Sample(seed);
        plain(sample.text)
                .forEach(text -> assertThat(all(NUMBER, text))
                        .as("%s%n%s", sample.text, text)
                        .containsExactlyInAnyOrderElementsOf(sample.numbers));
    }

    @Property(seed = "32")
    void noWordIsLostOrJoinedAndNoTagIsLeft(@ForAll long seed) {
        Sample sample = new Sample(seed);
        plain(sample.text)
                .forEach(text -> assertThat(all(Pattern.compile("[a-z]+"), text))
                        .as("%s%n%s", sample.text, text)
                        .isEqualTo(sample.words));
    }

    @Property(seed = "33", tries = 300)
    void escapingTheWholeTextChangesNothing(@ForAll long seed) {
        String text = new Sample(seed).text;
        assertThat(plain(text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")))
                .isEqualTo(plain(text));
    }
}
