package pass.deposit.system.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.PassCore;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.Site;
import tools.jackson.databind.node.ObjectNode;

/** The audit job over many accepted Deposits, on the stand-in for pass-core, with a 96 MB heap. */
class AuditBenchmark {
    private static final int DEPOSITS = 50_000;
    private static final int PORTION = 25;
    private static final int PORTIONS = 8;
    private static final int IDLE_RUNS = 20;
    private static final String SCHEDULE = "depositStatusRef=='deposit-services:audit'";

    @AutoClose
    private final PassCoreSite site = new PassCoreSite();

    @Test
    void audit() {
        URI shelf = site.folder("shelf");
        site.env.put("PASS_DEPOSIT_SWEEP_MS", "600000");
        try (Jvm service = site.listen()) {
            site.requestsFor(() -> site.awaitField(site.submit(shelf), "aggregatedDepositStatus", "accepted"));
            assertThat(service.isAlive()).isTrue();
        }
        site.pass.core.multiply(DEPOSITS);
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_JOBS_DISABLED", "false",
                "PASS_DEPOSIT_AUDIT_ENABLED", "true",
                "PASS_DEPOSIT_AUDIT_INTERVAL_MS", "100"));
        try (Jvm service = site.listen()) {
            awaitRuns(4);
            double perItem = awaitRuns(PORTIONS) / (double) (PORTIONS * PORTION);
            assertThat(site.client.search("deposit", "statusMessage=='*wholeAt*'"))
                    .hasSizeGreaterThan(PORTIONS * PORTION);
            Measure.row(
                    "audit job, %,d accepted Deposits, 96 MB heap: requests for an item of two files | %.2f | | at most 4",
                    DEPOSITS, perItem);
            assertThat(perItem).isLessThanOrEqualTo(4);
            assertThat(service.output()).doesNotContain("WARN", "ERROR");
        }
        endRound();
        try (Jvm service = site.listen()) {
            awaitRuns(IDLE_RUNS);
            double perRun = awaitRuns(IDLE_RUNS) / (double) IDLE_RUNS;
            Measure.row("audit job: requests of a run with nothing due | %.2f | | at most 5", perRun);
            assertThat(perRun).isLessThanOrEqualTo(5);
            assertThat(service.output()).doesNotContain("WARN", "ERROR");
        }
        Site.Run mode = site.run("audit", "--limit=50");
        assertThat(mode.out()).as(mode.all()).contains("audit: 50 whole");
    }

    /** Puts the schedule where the rest of the round would leave it, which would take an hour. */
    private void endRound() {
        Resource note = site.client.search("deposit", SCHEDULE).get(0);
        ObjectNode schedule = (ObjectNode) Web.JSON.readTree(note.get("statusMessage"));
        site.client.update(
                note.id(),
                Map.of(
                        "statusMessage",
                        schedule.putNull("lastOfRound").putNull("lease").toString()));
    }

    /** Counts all requests from the start of the next run to the start of a later one. Each begins by reading the schedule. */
    private int awaitRuns(int runs) {
        int before = site.pass.core.requests().size();
        List<Integer> starts = Waiting.forValue(
                () -> {
                    List<PassCore.Request> all = site.pass.core.requests();
                    return IntStream.range(before, all.size())
                            .filter(at -> all.get(at).target().contains(SCHEDULE))
                            .boxed()
                            .toList();
                },
                found -> found.size() > runs);
        return starts.get(runs) - starts.get(0);
    }
}
