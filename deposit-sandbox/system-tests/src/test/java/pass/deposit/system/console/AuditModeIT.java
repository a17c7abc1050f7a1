package pass.deposit.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.Browser;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;

/** The {@code audit} mode beside a running console, from a finding to its end, on Fedora and a local folder. */
@Tag("full")
class AuditModeIT {
    @AutoClose
    private final FedoraSite site = new FedoraSite();

    private final URI console = Visitor.enableConsole(site);
    private final int metrics = Ports.free();
    private final DropFolder folder = new DropFolder(site.home.resolve("shelf"));
    private final URI shelf = site.repository("shelf", Configs.nihms(Configs.filesystem(folder.home())));

    @Test
    void findingIsToldEverywhereAndStaysClosedUntilTheFactsChange() throws IOException {
        site.index();
        site.env.putAll(Map.of("PASS_DEPOSIT_AUDIT_INTERVAL_MS", "200", "PASS_DEPOSIT_CONSOLE_REFRESH_MS", "1000"));
        site.start("listen", "--management.server.port=" + metrics).awaitStart("Listening");
        List<Resource> deposits = Stream.generate(() -> site.submit(shelf))
                .limit(3)
                .map(submission -> site.awaitDeposit(submission, shelf, "accepted"))
                .toList();
        site.index(deposits.stream().map(Resource::id).toList());
        site.index(List.of(
                site.legacyDeposit(site.legacySubmission(site.pmc), site.pmc, Map.of("depositStatus", "accepted"))));
        site.awaitQuiet();
        limitedRunsComeRoundToAll(deposits);

        Resource lost = deposits.get(0);
        Path parcel = folder.packages(lost.link("submission")).get(0);
        Files.delete(parcel);
        dryRunTellsAndWritesNothing(lost);
        assertThat(audit(3, "--repository=shelf")).endsWith("audit: 1 item-gone, 2 whole");
        awaitGauge("item-gone", 1);
        assertThat(site.reported(lost).toString())
                .contains("\"attention\":\"item-gone\"", "\"status\":\"accepted\"", "audit --uri=" + lost.id());

        closeInTheConsole(lost);
        awaitGauge("item-gone", 0);
        assertThat(audit(0, "--uri=" + lost.id())).startsWith("closed");
        Files.writeString(parcel, "something else");
        assertThat(audit(3, "--deep", "--uri=" + lost.id())).startsWith("files-changed");
        awaitGauge("files-changed", 1);

        lastingOutageIsReportedOnce();
        assertThat(site.store.read(lost.id()).get("depositStatus")).isEqualTo("accepted");
        Site.Run misuse = site.run("audit", "--limit=0");
        assertThat(misuse.exit()).isEqualTo(2);
        assertThat(misuse.all()).contains("--limit needs a number from 1 up");
    }

    private void limitedRunsComeRoundToAll(List<Resource> deposits) {
        assertThat(audit(0, "--limit=2")).endsWith("audit: 2 whole");
        assertThat(audit(0, "--limit=1")).endsWith("audit: 1 whole");
        assertThat(deposits)
                .allMatch(deposit ->
                        site.store.read(deposit.id()).record().at("/audit").has("wholeAt"));
    }

    private void dryRunTellsAndWritesNothing(Resource lost) {
        long writes = site.writes();
        assertThat(audit(3, "--dry-run"))
                .contains("item-gone  " + lost.id(), "1 Deposit to \"PubMed Central\": there is nothing to ask")
                .endsWith("audit (dry run): 1 item-gone, 1 skipped, 2 whole");
        assertThat(site.writes()).isEqualTo(writes);
    }

    private void closeInTheConsole(Resource lost) throws IOException {
        Visitor manager = new Visitor(console).loggedIn();
        manager.await("", "The item has been withdrawn or deleted");
        String page = Visitor.pageOf(lost.link("submission"));
        try (Browser browser = new Browser()) {
            browser.open(console.resolve(page).toString());
            PageAudit.logIn(browser);
            browser.awaitText("The item has been withdrawn or deleted");
            PageAudit.passes(browser, "audit-finding");
        }
        assertThat(manager.open(page).page().select(".primary"))
                .as("a button that invites closing")
                .isEmpty();
        Document question =
                manager.press(manager.open(page).page(), "Close case").page();
        Visitor.Reply closed =
                manager.submit(Visitor.control(question, "Close case"), Map.of("note", "The author withdrew it"));
        assertThat(manager.outcome(closed).text())
                .contains("The case is closed", "The author withdrew it", "later withdrawn or deleted")
                .doesNotContain("has accepted it");
    }

    private void lastingOutageIsReportedOnce() throws IOException {
        Files.move(folder.home(), site.home.resolve("unmounted"));
        site.env.put("PASS_DEPOSIT_AUDIT_PATIENCE", "0m");
        assertThat(audit(1, "--repository=shelf").lines())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("unanswered 3 Deposits to \"shelf\""),
                        line -> assertThat(line).isEqualTo("audit: 3 unanswered"));
        awaitGauge("repository-unaudited", 1);
        awaitGauge("files-changed", 1);
    }

    private String audit(int exit, String... options) {
        Site.Run run =
                site.run(Stream.concat(Stream.of("audit"), Stream.of(options)).toArray(String[]::new));
        assertThat(run.exit()).as(run.all()).isEqualTo(exit);
        return run.out().strip();
    }

    private void awaitGauge(String attention, int count) {
        Waiting.forValue(
                () -> Web.send(Web.to(URI.create("http://127.0.0.1:" + metrics + "/actuator/prometheus"))),
                text -> text.contains("deposit_open_alerts{attention=\"" + attention + "\"} " + count + ".0"));
    }
}
