package pass.deposit.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Route;
import pass.deposit.system.site.Site;
import tools.jackson.databind.JsonNode;

/** Co-authors submit one paper, each with a Publication of their own. A paper's DOI follows from its title. */
@Tag("full")
class DuplicatesIT {
    @AutoClose
    private Site site;

    @Test
    void onFedora() {
        FedoraSite fedora = new FedoraSite();
        site = fedora;
        fedora.index();
        coAuthorsSubmit();
    }

    @Test
    void onPassCore() {
        site = new PassCoreSite();
        coAuthorsSubmit();
    }

    private void coAuthorsSubmit() {
        int metrics = Ports.free();
        site.env.putAll(Map.of("MANAGEMENT_SERVER_PORT", "" + metrics, "MANAGEMENT_SERVER_ADDRESS", "127.0.0.1"));
        URI console = Visitor.enableConsole(site);
        DropFolder shelf = new DropFolder(site.home.resolve("shelf"));
        URI holding = site.repository(
                "shelf", Configs.nihms(Configs.filesystem(shelf.home()).put("duplicates", "hold")));
        FaultProxy ftp = Route.ftp(site).proxy();
        String title = site.title();
        List<URI> atOnce = Stream.generate(() -> site.store.submit(title, Map.of(), holding))
                .limit(2)
                .toList();
        site.listen();

        Resource held = exactlyOneIsHeld(atOnce, holding);
        assertThat(shelf.files()).hasSize(1);
        Resource repeat = twoAtOnceAreSentAndListedWithBothPackages(ftp);
        assertThat(Web.send(Web.to(URI.create("http://127.0.0.1:" + metrics + "/actuator/prometheus"))))
                .contains(
                        "deposit_outcomes_total{outcome=\"possible-duplicate\",repository=\"shelf\"} 1.0",
                        "deposit_outcomes_total{outcome=\"refused\",repository=\"shelf\"} 0.0",
                        "deposit_outcomes_total{outcome=\"possible-duplicate\",repository=\"pmc\"} 1.0");

        // On Fedora the index is still empty, so this process's own search finds nothing.
        Site.Run retry = site.run("retry", "--uri=" + held.id());
        assertThat(retry.exit()).isOne();
        assertThat(retry.out()).contains("held as a possible duplicate", "--as=closed", "retry --force");
        assertThat(shelf.files()).hasSize(1);

        Visitor manager = new Visitor(console).loggedIn();
        assertThat(manager.press(manager.open(Visitor.pageOf(held.id())).page(), "another submission")
                        .text())
                .contains("has accepted it");
        assertThat(confirm(manager, held, "Not sent, since the repository may have it", "Send anyway"))
                .contains("Delivered.");
        assertThat(shelf.files()).hasSize(2);
        assertThat(confirm(manager, repeat, "The repository may now have it twice", "Close case"))
                .contains("The case is closed");
        assertThat(site.run("report", "--exit-code", "--uri=" + held.id(), "--uri=" + repeat.id())
                        .exit())
                .isZero();
    }

    private Resource exactlyOneIsHeld(List<URI> submissions, URI repository) {
        List<Resource> deposits = Waiting.forValue(
                () -> submissions.stream()
                        .flatMap(submission -> site.store.deposit(submission, repository).stream())
                        .filter(deposit -> !deposit.all("depositStatus").isEmpty())
                        .toList(),
                ended -> ended.size() == 2);
        assertThat(deposits)
                .extracting(deposit -> deposit.get("depositStatus"))
                .containsExactlyInAnyOrder("accepted", "failed");
        int failed = deposits.get(0).get("depositStatus").equals("failed") ? 0 : 1;
        Resource held = site.store.read(deposits.get(failed).id());
        assertThat(held.reason()).contains(submissions.get(1 - failed).toString());
        return held;
    }

    /** The second overtakes the first, whose upload is held back. */
    private Resource twoAtOnceAreSentAndListedWithBothPackages(FaultProxy ftp) {
        String title = site.title();
        CompletableFuture<URI> overtaking = new CompletableFuture<>();
        ftp.on(FaultProxy.Moment.BEFORE, "^STOR", FaultProxy.Effect.NONE, () -> {
            overtaking.complete(site.store.submit(title, Map.of(), site.pmc));
            site.awaitDeposit(overtaking.join(), site.pmc, "submitted");
        });
        Resource first = site.awaitDeposit(site.store.submit(title, Map.of(), site.pmc), site.pmc, "submitted");
        Resource second = site.awaitRecord(overtaking.join(), site.pmc, "already has this paper");
        JsonNode entry = site.reported(second);
        assertThat(entry.path("attention").asString()).isEqualTo("possible-duplicate");
        assertThat(entry.path("reason").asString())
                .contains(
                        first.link("submission").toString(),
                        first.record().path("packageName").asString(),
                        second.record().path("packageName").asString());
        assertThat(first.record().has("alerts")).isFalse();
        return second;
    }

    private static String confirm(Visitor manager, Resource deposit, String headline, String button) {
        Visitor.Reply page = manager.open(Visitor.pageOf(deposit.link("submission")));
        assertThat(page.text()).contains(headline, "this paper, from");
        assertThat(page.page().select("article").text()).containsOnlyOnce("this paper, from");
        Document question = manager.press(page.page(), button).page();
        return manager.outcome(manager.submit(Visitor.control(question, button), Map.of()))
                .text();
    }
}
