package pass.deposit.operations.compliance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pass.deposit.operations.report.ReportFormat;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ComplianceFormatsTest extends ComplianceFixture {
    @BeforeEach
    void acceptOnePaper() {
        accepted(submit("-5 °C, & x < y", grant("0012345", "Fondation Léa")), record -> record);
    }

    private String written(ReportFormat format) throws IOException {
        StringWriter out = new StringWriter();
        ComplianceFormats.write(report(), format, out);
        return out.toString();
    }

    @Test
    void csvKeepsTextAsTextAndSaysHowOldItIs() throws IOException {
        assertThat(written(ReportFormat.CSV))
                .startsWith("\uFEFFTitle,DOI,Submitter,Investigator,Co-investigators,Funder,Direct funder,Award,")
                .contains(
                        "\r\n\"'-5 °C, & x < y\",,,,,Fondation Léa,,\"\t0012345\",Archive,Deposited,Accepted,2030-11-30,")
                .endsWith(",2030-11-30 21:00 EST\r\n");
    }

    @Test
    void jsonHasTheValuesAsTheyAre() throws IOException {
        JsonNode json = JsonMapper.shared().readTree(written(ReportFormat.JSON));
        assertThat(json.at("/rows/0/title").asString()).isEqualTo("-5 °C, & x < y");
        assertThat(json.at("/rows/0/award").asString()).isEqualTo("0012345");
        assertThat(json.at("/rows/0/accepted").asString()).isEqualTo("2030-11-30");
        assertThat(json.at("/rows/0/pmcid").isNull()).isTrue();
        assertThat(json.at("/funders/0/deposited").asInt()).isOne();
    }

    @Test
    void textBeginsWithTheTotals() throws IOException {
        assertThat(written(ReportFormat.TEXT)).startsWith("""
                Compliance as of 2030-11-30 21:00 EST
                All papers

                Funder         Papers  Deposited  Under embargo  Waiting  In trouble
                Fondation Léa       1          1              0        0           0
                """).contains("  0012345 in Archive: Deposited\n");
    }

    @Test
    void htmlIsOnePageThatFetchesNothing() throws IOException {
        Document page = Jsoup.parse(written(ReportFormat.HTML));
        assertThat(page.select("#papers tbody b").text()).isEqualTo("-5 °C, & x < y");
        assertThat(page.select("#funders rect.accepted").attr("width")).isEqualTo("1");
        assertThat(page.select("[src], link")).isEmpty();
    }
}
