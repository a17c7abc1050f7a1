package pass.deposit.system.invenio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.InvenioAccount;
import pass.deposit.sandbox.InvenioAdmin;
import pass.deposit.sandbox.InvenioDemo;
import pass.deposit.sandbox.InvenioServer;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;
import tools.jackson.databind.node.ObjectNode;

/** From a Submission in Fedora to a record and back, with the configuration of today's PASS. */
@Tag("invenio")
class InvenioDeliveryIT {
    private final InvenioAdmin server = InvenioServer.shared();
    private final InvenioAccount account = server.newAccount();

    @AutoClose
    private final FedoraSite site = new FedoraSite();

    private final URI rdm = site.repository("rdm", InvenioDemo.member());

    @BeforeEach
    void setVariables() {
        site.env.putAll(Map.of("INVENIORDM_API_BASE_URL", server.api(), "INVENIORDM_API_TOKEN", account.token()));
    }

    @AfterEach
    void restoreSettings() {
        server.restoreSettings();
    }

    private String idOf(URI submission) {
        String title = site.titleOf(submission);
        return account.held().stream()
                .filter(record -> record.title().equals(title))
                .findFirst()
                .orElseThrow()
                .id();
    }

    private int visitorGets(String id) {
        URI file = URI.create(server.api() + "/records/" + id + "/files/paper.pdf/content");
        return Web.exchange(Web.to(file), HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    @Test
    void publishedRecordIsAcceptedWithItsAddressAndAnEmbargoIsProvedFirst() {
        URI funder = site.pass.create("Funder", Map.of("name", "Pond Institute"));
        URI grant = site.pass.create("Grant", Map.of("awardNumber", "R01 AB123", "primaryFunder", funder));
        Configs.binding(site.config.get("rdm")).putObject("licence").put("text", "Pond 1.0");
        Jvm service = site.listen();
        URI open = Manuscript.withFigure(site.title())
                .field("grants", List.of(grant))
                .submit(site.pass, rdm);
        URI closed = Manuscript.withFigure(site.title())
                .with("Embargo-end-date", "2090-01-01")
                .submit(site.pass, rdm);

        Resource copy = site.copyOf(site.awaitDeposit(open, rdm, "accepted"));
        assertThat(copy.get("accessUrl")).isEqualTo(server.api().replace("/api", "/records/") + idOf(open));
        assertThat(copy.get("copyStatus")).isEqualTo("complete");
        assertThat(visitorGets(idOf(open))).isEqualTo(200);
        assertThat(account.get("/records/" + idOf(open)).at("/metadata/funding/0"))
                .isEqualTo(Configs.object("""
                {"funder": {"name": "Pond Institute"}, "award": {"number": "R01 AB123"}}"""));
        assertThat(account.get("/records/" + idOf(open)).at("/metadata/rights/0"))
                .isEqualTo(Configs.object("{\"title\": {\"en\": \"Pond 1.0\"}}"));

        assertThat(site.awaitDeposit(closed, rdm, "accepted").get(Resource.RECORD))
                .contains("the embargo until 2090-01-01 is in force", "refused each of 2 files");
        assertThat(visitorGets(idOf(closed))).isEqualTo(403);
        site.awaitField(closed, "submissionStatus", "complete");
        assertThat(service.output()).doesNotContain(account.token());
    }

    @Test
    void depositTakesTheCuratorsVerdictUnlessItsEmbargoWasOpened() {
        InvenioAccount curator = server.newAccount();
        Configs.binding(site.config.get("rdm")).put("community", curator.newCommunity("public", "open"));
        site.listen();
        List<URI> submissions = List.of(
                site.submit(rdm),
                site.submit(rdm),
                Manuscript.withFigure(site.title())
                        .with("Embargo-end-date", "2090-01-01")
                        .submit(site.pass, rdm));
        List<Resource> deposits = submissions.stream()
                .map(id -> site.awaitDeposit(id, rdm, "submitted"))
                .toList();
        List<String> ids = submissions.stream().map(this::idOf).toList();

        curator.review(ids.get(0), "accept", "Fine");
        curator.review(ids.get(1), "decline", "Toads only");
        ObjectNode opened = (ObjectNode) curator.get("/records/" + ids.get(2) + "/draft");
        opened.putObject("access").put("record", "public").put("files", "public");
        curator.send("PUT", "/records/" + ids.get(2) + "/draft", opened.toString());
        curator.review(ids.get(2), "accept", "Fine");
        Site.Run refresh =
                site.run(Stream.concat(Stream.of("refresh"), deposits.stream().map(deposit -> "--uri=" + deposit.id()))
                        .toArray(String[]::new));

        assertThat(site.copyOf(site.awaitDeposit(submissions.get(0), rdm, "accepted"))
                        .get("accessUrl"))
                .endsWith("/records/" + ids.get(0));
        assertThat(site.awaitDeposit(submissions.get(1), rdm, "rejected").get(Resource.RECORD))
                .contains("declined: Toads only");
        assertThat(site.awaitDeposit(submissions.get(2), rdm, "submitted").get(Resource.RECORD))
                .contains("open-embargo");
        assertThat(refresh.out()).contains("is not in force");
    }

    @Test
    void checkTestsTheTokenAndNeverShowsIt() {
        assertThat(site.run("check").out())
                .contains("ok    repository \"rdm\": " + server.api() + " accepts the token");
        site.env.put("INVENIORDM_API_TOKEN", "wrong-${Secret}-1");
        assertThat(site.run("check").all())
                .containsPattern("FAIL  repository \"rdm\": .* 403 .*INVENIORDM_API_TOKEN")
                .doesNotContain("Secret");
    }

    /** These are the limits of InvenioRDM's framework. The waits are many times the lease and the stall timeout. */
    @Test
    void eightyFilesGetThroughAHundredRequestsAMinuteInOneAttempt() {
        server.set(Map.of("RATELIMIT_AUTHENTICATED_USER", "100 per minute", "RATELIMIT_GUEST_USER", "60 per minute"));
        site.setLimit("PASS_DEPOSIT_LEASE_MS", Duration.ofSeconds(5));
        site.setLimit("PASS_DEPOSIT_STALL_TIMEOUT_MS", Duration.ofSeconds(15));
        Manuscript manuscript = Manuscript.withFigure(site.title()).with("Embargo-end-date", "2090-01-01");
        IntStream.range(2, 80).forEach(number -> manuscript.file("table-" + number + ".csv", "table", "row," + number));
        site.listen();

        URI submission = manuscript.draft(site.pass, rdm);
        Instant began = Instant.now();
        Manuscript.pressSubmit(site.pass, submission);
        Waiting.forValue(account::held, held -> held.stream().anyMatch(InvenioAccount.Held::isFinished));
        Resource deposit = site.awaitDeposit(submission, rdm, "accepted");
        assertThat(Duration.between(began, Instant.now()))
                .as("the time that both limits allow, which shows that they were in force")
                .isGreaterThan(Duration.ofMinutes(2));
        assertThat(deposit.record().at("/attempt/number").asInt()).isOne();
        assertThat(deposit.get(Resource.RECORD)).contains("refused each of 80 files");
        assertThat(account.held())
                .singleElement()
                .satisfies(record ->
                        assertThat(record.md5s()).hasSize(80).containsEntry("table-79.csv", Site.md5("row,79")));
    }

    /** The jar always runs with a heap of 96 MB here. */
    @Test
    void gigabyteArrivesWhole() throws IOException {
        Path video = site.home.resolve("video.mp4");
        try (RandomAccessFile sparse = new RandomAccessFile(video.toFile(), "rw")) {
            sparse.setLength(1L << 30);
        }
        site.listen();
        URI submission = Manuscript.withFigure(site.title())
                .file(Map.of("name", "video.mp4", "fileRole", "supplemental"), HttpRequest.BodyPublishers.ofFile(video))
                .submit(site.pass, rdm);
        site.awaitDeposit(submission, rdm, "accepted");
        // The MD5 of 2^30 zeros.
        assertThat(account.held())
                .singleElement()
                .satisfies(record ->
                        assertThat(record.md5s()).containsEntry("video.mp4", "cd573cfaace07e7949bc0c46028904ff"));
    }
}
