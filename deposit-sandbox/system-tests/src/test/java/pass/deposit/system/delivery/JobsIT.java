package pass.deposit.system.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.PassClient;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.site.FedoraSite;

/** The jobs of {@code listen}. Every queue is emptied before it starts, so only they can do the work. */
@Tag("full")
class JobsIT {
    @AutoClose
    private final FedoraSite site = new FedoraSite();

    private final PassClient pass = site.pass;

    @Test
    void jobsFindWhatNoMessageTellsOf() {
        FakeWeb server = site.own(new FakeWeb());
        URI polled = site.repository("polled", Configs.dspace(Configs.sword(server.url("/sword"), "/collection")));
        URI pending = site.legacyDeposit(
                site.legacySubmission(polled),
                polled,
                Map.of(
                        "depositStatus",
                        "submitted",
                        "depositStatusRef",
                        server.answer("/s", 200, FakeWeb.atomStatement("review"))));
        URI unsummed = site.legacySubmission(site.archive);
        site.legacyDeposit(unsummed, site.archive, Map.of("depositStatus", "accepted"));
        URI unannounced = site.submit(site.pmc);
        URI abandoned = site.legacyDeposit(site.legacySubmission(site.pmc), site.pmc, Map.of());
        URI failedBefore =
                site.legacyDeposit(site.legacySubmission(site.pmc), site.pmc, Map.of("depositStatus", "failed"));
        URI expired = site.legacyDeposit(site.legacySubmission(site.pmc), site.pmc, Map.of(Resource.RECORD, """
                {"version": 1, "phase": "preparing", "lease": {"holder": "dead", "until": "2001-01-01T00:00:00Z"}}"""));
        site.index(List.of(pending, unsummed, unannounced, abandoned, failedBefore, expired));
        site.purgeQueues();
        site.env.putAll(Map.of("PASS_DEPOSIT_JOBS_DISABLED", "false", "PASS_DEPOSIT_JOBS_DEFAULT_INTERVAL_MS", "100"));
        site.listen();

        site.awaitField(unsummed, "aggregatedDepositStatus", "accepted");
        site.awaitDeposit(unannounced, site.pmc, "submitted");
        site.awaitField(expired, "depositStatus", "submitted");
        assertThat(site.awaitField(abandoned, "depositStatus", "failed").reason())
                .contains("unknown whether the package arrived");
        site.awaitQuiet();
        long writes = site.writes();
        int polls = server.seen.size();
        Waiting.forValue(server.seen::size, count -> count > polls + 10);
        assertThat(site.writes()).isEqualTo(writes);
        assertThat(site.ftp.folder().files()).hasSize(2);

        assertThat(mostAtOnceWhenSlow(server)).as("a job never overlaps itself").isOne();
        server.answer("/s", 200, FakeWeb.atomStatement("http://dspace.org/state/archived"));
        site.awaitField(pass.read(pending).link("submission"), "aggregatedDepositStatus", "accepted");
    }

    private static int mostAtOnceWhenSlow(FakeWeb server) {
        AtomicInteger now = new AtomicInteger();
        List<Integer> atOnce = new CopyOnWriteArrayList<>();
        server.route("/s", exchange -> {
            atOnce.add(now.incrementAndGet());
            Waiting.pause(Duration.ofMillis(400));
            now.decrementAndGet();
            FakeWeb.reply(exchange, 200, FakeWeb.atomStatement("review"), null);
        });
        return Collections.max(Waiting.forValue(() -> atOnce, seen -> seen.size() >= 3));
    }

    private URI submittedLongAgo(URI... repositories) {
        return Manuscript.withFigure(site.title())
                .field("submittedDate", "2021-03-01T12:00:00.000Z")
                .submit(pass, repositories);
    }

    @Test
    void jobLeavesAnOldSubmissionToAPersonOrAMessage() {
        URI old = submittedLongAgo(site.pmc);
        URI recent = site.submit(site.pmc);
        site.index(List.of(old, recent));
        site.purgeQueues();
        site.hurry();

        assertThat(site.run("check").out())
                .contains("would send 1 Submissions and 0 Deposits, and leave 1 Submissions");
        site.listen().awaitOutput(old + " is not sent unasked");
        site.awaitDeposit(recent, site.pmc, "submitted");
        assertThat(pass.deposits(old)).isEmpty();
        assertThat(site.reported(pass.read(old)).path("attention").asString()).isEqualTo("inherited");

        site.store.announce(old);
        site.awaitDeposit(old, site.pmc, "submitted");
    }

    @Test
    void afterRestoreKeepsJobsAndMessagesFromSendingWhatPassHasForgotten() {
        URI waiting = site.submit(site.pmc, site.archive);
        URI failed = site.legacyDeposit(site.legacySubmission(site.pmc), site.pmc, Map.of("depositStatus", "failed"));
        site.index(List.of(waiting, failed));

        assertThat(site.run("after-restore").out()).contains("after-restore: 3 unknown");
        long writes = site.writes();
        assertThat(site.run("after-restore").out()).contains("nothing to do");
        assertThat(site.writes()).isEqualTo(writes);

        site.hurry();
        site.listen();
        site.awaitQuiet();
        assertThat(site.run("retry", "--uri=" + waiting, "--uri=" + failed).out())
                .contains("retry: 3 unknown");
        assertThat(site.ftp.folder().files()).isEmpty();
    }
}
