package pass.deposit.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;

/** Two instances and {@code retry} under seeded random faults. The profile {@code long-faults} makes the run long. */
class ChaosIT {
    private static final int SUBMISSIONS = Integer.getInteger("chaos.submissions", 16);
    private static final int KILLS = Integer.getInteger("chaos.kills", 2);
    private static final int FREEZES = Integer.getInteger("chaos.freezes", 0);
    private static final Duration LEASE = Duration.ofSeconds(5);
    private static final int RESTARTS = Integer.getInteger("chaos.restarts", 0);
    private static final long SEED = Long.getLong("chaos.seed", 1);

    @AutoClose
    private final Rig rig = new Rig();

    private final Site site = rig.site;
    private final Random random = new Random(SEED);
    private final Map<URI, String> ended = new HashMap<>();
    private final Neighbours neighbours = new Neighbours(site.pass);
    private final Map<URI, String> saidOfCopies = new HashMap<>();
    private final Map<URI, URI> repeats = new HashMap<>();
    private final Map<String, Integer> tally = new TreeMap<>();

    @Test
    void everySubmissionIsDeliveredExactlyOnce() throws Exception {
        site.hurry();
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_LEASE_MS",
                "" + LEASE.toMillis(),
                "PASS_DEPOSIT_STALL_TIMEOUT_MS",
                "10000",
                "PASS_DEPOSIT_JOBS_DEFAULT_INTERVAL_MS",
                SUBMISSIONS > 100 ? "300000" : "4000"));
        site.followWithIndexer();
        Jvm[] instances = {site.start("listen"), site.listen()};
        for (int number = 1; number <= SUBMISSIONS; number++) {
            URI submission = random.nextInt(5) == 0 ? rig.submit(site.pmc, site.archive) : rig.submit(site.pmc);
            disturb(submission);
            if (isDue(number, KILLS)) {
                killInMidDelivery(instances, random.nextInt(2));
            }
            if (isDue(number, FREEZES)) {
                freezeInMidDelivery(instances[random.nextInt(2)]);
            }
            if (isDue(number, RESTARTS)) {
                site.fedora.stop();
                site.fedora.startAgain();
                count("restarts of Fedora");
            }
            if (isDue(number, Math.max(1, KILLS / 5))) {
                site.start("retry");
                count("runs of retry");
            }
            noteTerminal(rig.submitted.get(random.nextInt(rig.submitted.size())));
            letANeighbourWrite(rig.submitted.get(random.nextInt(rig.submitted.size())));
        }
        rig.calm();

        await().atMost(Site.PATIENCE.plusSeconds(SUBMISSIONS > 100 ? 300 + SUBMISSIONS : SUBMISSIONS))
                .pollInterval(Duration.ofSeconds(1))
                .until(unfinished(), List::isEmpty);
        assertThat(rig.brokenInvariants(saidOfCopies)).isEmpty();
        repeats.forEach((first, second) -> assertThat(site.ftp.folder().arrivals(first))
                .as("packages of %s, which was submitted again as %s", first, second)
                .isZero());
        ended.forEach((deposit, status) ->
                assertThat(site.pass.read(deposit).get("depositStatus")).isEqualTo(status));
        rig.submitted.stream()
                .flatMap(submission -> site.pass.deposits(submission).stream())
                .forEach(deposit -> count(
                        deposit.record().at("/attempt/number").asInt() > 1
                                ? "Deposits that took several attempts"
                                : "Deposits that took one attempt"));
        System.out.println("Seed " + SEED + ", " + rig.submitted.size() + " Submissions: " + tally
                + ". The receivers hold " + site.ftp.folder().arrivals() + " packages and "
                + site.finishedItems().size() + " items, and these leftovers: " + rig.leftovers());
    }

    private static boolean isDue(int number, int times) {
        return number * (times + 1) / (SUBMISSIONS + 1) > (number - 1) * (times + 1) / (SUBMISSIONS + 1);
    }

    private void killInMidDelivery(Jvm[] instances, int victim) {
        inMidDelivery(instances[victim], Jvm::close);
        instances[victim] = site.start("listen");
        count("kills");
    }

    /** While it is frozen, the other instance is told of the latest Submissions, and takes over what it holds. */
    private void freezeInMidDelivery(Jvm victim) {
        inMidDelivery(victim, frozen -> frozen.signal("STOP"));
        rig.submitted.stream()
                .skip(Math.max(0, rig.submitted.size() - 5))
                .forEach(id -> site.broker.announce("submission", "Submission", id));
        Waiting.pause(LEASE.plusSeconds(2));
        victim.signal("CONT");
        count("freezes");
    }

    /** The blow waits for an upload or a commit, by either instance, so that it always finds work under way. */
    private void inMidDelivery(Jvm victim, Consumer<Jvm> blow) {
        victim.awaitOutput("Listening");
        String request = pick("^STOR", "^RNTO", "^POST /server/swordv2/collection", "^POST /server/swordv2/edit");
        FaultProxy.Fault fault = (request.contains("sword") ? rig.dspace : rig.ftp)
                .on(pick(Moment.BEFORE, Moment.AFTER), request, Effect.NONE, () -> blow.accept(victim));
        rig.submit(site.pmc, site.archive);
        fault.awaitStrike();
    }

    private void disturb(URI submission) {
        Moment moment = pick(Moment.BEFORE, Moment.AFTER);
        switch (random.nextInt(10)) {
            case 0 -> arm(rig.ftp, pick(Moment.values()), "^STOR");
            case 1 -> arm(rig.ftp, moment, "^RNTO");
            case 2 -> arm(rig.dspace, moment, pick("^POST /server/swordv2/edit", "^POST /server/swordv2/collection"));
            case 3 -> arm(rig.fedora, moment, pick("^PUT ", "^PATCH ", "committing"));
            case 4 -> {
                rig.broker.setOutage(Effect.NONE);
                count("cuts of the broker");
            }
            default ->
                Stream.of(submission, submission, rig.submitted.get(random.nextInt(rig.submitted.size())))
                        .forEach(id -> {
                            site.broker.announce("submission", "Submission", id);
                            count("extra messages");
                        });
        }
    }

    /** Another program writes to a Deposit to PubMed Central, in whatever state that is by now. */
    private void letANeighbourWrite(URI submission) {
        Resource deposit = site.pass.deposit(submission, site.pmc).orElse(null);
        boolean delivered = deposit != null && !deposit.get("repositoryCopy").isEmpty();
        int choice = random.nextInt(5);
        if (choice == 0) {
            submitAgainAfterAFailure();
        } else if (delivered && choice == 1) {
            neighbours.clearStatus(deposit);
            count("cleared statuses");
        } else if (delivered && choice == 2) {
            neighbours.clientOverwrites(deposit);
            count("erased records");
        } else if (delivered) {
            URI copy = deposit.link("repositoryCopy");
            // The loader never takes "complete" back.
            if (!"complete".equals(saidOfCopies.get(copy))) {
                saidOfCopies.put(copy, pick("stalled", "accepted", "complete"));
                neighbours.loaderSetsCopy(deposit, saidOfCopies.get(copy));
                count("writes by the loader");
            }
        }
    }

    /** The first Submission's retry is pending when the researcher starts again. Only the second may arrive. */
    private void submitAgainAfterAFailure() {
        URI first = site.legacySubmission(site.pmc);
        URI second = neighbours.researcherSubmitsAgain(first, site.title(), site.pmc);
        site.legacyDeposit(first, site.pmc, Map.of("depositStatus", "failed", Resource.RECORD, """
                {"version": 1, "phase": "preparing", "failure": {"outcome": "not-sent", "count": 1, "serverErrors": 0,
                 "since": "2001-01-01T00:00:00Z", "nextRetry": "2001-01-01T00:00:30Z"}}"""));
        rig.submitted.add(second);
        repeats.put(first, second);
        count("papers submitted again");
    }

    private void arm(FaultProxy proxy, Moment moment, String request) {
        proxy.on(
                moment,
                request,
                random.nextInt(SUBMISSIONS > 100 ? 12 : Integer.MAX_VALUE) == 0 ? Effect.STALL : Effect.CUT,
                () -> count("broken connections"));
    }

    private void noteTerminal(URI submission) {
        site.pass.deposits(submission).stream()
                .filter(deposit -> deposit.get("depositStatus").matches("accepted|rejected"))
                .forEach(deposit -> ended.putIfAbsent(deposit.id(), deposit.get("depositStatus")));
    }

    private Callable<List<URI>> unfinished() {
        List<URI> open = new ArrayList<>(rig.submitted);
        return () -> {
            open.removeIf(submission -> site.pass.deposits(submission).stream()
                            .filter(deposit -> deposit.get("depositStatus").equals(lastStatus(deposit)))
                            .count()
                    >= site.pass.read(submission).all("repositories").size());
            return open;
        };
    }

    private String lastStatus(Resource deposit) {
        boolean completed = deposit.all("repositoryCopy").stream()
                .anyMatch(copy -> "complete".equals(saidOfCopies.get(URI.create(copy))));
        return deposit.link("repository").equals(site.pmc) && !completed ? "submitted" : "accepted";
    }

    private synchronized void count(String what) {
        tally.merge(what, 1, Integer::sum);
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
