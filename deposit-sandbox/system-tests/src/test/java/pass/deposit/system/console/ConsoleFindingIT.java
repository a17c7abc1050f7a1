package pass.deposit.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.PassCoreClient;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.Browser;

/** The list and the overview follow real work, on the stand-in for pass-core. */
@Tag("full")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ConsoleFindingIT {
    private PassCoreSite site;
    private FaultProxy toPass;
    private FaultProxy toAnnex;
    private URI shelf;
    private URI annex;
    private URI attic;
    private URI console;
    private Visitor manager;

    @BeforeAll
    void start() {
        site = new PassCoreSite();
        shelf = site.folder("shelf");
        attic = site.folder("attic");
        toAnnex = site.own(new FaultProxy(site.ftp.port()));
        annex = site.repository("annex", Configs.nihms(Configs.ftp(toAnnex.port())));
        toPass = site.own(site.pass.proxyToStore(site.env));
        console = Visitor.enableConsole(site);
        site.env.putAll(Map.of("PASS_DEPOSIT_CONSOLE_REFRESH_MS", "500", "PASS_DEPOSIT_RETRY_FIRST_MS", "3600000"));
        site.listen();
        manager = new Visitor(console).loggedIn();
    }

    @AfterAll
    void stop() throws Exception {
        site.close();
    }

    private String card(String repository) {
        return manager.open("")
                .page()
                .select(".repositories li:has(h3:contains(" + repository + "))")
                .text();
    }

    @Test
    void correctedAwardIsFollowedAndAnExportIsRefusedWhilePassIsAway() {
        URI maria = site.client.create(
                "user", Map.of("firstName", "María", "lastName", "Núñez", "email", "maria@example.edu"));
        URI funder = site.client.create("funder", Map.of("name", "Reed Trust"));
        URI grant = site.client.create("grant", Map.of("awardNumber", "2045687", "directFunder", funder));
        URI second = site.client.create("grant", Map.of("awardNumber", "7654321", "directFunder", funder));
        URI paper = site.paper()
                .field("submitter", maria)
                .field("grants", List.of(grant, second))
                .submit(shelf);
        site.awaitDeposit(paper, shelf, "accepted");
        manager.await("deposits?q=Nunez&funder=reed+trust&status=accepted", "María Núñez");

        site.client.update(grant, Map.of("awardNumber", "2045678"));
        manager.await("deposits?award=NSF+2045678", site.titleOf(paper));
        assertThat(manager.open("deposits?award=2045687").text()).contains("Nothing matches");
        assertThat(manager.get("deposits.csv?award=2045678").body().lines())
                .hasSize(2)
                .last()
                .asString()
                .contains("2045678", "María Núñez");

        assertThat(manager.press(manager.open("deposits?q=2045678").page(), "Export for the grants office")
                        .body()
                        .lines())
                .hasSize(2)
                .last()
                .asString()
                .contains("2045678", "Reed Trust", "María Núñez");

        toPass.setOutage(FaultProxy.Effect.CUT);
        try {
            assertThat(manager.get("deposits.csv?award=2045678"))
                    .matches(reply -> reply.status() == 503 && reply.text().contains("PASS is not answering"));
        } finally {
            toPass.setOutage(FaultProxy.Effect.NONE);
        }
        Waiting.forValue(() -> manager.get("deposits.csv").status(), status -> status == 200);
    }

    @Test
    void whatTheAuditCommandFindsOfAnAcceptedDepositReachesTheConsole() throws IOException {
        DropFolder folder = new DropFolder(site.home.resolve("attic"));
        URI paper = site.submit(attic);
        String audited = "--uri=deposit/"
                + PassCoreClient.numberOf(
                        site.awaitDeposit(paper, attic, "accepted").id());
        manager.await("deposits?repository=attic&status=accepted", site.titleOf(paper));

        Path parcel = folder.packages(paper).get(0);
        Path aside = Files.move(parcel, site.home.resolve("aside"));
        site.run("audit", audited);
        manager.await("deposits?attention=yes", site.titleOf(paper));

        Files.move(aside, parcel);
        site.run("audit", audited);
        manager.await("deposits?attention=yes&repository=attic", "Nothing matches");
    }

    @Test
    void overviewKeepsItselfFreshAndBlamesARepositoryOnlyForItsOwnFaults() throws IOException {
        site.awaitDeposit(site.submit(site.pmc), site.pmc, "submitted");
        URI badIssn = site.paper()
                .with("issns", "none")
                .with("journal-NLMTA-ID", null)
                .with("journal-title", null)
                .submit(site.pmc);
        site.awaitDeposit(badIssn, site.pmc, "failed");
        manager.await("", "1 case needs your attention");
        assertThat(Waiting.forValue(() -> card("PubMed"), text -> text.contains("Awaiting verdict 1")))
                .contains("Working", "Needs attention 1");

        try (Browser browser = new Browser()) {
            browser.open(console.toString());
            PageAudit.logIn(browser);
            browser.ask("document.querySelector('[name=target]').click()");
            browser.ask("document.querySelector('[name=q]').focus()");
            browser.press("half a wor");

            toAnnex.setOutage(FaultProxy.Effect.CUT);
            site.awaitDeposit(site.submit(annex), annex, "retry");
            browser.awaitText("What is waiting is tried by itself");
            assertThat(browser.ask("document.activeElement.value").asString()).isEqualTo("half a wor");
            assertThat(browser.ask("document.querySelectorAll(':checked').length")
                            .asInt())
                    .isOne();

            browser.ask("void (window.fetch = () => Promise.reject(new TypeError()))");
            browser.awaitText("this page is out of date");
            filtersAreFoldedOnAPhoneUnlessOneIsSet(browser);
        }
        assertThat(card("annex")).contains("Failing", "Waiting to go 1").doesNotContain("Needs attention");
        assertThat(manager.open("").text()).contains("1 case needs your attention", "1 Waiting", "1 Failed");

        URI lacking = site.paper()
                .file("lost.pdf", "/file/" + UUID.randomUUID() + "/lost.pdf")
                .submit(site.pmc);
        String row = "tr:has(a[href$=submission/" + PassCoreClient.numberOf(lacking) + "])";
        Waiting.forValue(
                () -> manager.open("deposits").page().select(row).text(), text -> text.contains("Could not be sent"));
        assertThat(card("PubMed")).contains("Working");

        site.ftp.refuse("STOR", 552, "Quota exceeded");
        site.awaitDeposit(site.submit(site.pmc), site.pmc, "failed");
        assertThat(Waiting.forValue(() -> card("PubMed"), text -> text.contains("Last try failed")))
                .contains("552 Quota exceeded");
    }

    private void filtersAreFoldedOnAPhoneUnlessOneIsSet(Browser browser) {
        String shown = "document.querySelector('[name=funder]').checkVisibility()";
        browser.open(console + "deposits?q=newts");
        browser.resize(1200, 800);
        assertThat(browser.ask(shown).asBoolean()).as("on a desktop").isTrue();
        browser.resize(360, 800);
        assertThat(browser.ask(shown).asBoolean()).isFalse();
        browser.ask("document.querySelector('.more').click()");
        assertThat(browser.ask(shown).asBoolean()).isTrue();
        browser.open(console + "deposits?status=failed");
        assertThat(browser.ask(shown).asBoolean()).isTrue();
    }
}
