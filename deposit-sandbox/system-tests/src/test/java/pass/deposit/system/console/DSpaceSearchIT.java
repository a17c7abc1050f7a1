package pass.deposit.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceRestConfigs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.SolrServer;
import pass.deposit.system.site.Browser;
import pass.deposit.system.site.FedoraSite;
import tools.jackson.databind.node.ObjectNode;

/** Each item comes through a Repository of its own in PASS, so that only DSpace's search can show it to another. */
@Tag("full")
class DSpaceSearchIT {
    private static final String SICI = "10.1002/(SICI)1096-8628(2030)12:3<1::AID-NEWT>3.0.CO;2-O";

    @AutoClose
    private final SolrServer solr = new SolrServer(Servers.emptyFolder("solr"));

    @AutoClose
    private final DSpaceServer dspace = new DSpaceServer(Servers.emptyFolder("dspace-with-search"), solr);

    @AutoClose
    private final FedoraSite site = new FedoraSite();

    private final Gateway gateway = site.own(new Gateway(dspace.port()));
    private final URI stockForm = rest("stock", DSpaceServer.Collection.DIRECT, "off");
    private final URI ownForm = rest("own", DSpaceServer.Collection.OWN_FORM, "off");
    private final URI warning = rest("warning", DSpaceServer.Collection.DIRECT, "warn");
    private final URI holding = rest("holding", DSpaceServer.Collection.DIRECT, "hold");
    private final URI sword = site.repository(
            "sword",
            Configs.dspace(Configs.sword(dspace.sword(), DSpaceServer.DIRECT).put("duplicates", "hold")));

    @Test
    void itemsAreFoundByTheirDoi() throws IOException {
        solr.ready();
        dspace.ready();
        site.index();
        site.env.put("PASS_DEPOSIT_RETRY_FIRST_MS", "600000");
        URI console = Visitor.enableConsole(site);
        site.listen();

        DSpaceServer.Item linked = item(deliver("10.5555/Newt.SleepWell-7", stockForm));
        Resource repeat = deliver("https://doi.org/10.5555/newt.sleepwell-7", warning);
        assertThat(site.reported(repeat).path("reason").asString())
                .contains(page(linked), item(repeat).id())
                .doesNotContain(page(item(repeat)));
        assertIsHeld("10.5555/NEWT.SLEEPWELL-7", sword, linked);
        assertIsHeld("10.5555/Frog.DeepSleep", holding, item(deliver("10.5555/frog.deepsleep", ownForm)));
        assertIsHeld(SICI, holding, item(deliver(SICI, stockForm)));

        similarAndWithdrawnItemsAreNoDuplicates();
        likelyItemIsShownAndCanBeConfirmed(console);
        searchThatFailsStopsADepositOnlyUnderHold();
    }

    private void similarAndWithdrawnItemsAreNoDuplicates() {
        assertThat(deliver("10.5555/newt.sleepwell", holding).record().has("alerts"))
                .isFalse();
        dspace.curate("withdraw", item(deliver("10.5555/toad.1", stockForm)));
        assertThat(deliver("10.5555/toad.1", sword).record().path("warnings").toString())
                .doesNotContain("duplicates", "already");
    }

    private void likelyItemIsShownAndCanBeConfirmed(URI console) throws IOException {
        Resource other = deliver("10.5555/eel.1", stockForm);
        DSpaceServer.Item arrived = item(other);
        URI submission = Manuscript.withFigure(site.titleOf(other.link("submission")))
                .with("doi", "10.5555/eel.1")
                .field("submitted", true)
                .field("aggregatedDepositStatus", "in-progress")
                .draft(site.pass, warning);
        URI unknown = site.legacyDeposit(submission, warning, Map.of());
        site.index(List.of(unknown));
        assertThat(site.run("report").out()).contains("its likely item is " + page(arrived));
        try (Browser browser = new Browser()) {
            browser.open(console + Visitor.pageOf(submission));
            PageAudit.logIn(browser);
            browser.click("Look for the item");
            browser.awaitText("This is the item");
            PageAudit.passes(browser, "likely-item");
        }

        Visitor manager = new Visitor(console).loggedIn();
        Document found = manager.press(manager.open(Visitor.pageOf(submission)).page(), "Look for the item")
                .page();
        assertThat(Visitor.control(found, "View the item").attr("href")).isEqualTo(page(arrived));
        Document question = manager.press(found, "This is the item").page();
        manager.outcome(manager.submit(Visitor.control(question, "Mark as delivered"), Map.of()));
        assertThat(site.awaitField(unknown, "depositStatus", "accepted").get("depositStatusRef"))
                .endsWith(arrived.id());
    }

    private void searchThatFailsStopsADepositOnlyUnderHold() {
        gateway.answer(Gateway.matching("/discover/"), Gateway.PassOn.NEVER, 200);
        assertThat(deliver("10.5555/carp.1", warning).record().path("warnings").toString())
                .contains("The search for duplicates failed", "not with DSpace's document");
        URI waiting = submit("10.5555/carp.2", holding);
        assertThat(site.awaitDeposit(waiting, holding, "failed").reason()).contains("the search for duplicates failed");
        assertThat(dspace.items(site.titleOf(waiting))).isEmpty();

        gateway.restore();
        solr.close();
        assertThat(deliver("10.5555/carp.3", warning).record().path("warnings").toString())
                .contains("The search for duplicates failed", "Check that DSpace's Solr is running");
    }

    private void assertIsHeld(String doi, URI repository, DSpaceServer.Item because) {
        URI submission = submit(doi, repository);
        assertThat(site.awaitDeposit(submission, repository, "failed").reason())
                .contains("held as a possible duplicate", page(because));
        assertThat(dspace.items(site.titleOf(submission))).isEmpty();
    }

    private URI rest(String key, DSpaceServer.Collection collection, String duplicates) {
        ObjectNode binding = DSpaceRestConfigs.binding(gateway.port(), collection);
        return site.repository(key, DSpaceRestConfigs.member(binding.put("duplicates", duplicates)));
    }

    private URI submit(String doi, URI repository) {
        return new Manuscript(site.title())
                .file("paper.pdf", "manuscript", "%PDF-1.4")
                .with("doi", doi)
                .submit(site.pass, repository);
    }

    private Resource deliver(String doi, URI repository) {
        return site.awaitDeposit(submit(doi, repository), repository, "accepted");
    }

    private DSpaceServer.Item item(Resource deposit) {
        return dspace.items(site.titleOf(deposit.link("submission"))).get(0);
    }

    private String page(DSpaceServer.Item item) {
        return dspace.website() + "/handle/" + item.handle();
    }
}
