package pass.deposit.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Web;
import pass.deposit.system.passcore.PassCoreSite;

/** What a person must know of a delivered item although its status is in order, on pass-core. */
@Tag("full")
class AlertsIT {
    private static final String WARNING =
            "for Manuscript ID 4711 was submitted with the following problem(s): unknown grant";

    @AutoClose
    private final PassCoreSite site = new PassCoreSite();

    private final URI console = Visitor.enableConsole(site);

    private void nihmsWarnsOf(Resource deposit) {
        String row = "<table><tr><td>WARNING</td><td>Package ID=%s %s</td></tr></table>"
                .formatted(deposit.record().path("packageName").asString(), WARNING);
        assertThat(site.run("results", site.write("result.html", row).toString())
                        .exit())
                .isZero();
    }

    private static Document askToClose(Visitor manager, URI submission) {
        return manager.press(manager.open(Visitor.pageOf(submission)).page(), "Close case")
                .page();
    }

    private static String confirm(Visitor manager, Document question) {
        return manager.outcome(manager.submit(Visitor.control(question, "Close case"), Map.of("note", "Seen to")))
                .text();
    }

    @Test
    void warningThatNamesAManuscriptIsNoRejectionAndIsLeftToTheLoaderOnceClosed() {
        site.config.withObject("/pmc").remove("deposit-config");
        site.listen();
        URI submission = site.submit(site.pmc);
        Resource deposit = site.awaitDeposit(submission, site.pmc, "submitted");
        nihmsWarnsOf(deposit);

        assertThat(site.store.read(deposit.id()).get("depositStatus")).isEqualTo("submitted");
        assertThat(site.copyOf(site.store.read(deposit.id())).get("externalIds"))
                .isEqualTo("NIHMS4711");
        assertThat(site.reported(deposit).toString()).contains("\"attention\":\"repository-warning\"", "unknown grant");

        Visitor manager = new Visitor(console).loggedIn();
        assertThat(confirm(manager, askToClose(manager, submission)))
                .contains("The case is closed", "awaiting a verdict");
        nihmsWarnsOf(deposit);
        assertThat(site.run("report", "--exit-code", "--overdue-after=0m", "--uri=" + deposit.id())
                        .exit())
                .isZero();
        assertThat(site.store.read(deposit.id()).record().has("closedAt")).isFalse();
    }

    @Test
    void siteThatRejectsOnAWarningKeepsTheIdAndIsWarnedOfAResubmission() {
        site.listen();
        String doi = "10.1234/" + site.name + "-newts";
        Resource first = site.awaitDeposit(site.paper().with("doi", doi).submit(site.pmc), site.pmc, "submitted");
        nihmsWarnsOf(first);
        assertThat(site.store.read(first.id()).get("depositStatus")).isEqualTo("rejected");
        assertThat(site.copyOf(site.store.read(first.id())).get("externalIds")).isEqualTo("NIHMS4711");

        Resource second = site.awaitDeposit(site.paper().with("doi", doi).submit(site.pmc), site.pmc, "submitted");
        assertThat(second.record().path("warnings").toString()).contains("already has this paper");
    }

    @Test
    void changedEmbargoOfAnAcceptedDepositIsToldEverywhereAndOnlyWhatWasShownIsClosed() {
        int metrics = Ports.free();
        site.env.putAll(Map.of("MANAGEMENT_SERVER_PORT", "" + metrics, "MANAGEMENT_SERVER_ADDRESS", "127.0.0.1"));
        URI folder = site.folder("shelf");
        Jvm service = site.listen();
        URI submission = site.store.submitEmbargoed(site.title(), "2090-01-01", folder);
        Resource deposit = site.awaitDeposit(submission, folder, "accepted");
        site.awaitField(submission, "aggregatedDepositStatus", "accepted");
        site.awaitQuiet();

        site.store.editEmbargo(submission, "2091-01-01");
        service.awaitOutput("needs attention: it was delivered with an embargo until 2090-01-01");
        Visitor manager = new Visitor(console).loggedIn();
        manager.await("", "1 case needs your attention");
        Document stale = askToClose(manager, submission);
        site.store.editEmbargo(submission, "2092-01-01");
        service.awaitOutput("PASS now has an embargo until 2092-01-01");
        assertThat(confirm(manager, stale)).contains("it had changed");
        assertThat(confirm(manager, askToClose(manager, submission))).contains("The case is closed");
        assertThat(Web.send(Web.to(URI.create("http://127.0.0.1:" + metrics + "/actuator/prometheus"))))
                .contains(
                        "deposit_outcomes_total{outcome=\"embargo-changed\",repository=\"shelf\"} 2.0",
                        "deposit_outcomes_total{outcome=\"accepted\",repository=\"shelf\"} 1.0");
        service.close();

        site.store.editEmbargo(submission, "soon");
        assertThat(site.reported(deposit).path("reason").asString())
                .as("with no listener")
                .contains("cannot be read");
        assertThat(site.run("resolve", "--uri=" + deposit.id(), "--as=closed").exit())
                .isZero();
        assertThat(site.reported(deposit).hasNonNull("attention")).isFalse();
        assertThat(site.store.read(deposit.id()).get("depositStatus")).isEqualTo("accepted");
    }
}
