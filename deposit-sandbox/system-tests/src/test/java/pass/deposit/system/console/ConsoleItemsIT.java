package pass.deposit.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Web;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.Browser;

/** Cases whose item is in the real DSpace: a deposit by hand, a wrong address, an open embargo, an item sent back. */
@Tag("full")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ConsoleItemsIT {
    private static final String GIVE_ADDRESS = "Give the item’s address";

    private PassCoreSite site;
    private DSpaceServer dspace;
    private URI console;
    private Visitor manager;
    private URI reviewed;
    private URI down;

    /** These two name a collection that DSpace does not have, so every Deposit to them fails. */
    private URI bySword;

    private URI byRest;

    @BeforeAll
    void start() {
        site = new PassCoreSite();
        dspace = site.useDSpace();
        reviewed = site.repository("reviewed", Configs.dspace(Configs.sword(dspace.sword(), DSpaceServer.REVIEWED)));
        bySword = site.repository("shelf", Configs.dspace(Configs.sword(dspace.sword(), "/collection/123456789/0")));
        byRest = site.repository(
                "stacks", Configs.object("""
                {"assembler": {"specification": "DSpace"}, "transport-config": {"protocol-binding":
                 {"protocol": "DSpace", "api-url": "%s", "username": "%s", "password": "%s", "collection": "123456789/0"}}}""", dspace.api(), DSpaceServer.DEPOSITOR, DSpaceServer.PASSWORD));
        down = site.repository(
                "down",
                Configs.dspace(
                        Configs.sword("http://127.0.0.1:" + Ports.free() + "/server/swordv2", DSpaceServer.DIRECT)));
        // A page drops the result of an action once a poll has moved the case on, so here only "Check status" polls.
        site.env.put("PASS_DEPOSIT_TRANSPORT_SWORDV2_SLEEP_TIME_MS", "3600000");
        console = Visitor.enableConsole(site);
        site.listen();
        manager = new Visitor(console).loggedIn();
    }

    @AfterAll
    void stop() throws Exception {
        site.close();
    }

    private URI failed(URI submission, URI repository) {
        site.awaitDeposit(submission, repository, "failed");
        manager.await(Visitor.pageOf(submission), "Mark as delivered");
        return submission;
    }

    private Resource deposit(URI submission) {
        return site.store.deposits(submission).get(0);
    }

    private Document page(URI submission) {
        return manager.open(Visitor.pageOf(submission)).page();
    }

    private Document checkStatus(URI submission) {
        return manager.outcome(manager.press(page(submission), "Check status")).page();
    }

    /** As DSpace's administrator, who is not the service's account. */
    private DSpaceServer.Item upload(URI submission, Visitor.Reply download) {
        Web.send(Web.to(URI.create(dspace.sword() + DSpaceServer.DIRECT))
                .header("Authorization", Web.basic(DSpaceServer.ADMIN, DSpaceServer.PASSWORD))
                .header("Packaging", "http://purl.org/net/sword/package/METSDSpaceSIP")
                .header("Content-Type", "application/zip")
                .header("Content-Disposition", "attachment; filename=package.zip")
                .POST(HttpRequest.BodyPublishers.ofByteArray(download.response().body())));
        return site.items(submission).get(0);
    }

    private String addressOf(DSpaceServer.Item item) {
        return dspace.website() + "/items/" + item.id();
    }

    @Test
    void depositByHandIsFinishedInTheConsoleAndItsItemIsFollowed() throws IOException {
        URI submission = failed(site.submit(bySword), bySword);
        assertThat(page(submission).select(".by-hand").text()).contains("import the file as a METS package");
        Visitor.Reply download = manager.press(page(submission), "Download package");
        assertThat(download.header("Content-Disposition")).containsPattern(site.name + "-paper-\\d+-shelf\\.zip");
        assertThat(page(submission).select(".timeline").text()).contains("Package downloaded", "by r.manager");
        look(Visitor.pageOf(submission), "Its package was taken for a deposit by hand", "by-hand");

        assertThat(manager.settle(submission, "Mark as delivered", Map.of()).text())
                .contains("its item is not known yet")
                .doesNotContain("NIHMS", "Check status");
        DSpaceServer.Item item = upload(submission, download);
        assertThat(manager.settle(submission, GIVE_ADDRESS, Map.of("item", addressOf(item)))
                        .text())
                .contains("address is recorded");

        assertThat(checkStatus(submission).select("#result.accepted").text()).contains("was checked");
        assertThat(site.copyOf(site.awaitDeposit(submission, bySword, "accepted"))
                        .get("copyStatus"))
                .isEqualTo("complete");
        assertThat(site.items(submission)).hasSize(1);
        assertThat(page(submission).text())
                .containsOnlyOnce("Marked as delivered")
                .contains("archived")
                .doesNotContain("as a person has seen", "dspace.org/state", "%2F");
    }

    @Test
    void downloadEndsTheAutomaticRetries() {
        URI submission = site.submit(down);
        manager.await(Visitor.pageOf(submission), "It is tried again by itself");
        assertThat(manager.press(page(submission), "Download package").status()).isEqualTo(200);

        assertThat(deposit(submission).record().path("failure").has("nextRetry"))
                .isFalse();
        assertThat(deposit(submission).get("depositStatus")).isEqualTo("failed");
        assertThat(page(submission).text()).contains("Nothing is sent by itself any more");
    }

    @Test
    void wrongAddressIsRefusedOrNeedsASecondYesAndCanBeCorrected() throws IOException {
        URI other = site.submit(site.archive);
        manager.await(Visitor.pageOf(other), "Check status");
        checkStatus(other);
        site.awaitDeposit(other, site.archive, "accepted");
        String wrong = addressOf(site.items(other).get(0));
        URI submission = failed(site.submit(byRest), byRest);

        String mistyped = wrong.substring(0, wrong.length() - 1) + (wrong.endsWith("0") ? "1" : "0");
        for (String nowhere : new String[] {mistyped, wrong.substring(0, wrong.length() - 1)}) {
            Document refused = manager.settle(submission, "Mark as delivered", Map.of("item", nowhere, "note", "Kept"))
                    .page();
            assertThat(refused.text()).contains("Nothing was recorded", "DSpace has no item at that address", "Kept");
        }
        Visitor.Reply doubted = manager.settle(submission, "Mark as accepted", Map.of("item", wrong));
        assertThat(doubted.page().select(".doubts").text())
                .contains("Its title is \"" + site.titleOf(other), "already belongs to another deposit");
        look(doubted.response().uri().toString(), "may be the wrong item", "doubted");
        Element accept = Visitor.control(doubted.page(), "Mark as accepted");
        assertThat(manager.outcome(manager.submit(accept, Map.of())).text())
                .as("with no tick")
                .contains("may be the wrong item");
        assertThat(deposit(submission).events()).doesNotContain("resolved");

        manager.outcome(manager.submit(
                accept,
                Map.of("despite", doubted.page().select("[name=despite]").val())));
        assertThat(site.awaitDeposit(submission, byRest, "accepted").reason()).contains("after a warning");
        correctsTheAddress(submission);
    }

    private void correctsTheAddress(URI submission) {
        URI twin = failed(site.store.submit(site.titleOf(submission), Map.of(), bySword), bySword);
        DSpaceServer.Item right = upload(twin, manager.press(page(twin), "Download package"));
        String byHandle = dspace.website() + "/handle/" + right.handle();
        Document form =
                manager.press(page(submission), "Correct the item’s address").page();
        assertThat(manager.outcome(manager.submit(Visitor.control(form, GIVE_ADDRESS), Map.of("item", byHandle)))
                        .text())
                .contains("address is recorded");

        Resource corrected = deposit(submission);
        assertThat(corrected.get("depositStatus")).isEqualTo("accepted");
        assertThat(corrected.get("depositStatusRef")).endsWith(right.id());
        assertThat(site.copyOf(corrected).get("accessUrl")).isEqualTo(byHandle);
        assertThat(site.copyOf(corrected).all("externalIds")).containsExactly(byHandle);
    }

    @Test
    void acceptanceWaitsUntilTheEmbargoedFilesAreClosed() {
        URI submission = failed(site.store.submitEmbargoed(site.title(), "2090-01-01", bySword), bySword);
        DSpaceServer.Item item = upload(submission, manager.press(page(submission), "Download package"));
        dspace.curate("open", item);
        assertThat(dspace.publicAnswers(item)).contains(200);

        assertThat(manager.settle(submission, "Mark as accepted", Map.of("item", addressOf(item)))
                        .text())
                .contains("and not as accepted", "Embargoed files are open to the public")
                .doesNotContain("--uri");
        assertThat(manager.settle(submission, "Mark as accepted", Map.of()).text())
                .contains("and not as accepted");
        assertThat(deposit(submission).get("depositStatus")).isEqualTo("submitted");

        dspace.curate("close", item);
        assertThat(manager.settle(submission, "Mark as accepted", Map.of()).text())
                .contains("Marked as accepted.", "is in force");
        assertThat(site.copyOf(deposit(submission)).get("copyStatus")).isEqualTo("complete");
    }

    @Test
    void itemThatWasSentBackOrDeletedGetsButtonsAndALinkAndNoCommand() {
        URI submission = site.submit(reviewed);
        site.awaitDeposit(submission, reviewed, "submitted");
        manager.await(Visitor.pageOf(submission), "Check status");
        DSpaceServer.Item item = site.items(submission).get(0);
        dspace.curate("reject", item);

        Document returned = checkStatus(submission);
        assertThat(returned.select("#result.attention").text()).contains("sent it back");
        assertThat(returned.text()).doesNotContain("--uri", "--as", "run:", "with resolve");
        assertThat(manager.get(Visitor.control(returned, "View the item").absUrl("href"))
                        .header("Location"))
                .isEqualTo(addressOf(item));

        Stream.of("resubmit", "approve", "delete").forEach(step -> dspace.curate(step, item));
        assertThat(checkStatus(submission).text())
                .contains("its status cannot be read", "Mark as rejected")
                .doesNotContain("--uri", "--as", "run:", "with resolve");
    }

    private void look(String address, String text, String name) throws IOException {
        try (Browser browser = new Browser()) {
            browser.open(console.resolve(address).toString());
            PageAudit.logIn(browser);
            browser.awaitText(text);
            PageAudit.passes(browser, name);
        }
    }
}
