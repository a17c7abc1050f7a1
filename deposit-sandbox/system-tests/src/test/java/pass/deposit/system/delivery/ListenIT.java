package pass.deposit.system.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static pass.deposit.system.site.Site.md5;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import pass.deposit.assembler.XmlView;
import pass.deposit.model.Ids;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.PassClient;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.ServiceJar;
import pass.deposit.system.site.FedoraSite;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The main job, through one running jar. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ListenIT {
    private FedoraSite site;
    private PassClient pass;
    private Jvm service;
    private URI reviewed;
    private URI strict;
    private URI hinted;

    @BeforeAll
    void start() {
        site = FedoraSite.withDSpace();
        site.useJar(ServiceJar.asBuilt());
        pass = site.pass;
        ObjectNode review = Configs.dspace(Configs.sword(Servers.dspace().sword(), DSpaceServer.REVIEWED));
        reviewed = site.repository("reviewed", review);
        ObjectNode rejecting = Configs.dspace(Configs.sword(Servers.dspace().sword(), DSpaceServer.DIRECT));
        rejecting.withObject("/deposit-config/mapping").put("http://dspace.org/state/archived", "REJECTED");
        strict = site.repository("strict", rejecting);
        ObjectNode hints = review.deepCopy();
        Configs.binding(hints)
                .put("username", DSpaceServer.ADMIN)
                .put("on-behalf-of", DSpaceServer.DEPOSITOR)
                .putObject("collection-hints")
                .put("Cold Water", Servers.dspace().sword() + DSpaceServer.DIRECT);
        hinted = site.repository("hinted", hints);
        service = site.listen();
    }

    @AfterAll
    void stop() throws Exception {
        try {
            assertThat(service.output())
                    .as("every failure here is an expected one")
                    .doesNotContain("\tat ");
        } finally {
            site.close();
        }
    }

    @Test
    void manuscriptReachesBothRepositoriesWithItsEmbargoInForce() {
        String title = site.title();
        LocalDate published = LocalDate.now().minusMonths(1).withDayOfMonth(1);
        URI submission = Manuscript.withFigure(title)
                .with("publicationDate", published.toString())
                .with("Embargo-end-date", published.plusMonths(6).toString())
                .submit(pass, site.pmc, site.archive);
        site.awaitDeposit(submission, site.pmc, "submitted");
        Resource accepted = site.awaitDeposit(submission, site.archive, "accepted");

        Map<String, byte[]> entries = site.nihmsPackage(submission);
        assertThat(entries.keySet()).containsExactly("paper.pdf", "newt.png", "manifest.txt", "bulk_meta.xml");
        assertThat(entries.get("newt.png")).asString(UTF_8).isEqualTo("PNG " + title);
        assertThat(XmlView.of(entries.get("bulk_meta.xml")).all("//@embargo | //title"))
                .containsExactly("6", title);
        assertThat(site.ftp.folder().packages(submission).get(0).toString())
                .matches(".*/upload/\\d{4}-\\d\\d-\\d\\d/nihms-native-2017-07_[\\d-]{10}_[\\d-]{8}_"
                        + Ids.lastSegment(submission) + ".tar.gz");

        assertThat(site.items(submission)).hasSize(1);
        DSpaceServer.Item item = site.items(submission).get(0);
        assertThat(item.state()).isEqualTo("archived");
        assertThat(item.metadata())
                .containsAllEntriesOf(Map.of(
                        "dc.contributor.author",
                        List.of("Example, Noor", "Sample, Kit"),
                        "dc.identifier.doi",
                        List.of(Manuscript.doiOf(title)),
                        "dc.description.abstract",
                        List.of("Newts sleep more in cold water."),
                        "dc.publisher",
                        List.of("Reed Press"),
                        "dc.date.issued",
                        List.of(published.toString()),
                        "local.embargo.lift",
                        List.of(published.plusMonths(6).toString())))
                .containsKey("dc.identifier.citation");
        assertThat(item.files())
                .containsExactlyInAnyOrder(
                        new DSpaceServer.ItemFile(
                                "paper.pdf", 9 + title.length(), md5("%PDF-1.4 " + title), true, false),
                        new DSpaceServer.ItemFile("newt.png", 4 + title.length(), md5("PNG " + title), false, false));
        assertThat(site.copyOf(accepted).get("accessUrl"))
                .endsWith("/handle/" + item.handle())
                .isEqualTo(site.copyOf(accepted).get("externalIds"));
    }

    @Test
    void depositByFtpStaysSubmittedAndCostsFewRequests() {
        URI grant = pass.create(
                "Grant",
                Map.of(
                        "primaryFunder",
                        pass.create("Funder", Map.of()),
                        "pi",
                        pass.create("User", Map.of("displayName", "Kit Sample"))));
        URI submission =
                Manuscript.withFigure(site.title()).field("grants", grant).draft(pass, site.pmc);
        site.awaitQuiet();
        int before = site.requests().size();
        Manuscript.pressSubmit(pass, submission);
        Resource sent = site.awaitDeposit(submission, site.pmc, "submitted");
        site.awaitQuiet();
        assertThat(site.requests().size() - before).isBetween(10, 20);
        assertThat(site.copyOf(sent).fields())
                .containsEntry("copyStatus", List.of("in-progress"))
                .doesNotContainKeys("accessUrl", "externalIds");
        assertThat(pass.read(submission).fields())
                .containsEntry("aggregatedDepositStatus", List.of("in-progress"))
                .containsEntry("submissionStatus", List.of("submitted"));
    }

    @Test
    void passOwnClientsReadOurWritesAsCompactJson() {
        URI submission = site.submit(site.archive);
        site.awaitField(submission, "aggregatedDepositStatus", "accepted");
        assertThat(pass.compactJson(submission).path("submissionStatus").asString())
                .isEqualTo("complete");
        JsonNode deposit = pass.compactJson(pass.deposits(submission).get(0).id());
        assertThat(deposit.propertyNames())
                .containsExactlyInAnyOrder(
                        "@id",
                        "@type",
                        "@context",
                        "depositStatus",
                        "depositStatusRef",
                        "submission",
                        "repository",
                        "repositoryCopy");
        assertThat(Stream.of("@type", "depositStatus", "submission")
                        .map(field -> deposit.path(field).asString()))
                .containsExactly("Deposit", "accepted", submission.toString());
        assertThat(deposit.path("depositStatusRef").asString()).endsWith(".atom");
        JsonNode copy =
                pass.compactJson(URI.create(deposit.path("repositoryCopy").asString()));
        assertThat(copy.path("copyStatus").asString()).isEqualTo("complete");
        assertThat(copy.path("externalIds")).containsExactly(copy.path("accessUrl"));
        assertThat(copy.path("publication").asString())
                .isEqualTo(pass.read(submission).get("publication"));
        assertThat(site.items(submission).get(0).files())
                .as("with no embargo")
                .allMatch(DSpaceServer.ItemFile::publicNow);
    }

    @Test
    void itemInReviewGetsItsAddressWhenItIsArchived() {
        URI submission = site.submit(reviewed);
        Resource deposit = site.awaitDeposit(submission, reviewed, "submitted");
        site.awaitQuiet();
        assertThat(site.copyOf(deposit).fields())
                .containsEntry("copyStatus", List.of("in-progress"))
                .doesNotContainKey("accessUrl");

        Servers.dspace().curate("approve", site.items(submission).get(0));
        site.broker.announce("deposit", "Deposit", deposit.id());
        site.awaitField(submission, "aggregatedDepositStatus", "accepted");
        assertThat(site.copyOf(deposit).get("accessUrl"))
                .endsWith(site.items(submission).get(0).handle());
    }

    @Test
    void rejectionEndsTheSubmissionOnlyIfEveryDepositIsRejected() {
        URI alone = site.submit(strict);
        URI mixed = site.submit(strict, site.archive);
        assertThat(site.awaitField(alone, "aggregatedDepositStatus", "rejected").get("submissionStatus"))
                .isEqualTo("needs-attention");
        assertThat(site.copyOf(pass.deposits(alone).get(0)).get("copyStatus")).isEqualTo("rejected");
        site.awaitDeposit(mixed, site.archive, "accepted");
        site.awaitField(mixed, "submissionStatus", "needs-attention");
        site.awaitQuiet();
        assertThat(pass.read(mixed).get("aggregatedDepositStatus")).isEqualTo("in-progress");
    }

    @Test
    void verdictWrittenByAnotherProgramReachesTheCopyAndTheSubmission() {
        URI submission = site.submit(site.pmc);
        Resource deposit = site.awaitDeposit(submission, site.pmc, "submitted");
        pass.update(deposit.id(), Map.of("depositStatus", "accepted"));
        site.awaitField(submission, "submissionStatus", "complete");
        assertThat(site.copyOf(deposit).get("copyStatus")).isEqualTo("complete");
    }

    @Test
    void hintChoosesTheCollectionAndTheItemIsDepositedOnBehalfOfItsOwner() {
        URI submission = Manuscript.withFigure(site.title())
                .with("hints", Map.of("collection-tags", List.of("other", "cold water")))
                .submit(pass, hinted);
        site.awaitDeposit(submission, hinted, "accepted");
        assertThat(site.items(submission))
                .extracting(DSpaceServer.Item::submitter)
                .containsExactly(DSpaceServer.DEPOSITOR);
    }

    @Test
    void webLinkRepositoryGetsNoDepositAndDoesNotCount() {
        URI byHand = pass.create("Repository", Map.of("name", "By hand", "integrationType", "web-link"));
        URI submission = site.submit(byHand, site.archive);
        URI onlyByHand = new Manuscript(site.title()).submit(pass, byHand);
        site.awaitField(submission, "aggregatedDepositStatus", "accepted");
        site.awaitField(onlyByHand, "aggregatedDepositStatus", "in-progress");
        assertThat(pass.deposits(submission)).hasSize(1);
        assertThat(pass.deposits(onlyByHand)).isEmpty();
    }

    @Test
    void onlyASubmissionMadeThroughPassAndNotStartedIsTaken() {
        List<URI> ignored = Stream.<Map.Entry<String, Object>>of(
                        Map.entry("submitted", false),
                        Map.entry("submitted", List.of()),
                        Map.entry("source", "other"),
                        Map.entry("source", List.of()),
                        Map.entry("aggregatedDepositStatus", "in-progress"),
                        Map.entry("aggregatedDepositStatus", "failed"),
                        Map.entry("aggregatedDepositStatus", "accepted"),
                        Map.entry("aggregatedDepositStatus", List.of()))
                .map(field -> Manuscript.withFigure(site.title())
                        .field("submitted", true)
                        .field(field.getKey(), field.getValue())
                        .draft(pass, site.pmc))
                .toList();
        site.awaitDeposit(site.submit(site.pmc), site.pmc, "submitted");
        site.awaitQuiet();
        assertThat(ignored)
                .allSatisfy(
                        submission -> assertThat(pass.read(submission).fields()).doesNotContainKey(Resource.RECORD))
                .allSatisfy(submission -> assertThat(pass.deposits(submission)).isEmpty());
    }

    @Test
    void submissionThatCannotBeUsedFailsWithItsReasonAndNoDeposits() {
        Map<URI, String> reasons = Map.of(
                new Manuscript(site.title()).submit(pass, site.pmc),
                "no files",
                Manuscript.withFigure(site.title())
                        .file(Map.of("name", "lost.pdf", "uri", List.of()), null)
                        .submit(pass, site.pmc),
                "\"lost.pdf\"",
                Manuscript.withFigure(site.title())
                        .field("metadata", "{\"title\": ")
                        .submit(pass, site.pmc),
                "not JSON",
                site.submit(),
                "names no repository");
        reasons.forEach((submission, reason) -> {
            assertThat(site.awaitField(submission, "aggregatedDepositStatus", "failed")
                            .reason())
                    .contains(reason);
            assertThat(pass.deposits(submission)).isEmpty();
        });
    }

    @Test
    void repositoryWithNoConfigurationFailsOnlyItsOwnDeposit() {
        URI unknown = pass.repository("Elsewhere", "else");
        URI submission = site.submit(unknown, site.pmc);
        Resource failed = site.awaitDeposit(submission, unknown, "failed");
        site.awaitDeposit(submission, site.pmc, "submitted");
        assertThat(failed.reason()).contains("\"else\"", "\"Elsewhere\"", "known keys are \"pmc\", \"jscholarship\"");
        assertThat(failed.fields()).doesNotContainKey("repositoryCopy");
        assertThat(service.output()).contains("retry --uri=" + failed.id());
    }

    @Test
    void messagesAboutFailedOrEndedResourcesChangeNothing() {
        URI ended = site.submit(site.archive);
        URI unusable = new Manuscript(site.title()).submit(pass, site.pmc);
        URI unconfigured = pass.repository("Nowhere", "nowhere");
        URI stuck = site.submit(unconfigured);
        site.awaitField(ended, "aggregatedDepositStatus", "accepted");
        site.awaitField(unusable, "aggregatedDepositStatus", "failed");
        List<Resource> deposits = List.of(
                site.awaitDeposit(stuck, unconfigured, "failed"),
                pass.deposits(ended).get(0));
        site.awaitQuiet();
        long writes = site.writes();

        Stream.of(ended, unusable, stuck).forEach(id -> site.broker.announce("submission", "Submission", id));
        deposits.forEach(deposit -> site.broker.announce("deposit", "Deposit", deposit.id()));
        site.awaitQuiet();
        assertThat(site.writes()).isEqualTo(writes);
    }

    @Test
    void unreadableMessageIsLoggedOnceAndBlocksNothing() {
        site.broker.send("submission", "Submission", "rubbish-one\nERROR forged line");
        site.broker.send("deposit", "Deposit", "{\"rubbish-two\": 1}");
        site.broker.send("submission", "SubmissionEvent", "rubbish-of-another-type");
        site.broker.announce("deposit", "Deposit", pass.base().resolve("deposits/rubbish-three"));
        site.awaitDeposit(site.submit(site.archive), site.archive, "accepted");
        site.awaitQuiet();
        assertThat(service.output())
                .containsOnlyOnce("rubbish-one")
                .containsOnlyOnce("rubbish-two")
                .containsOnlyOnce("rubbish-three")
                .doesNotContain("another-type", "\nERROR forged");
    }

    @Test
    void submissionsAtOnceEachGetOnlyTheirOwnContentReadOnce() {
        List<URI> submissions = Stream.generate(
                        () -> Manuscript.withFigure(site.title()).draft(pass, site.pmc, site.archive))
                .limit(4)
                .toList();
        submissions.forEach(submission -> Manuscript.pressSubmit(pass, submission));
        for (URI submission : submissions) {
            site.awaitDeposit(submission, site.pmc, "submitted");
            site.awaitDeposit(submission, site.archive, "accepted");
            String title = site.titleOf(submission);
            assertThat(site.nihmsPackage(submission).get("paper.pdf"))
                    .asString(UTF_8)
                    .isEqualTo("%PDF-1.4 " + title);
            assertThat(site.items(submission).get(0).files())
                    .extracting(DSpaceServer.ItemFile::md5)
                    .containsExactlyInAnyOrder(md5("%PDF-1.4 " + title), md5("PNG " + title));
            assertThat(site.requests())
                    .filteredOn(request -> request.path().matches(submission.getPath() + "/[^/]+"))
                    .hasSize(2);
        }
    }

    @Test
    void listenOpensNoPort() throws IOException {
        Path process = Path.of("/proc", "" + service.pid());
        assumeTrue(Files.isDirectory(process), "only Linux shows a process's sockets");
        Set<String> listening = new HashSet<>();
        for (String table : List.of("net/tcp", "net/tcp6")) {
            if (Files.exists(process.resolve(table))) {
                Files.readAllLines(process.resolve(table)).stream()
                        .map(line -> line.strip().split(" +"))
                        .filter(row -> row[3].equals("0A"))
                        .forEach(row -> listening.add("socket:[" + row[9] + "]"));
            }
        }
        assertThat(listening).as("the sandbox's own ports show").isNotEmpty();
        for (File descriptor : process.resolve("fd").toFile().listFiles()) {
            try {
                assertThat(Files.readSymbolicLink(descriptor.toPath()).toString())
                        .isNotIn(listening);
            } catch (NoSuchFileException closedMeanwhile) {
                // Then it was no listening socket.
            }
        }
    }
}
