package pass.deposit.system.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.Unpacker;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FtpSite;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.site.FedoraSite;

/** A repository that takes its time holds up no other. It is held still here, so that no test depends on a clock. */
@Tag("full")
class SlowRepositoryIT {
    @AutoClose
    private final FedoraSite site = new FedoraSite();

    private final CompletableFuture<Void> released = new CompletableFuture<>();

    @AfterEach
    void release() {
        released.complete(null);
    }

    @Test
    void healthyRepositoryIsServedWhileOthersWaitInTheBrokerAndACrashLosesNone() {
        site.useDSpace();
        FtpSite slowServer = site.own(new FtpSite(site.home.resolve("slow")));
        FaultProxy proxy = site.own(new FaultProxy(slowServer.port()));
        IntStream.range(0, 4)
                .forEach(worker -> proxy.on(FaultProxy.Moment.BEFORE, "^STOR", FaultProxy.Effect.NONE, released::join));
        URI slow = site.repository("slow one", Configs.nihms(Configs.ftp(proxy.port())));
        site.env.put("PASS_DEPOSIT_WORKERS_QUEUE", "4");
        site.setLimit("PASS_DEPOSIT_LEASE_MS", Duration.ofSeconds(3));
        Jvm first = site.listen();
        List<URI> waiting = Stream.generate(() -> site.submit(slow)).limit(20).toList();

        site.awaitDeposit(site.submit(site.pmc), site.pmc, "submitted");
        URI both = site.submit(slow, site.archive);
        site.awaitDeposit(both, site.archive, "accepted");
        String queue = "submission.waiting.slow-one-" + Integer.toHexString("slow one".hashCode());
        assertThat(site.broker.waiting(queue)).as("what does not fit in memory").isGreaterThanOrEqualTo(13);
        assertThat(slowServer.folder().arrivals()).isZero();

        first.close();
        proxy.setOutage(FaultProxy.Effect.NONE);
        release();
        site.listen();

        Stream.concat(waiting.stream(), Stream.of(both)).forEach(id -> {
            site.awaitDeposit(id, slow, "submitted");
            assertThat(slowServer.folder().arrivals(id)).isOne();
        });
        site.awaitQuiet();
        Waiting.forValue(() -> site.broker.waiting(queue), left -> left == 0);
    }

    @Test
    void retryServesAHealthyRepositoryWhileAnotherHoldsAllItsWorkers() {
        FaultProxy proxy = site.own(
                new FaultProxy(site.own(new FtpSite(site.home.resolve("slow"))).port()));
        IntStream.range(0, 4)
                .forEach(worker -> proxy.on(FaultProxy.Moment.BEFORE, "^STOR", FaultProxy.Effect.NONE, released::join));
        URI slow = site.repository("slow one", Configs.nihms(Configs.ftp(proxy.port())));
        List<URI> repositories = Stream.concat(Collections.nCopies(6, slow).stream(), Stream.of(site.pmc))
                .toList();
        Stream<String> uris = repositories.stream()
                .map(repository -> "--uri="
                        + site.legacyDeposit(
                                site.legacySubmission(repository), repository, Map.of("depositStatus", "failed")));
        Jvm retry = site.start(Stream.concat(Stream.of("retry"), uris).toArray(String[]::new));
        Waiting.forValue(site.ftp.folder()::arrivals, arrivals -> arrivals == 1);
        release();
        assertThat(retry.awaitExit(Waiting.PATIENCE)).as(retry::output).isZero();
        assertThat(retry.standardOutput()).contains("retry: 7 ");
    }

    @Test
    void depositThatWaitsForAWorkerReadsNoFileAgain() {
        FtpSite slowServer = site.own(new FtpSite(site.home.resolve("slow")));
        FaultProxy proxy = site.own(new FaultProxy(slowServer.port()));
        proxy.on(FaultProxy.Moment.BEFORE, "^STOR", FaultProxy.Effect.NONE, released::join);
        URI slow = site.repository("slow one", Configs.nihms(Configs.ftp(proxy.port())));
        site.env.put("PASS_DEPOSIT_WORKERS_CONCURRENCY", "1");
        site.listen();
        site.awaitRecord(site.submit(slow), slow, "lease");
        URI binary = site.pass.upload(site.legacySubmission(slow), HttpRequest.BodyPublishers.ofString("%PDF-1.4"));
        URI both = new Manuscript(site.title())
                .file(Map.of("name", "paper.pdf", "fileRole", "manuscript", "uri", binary), null)
                .submit(site.pass, slow, site.pmc);
        site.awaitDeposit(both, site.pmc, "submitted");
        assertThat(slowServer.folder().arrivals()).isZero();
        release();
        site.awaitDeposit(both, slow, "submitted");
        assertThat(Unpacker.unpack(slowServer.folder().packages(both).get(0)).get("paper.pdf"))
                .asString()
                .isEqualTo("%PDF-1.4");
        assertThat(site.requests())
                .filteredOn(request -> request.path().equals(binary.getPath()))
                .hasSize(1);
    }

    @Test
    void pollsRunSideBySideAndLeaveAPausedRepositoryAlone() {
        FakeWeb hanging = site.own(new FakeWeb());
        hanging.route("/s", exchange -> released.join());
        FakeWeb down = site.own(new FakeWeb());
        down.answer("/s", 503, "");
        FakeWeb healthy = site.own(new FakeWeb());
        healthy.answer("/s", 200, FakeWeb.atomStatement("review"));
        site.index(Stream.of(
                        waitingAt(hanging, "hanging", 8), waitingAt(down, "down", 20), waitingAt(healthy, "healthy", 1))
                .flatMap(List::stream)
                .toList());
        site.purgeQueues();
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_JOBS_DISABLED",
                "false",
                "PASS_DEPOSIT_JOBS_DEFAULT_INTERVAL_MS",
                "200",
                "PASS_DEPOSIT_PAUSE_MS",
                "600000",
                "PASS_DEPOSIT_STALL_TIMEOUT_MS",
                "600000"));

        site.listen();

        Waiting.forValue(healthy.seen::size, polls -> polls >= 5);
        assertThat(hanging.seen).hasSize(4);
        assertThat(down.seen)
                .as("three failures, and the three polls that were under way")
                .hasSizeBetween(3, 6);
    }

    private List<URI> waitingAt(FakeWeb server, String key, int count) {
        URI repository = site.repository(key, Configs.dspace(Configs.sword(server.url("/sword"), "/collection")));
        return Stream.generate(() -> site.legacyDeposit(
                        site.pass.create("Submission", Map.of()),
                        repository,
                        Map.of("depositStatus", "submitted", "depositStatusRef", server.url("/s"))))
                .limit(count)
                .toList();
    }
}
