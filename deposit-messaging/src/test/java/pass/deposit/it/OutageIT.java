package pass.deposit.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.assembler.Checksum;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Sandbox;

/** Connections that break or stall, and servers that go away, under one running jar with no index. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OutageIT {
    private Rig rig;
    private Site site;
    private Jvm service;
    private Path spool;

    @BeforeAll
    void start() {
        rig = new Rig();
        site = rig.site;
        site.useJarAsBuilt();
        site.hurry();
        spool = site.home.resolve("spool");
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_STALL_TIMEOUT_MS",
                "2500",
                "PASS_DEPOSIT_SPOOL_DIR",
                spool.toString(),
                "PASS_DEPOSIT_LEASE_MS",
                "4000"));
        service = site.listen();
    }

    @AfterEach
    void promisesWereKept() {
        rig.calm();
        assertThat(rig.brokenInvariants()).isEmpty();
        rig.submitted.clear();
    }

    @AfterAll
    void stop() throws Exception {
        try {
            assertThat(service.output())
                    .containsOnlyOnce("could not be searched")
                    .doesNotContain("\tat ");
        } finally {
            site.close();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "BEFORE,^STOR,^POST /server/swordv2/collection,CUT",
        "DURING,^STOR,^POST /server/swordv2/collection,CUT",
        "AFTER,^STOR,^POST /server/swordv2/collection,CUT",
        "BEFORE,^RNTO,^POST /server/swordv2/edit,CUT",
        "AFTER,^RNTO,^POST /server/swordv2/edit,CUT",
        "DURING,^STOR,^POST /server/swordv2/collection,STALL",
        "AFTER,^STOR,^POST /server/swordv2/collection,STALL",
        "BEFORE,^RNTO,^POST /server/swordv2/edit,STALL",
        "AFTER,^RNTO,^POST /server/swordv2/edit,STALL"
    })
    void brokenConnectionEndsInOneDeliveryWithNoOperator(Moment moment, String ftp, String sword, Effect effect) {
        List<FaultProxy.Fault> faults = List.of(rig.ftp.on(moment, ftp, effect), rig.dspace.on(moment, sword, effect));
        URI submission = rig.submit(site.pmc, site.archive);
        faults.forEach(FaultProxy.Fault::awaitStrike);
        rig.awaitDelivered(submission, site.pmc);
        rig.awaitDelivered(submission, site.archive);
        assertThat(rig.leftovers()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "^PATCH \\S+/submissions/",
                "^PUT \\S+/deposits/",
                "committing",
                "^PUT \\S+/repositoryCopies/",
                "delivered"
            })
    void lostReplyFromFedoraFailsNothing(String request) {
        FaultProxy.Fault fault = rig.fedora.on(Moment.AFTER, request, Effect.CUT);
        URI submission = rig.submit(site.pmc);
        fault.awaitStrike();
        assertThat(rig.awaitDelivered(submission, site.pmc).events()).containsExactly("delivered");
    }

    @Test
    void fileThatBreaksOffIsNamedAndNothingIsSentUntilItIsWhole() {
        // Of the three files, the video is read last.
        rig.fedora.on(Moment.DURING, "^GET \\S+/submissions/(../){4}[^/]+/[^/ ]+ ", Effect.CUT);
        Resource deposit = rig.awaitDelivered(rig.submit(site.pmc), site.pmc);
        assertThat(deposit.events()).containsExactly("not-sent", "delivered");
        assertThat(deposit.record().at("/history/0/detail").asString()).contains("\"video.mp4\"", "broke off");
    }

    /** Before the commit the work is begun again. After it, the worker waits with its receipt. */
    @ParameterizedTest
    @ValueSource(strings = {"^STOR", "^RNTO"})
    void outageOfFedoraAndTheBrokerIsLoggedAndFailsNothing(String request) {
        int logged = service.output().length();
        FaultProxy.Fault outage = rig.ftp.on(
                Moment.AFTER,
                request,
                Effect.NONE,
                () -> Stream.of(rig.fedora, rig.broker).forEach(proxy -> proxy.setOutage(Effect.CUT)));
        URI interrupted = rig.submit(site.pmc);
        outage.awaitStrike();
        URI meanwhile = rig.submit(site.pmc);
        Site.eventually(
                () -> service.output().substring(logged),
                log -> log.contains("Waiting for Fedora") && log.contains("cannot be read"));
        rig.calm();
        Stream.of(interrupted, meanwhile)
                .forEach(submission -> assertThat(
                                rig.awaitDelivered(submission, site.pmc).events())
                        .containsExactly("delivered"));
    }

    @Test
    void messageOutlivesMoreRedeliveriesThanTheBrokersUsualLimit() {
        rig.broker.setOutage(Effect.CUT);
        URI submission = rig.submit(site.pmc);
        assertThat(site.broker.redeliverAll("submission", 10)).isGreaterThan(7);
        rig.calm();
        rig.awaitDelivered(submission, site.pmc);
    }

    @Test
    void hangingRepositoryIsPausedWhileOthersAreServed() {
        rig.ftp.setOutage(Effect.STALL);
        List<URI> waiting = Stream.generate(() -> rig.submit(site.pmc)).limit(5).toList();
        waiting.forEach(submission -> site.awaitDeposit(submission, site.pmc, "failed"));
        URI both = rig.submit(site.pmc, site.archive);
        rig.awaitDelivered(both, site.archive);
        Resource paused = site.awaitDeposit(both, site.pmc, "failed");
        assertThat(paused.record().at("/failure/outcome").asString()).isEqualTo("not-sent");
        assertThat(service.output()).contains("the repository is paused");

        rig.calm();
        rig.submitted.forEach(submission -> rig.awaitDelivered(submission, site.pmc));
    }

    @Test
    void packageThatVanishesAfterALostReplyIsNeverSentAgainUnasked() {
        rig.ftp.on(
                Moment.AFTER,
                "^RNTO",
                Effect.CUT,
                () -> site.ftp
                        .folder()
                        .packages(rig.submitted.get(0))
                        .forEach(file -> file.toFile().delete()));
        URI submission = Manuscript.withFigure(site.title()).draft(site.pass, site.pmc);
        rig.submitted.add(submission);
        Manuscript.pressSubmit(site.pass, submission);
        Resource deposit = site.awaitDeposit(submission, site.pmc, "failed");
        rig.submitted.clear();
        assertThat(deposit.record().path("failure").propertyNames()).doesNotContain("nextRetry");
        assertThat(deposit.reason()).contains("unknown whether the package arrived");

        Site.Run asked = site.run("retry", "--uri=" + deposit.id());
        assertThat(asked.exit()).isOne();
        assertThat(asked.out()).contains("unknown", "retry --force --uri=");
        assertThat(site.ftp.folder().arrivals(submission)).isOne();

        assertThat(site.run("retry", "--force", "--uri=" + deposit.id()).exit()).isZero();
        assertThat(site.ftp.folder().packages(submission))
                .singleElement()
                .asString()
                .endsWith(deposit.record().path("packageName").asString());
    }

    @Test
    void spoolThatCannotBeWrittenGivesAClearFailureThatIsRetried() throws IOException {
        Sandbox.delete(spool);
        Files.createFile(spool);
        URI submission = rig.submit(site.pmc);
        assertThat(site.awaitDeposit(submission, site.pmc, "failed").reason())
                .contains("could not be written to the spool", "PASS_DEPOSIT_SPOOL_DIR");
        Files.delete(spool);
        Files.createDirectory(spool);
        rig.awaitDelivered(submission, site.pmc);
        assertThat(spool).as("the lock by which a later start finds the folder").isDirectoryContaining("glob:**.lock");
    }

    @Test
    void fileThatDoesNotMatchFedorasDigestIsNeverSent() throws IOException {
        String text = "A text that will rot on disk " + UUID.randomUUID();
        URI submission = new Manuscript(site.title())
                .file("rotten.pdf", "manuscript", text.repeat(200))
                .draft(site.pass, site.pmc);
        String sha1 = HexFormat.of()
                .formatHex(Checksum.SHA1.start().digest(text.repeat(200).getBytes(UTF_8)));
        try (Stream<Path> stored = Files.walk(site.fedora.home().resolve("data/fcrepo.binary.directory"))) {
            Files.writeString(
                    stored.filter(file -> file.endsWith(sha1)).findFirst().orElseThrow(),
                    text.toUpperCase(Locale.ROOT).repeat(200));
        }
        Manuscript.pressSubmit(site.pass, submission);
        Resource deposit = site.awaitDeposit(submission, site.pmc, "failed");
        Resource refused = Site.eventually(
                () -> site.pass.read(deposit.id()), found -> found.events().contains("refused"));
        assertThat(refused.events()).containsExactly("not-sent", "not-sent", "refused");
        assertThat(refused.reason()).contains("\"rotten.pdf\"", "damaged");
        assertThat(site.ftp.folder().packages(submission)).isEmpty();
    }

    @Test
    void refusalIsExplainedAndWaitsForAnOperator() {
        site.ftp.refuse("STOR", 552, "Quota exceeded");
        URI submission = rig.submit(site.pmc);
        Resource deposit = site.awaitDeposit(submission, site.pmc, "failed");
        site.ftp.allowAll();
        assertThat(deposit.record().path("failure").propertyNames()).doesNotContain("nextRetry");
        assertThat(deposit.fields()).doesNotContainKey("repositoryCopy");
        String line = service.awaitOutput("Quota exceeded")
                .output()
                .lines()
                .filter(logged -> logged.contains("Quota exceeded"))
                .findFirst()
                .orElseThrow();
        assertThat(line).contains("552", "\"PubMed Central\"", deposit.id().getPath(), "run: retry --uri=");
        assertThat(site.run("retry", "--uri=" + deposit.id()).exit()).isZero();
    }
}
