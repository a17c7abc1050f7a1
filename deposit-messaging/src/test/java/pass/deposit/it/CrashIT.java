package pass.deposit.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;

/** Processes that die or freeze. There is no index here, and no job: redelivery alone must do. */
class CrashIT {
    @AutoClose
    private final Rig rig = new Rig();

    private final Site site = rig.site;

    private record Step(FaultProxy proxy, Moment moment, String request, URI repository) {}

    @BeforeEach
    void shortLeases() {
        site.env.put("PASS_DEPOSIT_LEASE_MS", "2000");
    }

    @Test
    void killAtEveryStepLosesNothingAndSendsNothingTwice() throws IOException {
        List<Step> steps = List.of(
                new Step(rig.fedora, Moment.AFTER, "^PATCH \\S+/submissions/", site.pmc),
                new Step(rig.fedora, Moment.AFTER, "^PUT \\S+/deposits/", site.pmc),
                new Step(rig.ftp, Moment.DURING, "^STOR", site.pmc),
                new Step(rig.ftp, Moment.AFTER, "^STOR", site.pmc),
                new Step(rig.ftp, Moment.BEFORE, "^RNFR", site.pmc),
                new Step(rig.ftp, Moment.AFTER, "^RNTO", site.pmc),
                new Step(rig.fedora, Moment.AFTER, "^PUT \\S+/repositoryCopies/", site.pmc),
                new Step(rig.dspace, Moment.DURING, "^POST /server/swordv2/collection", site.archive),
                new Step(rig.dspace, Moment.AFTER, "^POST /server/swordv2/collection", site.archive),
                new Step(rig.dspace, Moment.BEFORE, "^POST /server/swordv2/edit", site.archive),
                new Step(rig.dspace, Moment.AFTER, "^POST /server/swordv2/edit", site.archive),
                new Step(rig.fedora, Moment.AFTER, "^PATCH \\S+/repositoryCopies/", site.archive));
        Jvm service = site.listen();
        for (Step step : steps) {
            FaultProxy.Fault kill = step.proxy().on(step.moment(), step.request(), Effect.CUT, service::close);
            URI submission = rig.submit(step.repository());
            kill.awaitStrike();
            service = site.listen();
            rig.awaitDelivered(submission, step.repository());
            if (step.repository().equals(site.archive)) {
                site.awaitField(submission, "aggregatedDepositStatus", "accepted");
            }
        }
        assertThat(rig.brokenInvariants()).isEmpty();
        assertThat(rig.leftovers()).isEmpty();
        assertThat(spooled()).isEmpty();
    }

    @Test
    void instanceThatWakesAfterItsLeaseCausesNoSecondDelivery() {
        site.hurry();
        site.env.putAll(Map.of("SPRING_JMS_LISTENER_CONCURRENCY", "6", "PASS_DEPOSIT_WORKERS_CONCURRENCY", "6"));
        Jvm frozen = site.listen();
        List<Step> steps = List.of(
                new Step(rig.ftp, Moment.DURING, "^STOR", site.pmc),
                new Step(rig.ftp, Moment.BEFORE, "^STOR", site.pmc),
                new Step(rig.ftp, Moment.BEFORE, "^RNTO", site.pmc),
                new Step(rig.dspace, Moment.BEFORE, "^POST /server/swordv2/collection", site.archive),
                new Step(rig.dspace, Moment.AFTER, "^POST /server/swordv2/collection", site.archive),
                new Step(rig.dspace, Moment.BEFORE, "^POST /server/swordv2/edit", site.archive));
        CountDownLatch woken = new CountDownLatch(1);
        Map<URI, URI> held = new HashMap<>();
        for (Step step : steps) {
            AtomicBoolean reached = new AtomicBoolean();
            step.proxy().on(step.moment(), step.request(), Effect.NONE, () -> {
                reached.set(true);
                Waiting.until("the instance to wake", Site.PATIENCE, () -> woken.getCount() == 0);
            });
            held.put(rig.submit(step.repository()), step.repository());
            Site.eventually(reached::get, Boolean::booleanValue);
        }
        frozen.signal("STOP");

        site.listen();
        held.keySet().forEach(submission -> site.broker.announce("submission", "Submission", submission));
        held.forEach((submission, repository) -> Site.eventually(
                () -> site.pass.deposit(submission, repository).orElseThrow().fields(),
                fields -> fields.containsKey("repositoryCopy")));
        frozen.signal("CONT");
        woken.countDown();

        held.forEach(rig::awaitDelivered);
        assertThat(rig.brokenInvariants()).isEmpty();
        assertThat(rig.leftovers()).isEmpty();
    }

    @Test
    void sigtermReleasesWhatItHoldsAndLeavesNoSpool() throws IOException {
        site.env.putAll(Map.of("PASS_DEPOSIT_LEASE_MS", "600000", "PASS_DEPOSIT_SHUTDOWN_MS", "500"));
        Jvm service = site.listen();
        FaultProxy.Fault stall = rig.ftp.on(Moment.BEFORE, "^STOR", Effect.STALL);
        URI submission = rig.submit(site.pmc);
        stall.awaitStrike();
        assertThat(spooled()).singleElement().satisfies(file -> {
            assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
            assertThat(Files.getPosixFilePermissions(file.getParent()))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        });

        service.signal("TERM");
        service.awaitExit(Site.PATIENCE);
        assertThat(spooled()).isEmpty();
        site.listen();
        // The lease would have lasted far longer than this waits.
        rig.awaitDelivered(submission, site.pmc);
        assertThat(rig.brokenInvariants()).isEmpty();
    }

    @Test
    void invariantsNoticeASecondDelivery() {
        site.listen();
        URI submission = rig.submit(site.pmc, site.archive);
        List<Resource> deposits =
                List.of(rig.awaitDelivered(submission, site.pmc), rig.awaitDelivered(submission, site.archive));
        assertThat(rig.brokenInvariants()).isEmpty();

        // With its record rewritten, nothing tells the service that a Deposit was delivered.
        deposits.forEach(deposit -> site.pass.update(
                deposit.id(),
                Map.of(
                        "depositStatus",
                        "failed",
                        Resource.RECORD,
                        "{\"version\": 1, \"phase\": \"preparing\"}",
                        "repositoryCopy",
                        List.of(),
                        "depositStatusRef",
                        List.of())));
        assertThat(site.run(
                                "retry",
                                "--uri=" + deposits.get(0).id(),
                                "--uri=" + deposits.get(1).id())
                        .exit())
                .isZero();
        assertThat(rig.brokenInvariants())
                .anyMatch(finding -> finding.contains("arrived 2 times"))
                .anyMatch(finding -> finding.contains("2 items in DSpace"));
    }

    private List<Path> spooled() throws IOException {
        try (Stream<Path> files = Files.walk(site.home)) {
            return files.filter(
                            file -> file.getParent().getFileName().toString().startsWith("deposit-spool-"))
                    .toList();
        }
    }
}
