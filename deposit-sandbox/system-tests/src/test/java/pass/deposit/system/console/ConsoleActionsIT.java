package pass.deposit.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import pass.deposit.assembler.Unpacker;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.site.Browser;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.FolderReceiver;

/** The buttons, judged by what the FTP server holds and by what PASS then says. */
@Tag("full")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ConsoleActionsIT {
    private FedoraSite site;
    private FakeWeb archive;
    private FaultProxy line;
    private URI slow;
    private URI down;
    private URI away;
    private URI console;
    private Jvm service;
    private Visitor manager;

    @BeforeAll
    void start() throws Exception {
        site = new FedoraSite();
        site.followWithIndexer();
        archive = site.own(new FakeWeb());
        site.config.set("jscholarship", Configs.dspace(Configs.sword(archive.url("/sword"), "/collection")));
        line = site.own(new FaultProxy(site.ftp.port()));
        slow = site.repository("slow", Configs.nihms(Configs.ftp(line.port())));
        down = site.repository("down", Configs.nihms(Configs.ftp(Ports.free())));
        away = site.repository("away", Configs.nihms(Configs.ftp(Ports.free())));
        console = Visitor.enableConsole(site);
        site.env.put("PASS_DEPOSIT_CONSOLE_REFRESH_MS", "3000");
        service = site.listen();
        manager = new Visitor(console).loggedIn();
    }

    @AfterAll
    void stop() throws Exception {
        site.close();
    }

    private URI failed(String outcome, URI repository) {
        URI submission = site.legacySubmission(repository);
        site.legacyDeposit(
                submission,
                repository,
                Map.of(
                        "depositStatus",
                        "failed",
                        Resource.RECORD,
                        "{\"version\": 1, " + Casebook.failed(outcome, 0, "the server said no") + "}"));
        return submission;
    }

    private Resource deposit(URI submission) {
        return site.pass.deposits(submission).get(0);
    }

    private Document page(URI submission) {
        return manager.open(Visitor.pageOf(submission)).page();
    }

    private String result(Visitor who, Visitor.Reply reply) {
        return who.outcome(reply).page().select("#result").text();
    }

    private String settle(URI submission, String label, Map<String, String> typed) {
        return manager.settle(submission, label, typed).page().select("#result").text();
    }

    private long arrivals(URI submission) {
        return FolderReceiver.pmc(site).arrivals(submission, "");
    }

    /** Holds the next upload to the slow repository until the result is counted down. */
    private CountDownLatch holdNextUpload() {
        CountDownLatch release = new CountDownLatch(1);
        line.on(
                FaultProxy.Moment.BEFORE,
                "^STOR ",
                FaultProxy.Effect.NONE,
                () -> Waiting.until("the release", Waiting.PATIENCE, () -> release.getCount() == 0));
        return release;
    }

    @Test
    void managerLogsInFindsAFailedDepositRetriesItAndSeesItArriveOnce() throws IOException {
        site.ftp.refuse("STOR", 553, "Not allowed here");
        URI submission = site.store.submit("Herons at dusk", Map.of(), slow);
        site.awaitDeposit(submission, slow, "failed");
        site.ftp.allowAll();
        manager.await("deposits?q=herons", "553 Not allowed here");
        try (Browser browser = new Browser()) {
            browser.open(console.toString());
            PageAudit.logIn(browser);
            browser.open(console + "deposits?q=herons");
            browser.press(Browser.TAB + Browser.ENTER);
            for (int tabs = 0;
                    !browser.ask("document.activeElement.textContent")
                            .asString()
                            .equals("Herons at dusk");
                    tabs++) {
                assertThat(tabs)
                        .as("presses of Tab before the link has the focus")
                        .isLessThan(60);
                browser.press(Browser.TAB);
            }
            browser.press(Browser.ENTER);
            browser.awaitText("What to do");

            CountDownLatch release = holdNextUpload();
            browser.click("Retry");
            browser.awaitText("Being sent now");
            browser.screenshot(
                    Files.createDirectories(Path.of("target/console")).resolve("sending.png"));
            assertThat(arrivals(submission)).isZero();
            release.countDown();
            browser.awaitText("Delivered, and awaiting a verdict");
            Waiting.forValue(
                    () -> browser.ask("document.getElementById('announcer').textContent")
                            .asString(),
                    said -> said.contains("Delivered."));
            assertThat(browser.ask("document.querySelector('.timeline').innerText")
                            .asString())
                    .containsSubsequence("Delivered", "Retry asked for", "by r.manager", "553 Not allowed here");
            PageAudit.passes(browser, "delivered");
        }
        assertThat(arrivals(submission)).isOne();
        assertThat(site.nihmsPackage(submission)).containsKey("paper.pdf");
    }

    @Test
    void doubleClickAndASecondPersonActOnce() {
        URI submission = failed("refused", slow);
        Visitor colleague = new Visitor(console).loggedIn();
        Element mine = Visitor.control(page(submission), "Retry");
        Element theirs =
                Visitor.control(colleague.open(Visitor.pageOf(submission)).page(), "Retry");
        Element later =
                Visitor.control(colleague.open(Visitor.pageOf(submission)).page(), "Retry");
        CountDownLatch release = holdNextUpload();
        Visitor.Reply first = manager.submit(mine, Map.of());
        assertThat(manager.submit(mine, Map.of()).response().uri())
                .isEqualTo(first.response().uri());
        assertThat(colleague.submit(theirs, Map.of()).text()).contains("r.manager is already dealing with it");
        assertThat(first.page().select("noscript meta[http-equiv=refresh]")).hasSize(1);
        release.countDown();
        assertThat(result(manager, first)).isEqualTo("Delivered.");
        assertThat(result(colleague, colleague.submit(later, Map.of()))).contains("it had changed");
        assertThat(arrivals(submission)).isOne();
        assertThat(deposit(submission).events()).containsExactly("refused", "retry-requested", "delivered");
    }

    @Test
    void sendingWhatMayHaveArrivedAsksFirstAndAnOldFormDoesNotSendItAgain() {
        URI submission = failed("unknown", site.pmc);
        Document question = manager.press(page(submission), "Send again").page();
        assertThat(question.text()).contains("may deposit the manuscript twice");
        Element send = Visitor.control(question, "Send again");
        assertThat(manager.submit(send, Map.of("confirmed", "")).text()).contains("may deposit the manuscript twice");
        assertThat(result(manager, manager.submit(send, Map.of("action", "retry"))))
                .contains("Nothing was done");
        assertThat(deposit(submission).events()).containsExactly("unknown");

        site.ftp.refuse("STOR", 553, "Not allowed here");
        assertThat(result(manager, manager.submit(send, Map.of())))
                .contains("could not be sent", "553 Not allowed here")
                .doesNotContain("--uri");
        site.ftp.allowAll();
        assertThat(result(manager, manager.submit(send, Map.of("form", "another page"))))
                .contains("it had changed");
        assertThat(arrivals(submission)).isZero();
    }

    @Test
    void eachFormOfResolveIsRecordedWithItsNoteAndWhoGaveIt() {
        URI seen = failed("unknown", site.pmc);
        Visitor.Reply mistake = manager.submit(
                Visitor.control(manager.press(page(seen), "Mark as delivered").page(), "Mark as delivered"),
                Map.of("item", "javascript:alert(1)", "note", "Kept"));
        assertThat(mistake.status()).isEqualTo(400);
        assertThat(mistake.text()).contains("beginning with https://", "Kept");
        assertThat(settle(seen, "Mark as delivered", Map.of("note", "Seen in NIHMS,\r\nsagt Jürgen")))
                .isEqualTo("Marked as delivered.");
        assertThat(deposit(seen).reason()).isEqualTo("as delivered, by r.manager: Seen in NIHMS, sagt Jürgen");
        settle(seen, "Mark as accepted", Map.of("item", "https://pmc.example/articles/PMC1"));
        assertThat(site.copyOf(deposit(seen)).fields())
                .containsEntry("copyStatus", List.of("complete"))
                .containsEntry("accessUrl", List.of("https://pmc.example/articles/PMC1"));
        assertThat(arrivals(seen)).isZero();

        URI lost = failed("unknown", site.pmc);
        settle(lost, "Mark as not delivered", Map.of());
        assertThat(result(manager, manager.press(page(lost), "Retry"))).isEqualTo("Delivered.");
        settle(lost, "Mark as rejected", Map.of());
        assertThat(site.pass.read(lost).get("aggregatedDepositStatus")).isEqualTo("rejected");
        assertThat(arrivals(lost)).isOne();

        URI dropped = failed("refused", site.pmc);
        settle(dropped, "Close case", Map.of("note", "Withdrawn"));
        assertThat(deposit(dropped).reason()).isEqualTo("as closed, by r.manager: Withdrawn");
        assertThat(manager.open("deposits?attention=yes").text()).doesNotContain(site.titleOf(dropped));
        assertThat(settle(dropped, "Send again", Map.of())).isEqualTo("Delivered.");
        assertThat(arrivals(dropped)).isOne();
        assertThat(List.of(page(seen).text(), page(lost).text(), page(dropped).text()))
                .noneMatch(text -> text.matches(".*\\bas [a-z-]+, by .*"));
        assertThat(page(lost).select(".timeline").text()).contains("Marked as not delivered", "by r.manager");
    }

    @Test
    void closedCaseIsReopenedAsItWasAndTheOldBannerGoes() {
        URI submission = failed("unknown", site.pmc);
        Visitor.Reply closed = manager.settle(submission, "Close case", Map.of());
        assertThat(closed.text()).contains("The case is closed.");

        assertThat(result(manager, manager.press(closed.page(), "Reopen")))
                .isEqualTo("The case is open again, and nothing was sent.");
        Document reloaded = manager.outcome(closed).page();
        assertThat(reloaded.select("#result")).isEmpty();
        assertThat(reloaded.select("article").text()).contains("Nobody knows whether it arrived", "the server said no");
        assertThat(arrivals(submission)).isZero();
    }

    @Test
    void rejectionOfWhatNeverLeftTellsOfNoDelivery() {
        URI submission = failed("refused", site.pmc);
        Document page = manager.settle(submission, "Mark as rejected", Map.of()).page();
        assertThat(page.select("#result.rejected").text()).isEqualTo("Marked as rejected.");
        assertThat(page.select("main").text()).doesNotContain("Delivered", "Receipt", "Download package");
        assertThat(deposit(submission).events()).containsExactly("refused", "resolved");
        assertThat(site.copyOf(deposit(submission)).get("copyStatus")).isEqualTo("rejected");
    }

    @Test
    void whatAnotherProgramHasMadeOfTheCopyIsShownAndIsNotOverwritten() {
        URI stalled = site.submit(site.pmc);
        URI completed = site.submit(site.pmc);
        Resource first = site.awaitDeposit(stalled, site.pmc, "submitted");
        Resource second = site.awaitDeposit(completed, site.pmc, "submitted");
        site.awaitQuiet();

        site.pass.update(first.link("repositoryCopy"), Map.of("copyStatus", "stalled"));
        Document page = manager.settle(stalled, "Mark as accepted", Map.of()).page();
        assertThat(site.pass.read(stalled).get("submissionStatus")).isEqualTo("needs-attention");
        assertThat(page.select("#researcher").text()).isEqualTo("Needs attention");
        assertThat(page.text()).contains("Its copy in PASS is stalled").doesNotContain("Nothing more needs doing");

        Document question = manager.press(page(completed), "Mark as rejected").page();
        site.pass.update(second.link("repositoryCopy"), Map.of("copyStatus", "complete"));
        assertThat(result(manager, manager.submit(Visitor.control(question, "Mark as rejected"), Map.of())))
                .contains("could not be marked as rejected", "already ended its copy");
        assertThat(deposit(completed).events()).doesNotContain("resolved");
        assertThat(deposit(completed).get("depositStatus")).isEqualTo("accepted");
    }

    @Test
    void sendingAgainDuringAnOutageDoesNotPromiseThatItWillGo() {
        URI submission = failed("unknown", away);
        Document page = manager.settle(submission, "Send again", Map.of()).page();
        assertThat(page.select("#result").text()).contains("could not be sent", "Connection refused");
        assertThat(page.select("article").text()).contains("Send again").doesNotContain("Nothing needs doing");
    }

    @Test
    void checkStatusAsksTheRepositoryAndOnlyTheFirstAndTheLatestCheckStayInTheHistory() {
        URI submission = site.legacySubmission(site.archive);
        String statement = archive.answer("/statement", 200, FakeWeb.atomStatement("http://dspace.org/state/inreview"));
        site.legacyDeposit(
                submission, site.archive, Map.of("depositStatus", "submitted", "depositStatusRef", statement));
        for (int checks = 0; checks < 4; checks++) {
            assertThat(result(manager, manager.press(page(submission), "Check status")))
                    .contains("was checked", "own word: in review");
        }
        assertThat(deposit(submission).events()).containsExactly("check-requested", "check-requested");
        Element check = Visitor.control(page(submission), "Check status");
        settle(submission, "Close case", Map.of());
        archive.answer("/statement", 200, FakeWeb.atomStatement("http://dspace.org/state/withdrawn"));
        assertThat(result(manager, manager.press(page(submission), "Reopen and check status")))
                .contains("followed again");
        assertThat(deposit(submission).get("depositStatus")).isEqualTo("rejected");
        assertThat(manager.outcome(manager.submit(check, Map.of("form", "an old page")))
                        .page()
                        .select("#result.rejected")
                        .text())
                .isEqualTo("The repository was not asked. The status is: JScholarship has rejected it.");
    }

    @Test
    void failedSubmissionIsStartedAgainUnderTheManagersName() {
        URI submission = Manuscript.withFigure(site.title())
                .field("submitted", true)
                .field("aggregatedDepositStatus", "failed")
                .draft(site.pass, site.pmc);
        assertThat(result(manager, manager.press(page(submission), "Retry"))).isEqualTo("Delivered.");
        assertThat(site.pass.read(submission).events()).containsExactly("retry-requested", "started");
        assertThat(page(submission).select(".timeline").text()).contains("by r.manager");
        assertThat(arrivals(submission)).isOne();
    }

    @Test
    void severalAreRetriedAtOnceButNoneThatMayHaveArrived() throws IOException {
        List<URI> safe =
                Stream.generate(() -> failed("refused", site.pmc)).limit(3).toList();
        URI unknown = failed("unknown", site.pmc);
        URI earlier = site.legacySubmission(site.pmc);
        site.legacyDeposit(earlier, site.pmc, Map.of("depositStatus", "failed"));
        String list = "deposits?status=failed&repository=PubMed+Central";
        Stream.concat(safe.stream(), Stream.of(unknown, earlier))
                .forEach(submission -> manager.await(list, site.titleOf(submission)));
        String address =
                manager.open(list).page().expectFirst("a:contains(Retry all)").absUrl("href");
        assertThat(manager.press(manager.open(list).page(), "Retry selected").text())
                .contains("Nothing was selected");
        try (Browser browser = new Browser()) {
            browser.open(console.toString());
            PageAudit.logIn(browser);
            browser.open(address);
            int ticked =
                    browser.ask("document.querySelectorAll(':checked').length").asInt();
            browser.click("Retry selected");
            browser.awaitText(ticked + " of " + ticked + " delivered");
            PageAudit.passes(browser, "work");
        }
        assertThat(safe).allMatch(submission -> arrivals(submission) == 1);
        assertThat(List.of(unknown, earlier)).allMatch(submission -> arrivals(submission) == 0);
    }

    @Test
    void packageIsDownloadedAndRecordedAndNothingIsSent() throws IOException {
        URI submission = failed("unknown", site.pmc);
        Element button = Visitor.control(page(submission), "Download package");
        Visitor.Reply download = manager.submit(button, Map.of());
        assertThat(download.header("Content-Disposition"))
                .startsWith("attachment")
                .contains("nihms-native");
        assertThat(Unpacker.unpack(Files.write(
                        site.home.resolve("by-hand.tar.gz"), download.response().body())))
                .containsKeys("manifest.txt", "bulk_meta.xml")
                .containsEntry("paper.pdf", ("%PDF-1.4 " + site.titleOf(submission)).getBytes(UTF_8));
        assertThat(service.output()).contains("\"r.manager\" downloaded the package of " + submission);
        assertThat(deposit(submission).events()).containsExactly("unknown", "package-downloaded");
        assertThat(arrivals(submission)).isZero();

        URI draft = Manuscript.withFigure(site.title()).draft(site.pass, site.pmc);
        assertThat(manager.submit(button, Map.of("submission", draft.toString()))
                        .text())
                .contains("has not submitted");
        site.pass.update(submission, Map.of("metadata", "{\"title\": \"No journal\"}"));
        assertThat(manager.submit(button, Map.of()).text()).contains("No package can be made for PubMed Central");
    }

    @Test
    void pausedRepositoryIsShownWithItsReason() {
        Stream.generate(() -> site.submit(down))
                .limit(3)
                .toList()
                .forEach(submission -> site.awaitDeposit(submission, down, "failed"));
        assertThat(manager.await("", "down Paused Waiting to go 3")
                        .page()
                        .select(".repositories li:contains(Paused)")
                        .text())
                .contains("Connection refused", "none yet");
    }
}
