package pass.deposit.system.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.model.Ids;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.PassClient;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Neighbours;

/** The guarantees beside PASS's other programs, whose writes are replayed. */
@Tag("full")
class NeighboursIT {
    @AutoClose
    private final FedoraSite site = new FedoraSite();

    private final PassClient pass = site.pass;
    private final Neighbours neighbours = new Neighbours(pass);

    private Resource delivered() {
        return site.awaitDeposit(site.submit(site.pmc), site.pmc, "submitted");
    }

    private String successMail(Resource deposit) {
        String id = deposit.record().path("packageName").asString().replace(".tar.gz", "");
        return site.write(
                        Ids.lastSegment(deposit.id()) + ".html",
                        "<table><tr><td>INFO</td><td>Package ID=" + id
                                + " for Manuscript ID 4711 was submitted successfully.</td></tr></table>")
                .toString();
    }

    @Test
    void whatTheLoaderSaysOfACopyIsNeverOverwritten() {
        site.listen();
        for (String status : List.of("stalled", "in-progress", "accepted")) {
            URI submission = site.legacySubmission(site.pmc);
            Resource bare = pass.read(site.legacyDeposit(submission, site.pmc, Map.of("depositStatus", "submitted")));
            URI copy = neighbours.loaderLinksCopy(bare, status);

            site.awaitField(submission, "aggregatedDepositStatus", "accepted");
            site.awaitQuiet();
            assertThat(pass.read(copy).get("copyStatus")).isEqualTo(status);
            assertThat(pass.read(submission).get("submissionStatus"))
                    .isEqualTo(status.equals("stalled") ? "needs-attention" : "submitted");
        }

        Resource ours = delivered();
        neighbours.loaderSetsCopy(ours, "stalled");
        assertThat(site.run("results", successMail(ours)).out()).startsWith("accepted");
        site.awaitQuiet();
        assertThat(site.copyOf(ours).get("copyStatus")).isEqualTo("stalled");
        assertThat(pass.read(ours.link("submission")).get("submissionStatus")).isEqualTo("needs-attention");

        neighbours.loaderSetsCopy(ours, "in-progress");
        site.run("refresh", "--uri=" + ours.id());
        assertThat(site.copyOf(ours).get("copyStatus")).isEqualTo("in-progress");

        neighbours.loaderSetsCopy(ours, "complete");
        site.index(List.of(ours.link("submission")));
        site.env.putAll(Map.of("PASS_DEPOSIT_JOBS_DISABLED", "false", "PASS_DEPOSIT_JOBS_DEFAULT_INTERVAL_MS", "500"));
        site.listen();
        site.awaitField(ours.link("submission"), "submissionStatus", "complete");
    }

    @Test
    void depositThatIsLeftToTheLoaderIsNotOverdueAndTakesItsCopysEnd() {
        site.config.withObject("/pmc/deposit-config/mapping").put("INFO", "submitted");
        site.index();
        site.hurry();
        site.env.put("PASS_DEPOSIT_JOBS_DEFAULT_INTERVAL_MS", "500");
        site.listen();
        Resource mailed = delivered();
        Resource silent = delivered();
        site.run("results", successMail(mailed));

        assertThat(site.copyOf(mailed).fields())
                .containsEntry("externalIds", List.of("NIHMS4711"))
                .containsEntry("copyStatus", List.of("in-progress"));
        assertThat(site.run("report", "--overdue-after=0m", "--format=csv", "--uri=" + mailed.id() + " " + silent.id())
                        .out()
                        .lines())
                .filteredOn(line -> line.contains(",overdue,"))
                .singleElement()
                .asString()
                .contains(silent.id().toString());

        neighbours.loaderSetsCopy(mailed, "complete");
        neighbours.loaderSetsCopy(silent, "complete");
        assertThat(site.run("refresh", "--uri=" + mailed.id()).out()).startsWith("accepted");
        site.index(List.of(silent.id()));
        site.awaitField(silent.link("submission"), "aggregatedDepositStatus", "accepted");
    }

    @Test
    void pendingRetryGivesWayToALaterSubmissionOfThePaper() {
        site.useDSpace();
        site.index();
        site.hurry();
        site.ftp.refuse("STOR", 452, "Busy");
        site.listen();
        URI first = site.submit(site.pmc);
        Resource failed = site.awaitDeposit(first, site.pmc, "failed");
        URI toAnother = neighbours.researcherSubmitsAgain(first, site.title(), site.archive);
        site.awaitDeposit(toAnother, site.archive, "accepted");
        assertThat(pass.read(failed.id()).record().has("supersededBy")).isFalse();

        URI second = neighbours.researcherSubmitsAgain(first, site.title(), site.pmc);
        site.ftp.allowAll();
        site.awaitDeposit(second, site.pmc, "submitted");
        Waiting.forValue(() -> pass.read(failed.id()).reason(), reason -> reason.contains(second.toString()));
        site.index(List.of(failed.id()));

        assertThat(site.run("retry", "--dry-run").out()).contains("skipped", second.toString());
        assertThat(site.run("retry").out()).contains("failed", second.toString(), "--force");
        assertThat(site.ftp.folder().files()).hasSize(1);

        site.run("retry", "--force", "--uri=" + failed.id());
        assertThat(site.ftp.folder().files()).hasSize(2);
        assertThat(pass.read(failed.id()).record().path("warnings").toString())
                .contains("already has", second.toString());
    }

    @Test
    void submissionThatComesDuringTheRetrysUploadStillStopsIt() {
        FaultProxy ftp = site.own(new FaultProxy(site.ftp.port()));
        site.config.set("pmc", Configs.nihms(Configs.ftp(ftp.port())));
        ftp.on(FaultProxy.Moment.BEFORE, "^STOR", FaultProxy.Effect.CUT);
        Jvm service = site.listen();
        URI first = site.submit(site.pmc);
        Resource failed = site.awaitDeposit(first, site.pmc, "failed");
        service.close();
        ftp.on(
                FaultProxy.Moment.AFTER,
                "^STOR",
                FaultProxy.Effect.NONE,
                () -> neighbours.researcherSubmitsAgain(first, site.title(), site.pmc));

        assertThat(site.run("retry", "--uri=" + failed.id()).out()).contains("submitted to this repository again");
        assertThat(site.ftp.folder().files()).isEmpty();
    }

    @Test
    void laterSubmissionDoesNotHideThatAnEarlierPackageMayHaveArrived() {
        URI first = site.legacySubmission(site.pmc);
        neighbours.researcherSubmitsAgain(first, site.title(), site.pmc);
        URI deposit = site.legacyDeposit(first, site.pmc, Map.of("depositStatus", "failed", Resource.RECORD, """
                {"version": 1, "phase": "committing", "staged": {"reference": "/upload/p.tar.gz.part", "size": 7}}"""));

        assertThat(site.run("retry", "--uri=" + deposit).out()).startsWith("unknown");
    }

    @Test
    void laterSubmissionIsFoundByItsDoiAndARepeatIsSentWithAWarning() {
        site.index();
        site.ftp.refuse("STOR", 553, "No");
        site.listen();
        URI first = site.submit(site.pmc);
        Resource failed = site.awaitDeposit(first, site.pmc, "failed");
        site.ftp.allowAll();
        URI publication = pass.create(
                "Publication",
                Map.of("doi", Manuscript.doiOf(site.titleOf(first)).toUpperCase(Locale.ROOT)));
        URI second = Manuscript.withFigure(site.title())
                .field("publication", publication)
                .submit(pass, site.pmc);
        site.awaitDeposit(second, site.pmc, "submitted");
        site.index(List.of(publication));

        assertThat(site.run("retry", "--uri=" + failed.id()).out()).contains(second.toString());
        assertThat(site.ftp.folder().packages(first)).isEmpty();

        URI correction = neighbours.researcherSubmitsAgain(second, site.title(), site.pmc);
        assertThat(site.awaitDeposit(correction, site.pmc, "submitted")
                        .record()
                        .path("warnings")
                        .toString())
                .contains("already has this paper, from " + second);
    }

    @Test
    void depositWhoseRecordWasErasedIsNotSentAgainAndOneThatTheOriginalFailedMayHaveArrived() {
        Jvm service = site.listen();
        Resource deposit = delivered();
        site.awaitQuiet();
        service.close();
        pass.update(deposit.id(), Map.of("depositStatus", "failed", "repositoryCopy", List.of()));
        pass.delete(deposit.link("repositoryCopy"));
        neighbours.clientOverwrites(deposit);
        URI legacy = site.legacyDeposit(site.legacySubmission(site.pmc), site.pmc, Map.of("depositStatus", "failed"));

        assertThat(site.run("retry", "--dry-run", "--uri=" + deposit.id() + " " + legacy)
                        .out())
                .containsPattern("unknown +" + deposit.id() + ".*erased")
                .containsPattern("would-send +" + legacy + ".*may have arrived");
        assertThat(site.run("report", "--uri=" + legacy).out()).contains("may have arrived");
        assertThat(site.run("retry", "--uri=" + deposit.id()).out()).startsWith("unknown");
        assertThat(pass.read(deposit.id()).record().at("/failure/outcome").asString())
                .isEqualTo("unknown");
        assertThat(site.ftp.folder().arrivals()).isOne();
    }

    @Test
    void clearedStatusIsPutBackAndTheServiceComesToRest() {
        site.useDSpace();
        URI refusing = site.repository(
                "refusing", Configs.nihms(Configs.ftp(site.ftp.port()).put("password", "wrong")));
        site.listen();
        URI submission = site.submit(site.pmc, site.archive, refusing);
        Map<URI, String> statuses = Map.of(site.pmc, "submitted", site.archive, "accepted", refusing, "failed");
        statuses.forEach(
                (repository, status) -> neighbours.clearStatus(site.awaitDeposit(submission, repository, status)));
        site.broker.announce("submission", "Submission", submission);

        statuses.forEach((repository, status) -> site.awaitDeposit(submission, repository, status));
        site.awaitQuiet();
        assertThat(site.ftp.folder().arrivals()).isOne();
        assertThat(site.items(submission)).hasSize(1);
    }

    @Test
    void stalledDepositRecoversByItself() {
        FakeWeb server = site.own(new FakeWeb());
        URI polled = site.repository("polled", Configs.dspace(Configs.sword(server.url("/sword"), "/collection")));
        site.index();
        site.hurry();
        site.env.putAll(Map.of("PASS_DEPOSIT_JOBS_DEFAULT_INTERVAL_MS", "300", "PASS_DEPOSIT_POLL_PATIENCE_MS", "0"));
        URI submission = site.legacySubmission(polled);
        URI deposit = site.legacyDeposit(
                submission,
                polled,
                Map.of("depositStatus", "submitted", "depositStatusRef", server.answer("/s", 503, "")));
        site.index(List.of(deposit));
        site.listen();
        site.awaitField(deposit, "depositStatus", "failed");
        site.index(List.of(deposit));
        site.awaitField(submission, "submissionStatus", "needs-attention");

        server.answer("/s", 200, FakeWeb.atomStatement("http://dspace.org/state/archived"));

        site.awaitField(submission, "submissionStatus", "complete");
    }

    @Test
    void settingsOfPasssOwnDeploymentWork() {
        FaultProxy broker = site.own(new FaultProxy(site.fedora.brokerPort()));
        int health = Ports.free();
        String alias = "https://pass.example.invalid/fcrepo/rest/";
        site.config.set(alias + pass.base().relativize(site.pmc), site.config.remove("pmc"));
        Configs.binding(site.config.get("jscholarship")).put("user-agent", "pass-deposit/${deposit.services.version}");
        site.env.putAll(Map.of(
                "PASS_FEDORA_ALIASES",
                alias,
                "SPRING_JMS_LISTENER_CONCURRENCY",
                "2-8",
                "SPRING_ACTIVEMQ_BROKER_URL",
                "failover:(tcp://127.0.0.1:" + Ports.free() + ",tcp://127.0.0.1:" + broker.port()
                        + ")?trackMessages=true",
                "MANAGEMENT_SERVER_ADDRESS",
                "127.0.0.1",
                "MANAGEMENT_SERVER_PORT",
                "" + health));
        Supplier<Integer> readiness = () -> Web.exchange(
                        Web.to(URI.create("http://127.0.0.1:" + health + "/actuator/health/readiness")),
                        HttpResponse.BodyHandlers.discarding())
                .statusCode();
        broker.setOutage(FaultProxy.Effect.CUT);
        Jvm service = site.start("listen").awaitOutput("Waiting for the broker");
        broker.setOutage(FaultProxy.Effect.NONE);
        service.awaitStart("Listening");
        delivered();

        broker.setOutage(FaultProxy.Effect.CUT);
        Waiting.forValue(readiness, status -> status == 503);
        service.awaitOutput("cannot be read");
        broker.setOutage(FaultProxy.Effect.NONE);
        Waiting.forValue(readiness, status -> status == 200);
        delivered();
    }
}
