package pass.deposit.model.markup;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.content.Warnings;

/** In the tables ¶ is a line break, and ↵ is one with the indentation that Crossref puts around tags. */
class MarkupTest {
    private final Warnings warnings = new Warnings();

    private static String expand(String text) {
        return text.replace("¶", "\n").replace("↵", "\n                  ");
    }

    private void assertInTitleAndAbstract(String given, String expected) {
        assertThat(Markup.line(expand(given), "title", warnings)).isEqualTo(expected);
        assertThat(Markup.summary("<jats:p>" + expand(given) + "</jats:p>", "abstract", warnings))
                .isEqualTo(expected);
        assertThat(warnings.list()).anyMatch(warning -> warning.contains("title"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            10<jats:sup>6</jats:sup> cells                           | 10⁶ cells
            5 × 10↵<jats:sup>−17</jats:sup>↵m                        | 5 × 10⁻¹⁷ m
            5 × 10 <sup>- 17</sup> m                                 | 5 × 10⁻¹⁷ m
            10<SUP>–</SUP><SUP><i>3</i></SUP>M                       | 10⁻³M
            10<sup>2.5</sup> and 10<sup>-0.5</sup>M                  | 10^2.5 and 10^(-0.5)M
            2<sup>n</sup>, 2<sup>n+1</sup>, 2<sup>n</sup>3           | 2^n, 2^(n+1), 2^(n)3
            2<sup>2<sup>3</sup></sup>                                | 2^(2³)
            e<sup>x<sub>1</sub></sup>                                | e^(x1)
            in 2019<sup>1,2</sup> we                                 | in 2019^(1,2) we
            SO<sub>4</sub><sup>2−</sup> and Ca<sup>2+</sup>          | SO4²⁻ and Ca²⁺
            P2<sub>1</sub>/c, 101<sub>2</sub>, log<sub>2</sub>8      | P2₁/c, 101₂, log₂8
            5<sub>1.5</sub> and x<sub>n+1</sub>                      | 5_1.5 and x_(n+1)
            PM<sub>2.5</sub> and Fe<sub>1−x</sub>Se                  | PM2.5 and Fe1−xSe
            CO↵<jats:sub>2</jats:sub>↵in H↵<jats:sub>2</jats:sub>↵O  | CO2 in H2O
            CO <sub>2</sub> Capture                                  | CO2 Capture
            the↵<jats:sup>13</jats:sup>↵C peak                       | the ¹³C peak
            of<sup>18</sup>F and <sup>99m</sup>Tc                    | of ¹⁸F and ⁹⁹ᵐTc
            in 2020 <sup>14</sup>C fell                              | in 2020 ¹⁴C fell
            W m↵<jats:sup>2</jats:sup>↵K↵<jats:sup>−1</jats:sup>     | W m² K⁻¹
            the 2<sup>nd</sup> and 19<sup>th</sup> Tea<sup>®</sup>   | the 2nd and 19th Tea®
            δ↵<jats:sup>13</jats:sup>↵C and cm <sup>-1</sup>s        | δ¹³C and cm⁻¹s
            <i>r</i><sup>2</sup> A and (ab)<sup>2</sup> B            | r² A and (ab)² B
            CO↵<sub>2</sub>↵In vitro, O↵<sub>2</sub>↵DNA             | CO2 In vitro, O2 DNA
            anti-↵<i>Ulva</i>↵Ca↵<sup>2+</sup>↵-ATPase               | anti-Ulva Ca²⁺-ATPase
            <table><tr><td>12</td><td><sup>3</sup></td></tr></table> | 12 ³
            (11<ovl>2</ovl>0)                                        | (112̅0)
            since 2019<jats:xref>12</jats:xref>                      | since 2019 12
            <table><tr><td>12</td><td>34</td></tr></table>           | 12 34
            <table><tr><th>12</th><jats:td>34</jats:td></tr></table> | 12 34
            10&lt;sup&gt;6&lt;/sup&gt; and 10&amp;lt;sup&amp;gt;7&amp;lt;/sup&amp;gt; | 10⁶ and 10⁷
            """)
    void noNumberChanges(String given, String expected) {
        assertInTitleAndAbstract(given, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Growth of <i>E. coli</i> on TiO<sub>2</sub>              | Growth of E. coli on TiO2
            An <scp>R</scp> package for salt &amp; sand              | An R package for salt & sand
            <scp>T</scp>ides and p<i>K</i>a of <i>trans</i>activators | Tides and pKa of transactivators
            Growth of<i>Escherichia coli</i>on<i>Ulva</i>fronds      | Growth of Escherichia coli on Ulva fronds
            (↵<jats:italic>P</jats:italic>↵&lt; 0.05) in↵<jats:italic>Ulva</jats:italic>↵, too | (P < 0.05) in Ulva, too
            Stars (&amp;lt;1 M) shine.                               | Stars (<1 M) shine.
            &lt;p&gt;Tea is &lt;em&gt;hot&lt;/em&gt;.&lt;/p&gt;      | Tea is hot.
            &amp;amp;amp; &#x3B2; &#946; &beta;&nbsp;<b>x</b> &nosuch; | & β β β x &nosuch;
            <ns4:italic>a</ns4:italic> <named-content content-type='x>y'>b</named-content> | a b
            <font size=2>a</font><!-- note --> <![CDATA[x<y]]>       | a x<y
            <i><b>crossed</i></b> tags                               | crossed tags
            <b>a<b and b>c</b>, a lone <b> and <i>P</i><0.001        | a<b and b>c, a lone <b> and P<0.001
            see <jats:ext-link xlink:href="https://example.org/?a=1&amp;copy=2"/> now | see https://example.org/?a=1&copy=2 now
            <jats:italic>cut short                                   | cut short
            """)
    void tagsAndEntitiesNeverArriveAsText(String given, String expected) {
        assertInTitleAndAbstract(given, expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A lone <b> tag",
                "a<b and b>c",
                "P<0.001",
                "x < y > z",
                "List<T> and Map<K, V>",
                "<i>",
                "mean <p> = 3",
                "R&D",
                "AT&T; Q&A;",
                "?a=1&copy=2&para=3",
                "<kit@example.edu>",
                "<https://example.org/>",
                "1<2 </ 3",
                "$x^2$",
                "<? and <!--"
            })
    void textThatOnlyLooksLikeMarkupStays(String text) {
        assertThat(Markup.line(text, "title", warnings)).isEqualTo(text);
        assertThat(Markup.summary(text, "abstract", warnings)).isEqualTo(text);
        assertThat(warnings.list()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <jats:title>Abstract</jats:title><jats:p>Tea.</jats:p>                          | Tea.
            ↵<jats:title>ABSTRACT:</jats:title>↵<jats:sec>↵<jats:title>Methods</jats:title>↵<jats:p>Tea.</jats:p></jats:sec> | Methods¶Tea.
            <h2>Abstract</h2>Abstract art.                                                  | Abstract art.
            <jats:p>Abstract art.</jats:p>                                                  | Abstract art.
            <jats:title>Abstract</jats:title>                                               |
            One <i>tea</i>.¶¶Two.¶Three.                                                    | One tea.¶¶Two.¶Three.
            One &amp; all.¶¶  Two.                                                          | One & all.¶¶  Two.
            <p>One¶wrapped.</p><p>Two.<br>Three.<br/>Four.</p>                              | One wrapped.¶Two.¶Three.¶Four.
            <p>One.<p>Two.                                                                  | One.¶Two.
            Doses:<ul><li>12<li>34</ul>56                                                   | Doses:¶12¶34¶56
            <jats:list><jats:list-item><jats:p>12</jats:p></jats:list-item><jats:list-item>34</jats:list-item></jats:list> | 12¶34
            <table><tr><td>1</td><td>2</td></tr><tr><td>3</td><td>4</td></tr></table>       | 1 2¶3 4
            """)
    void paragraphsAndHeadingsStay(String given, String expected) {
        assertThat(Markup.summary(expand(given), "abstract", warnings))
                .isEqualTo(expected == null ? null : expand(expected));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\u000B", "\f", "\u001C", "\u2028", "\u0085", "&#11;", "<br>"})
    void breakIsASpaceInATitle(String separator) {
        assertThat(Markup.line("Tides" + separator + "in teacups", "title", warnings))
                .isEqualTo("Tides in teacups");
    }

    @Test
    void droppedCharacterNeverJoinsTwoNumbers() {
        assertThat(Markup.summary("12\u000134 tea\u0002cups\u000Bare <b>\0hot</b>", "abstract", warnings))
                .isEqualTo("12 34 teacups are hot");
    }

    @Test
    void imageIsLeftOutWithAWarning() {
        assertThat(Markup.line("1<jats:inline-graphic xlink:href='a.gif'/>2", "title", warnings))
                .isEqualTo("1 2");
        assertThat(warnings.list()).contains("Left out an image from title.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"i", "sup", "jats:sec", "mml:mrow", "mml:msqrt", "mml:mfrac", "alternatives"})
    void endlessNestingKeepsItsText(String tag) {
        String text = ("<" + tag + ">").repeat(20_000) + "tea" + ("</" + tag + ">").repeat(20_000);
        assertThat(Markup.line(text, "title", warnings)).contains("tea");
    }
}
