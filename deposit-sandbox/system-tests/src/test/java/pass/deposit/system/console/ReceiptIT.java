package pass.deposit.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.URLEncoder;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.PassUi;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Web;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.Browser;
import pass.deposit.system.site.Site;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The receipt, as a page, as JSON from the console, and from the command line. */
@Tag("full")
class ReceiptIT {
    private static final String TITLE = "Héron & newt at dusk";

    @AutoClose
    private final PassCoreSite site = new PassCoreSite();

    private final URI shelf = site.folder("Shelf");
    private final URI console = Visitor.enableConsole(site);

    @Test
    void saysWhatWentWhereAndWhenItWasLastWhole() throws Exception {
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_CONSOLE_VIEWER_USER",
                "grants",
                "PASS_DEPOSIT_CONSOLE_VIEWER_PASSWORD",
                "only-looking-around"));
        site.listen();
        URI submission = PassUi.withFigure(site.client, TITLE)
                .fundedBy("Newts")
                .with("Embargo-end-date", "2090-01-01")
                .submit(shelf, site.pmc, site.archive);
        Resource deposit = site.awaitDeposit(submission, shelf, "accepted");
        byte[] manuscript = PassUi.textOf(TITLE).getBytes(UTF_8);
        String sha256 =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(manuscript));
        Visitor viewer = new Visitor(console);
        assertThat(viewer.get(address("receipt.json", deposit.id())).status()).isEqualTo(302);
        viewer.logIn("grants", "only-looking-around");
        assertThat(viewer.open(address("receipt", deposit.id())).text())
                .contains(
                        TITLE, "Shelf", "R01", "Until 1 Jan 2090", "Not audited", sha256, manuscript.length + " bytes");

        assertThat(site.run("audit").exit()).isZero();

        Site.Run run = site.run("receipt", "--uri=" + deposit.id());
        JsonNode receipt = undated(run.out());
        Visitor.Reply download = viewer.get(address("receipt.json", deposit.id()));
        assertThat(download.header("Content-Type")).isEqualTo("application/json");
        assertThat(undated(download.body())).isEqualTo(receipt);
        JsonNode record = site.store.read(deposit.id()).record();
        assertThat(receipt.at("/files/0/sha256").asString()).isEqualTo(sha256);
        assertThat(receipt.at("/delivery/at")).isEqualTo(record.get("deliveredAt"));
        assertThat(receipt.at("/delivery/item").asString())
                .isEqualTo(site.copyOf(deposit).get("accessUrl"));
        assertThat(receipt.at("/audit/lastWhole"))
                .isEqualTo(record.required("audit").required("wholeAt"));

        assertOthersAreExplained(viewer, submission, deposit.id());
        assertPrints(deposit.id(), sha256);
    }

    private void assertOthersAreExplained(Visitor viewer, URI submission, URI delivered) {
        assertThat(viewer.open(address(
                                "receipt",
                                site.awaitDeposit(submission, site.pmc, "submitted")
                                        .id()))
                        .text())
                .contains("PubMed Central", "does not tell what it holds");
        Visitor.Reply none = viewer.open(address(
                "receipt",
                site.awaitRecord(submission, site.archive, "not-sent").id()));
        assertThat(none.status()).isEqualTo(404);
        assertThat(none.text()).contains("No delivery of this Deposit is on record");
        assertThat(viewer.open("receipt?id=deposit/999999").status()).isEqualTo(404);
        Site.Run wrong = site.run("receipt", "--uri=" + submission);
        assertThat(wrong.exit()).isOne();
        assertThat(wrong.out()).isEmpty();
        assertThat(wrong.all()).contains("only a Deposit has a receipt", delivered.toString());
    }

    private void assertPrints(URI deposit, String sha256) throws Exception {
        try (Browser browser = new Browser()) {
            browser.open(console + address("receipt", deposit));
            PageAudit.logIn(browser);
            browser.awaitText("Bytes last verified");
            PageAudit.passes(browser, "receipt");
            browser.ask("(window.print = () => { document.title = 'printed'; }, true)");
            browser.click("Print");
            assertThat(browser.ask("document.title").asString()).isEqualTo("printed");

            browser.showAsPrinted();
            assertThat(browser.ask("document.body.innerText").asString())
                    .contains(TITLE, sha256)
                    .doesNotContain("Log out", "Download JSON");
            assertThat(browser.ask("getComputedStyle(document.body).color").asString())
                    .as("the ink, although the screen is dark")
                    .isEqualTo("rgb(0, 0, 0)");
        }
    }

    private static JsonNode undated(String json) {
        return ((ObjectNode) Web.JSON.readTree(json)).without("generated");
    }

    private static String address(String page, URI id) {
        return page + "?id=" + URLEncoder.encode(id.toString(), UTF_8);
    }
}
