package pass.deposit.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FtpSite;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.ServiceJar;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.Browser;
import pass.deposit.system.site.FedoraSite;

/** One made-up history, seen through every page, and by a stranger. None of it may change anything. */
@Tag("full")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ConsolePagesIT {
    private static final String ALL_READ = Casebook.NEEDING_ATTENTION + " cases need your attention As of";

    private FedoraSite site;
    private Casebook cases;
    private FaultProxy index;
    private URI console;
    private URI management;
    private Jvm service;
    private Visitor manager;

    @BeforeAll
    void start() {
        site = new FedoraSite();
        cases = new Casebook(site);
        site.purgeQueues();
        URI search = site.index().address();
        index = site.own(new FaultProxy(search.getPort()));
        console = Visitor.enableConsole(site);
        management = URI.create("http://127.0.0.1:" + Ports.free() + "/");
        site.env.putAll(Map.of(
                "PASS_ELASTICSEARCH_URL", "http://127.0.0.1:" + index.port() + search.getPath(),
                "PASS_DEPOSIT_CONSOLE_REFRESH_MS", "5000",
                "PASS_DEPOSIT_QUEUE_SUBMISSION_NAME", "unused-submission",
                "PASS_DEPOSIT_QUEUE_DEPOSIT_NAME", "unused-deposit",
                "MANAGEMENT_SERVER_ADDRESS", "127.0.0.1",
                "MANAGEMENT_SERVER_PORT", "" + management.getPort()));
        site.useJar(ServiceJar.asBuilt());
        service = site.listen();
        manager = new Visitor(console).loggedIn();
        manager.await("", ALL_READ);
    }

    @AfterAll
    void nothingWasChangedAndNoSecretWasShown() throws Exception {
        try {
            // The one PUT has Fedora register a namespace, and creates nothing.
            assertThat(site.writes()).isLessThanOrEqualTo(1);
            assertThat(site.ftp.commands()).isEmpty();
            assertThat(String.join("\n", manager.seen) + service.output())
                    .doesNotContain(
                            Visitor.PASSWORD, FtpSite.PASSWORD, DSpaceServer.PASSWORD, "fedoraAdmin", "Exception");
        } finally {
            site.close();
        }
    }

    private List<String> titles(String address) {
        return manager.open(address).page().select(".manuscript a").eachText();
    }

    private List<String> search(String words) {
        return titles("deposits?q=" + URLEncoder.encode(words, UTF_8)).stream()
                .distinct()
                .toList();
    }

    @Test
    void homeListsWhatTheReportSaysNeedsAttentionOldestFirst() {
        List<String> reported = Web.JSON
                .readTree(site.run("report", "--format=json").out())
                .path("entries")
                .valueStream()
                .filter(entry -> !entry.path("attention").isNull())
                .sorted(Comparator.comparing(
                        entry -> Instant.parse(entry.path("since").asString())))
                .map(entry -> entry.path("title").asString())
                .toList();
        Document home = manager.open("").page();
        assertThat(home.select(".manuscript a").eachText())
                .containsExactlyInAnyOrderElementsOf(reported)
                .startsWith(reported.subList(0, 6).toArray(String[]::new));
        assertThat(home.select("[role=alert]").text()).contains("embargoed files are open", "Toad migration");
        assertThat(home.select(".repositories li").eachText())
                .satisfiesExactly(
                        archive -> assertThat(archive)
                                .contains("JScholarship", "Embargoed deposits held", "Awaiting verdict 2"),
                        pmc -> assertThat(pmc)
                                .contains("PubMed Central", "Working", "Waiting to go 0")
                                .containsPattern("Last delivery \\d+ min ago"));
        assertThat(home.select(".bars rect").stream()
                        .mapToInt(bar -> Integer.parseInt(bar.attr("height")))
                        .sum())
                .isEqualTo(Casebook.ROWS);
    }

    @Test
    void everyCountOnTheOverviewEqualsTheListThatItOpens() {
        assertThat(manager.open("").page().select("#totals a, .repositories dd a"))
                .hasSizeGreaterThan(8)
                .allSatisfy(link -> {
                    String count = link.text().replaceFirst(" .*", "");
                    assertThat(manager.open(link.absUrl("href"))
                                    .page()
                                    .select("#found")
                                    .text())
                            .as(link.attr("href"))
                            .endsWith(count.equals("0") ? "Nothing matches." : " of " + count);
                });
        assertThat(titles("deposits?repository=PubMed+Central&status=failed")).contains("Notes on duckweed");
    }

    @Test
    void rowThatNeedsAttentionNamesItsSubmitterDoiAndAward() {
        assertThat(manager.open("deposits?attention=yes&award=r01ey012345")
                        .page()
                        .select("tbody tr")
                        .eachText())
                .singleElement()
                .asString()
                .contains("Noor Example", "10.5555/Newt.Sleep-7", "R01 EY012345", "552 Quota exceeded");
    }

    @Test
    void unknownOutcomeIsSaidOnce() {
        assertThat(manager.open("deposits?q=water+fleas").text())
                .contains("Nobody knows whether it arrived: the connection broke");
    }

    @Test
    void searchFindsByTitleDoiAwardAndNihmsIdHoweverTheyAreWritten() {
        assertThat(Stream.of("NEWTS cold water", "https://doi.org/10.5555/newt.sleep-7", "5R01EY012345-03", "ey012345")
                        .map(this::search))
                .containsOnly(List.of("Sleep in cold-water newts"));
        assertThat(Stream.of("NIHMS1987654", "1987654", "nihms id: 1987654").map(this::search))
                .containsOnly(List.of("Moss on the north bank"));
        assertThat(search("etang")).containsExactly("A census of the Étang du Nord");
        assertThat(manager.open("deposits?q=zebra").text()).contains("Nothing matches");
        assertThat(manager.open("deposits?q=" + cases.unknown)
                        .page()
                        .select("h1")
                        .text())
                .isEqualTo("Winter light and water fleas");
    }

    @Test
    void listIsFilteredAndPagedByItsAddressAloneEvenAcrossALogin() {
        Document first = manager.open("deposits?sort=oldest").page();
        Document second = manager.press(first, "Next").page();
        assertThat(second.location()).endsWith("deposits?sort=oldest&page=2");
        assertThat(first.select("tbody tr").size() + second.select("tbody tr").size())
                .isEqualTo(Casebook.ROWS);
        assertThat(first.select(".manuscript a").eachText()).startsWith(Casebook.FORMULA, Casebook.MARKUP);

        String day = LocalDate.now(ZoneOffset.UTC).minusDays(5).toString();
        assertThat(titles("deposits?status=failed&to=" + day))
                .contains("Winter light and water fleas")
                .doesNotContain("Sleep in cold-water newts");
        assertThat(titles("deposits?status=failed&from=" + day))
                .contains("Sleep in cold-water newts")
                .doesNotContain("Winter light and water fleas");

        Visitor withBookmark = new Visitor(console);
        assertThat(withBookmark
                        .open("deposits?attention=yes&repository=JScholarship")
                        .page()
                        .title())
                .startsWith("Log in");
        assertThat(withBookmark
                        .logIn(Visitor.USER, Visitor.PASSWORD)
                        .page()
                        .select(".manuscript a")
                        .eachText())
                .containsExactly("Toad migration across a ring road", "A census of the Étang du Nord");
    }

    @Test
    void wrongAddressesAreRefusedWithAReason() {
        assertThat(Stream.of("deposits?page=0", "deposits?from=2026-02-30", "deposits?status=lost")
                        .map(manager::open))
                .allMatch(reply -> reply.status() == 400 && reply.text().contains("It must be"));
        assertThat(manager.open("deposits?from=2026-12-01&to=2026-11-01").text())
                .contains("From (2026-12-01) is later than To (2026-11-01).", "Submitted from")
                .doesNotContain("Nothing matches");
        assertThat(manager.open("deposits.csv?award=N/A").status()).isEqualTo(400);
        assertThat(Stream.of("nowhere", "submission?id=submissions/none", "work?id=none")
                        .map(manager::open))
                .allMatch(reply -> reply.status() == 404 && reply.text().contains("Not found"));
        assertThat(manager.open(Visitor.pageOf(site.pmc)).text()).contains("neither a Deposit nor a Submission");
        FakeWeb elsewhere = site.own(new FakeWeb());
        assertThat(manager.open("submission?id=" + elsewhere.url("/submissions/1"))
                        .status())
                .isEqualTo(404);
        assertThat(elsewhere.seen).isEmpty();
    }

    @Test
    void csvHasAllThatMatchesAndNoFormulaAndIsLogged() throws IOException {
        Visitor.Reply file =
                manager.press(manager.open("deposits?status=accepted").page(), "Download CSV");
        List<CSVRecord> rows = CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(file.body().substring(1)))
                .getRecords();
        assertThat(manager.open("deposits?status=accepted").text()).contains("of " + rows.size());
        assertThat(rows)
                .allMatch(row -> row.get("status").equals("accepted"))
                .extracting(row -> row.get("title"))
                .contains("'" + Casebook.FORMULA, Casebook.MARKUP);
        assertThat(rows).extracting(row -> row.get("awards")).contains("R01 EY012345");
        assertThat(service.output()).contains("\"r.manager\" downloaded " + rows.size() + " rows");
    }

    @Test
    void submissionsPageGivesTheServersWordsTheNextStepAndOnlyTheButtonsThatApply() {
        Document page = manager.open(Visitor.pageOf(cases.refused)).page();
        assertThat(page.text())
                .contains("noor@example.edu", "R01 EY012345", "552 Quota exceeded", "What to do:")
                .doesNotContain("--uri");
        assertThat(page.select("article").stream()
                        .map(card -> card.select(".button").eachText()))
                .containsExactly(
                        List.of(
                                "Retry",
                                "Mark as delivered…",
                                "Mark as accepted…",
                                "Mark as rejected…",
                                "Close case…",
                                "Download package"),
                        List.of("View the item"));
        assertThat(page.select("a[href^=https]").eachAttr("href")).containsExactly("https://dspace.example/handle/1/7");
        assertThat(page.select(".timeline li")).hasSize(3);
        assertThat(manager.open(Visitor.pageOf(cases.unknown))
                        .page()
                        .select("article .button")
                        .eachText())
                .contains("Send again…", "Mark as not delivered…")
                .doesNotContain("Retry");
        assertThat(manager.press(manager.open(Visitor.pageOf(cases.openEmbargo)).page(), "Close case")
                        .text())
                .contains("releases the other embargoed deposits");
    }

    @Test
    void whatOthersWroteStaysTextAndOnlyWebAddressesBecomeLinks() {
        Document page = manager.open(Visitor.pageOf(cases.hostile)).page();
        assertThat(page.text())
                .contains(
                        Casebook.MARKUP,
                        "<script>document.title='run'</script>",
                        "Renamed <img src=x>.pdf.",
                        "javascript:alert(1)");
        assertThat(page.select("video, img, main script, a[href^=javascript]")).isEmpty();
        assertThat(manager.open("deposits?q=%22%3E%3Cvideo%3E&repository=%3Cvideo%3E")
                        .page()
                        .select("video"))
                .isEmpty();
    }

    @Test
    void strangerGetsOnlyTheLoginPageAndItsStyles() {
        Visitor stranger = new Visitor(console);
        String token = stranger.open("login").page().select("[name=_csrf]").val();
        List<String> addresses = List.of(
                "",
                "deposits",
                "deposits.csv",
                "retry",
                Visitor.pageOf(cases.refused),
                "confirm",
                "work",
                "act",
                "package",
                "console.js",
                "error",
                "actuator/health",
                "repositories.json",
                "console/home.html");
        assertThat(addresses.stream().map(stranger::get))
                .allMatch(reply -> reply.status() == 302
                        && reply.header("Location").endsWith("/login")
                        && reply.body().isEmpty());
        assertThat(stranger.post(
                                "package",
                                List.of(
                                        Map.entry("_csrf", token),
                                        Map.entry("submission", "" + cases.refused),
                                        Map.entry("repository", "" + site.pmc)))
                        .header("Location"))
                .endsWith("/login");
        assertThat(stranger.post("act", List.of()))
                .matches(reply -> reply.status() == 403 && reply.page().title().startsWith("Log in"));
        assertThat(stranger.get("console.css;deposits"))
                .matches(reply -> reply.status() == 400 && reply.body().isEmpty());
        assertThat(stranger.get("console.css").body()).contains("prefers-color-scheme");
        assertThat(String.join("", stranger.seen)).doesNotContain("newts", "PubMed");
    }

    @Test
    void postNeedsItsOwnSessionsTokenAndGetDoesNothing() {
        Element retry =
                Visitor.control(manager.open(Visitor.pageOf(cases.refused)).page(), "Retry");
        String foreign = new Visitor(console)
                .loggedIn()
                .open("")
                .page()
                .select("[name=_csrf]")
                .val();
        for (String address : List.of("act", "package", "logout", "login")) {
            assertThat(Stream.of("", foreign)
                            .map(token -> manager.post(address, Visitor.fields(retry, Map.of("_csrf", token)))
                                    .status()))
                    .containsOnly(403);
        }
        String query = Visitor.fields(retry, Map.of()).stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(joining("&", "?", ""));
        assertThat(Stream.of("act", "package", "logout")
                        .map(address -> manager.get(address + query).status()))
                .containsExactly(405, 405, 404);
        assertThat(manager.open("").text()).contains("Log out");
    }

    @Test
    void everyResponseForbidsOtherSourcesFramesAndCaching() {
        Visitor stranger = new Visitor(console);
        Visitor.Reply login = stranger.get("login");
        assertThat(login.header("Set-Cookie")).contains("HttpOnly", "SameSite=Lax");
        assertThat(List.of(
                        login,
                        stranger.post("act", List.of()),
                        manager.get(""),
                        manager.get("nowhere"),
                        manager.get("deposits.csv")))
                .allSatisfy(reply -> {
                    assertThat(reply.header("Content-Security-Policy"))
                            .contains("default-src 'none'", "frame-ancestors 'none'", "form-action 'self'")
                            .doesNotContain("unsafe", "*");
                    assertThat(reply.header("Cache-Control")).contains("no-store");
                    assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
                });
    }

    @Test
    void managementPortIsSeparateAndNeedsNoLogin() {
        Visitor probe = new Visitor(management);
        assertThat(Stream.of("actuator/health/liveness", "actuator/prometheus", "", "login", "console.css", "deposits")
                        .map(address -> probe.get(address).status()))
                .containsExactly(200, 200, 404, 404, 404, 404);
        assertThat(String.join("", probe.seen).toLowerCase(Locale.ROOT))
                .doesNotContain("set-cookie", "content-security-policy");
        assertThat(Stream.of("actuator/health", "actuator/prometheus")
                        .map(address -> manager.get(address).status()))
                .containsOnly(404);
    }

    @Test
    void pagesSayThatTheIndexIsAwayAndASubmissionsOwnPageStillWorks() {
        index.setOutage(FaultProxy.Effect.CUT);
        try {
            assertThat(manager.await("", "search index is not answering").text())
                    .contains("may lack later changes", "Sleep in cold-water newts");
            assertThat(manager.open("deposits").text()).contains("search index is not answering");
            assertThat(manager.get("deposits.csv").status()).isEqualTo(503);
            assertThat(manager.open(Visitor.pageOf(cases.refused)).text()).contains("552 Quota exceeded");
        } finally {
            index.setOutage(FaultProxy.Effect.NONE);
        }
        Waiting.forValue(() -> manager.open("").text(), text -> !text.contains("not answering"));
    }

    @Test
    void everyPagePassesAxeAndFitsAPhone() throws IOException {
        try (Browser browser = new Browser()) {
            browser.open(console + "login?notice=wrong");
            PageAudit.passes(browser, "login");
            browser.open(console.toString());
            PageAudit.logIn(browser);
            Map<String, String> pages = new TreeMap<>(Map.of(
                    "home", "",
                    "list", "deposits",
                    "retry", "retry",
                    "failed", Visitor.pageOf(cases.refused),
                    "hostile", Visitor.pageOf(cases.hostile),
                    "confirm",
                            Visitor.control(
                                            manager.open(Visitor.pageOf(cases.unknown))
                                                    .page(),
                                            "Mark as delivered")
                                    .attr("href")
                                    .substring(1),
                    "error", "nowhere"));
            for (Map.Entry<String, String> page : pages.entrySet()) {
                browser.open(console + page.getValue());
                // A page that is being brought up to date replaces what is being examined.
                Waiting.forValue(
                        () -> browser.ask("document.querySelector('main[data-live]') === null")
                                .asBoolean(),
                        still -> still);
                PageAudit.passes(browser, page.getKey());
                assertThat(browser.ask("document.title").asString()).endsWith("Deposit Services");
            }
        }
    }
}
