package pass.deposit.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.PassCoreClient;
import pass.deposit.system.passcore.PassCoreSite;

/** The console on the stand-in for pass-core. */
@Tag("full")
class ConsolePassCoreIT {
    @AutoClose
    private final PassCoreSite site = new PassCoreSite();

    @Test
    void failedDepositIsFoundAfterARestartRetriedOnceAndSettled() {
        site.ftp.refuse("STOR", 553, "Not allowed here");
        Jvm earlier = site.listen();
        URI submission = site.store.submit("Herons at dusk", Map.of(), site.pmc);
        site.awaitDeposit(submission, site.pmc, "failed");
        earlier.close();
        site.ftp.allowAll();

        URI console = Visitor.enableConsole(site);
        site.listen();
        Visitor manager = new Visitor(console).loggedIn();
        assertThat(manager.await("", "1 case needs your attention As of").page().select("tbody time"))
                .hasSize(1);
        Document page = manager.press(manager.open("deposits?q=herons").page(), "Herons at dusk")
                .page();
        assertThat(page.text()).contains("553 Not allowed here");
        Element retry = Visitor.control(page, "Retry");
        Document after = manager.outcome(manager.submit(retry, Map.of())).page();
        assertThat(after.text()).contains("Delivered.", "Retry asked for", "by r.manager");
        assertThat(manager.outcome(manager.submit(retry, Map.of("form", "a second page")))
                        .text())
                .contains("it had changed");
        assertThat(site.ftp.folder().arrivals(submission)).isOne();
        assertThat(manager.press(after, "Download package").header("Content-Disposition"))
                .contains("nihms-native");
        assertThat(after.select("button").eachText())
                .as("an FTP server cannot be asked")
                .doesNotContain("Check status");

        Document question = manager.press(after, "Mark as accepted").page();
        manager.outcome(manager.submit(Visitor.control(question, "Mark as accepted"), Map.of("note", "By phone")));
        assertThat(site.awaitDeposit(submission, site.pmc, "accepted").reason())
                .isEqualTo("as accepted, by r.manager: By phone");
        manager.await("", "Nothing needs your attention");
    }

    @Test
    void noteOutlastsARestartAndAnOutageOfPass() {
        FaultProxy line = site.own(site.store.proxyToStore(site.env));
        Visitor manager = new Visitor(Visitor.enableConsole(site));
        Jvm earlier = site.listen();
        URI submission = site.submit(site.pmc);
        site.awaitDeposit(submission, site.pmc, "submitted");
        Document page = manager.loggedIn()
                .await("submission?id=submission/" + PassCoreClient.numberOf(submission), "Mark as accepted")
                .page();
        Element accept = Visitor.control(manager.press(page, "Mark as accepted").page(), "Mark as accepted");
        earlier.close();
        site.listen();

        Document login = manager.submit(accept, Map.of("note", "Jürgen rang")).page();
        assertThat(login.text()).contains("nothing was done");
        Document again = manager.submit(
                        login.expectFirst("main button"),
                        Map.of("username", Visitor.USER, "password", Visitor.PASSWORD))
                .page();
        assertThat(again.text()).contains("nothing was recorded");
        assertThat(again.select("#note").val()).isEqualTo("Jürgen rang");

        line.setOutage(FaultProxy.Effect.CUT);
        Visitor.Reply sent = manager.submit(Visitor.control(again, "Mark as accepted"), Map.of());
        Document away = manager.await(
                        sent.response().uri().toString(), "Nothing was recorded, because PASS is not answering")
                .page();
        line.setOutage(FaultProxy.Effect.NONE);
        assertThat(site.awaitDeposit(submission, site.pmc, "submitted").events())
                .doesNotContain("resolved");
        Document third = manager.press(away, "open the form again").page();
        manager.submit(Visitor.control(third, "Mark as accepted"), Map.of());
        assertThat(site.awaitDeposit(submission, site.pmc, "accepted").reason())
                .isEqualTo("as accepted, by r.manager: Jürgen rang");
    }
}
