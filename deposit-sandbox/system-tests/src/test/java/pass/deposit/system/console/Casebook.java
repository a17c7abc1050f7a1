package pass.deposit.system.console;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Resource;
import pass.deposit.system.site.FedoraSite;

/** A made-up history with a case of each kind, as the service and earlier software would have left it in Fedora. */
final class Casebook {
    static final String MARKUP = "<video src=x onerror=\"document.title='run'\"> & </script><b>newts";
    static final String FORMULA = "=HYPERLINK(\"http://127.0.0.1/\")";
    static final int NEEDING_ATTENTION = 8;
    static final int ROWS = 39;

    private static final List<String> SUBJECTS =
            List.of("Mayfly hatching", "Reed growth", "Heron visits", "Pond snail shells", "Algal blooms");
    private static final List<String> SETTINGS = List.of(
            "under winter ice",
            "after a dry summer",
            "in three chalk streams",
            "near a lit footpath",
            "over ten springs");

    final URI refused;
    final URI unknown;
    final URI openEmbargo;
    final URI mixed;
    final URI hostile;
    final URI accepted;
    final URI failedSubmission;

    private final FedoraSite site;
    private final List<URI> all = new ArrayList<>();

    Casebook(FedoraSite site) {
        this.site = site;
        FakeWeb archive = site.own(new FakeWeb());
        site.config.set("jscholarship", Configs.dspace(Configs.sword(archive.url("/sword"), "/collection")));
        Map<String, String> inReview = Map.of(
                "depositStatusRef",
                archive.answer("/statement", 200, FakeWeb.atomStatement("http://dspace.org/state/inreview")));

        refused = addRefused();
        unknown = addUnknown();
        URI overdue = submit(new Manuscript("A census of the Étang du Nord"), 30, site.archive);
        deposit(overdue, site.archive, "submitted", delivered(30, "to review"), inReview);
        openEmbargo = addOpenEmbargo(inReview);
        mixed = addMixed();
        failedSubmission = addFailedSubmission();
        hostile = addHostile();
        accepted = submit(new Manuscript("Moss on the north bank"), 12, site.pmc);
        URI copy = site.pass.create("RepositoryCopy", Map.of("externalIds", "NIHMS1987654"));
        deposit(accepted, site.pmc, "accepted", delivered(12, "to NIHMS"), Map.of("repositoryCopy", copy));
        addRoutine();
        site.index(all);
    }

    private URI addRefused() {
        URI grant = site.pass.create("Grant", Map.of("awardNumber", "R01 EY012345"));
        URI paper = submit(
                Manuscript.withFigure("Sleep in cold-water newts")
                        .with("doi", "10.5555/Newt.Sleep-7")
                        .field("grants", List.of(grant)),
                3,
                site.pmc,
                site.archive);
        String quota = failed("refused", 3, "ftp.example.org:21 refused the upload (552 Quota exceeded)");
        deposit(paper, site.pmc, "failed", quota, Map.of());
        deposit(paper, site.archive, "accepted", delivered(3, "archived"), item("https://dspace.example/handle/1/7"));
        String login = failed("refused", 1, "ftp.example.org:21 refused the login (530 Login incorrect)");
        for (String title : List.of("Dragonfly wings in the rain", "Stickleback nests and turbidity")) {
            deposit(submit(Manuscript.withFigure(title), 1, site.pmc), site.pmc, "failed", login, Map.of());
        }
        return paper;
    }

    private URI addUnknown() {
        URI paper = submit(Manuscript.withFigure("Winter light and water fleas"), 6, site.pmc);
        String reason =
                "it is unknown whether the package arrived: the connection broke after the upload, and the server no longer shows the package";
        deposit(paper, site.pmc, "failed", failed("unknown", 6, reason), Map.of());
        return paper;
    }

    private URI addOpenEmbargo(Map<String, String> inReview) {
        String end = LocalDate.now(ZoneOffset.UTC).plusYears(1).toString();
        URI paper = submit(
                new Manuscript("Toad migration across a ring road").with("Embargo-end-date", end), 2, site.archive);
        String concern = ", \"concern\": {\"kind\": \"open-embargo\", \"detail\": \"the public can read paper.pdf\"}";
        deposit(paper, site.archive, "submitted", delivered(2, "archived") + concern, inReview);
        return paper;
    }

    private URI addMixed() {
        URI paper = submit(new Manuscript("Tadpole diets across three springs"), 9, site.pmc, site.archive);
        deposit(
                paper,
                site.pmc,
                "rejected",
                delivered(9, "ERROR: the journal deposits its manuscripts itself"),
                Map.of());
        deposit(paper, site.archive, "accepted", delivered(9, "archived"), item("https://dspace.example/handle/1/9"));
        return paper;
    }

    private URI addFailedSubmission() {
        String record = "{\"version\": 1, \"phase\": \"preparing\", "
                + history(4, "failed", "it has no files. Attach the manuscript to it") + "}";
        URI paper = submit(new Manuscript("Notes on duckweed").field(Resource.RECORD, record), 4, site.pmc);
        site.pass.update(paper, Map.of("aggregatedDepositStatus", "failed"));
        return paper;
    }

    private URI addHostile() {
        URI paper = submit(new Manuscript(MARKUP), 40, site.archive);
        String record = delivered(40, "<script>document.title='run'</script>")
                + ", \"warnings\": [\"Renamed <img src=x>.pdf.\"]";
        deposit(paper, site.archive, "accepted", record, item("javascript:alert(1)"));
        URI formula = submit(new Manuscript(FORMULA), 41, site.archive);
        deposit(formula, site.archive, "accepted", delivered(41, "archived"), Map.of());
        return paper;
    }

    private void addRoutine() {
        for (int number = 0; number < 13; number++) {
            int days = number * number * 7 % 38;
            String title = SUBJECTS.get(number % 5) + " " + SETTINGS.get((number + number / 5) % 5);
            URI paper = submit(
                    new Manuscript(title).with("doi", "10.5555/pond." + (100 + number)), days, site.pmc, site.archive);
            deposit(paper, site.pmc, days < 10 ? "submitted" : "accepted", delivered(days, "to NIHMS"), Map.of());
            deposit(paper, site.archive, "accepted", delivered(days + number % 3, "archived"), Map.of());
        }
    }

    private URI submit(Manuscript manuscript, int daysAgo, URI... repositories) {
        URI id = manuscript
                .field("submitted", true)
                .field("submissionStatus", "submitted")
                .field("aggregatedDepositStatus", "in-progress")
                .field("submittedDate", ago(daysAgo).minusSeconds(60).toString())
                .draft(site.pass, repositories);
        all.add(id);
        return id;
    }

    private void deposit(URI submission, URI repository, String status, String record, Map<String, ?> more) {
        Map<String, Object> fields = new HashMap<>(more);
        fields.put("depositStatus", status);
        fields.put(
                Resource.RECORD,
                "{\"version\": 2, \"attempt\": {\"number\": 1, \"startedAt\": \"2026-01-01T00:00:00Z\"}, " + record
                        + "}");
        all.add(site.legacyDeposit(submission, repository, fields));
    }

    private Map<String, URI> item(String address) {
        return Map.of("repositoryCopy", site.pass.create("RepositoryCopy", Map.of("accessUrl", URI.create(address))));
    }

    static String failed(String outcome, int daysAgo, String reason) {
        return "\"phase\": \"preparing\", \"failure\": {\"outcome\": \"%s\", \"count\": 1, \"serverErrors\": 0, \"since\": \"%s\"}, %s"
                .formatted(outcome, ago(daysAgo), history(daysAgo, outcome, reason));
    }

    private static String delivered(int daysAgo, String detail) {
        return "\"phase\": \"delivered\", \"deliveredAt\": \"" + ago(daysAgo) + "\", "
                + history(daysAgo, "delivered", detail);
    }

    private static String history(int daysAgo, String event, String detail) {
        return "\"history\": [{\"at\": \"%s\", \"event\": \"%s\", \"detail\": \"%s\"}]"
                .formatted(ago(daysAgo), event, detail);
    }

    private static Instant ago(int days) {
        return Instant.now().minus(Duration.ofDays(days).plusMinutes(20)).truncatedTo(ChronoUnit.SECONDS);
    }
}
