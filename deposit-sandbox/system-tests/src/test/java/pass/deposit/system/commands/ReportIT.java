package pass.deposit.system.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.Browser;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;
import tools.jackson.databind.JsonNode;

/** One made-up history of deposits, reported in every form. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("full")
class ReportIT {
    private static final String MARKUP = "<video src=x onerror=\"document.title='run'\"> & </script><b>newts";
    private static final String FORMULA = "=HYPERLINK(\"http://127.0.0.1/\";=1+1)";

    private final List<URI> all = new ArrayList<>();
    private FedoraSite site;
    private URI refused;
    private URI overdue;

    private URI submission(String title) {
        URI id = new Manuscript(title)
                .field("submitted", true)
                .field("aggregatedDepositStatus", "in-progress")
                .field("submittedDate", Instant.now().toString())
                .draft(site.pass, site.pmc, site.archive);
        all.add(id);
        return id;
    }

    private URI deposit(URI submission, URI repository, String status, String record, Map<String, ?> more) {
        Map<String, Object> fields = new HashMap<>(more);
        fields.putAll(Map.of(
                "depositStatus",
                status,
                Resource.RECORD,
                "{\"version\": 1, \"attempt\": {\"number\": 1, \"startedAt\": \"2026-01-01T00:00:00Z\"}, " + record
                        + "}"));
        URI id = site.legacyDeposit(submission, repository, fields);
        all.add(id);
        return id;
    }

    private static String history(int daysAgo, String event, String detail) {
        return "\"history\": [{\"at\": \"%s\", \"event\": \"%s\", \"detail\": \"%s\"}]"
                .formatted(Instant.now().minus(Duration.ofDays(daysAgo)), event, detail);
    }

    private static String delivered(int daysAgo, String detail) {
        return "\"phase\": \"delivered\", \"deliveredAt\": \"" + Instant.now().minus(Duration.ofDays(daysAgo)) + "\", "
                + history(daysAgo, "delivered", detail);
    }

    private static String failed(String outcome, String next, String reason) {
        return "\"phase\": \"preparing\", \"warnings\": [\"Renamed a file.\"], \"failure\": {\"outcome\": \"%s\", \"count\": 1, \"serverErrors\": 0, \"since\": \"2026-01-01T00:00:00Z\"%s}, %s"
                .formatted(outcome, next, history(0, outcome, reason));
    }

    private Map<String, URI> item(String address) {
        return Map.of("repositoryCopy", site.pass.create("RepositoryCopy", Map.of("accessUrl", URI.create(address))));
    }

    @BeforeAll
    void makeHistory() {
        site = new FedoraSite();
        makeTrouble();
        makeRoutine();
        site.index(all);
    }

    private void makeTrouble() {
        FakeWeb server = site.own(new FakeWeb());
        site.config.set("jscholarship", Configs.dspace(Configs.sword(server.url("/sword"), "/collection")));
        refused = deposit(
                submission("Sleep in cold-water newts"),
                site.pmc,
                "failed",
                failed("refused", "", "ftp.example.org:21 refused the upload (552 Quota exceeded)"),
                Map.of());
        deposit(
                submission("Reed growth under ice"),
                site.pmc,
                "failed",
                failed(
                        "not-sent",
                        ", \"nextRetry\": \"2099-01-01T00:00:00Z\"",
                        "ftp.example.org:21 could not be reached (Connection refused)"),
                Map.of());
        overdue = deposit(
                submission("A census of the upper pond"),
                site.archive,
                "submitted",
                delivered(30, "to review"),
                Map.of(
                        "depositStatusRef",
                        server.answer("/s", 200, FakeWeb.atomStatement("http://dspace.org/state/inreview"))));
        URI mixed = submission("Tadpole diets across three springs");
        deposit(
                mixed,
                site.pmc,
                "rejected",
                delivered(9, "ERROR: the journal deposits its manuscripts itself"),
                Map.of());
        deposit(mixed, site.archive, "accepted", delivered(9, "archived"), item("https://dspace.example/handle/1/1"));
        all.add(site.legacyDeposit(submission("Winter light and water fleas"), site.pmc, Map.of()));
        all.add(new Manuscript("Notes on duckweed")
                .field("submitted", true)
                .field("aggregatedDepositStatus", "failed")
                .field(
                        Resource.RECORD,
                        "{\"version\": 1, \"phase\": \"preparing\", "
                                + history(2, "failed", "it has no files. Attach the manuscript to it") + "}")
                .draft(site.pass, site.pmc));
        deposit(
                submission(MARKUP),
                site.archive,
                "accepted",
                delivered(40, "<script>document.title='run'</script>"),
                item("javascript:void(0)"));
        URI halfStarted = submission("Moss on the north bank");
        site.pass.update(halfStarted, Map.of("submittedDate", "2018-10-01T00:00:00.000Z"));
        deposit(halfStarted, site.archive, "accepted", delivered(20, "archived"), Map.of());
    }

    private void makeRoutine() {
        URI routine = submission(FORMULA);
        IntStream.range(0, 40)
                .forEach(number -> deposit(
                        routine,
                        number % 3 == 0 ? site.pmc : site.archive,
                        number % 20 == 0 ? "submitted" : "accepted",
                        delivered(number % 20 == 0 ? 1 : 2 + number * number % 37, "archived"),
                        Map.of()));
    }

    @AfterAll
    void nothingWasChanged() throws Exception {
        try {
            assertThat(site.writes()).isZero();
        } finally {
            site.close();
        }
    }

    @Test
    void textGivesTheCountsAndThenAllThatNeedsAPerson() {
        Site.Run run = site.run("report", "--exit-code");
        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.all())
                .containsPattern("PubMed Central +1 +1 +2 +13 +1\n")
                .containsSubsequence(
                        "Unknown outcome (1)",
                        "retry --force --uri=",
                        "Failed (2)",
                        "Failed Submission (1)",
                        "it has no files",
                        "Overdue (2)",
                        "30 days",
                        "http://dspace.org/state/inreview",
                        "refresh --uri=" + overdue,
                        "Moss on the north bank",
                        "still lacks a Deposit",
                        "Mixed verdicts (1)",
                        "deposits its manuscripts itself")
                .contains("552 Quota exceeded", "retry --uri=" + refused, "Next try:     2099-01-01T00:00:00Z")
                .endsWith("7 need attention.\n");
    }

    @Test
    void filtersNarrowTheJsonAndTheExitCodeFollows() {
        Site.Run run = site.run(
                "report",
                "--format=json",
                "--exit-code",
                "--repository=jscholarship",
                "--status=Submitted,failed",
                "--newer-than=5d",
                "--older-than=12h",
                "--logging.level.root=info");
        assertThat(run.exit()).isZero();
        JsonNode report = Web.JSON.readTree(run.out());
        assertThat(report.path("counts")).hasToString("{\"JScholarship\":{\"submitted\":1}}");
        assertThat(report.at("/entries/0").propertyNames())
                .containsExactlyInAnyOrder(
                        "type",
                        "id",
                        "submission",
                        "title",
                        "repository",
                        "status",
                        "attention",
                        "since",
                        "ageSeconds",
                        "reason",
                        "attempts",
                        "nextRetry",
                        "remoteState",
                        "command",
                        "item",
                        "packageName",
                        "warnings",
                        "closeCommand",
                        "history");
    }

    @Test
    void csvHasEveryEntryAndNoFormula() throws IOException {
        List<CSVRecord> rows = CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(site.run("report", "--format=csv").out()))
                .getRecords();
        assertThat(rows)
                .hasSize(50)
                .extracting(row -> row.get("title"))
                .contains(MARKUP, "'" + FORMULA.replace(";=", ";'="));
        assertThat(rows.get(0).get("attention")).isEqualTo("unknown-outcome");
    }

    @Test
    void storyOfOneSubmissionNeedsNoIndex() {
        Site.Run run = site.run(
                "report",
                "--uri=" + site.pass.read(refused).link("submission"),
                "--pass.elasticsearch.url=http://127.0.0.1:" + Ports.free() + "/pass");
        assertThat(run.exit()).isZero();
        assertThat(run.out())
                .containsSubsequence(
                        "Sleep in cold-water newts",
                        "in-progress",
                        refused.toString(),
                        "Warning:      Renamed a file.",
                        "History:",
                        "refused: ftp.example.org");
    }

    @Test
    void pageStandsAloneAndWorksByKeyboardAndAtPhoneWidth() throws IOException {
        Path page = site.home.resolve("report.html");
        assertThat(site.run("report", "--output=" + page).all()).isEmpty();
        String visible = "[...document.querySelectorAll('#entries tbody tr')].filter(row => row.offsetHeight > 0)";
        try (Browser browser = new Browser()) {
            browser.open(page, 1200, 860);
            browser.screenshot(Path.of("target/report.png"));
            assertThat(
                            browser.ask(
                                    "[document.title, document.querySelectorAll('img, video').length, performance.getEntriesByType('resource').length, [...document.links].map(link => link.href)]"))
                    .hasToString("[\"Deposit report\",0,0,[\"https://dspace.example/handle/1/1\"]]");
            assertThat(browser.ask("[...document.querySelectorAll('#totals b')].map(total => +total.textContent)"))
                    .hasToString("[7,41,3,1,1,2]");
            assertThat(browser.ask(
                                    "Math.max(...[...document.querySelectorAll('.bars rect')].map(bar => bar.getBoundingClientRect().height))")
                            .asInt())
                    .isGreaterThan(40);

            browser.press(Browser.TAB + Browser.TAB + "onerror");
            assertThat(browser.ask(visible + ".map(row => row.querySelector('summary').textContent)"))
                    .extracting(JsonNode::asString)
                    .containsExactly(MARKUP);
            assertThat(browser.ask("document.body.innerText").asString()).doesNotContain("<script>");
            browser.press(Browser.TAB.repeat(4) + Browser.ENTER);
            assertThat(browser.ask("document.body.innerText").asString())
                    .contains("delivered <script>", "Showing 1 of 50");

            browser.open(page, 360, 1500);
            browser.press(Browser.TAB.repeat(5) + " " + Browser.TAB + Browser.ENTER);
            browser.screenshot(Path.of("target/report-phone.png"));
            assertThat(browser.ask(visible + ".length").asInt()).isEqualTo(7);
            assertThat(browser.ask("document.documentElement.scrollWidth").asInt())
                    .isLessThanOrEqualTo(360);
        }
    }

    @Test
    void attentionAloneHasTheSameCasesAsTheWholeReport() {
        Function<String, List<String>> needing = json -> Web.JSON
                .readTree(json)
                .path("entries")
                .valueStream()
                .filter(entry -> entry.hasNonNull("attention"))
                .map(entry -> entry.get("id") + " " + entry.get("attention"))
                .toList();
        Site.Run run = site.run("report", "--attention", "--format=json", "--exit-code");
        assertThat(run.exit()).isEqualTo(3);
        assertThat(Web.JSON.readTree(run.out()).path("entries")).hasSize(7);
        assertThat(needing.apply(run.out()))
                .hasSize(7)
                .isEqualTo(needing.apply(site.run("report", "--format=json").out()));
    }
}
