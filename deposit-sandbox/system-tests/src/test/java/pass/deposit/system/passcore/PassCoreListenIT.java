package pass.deposit.system.passcore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.NihmsLoader;
import pass.deposit.sandbox.PassCore;
import pass.deposit.sandbox.PassUi;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.ServiceJar;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.site.Route;
import pass.deposit.system.site.Site;

/** One jar, started as a site starts PASS's own deposit service: with no argument. It has no sweep, so messages must do. */
@Tag("full")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PassCoreListenIT {
    @AutoClose
    private final PassCoreSite site = new PassCoreSite();

    private final URI folder = site.folder("folder");
    /** No other test deposits there, so the service has had no reason to read it. */
    private final URI unusedFolder = site.folder("unused");

    private final FaultProxy ftp = Route.ftp(site).proxy();
    private Jvm service;

    @BeforeAll
    void start() {
        site.config.withObject("/pmc").remove("deposit-config");
        site.config
                .withObject("/pmc/assembler")
                .put("beanName", "nihmsAssembler")
                .withObject("/options/funder-mapping")
                .put("example.edu:funder:1", "nih");
        site.env.put("PASS_DEPOSIT_SWEEP_MS", "3600000");
        site.env.putAll(
                Map.of("PASS_CORE_URL", "http://127.0.0.1:" + Ports.free(), "PASS_CORE_PASSWORD", "not this one"));
        site.env.putAll(
                Map.of("PASS_CLIENT_URL", site.pass.core.base().toString(), "PASS_CLIENT_PASSWORD", PassCore.PASSWORD));
        site.useJar(ServiceJar.asBuilt());
        service = site.start().awaitStart("Listening");
    }

    @AfterAll
    void logHasNoStackTraceAndTellsOfTheFormatOnce() {
        assertThat(service.output())
                .doesNotContain("\tat ", PassCore.PASSWORD, "companion")
                .containsOnlyOnce("nihmsAssembler writes nihms-native-2022-05");
    }

    private Site.Run mail(Resource deposit, String level, String text) {
        String row = "<table><tr><td>%s</td><td>Package ID=%s %s</td></tr></table>"
                .formatted(level, deposit.get("depositStatusRef").replace("nihms-package:", ""), text);
        return site.run("results", site.write("result.html", row).toString());
    }

    @Test
    void manuscriptGoesToNihmsAndIsFollowedByTheMailAndTheLoader() {
        URI submission = site.paper().fundedBy("Newts").submit(site.pmc);
        Resource sent = site.awaitDeposit(submission, site.pmc, "submitted");
        String name =
                site.ftp.folder().packages(submission).get(0).getFileName().toString();
        assertThat(name).startsWith("nihms-native-2022-05_");
        assertThat(new String(site.nihmsPackage(submission).get("bulk_meta.xml"), UTF_8))
                .contains("AB123456", "funder=\"nih\"", "Sample");
        assertThat(sent.get("depositStatusRef")).isEqualTo("nihms-package:" + name.replace(".tar.gz", ""));
        assertThat(site.copyOf(sent).link("publication"))
                .isEqualTo(site.client.read(submission).link("publication"));

        assertThat(mail(sent, "INFO", "for Manuscript ID 1502302 was submitted successfully.")
                        .exit())
                .isZero();
        assertThat(site.store.read(sent.id()).fields())
                .containsEntry("depositStatusRef", List.of("nihms-id:1502302"))
                .containsEntry("depositStatus", List.of("submitted"));

        NihmsLoader loader = new NihmsLoader(site.client);
        loader.report("1502302", NihmsLoader.Compliance.NON_COMPLIANT);
        assertThat(site.run("retry", "--force", PassCoreSite.uri(sent.id())).out())
                .contains("skipped");
        assertThat(site.run("refresh", PassCoreSite.uri(sent.id())).exit()).isZero();
        assertThat(site.store.read(sent.id()).get("depositStatus")).isEqualTo("failed");
        assertThat(site.client.read(submission).get("submissionStatus")).isEqualTo("needs-attention");
        assertThat(site.ftp.folder().arrivals(submission)).isOne();
        assertThat(site.copyOf(sent).get("copyStatus")).isEqualTo("stalled");

        loader.report("1502302", NihmsLoader.Compliance.COMPLIANT);
        assertThat(site.awaitField(submission, "aggregatedDepositStatus", "accepted")
                        .get("submissionStatus"))
                .isEqualTo("complete");
        assertThat(site.store.read(sent.id()).get("depositStatusRef")).isEqualTo("nihms-id:1502302");
    }

    @Test
    void errorInNihmsMailRejectsTheDepositAlthoughNoMappingIsConfigured() {
        URI submission = site.paper().submit(site.pmc);
        Resource sent = site.awaitDeposit(submission, site.pmc, "submitted");
        assertThat(mail(sent, "ERROR", "failed because the manuscript is unreadable.")
                        .out())
                .contains("rejected");
        assertThat(site.copyOf(sent).get("copyStatus")).isEqualTo("rejected");
        assertThat(site.client.read(submission).get("submissionStatus")).isEqualTo("needs-attention");
    }

    @Test
    void twoFilesToOneRepositoryTakeAtMostTwelveRequests() {
        for (URI repository : List.of(site.pmc, unusedFolder)) {
            URI submission = site.paper().fundedBy("Newts").draft(repository);
            assertThat(site.requestsFor(() -> {
                        PassUi.pressSubmit(site.client, submission);
                        site.awaitField(
                                submission,
                                "aggregatedDepositStatus",
                                repository.equals(site.pmc) ? "in-progress" : "accepted");
                    }))
                    .hasSizeBetween(8, 12);
        }
    }

    @Test
    void eachFileIsFetchedOnceForTwoRepositories() {
        URI submission = site.paper().draft(site.pmc, folder);
        assertThat(site.requestsFor(() -> PassUi.pressSubmit(site.client, submission)))
                .filteredOn(request -> request.target().startsWith("/file/"))
                .hasSize(2);
        assertThat(site.pass.deposits(submission))
                .extracting(deposit -> deposit.get("depositStatus"))
                .containsExactlyInAnyOrder("submitted", "accepted");
    }

    @Test
    void uploadThatOutlastsTheVisibilityTimeoutIsSentOnce() {
        URI submission = site.paper().draft(site.pmc);
        ftp.on(
                FaultProxy.Moment.BEFORE,
                "^STOR",
                FaultProxy.Effect.NONE,
                () -> IntStream.range(0, 3).forEach(timeouts -> {
                    Waiting.pause(PassCorePass.VISIBILITY);
                    // SQS may also deliver any message twice.
                    site.pass.announce(submission);
                }));
        PassUi.pressSubmit(site.client, submission);
        Resource sent = site.awaitDeposit(submission, site.pmc, "submitted");
        site.awaitQuiet();
        assertThat(sent.events()).containsExactly("delivered");
        assertThat(site.ftp.folder().arrivals(submission)).isOne();
    }

    @Test
    void sitesOwnTestSubmissionIsAcceptedWithoutBeingSent() {
        URI submission = site.paper().fundedBy("Nightly PASS_E2E_TEST_GRANT").submit(site.pmc);
        assertThat(site.awaitDeposit(submission, site.pmc, "accepted").reason())
                .contains("nothing was sent", "test Submission");
        site.awaitField(submission, "submissionStatus", "complete");
        assertThat(site.ftp.folder().arrivals(submission)).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "R&D.pdf||PASS cannot serve a file whose name has &, ;, % or \\",
                "gone.pdf|/file/00000000-0000-0000-0000-000000000000/gone.pdf|PASS does not have it",
                "users.json|/data/user|its address is not that of an uploaded file"
            })
    void fileThatCannotBeHadFailsTheDepositWithItsNameAndTheReason(String name, String uri, String reason) {
        URI submission = (uri == null
                        ? site.paper().upload(name, new byte[9])
                        : site.paper().file(name, uri))
                .submit(site.pmc);
        assertThat(site.awaitDeposit(submission, site.pmc, "failed").get("statusMessage"))
                .isEqualTo("The file \"" + name + "\" could not be fetched from PASS, because " + reason + ".");
        assertThat(site.ftp.folder().arrivals(submission)).isZero();
    }

    @Test
    void refusalIsOnePlainSentenceToTheResearcherAndTheWholeStoryToTheOperator() {
        site.ftp.refuse("STOR", 552, "Quota of nihmsftpuser exceeded");
        URI submission = site.paper().submit(site.pmc);
        Resource failed = site.awaitDeposit(submission, site.pmc, "failed");
        site.ftp.allowAll();
        assertThat(failed.get("statusMessage"))
                .isEqualTo("The deposit could not be made, and PASS's staff can see why.");
        assertThat(site.run("report", "--uri=" + submission).out())
                .contains("552", "127.0.0.1", "retry --uri=" + failed.id());
        assertThat(site.run("retry", "--uri=" + failed.id()).exit()).isZero();
        assertThat(site.store.read(failed.id()).fields())
                .containsEntry("depositStatus", List.of("submitted"))
                .doesNotContainKey("statusMessage");
    }

    @Test
    void messagesThatAskForNothingAreDropped() {
        URI loaders = site.paper().field("source", "other").submit(site.pmc);
        List.of("not JSON", "{}", "{\"submission\": \"1;id>0\"}")
                .forEach(body -> site.pass.queues.send("submission", body));
        site.pass.queues.send("deposit", "{\"deposit\": \"987654321\", \"type\": \"DepositStatus\"}");
        assertThat(site.requestsFor(() -> site.pass.announce(loaders))).hasSize(1);
        assertThat(site.pass.deposits(loaders)).isEmpty();
        assertThat(service.output()).contains("its body is not JSON", "its body has no number");
    }
}
