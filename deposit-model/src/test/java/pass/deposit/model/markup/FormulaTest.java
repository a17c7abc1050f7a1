package pass.deposit.model.markup;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.model.content.Warnings;

class FormulaTest {
    private final Warnings warnings = new Warnings();

    private String line(String text) {
        return Markup.line(text, "title", warnings);
    }

    /** In the tables [x] is a token: a number, a name or an operator. */
    private static String mathMl(String shorthand) {
        return shorthand
                .replaceAll("\\[([\\d.]+)]", "<mn>$1</mn>")
                .replaceAll("\\[(\\p{L}+)]", "<mi>$1</mi>")
                .replaceAll("\\[(.)]", "<mo>$1</mo>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2.2×<math><msup>[10][9]</msup></math>                                    | 2.2×10⁹
            <math><msup>[10][12]</msup></math> and 10<sup> <math>[13]</math></sup>  | 10¹² and 10¹³
            Spin<math><mfrac>[1][2]</mfrac></math>                                   | Spin 1/2
            <math><msqrt>[s]</msqrt></math>=13                                       | √s=13
            <math><msqrt>[s]</msqrt>[=][13]<mspace/>[TeV]</math>                     | √s=13 TeV
            Spin in the<math>[N][=][88]</math>nucleus                                | Spin in the N=88 nucleus
            More on <math xmlns="http://www.w3.org/1998/Math/MathML">[K]</math> frames | More on K frames
            the <math>[n]</math>th (<math>[x]</math>), <math>[μ]</math>m, <math>[K]</math>-frames | the nth (x), μm, K-frames
            <math>[1]<msup>[0]<mrow>[−][6]</mrow></msup></math>                      | 10⁻⁶
            <math>[12][34][\u2062][5][\u2062][6]</math>                              | 12 34 5 6
            <math>[2]<mfrac>[1][2]</mfrac></math>                                    | 2 1/2
            <math><mfrac>[1][2]</mfrac>[x]</math>                                    | (1/2)x
            <math><mfrac><mrow>[a][+][b]</mrow><mrow>[c][−][1]</mrow></mfrac></math> | (a+b)/(c−1)
            <math><mfrac><mrow>[3][x]</mrow><mrow>[2][π]</mrow></mfrac></math>       | 3x/(2π)
            <math><mfrac><mfrac>[1][2]</mfrac><mfrac>[3][4]</mfrac></mfrac></math>   | (1/2)/(3/4)
            <math><mfrac>[1]<mrow>[(][a][+][b][)]</mrow></mfrac></math>              | 1/(a+b)
            <math>[(]<mfrac linethickness="0">[5][2]</mfrac>[)]</math>               | (5; 2)
            <math><msqrt>[x][+][1]</msqrt></math>                                    | √(x+1)
            <math>[2]<msqrt>[3]</msqrt>[5]</math>                                    | 2√3 5
            <math><msqrt><msub>[s]<mrow>[N][N]</mrow></msub></msqrt></math>          | √sNN
            <math>[2]<mroot>[27][3]</mroot></math>                                   | 2 ³√27
            <math><mroot><mrow>[x][+][1]</mrow>[n]</mroot></math>                    | ^n√(x+1)
            <math><msubsup>[x][1][2]</msubsup></math>                                | x1²
            <math><msubsup>[5.2]<mrow>[−][0.3]</mrow><mrow>[+][0.4]</mrow></msubsup></math> | 5.2_−0.3^+0.4
            <math><msubsup>[∫][0][1]</msubsup>[x]</math>                             | ∫₀¹ x
            <math><munderover>[∑]<mrow>[i][=][1]</mrow>[n]</munderover>[i]</math>    | ∑_(i=1)^n i
            <math><msup><mrow>[a][+][b]</mrow>[2]</msup></math>                      | (a+b)²
            <math><msup><mrow>[(][a][+][b][)]</mrow>[2]</msup></math>                | (a+b)²
            <math><msup><msup>[2][3]</msup>[4]</msup></math>                         | (2³)⁴
            <math><msup>[2]<mfrac>[1][2]</mfrac></msup></math>                       | 2^(1/2)
            <math><msup>[90][∘]</msup></math>                                        | 90°
            <math><msub>[log][2]</msub>[8][+][sin][x]</math>                         | log2 8+sin x
            <math><mmultiscripts>[C]<mprescripts/><none/>[14]</mmultiscripts></math> | ¹⁴C
            <math><mmultiscripts>[U]<none/>[+]<mprescripts/>[92][238]</mmultiscripts></math> | ₉₂²³⁸U⁺
            of<math><msup><mrow/>[13]</msup></math>C in CO<math><msub><mrow/>[2]</msub></math> | of ¹³C in CO2
            10<math><msup><mrow/>[6]</msup></math> cells                             | 10⁶ cells
            <math>[t]<mover>[t][¯]</mover></math>                                    | tt̄
            <math>[f]<mfenced>[1][2]</mfenced></math>                                | f(1, 2)
            <math><mtable><mtr><mtd>[1]</mtd><mtd>[2]</mtd></mtr><mtr><mtd>[3]</mtd><mtd>[4]</mtd></mtr></mtable></math> | 1 2; 3 4
            <math><semantics>[α]<annotation>\\alpha</annotation></semantics></math>  | α
            <math><mfrac>[1][2][3]</mfrac></math>                                    | 1 2 3
            <math>[1]</math><math>[2]</math>                                         | 1 2
            """)
    void mathMlKeepsItsMeaningWithAnyPrefixOrIndentation(String shorthand, String expected) {
        String bare = mathMl(shorthand);
        assertThat(line(bare)).isEqualTo(expected);
        assertThat(line(bare.replaceAll("<(/?)", "<$1mml:"))).isEqualTo(expected);
        assertThat(line(bare.replaceAll("<(/?)", "<$1m:").replace("><", ">\n   <")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            $\\alpha$                                | α
            $$2.2\\times 10^{-9}$$                   | 2.2×10⁻⁹
            \\(\\sqrt{s} = 13\\,\\text{TeV}\\)       | √s=13 TeV
            \\frac{a+b}{2}                           | (a+b)/2
            \\frac12                                 | 1/2
            \\sqrt[3]{27}                            | ³√27
            \\mathrm{CO}_2                           | CO2
            x^2_1 \\leq 5\\%                         | x1²≤5%
            \\left( x \\right)^{n+1}                 | (x)^(n+1)
            <![CDATA[$a<b$]]>                        | a<b
            <?CDATA $10^6$?>                         | 10⁶
            \\documentclass[12pt]{minimal}\\usepackage{amsmath}\\begin{document}$$\\beta$$\\end{document} | β
            """)
    void texAloneIsConverted(String tex, String expected) {
        assertThat(line("at<jats:inline-formula><jats:tex-math>" + tex + "</jats:tex-math></jats:inline-formula>now"))
                .isEqualTo("at " + expected + " now");
    }

    @Test
    void texThatIsNotUnderstoodIsKeptWithoutItsDocumentAndWithAWarning() {
        assertThat(line("<tex-math>\\documentclass{minimal}\\begin{document}$\\binom{1}{2}$\\end{document}</tex-math>"))
                .isEqualTo("$\\binom{1}{2}$");
        assertThat(warnings.list()).anyMatch(warning -> warning.contains("as TeX"));
    }

    @Test
    void endlessTexIsKeptAsItIs() {
        String tex = "x^2+".repeat(200_000);
        assertThat(line("<tex-math>" + tex + "</tex-math>").equals(tex)).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <jats:alternatives>TEX MATH</jats:alternatives>
            <jats:inline-formula> <jats:alternatives>MATH <jats:inline-graphic/> TEX</jats:alternatives> </jats:inline-formula>
            <jats:inline-formula>TEX MATH</jats:inline-formula>
            <jats:disp-formula><jats:alternatives>TEX MATH</jats:alternatives></jats:disp-formula>
            <jats:alternatives><jats:inline-graphic/><jats:tex-math>\\alpha</jats:tex-math></jats:alternatives>
            <mml:math alttext="\\alpha"/>
            """)
    void formulaInSeveralFormsIsWrittenOnce(String forms) {
        String tex = "<jats:tex-math>\\documentclass{minimal}\\begin{document}$\\own$\\end{document}</jats:tex-math>";
        assertThat(line(forms.replace("TEX", tex).replace("MATH", "<mml:math><mml:mi>α</mml:mi></mml:math>")))
                .isEqualTo("α");
    }
}
