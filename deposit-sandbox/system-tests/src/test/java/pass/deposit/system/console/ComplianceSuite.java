package pass.deposit.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.Site;
import tools.jackson.databind.JsonNode;

/** The compliance report of real deliveries, from the command line and as a viewer sees it, on either store. */
@Tag("full")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ComplianceSuite<S extends Site> {
    static final String NEWTS = "=Étude des tritons";
    static final int ROWS = 7;
    private static final ZoneId ZONE = ZoneId.of("America/New_York");

    /** The papers were submitted at two in the morning in UTC, which is the day before in New York. */
    final LocalDate submitted = LocalDate.now(ZoneOffset.UTC).minusDays(3);

    private final LocalDate began = LocalDate.now(ZONE);
    private final LocalDate embargoEnd = began.plusYears(3);
    S site;
    URI console;
    Visitor viewer;
    URI frogGrant;
    private URI newts;
    private URI frogs;

    abstract S newSite() throws Exception;

    /** The type is written as Fedora has it. */
    abstract URI create(String type, Map<String, ?> fields);

    abstract URI submit(String title, Map<String, String> metadata, Map<String, Object> fields, URI... repositories);

    abstract void draft(Map<String, Object> fields, URI repository);

    /** Tells whether a request, with its headers, asks for this Submission. */
    abstract Predicate<String> reads(URI submission);

    @BeforeAll
    void deliverMixedPapers() throws Exception {
        site = newSite();
        URI shelf = site.repository(
                "shelf", Configs.object("""
                {"assembler": {"specification": "simple", "beanName": "simpleAssembler", "options": {"archive": "ZIP", "compression": "NONE"}},
                 "transport-config": {"protocol-binding": %s}}""", Configs.filesystem(new DropFolder(site.home.resolve("shelf")).home())));
        URI portal = create(
                "Repository", Map.of("name", "Reed Portal", "repositoryKey", "portal", "integrationType", "web-link"));
        console = Visitor.enableConsole(site);
        site.env.putAll(Map.of(
                "TZ", ZONE.getId(),
                "PASS_DEPOSIT_CONSOLE_REFRESH_MS", "500",
                "PASS_DEPOSIT_CONSOLE_VIEWER_USER", "grants",
                "PASS_DEPOSIT_CONSOLE_VIEWER_PASSWORD", "grants-office-password",
                "PASS_DEPOSIT_COMPLIANCE_LONGEST_EMBARGO", "Reed Trust=12"));
        site.listen();

        URI reed = create("Funder", Map.of("name", "Reed Trust"));
        URI pond = create("Funder", Map.of("name", "Pond Institute"));
        URI kenji = create("User", Map.of("firstName", "Kenji", "lastName", "Okafor", "email", "kenji@example.edu"));
        URI newtGrant = create("Grant", Map.of("awardNumber", "0012345", "primaryFunder", reed, "pi", kenji));
        URI pondGrant = create("Grant", Map.of("awardNumber", "5R01AB123456-03", "directFunder", pond));
        frogGrant = create("Grant", Map.of("awardNumber", "00123456", "primaryFunder", reed));
        newts = paper(NEWTS, Map.of("doi", "10.5555/newts.1"), List.of(newtGrant, pondGrant), shelf, site.pmc);
        frogs = paper(
                "Frogs",
                Map.of("Embargo-end-date", embargoEnd.toString(), "publicationDate", began.toString()),
                List.of(frogGrant),
                shelf);
        URI unusable = paper("Toads", Map.of("Embargo-end-date", "some day"), List.of(pondGrant), site.pmc);
        paper("Eels", Map.of(), List.of(), portal);
        draft(Map.of("grants", List.of(newtGrant)), shelf);
        site.awaitDeposit(newts, shelf, "accepted");
        site.awaitDeposit(frogs, shelf, "accepted");
        site.awaitField(unusable, "aggregatedDepositStatus", "failed");
        site.store.update(
                site.awaitDeposit(newts, site.pmc, "submitted").link("repositoryCopy"),
                Map.of("externalIds", List.of("NIHMS1234567", "PMC7654321")));

        viewer = new Visitor(console);
        viewer.logIn("grants", "grants-office-password");
        viewer.await(
                "compliance", "2 Deposited 1 Under embargo 2 Waiting 1 In trouble 1 By hand 1 Beyond embargo limit");
        Waiting.forValue(
                () -> viewer.get("compliance.csv").body(), text -> text.lines().count() == ROWS + 1);
    }

    private URI paper(String title, Map<String, String> metadata, List<URI> grants, URI... repositories) {
        URI maria = create("User", Map.of("firstName", "María", "lastName", "Núñez", "email", "maria@example.edu"));
        URI paper = submit(title, metadata, Map.of("grants", grants, "submitter", maria), repositories);
        site.store.update(paper, Map.of("submittedDate", submitted.plusDays(1) + "T02:00:00.000Z"));
        return paper;
    }

    @AfterAll
    void stop() throws Exception {
        site.close();
    }

    static List<CSVRecord> csv(String text) throws IOException {
        assertThat(text).startsWith("\uFEFFTitle,DOI,");
        return CSVParser.parse(
                        text.substring(1),
                        CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }

    private List<String> exported(String query) throws IOException {
        return csv(viewer.get(query).body()).stream()
                .map(row -> String.join(
                        " / ", row.get("Title"), row.get("Award"), row.get("Repository"), row.get("Standing")))
                .toList();
    }

    @Test
    void modeHasARowForEachPaperAwardAndRepository() {
        Site.Run run = site.run("compliance", "--format=json");
        assertThat(run.exit()).as(run.all()).isZero();
        List<JsonNode> rows =
                Web.JSON.readTree(run.out()).path("rows").valueStream().toList();
        assertThat(rows)
                .extracting(row -> List.of("title", "award", "repository", "standing").stream()
                        .map(name -> row.path(name).asString(""))
                        .toList())
                .containsExactlyInAnyOrder(
                        List.of(NEWTS, "0012345", "shelf", "deposited"),
                        List.of(NEWTS, "0012345", "PubMed Central", "waiting"),
                        List.of(NEWTS, "5R01AB123456-03", "shelf", "deposited"),
                        List.of(NEWTS, "5R01AB123456-03", "PubMed Central", "waiting"),
                        List.of("Frogs", "00123456", "shelf", "under-embargo"),
                        List.of("Toads", "5R01AB123456-03", "PubMed Central", "in-trouble"),
                        List.of("Eels", "", "Reed Portal", "by-hand"));
        assertThat(rows)
                .filteredOn(row -> !row.path("beyondLimit").isNull())
                .singleElement()
                .satisfies(row -> {
                    assertThat(row.path("embargoEnd").asString()).isEqualTo(embargoEnd.toString());
                    assertThat(row.path("beyondLimit").asString())
                            .startsWith("Yes: the limit for Reed Trust is 12 months");
                });
    }

    @Test
    void oneAwardIsReadAloneAndSavedForASpreadsheet() throws IOException {
        Map<String, String> usual = Map.copyOf(site.env);
        try (FaultProxy watch = site.store.proxyToStore(site.env)) {
            Site.Run run = site.run("compliance", "--award=NSF 0012345", "--output=award.csv");
            assertThat(run.exit()).as(run.all()).isZero();
            assertThat(watch.requests()).anyMatch(reads(newts)).noneMatch(reads(frogs));
        } finally {
            site.env.clear();
            site.env.putAll(usual);
        }
        List<CSVRecord> rows = csv(Files.readString(site.home.resolve("award.csv")));
        assertThat(rows).extracting(row -> row.get("Repository")).containsExactly("PubMed Central", "shelf");
        assertThat(rows.get(0).toMap())
                .containsAllEntriesOf(Map.of(
                        "Title", "'" + NEWTS,
                        "DOI", "10.5555/newts.1",
                        "Submitter", "María Núñez",
                        "Investigator", "Kenji Okafor",
                        "Award", "\t0012345",
                        "State", "Delivered, and awaiting a verdict",
                        "Submitted", submitted.toString(),
                        "Accepted", "",
                        "NIHMS id", "NIHMS1234567",
                        "PMCID", "PMC7654321"));
        assertThat(List.of(rows.get(0).get("Delivered"), rows.get(1).get("Accepted")))
                .allSatisfy(day -> assertThat(LocalDate.parse(day)).isBetween(began, LocalDate.now(ZONE)));
        assertThat(rows.get(1).get("Item")).startsWith("file:");
    }

    @Test
    void filtersSelectWholeAwardsAndDaysInTheSitesZone() throws IOException {
        assertThat(exported("compliance.csv?award=R01+AB123456"))
                .hasSize(3)
                .allMatch(row -> row.contains("5R01AB123456-03"));
        assertThat(exported("compliance.csv?award=123")).isEmpty();
        assertThat(exported("compliance.csv?funder=reed+trust&investigator=okafor"))
                .hasSize(2);
        assertThat(exported("compliance.csv?from=" + submitted + "&to=" + submitted))
                .hasSize(ROWS);
        assertThat(exported("compliance.csv?from=" + submitted.plusDays(1))).isEmpty();
        assertThat(exported("compliance.csv?to=" + submitted.minusDays(1))).isEmpty();
        assertThat(exported("deposits-report.csv?q=frogs"))
                .containsExactly("Frogs / \t00123456 / shelf / Under embargo");
        assertThat(exported("deposits-report.csv?status=failed"))
                .containsExactly("Toads / 5R01AB123456-03 / PubMed Central / In trouble");

        Visitor.Reply backwards = viewer.get("compliance?from=2030-02-01&to=2030-01-01");
        assertThat(backwards.status()).isEqualTo(400);
        assertThat(backwards.page().select("main [role=alert]").text()).contains("is later than");
    }

    @Test
    void everyCountOpensAListAndAnExportOfThatManyRows() throws IOException {
        List<Element> counts =
                viewer.open("compliance").page().select("#totals a, #funders td:not([data-label=Papers]) a");
        assertThat(counts).hasSize(14);
        for (Element count : counts) {
            int number = Integer.parseInt(count.text().split(" ")[0]);
            Document list = viewer.open(count.absUrl("href")).page();
            assertThat(list.select("#papers tbody tr")).as(count.toString()).hasSize(number);
            assertThat(exported(list.expectFirst(".lead a").absUrl("href"))).hasSize(number);
        }
    }
}
