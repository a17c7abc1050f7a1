package pass.deposit.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Exim;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.notices.Inbox;
import pass.deposit.system.site.Receiver;
import pass.deposit.system.site.Rig;
import pass.deposit.system.site.Route;
import pass.deposit.system.site.Site;

/** Two instances and {@code retry} under seeded random faults. The profile {@code long-faults} makes the run long. */
public abstract class ChaosSuite {
    private static final int SUBMISSIONS = Integer.getInteger("chaos.submissions", 16);
    private static final int KILLS = Integer.getInteger("chaos.kills", 2);
    private static final int FREEZES = Integer.getInteger("chaos.freezes", 0);
    private static final int RESTARTS = Integer.getInteger("chaos.restarts", 0);
    private static final boolean MAILS = Boolean.getBoolean("chaos.mail");
    private static final long SEED = Long.getLong("chaos.seed", 1);

    @AutoClose
    protected final Rig rig;

    protected final Random random = new Random(SEED);

    /** The statuses that another program has given to copies. */
    protected final Map<URI, String> saidOfCopies = new HashMap<>();

    private final Site site;
    private final Map<URI, String> ended = new HashMap<>();
    private final Map<String, Integer> tally = new TreeMap<>();
    private Duration lease;

    /** Every Submission goes to the rig's first repository, and one in five to the others too. */
    protected ChaosSuite(Rig rig) {
        this.rig = rig;
        site = rig.site;
    }

    /** Regular expressions for requests that write to PASS. */
    protected abstract List<String> writesToPass();

    /** Lets another of PASS's programs write, once after each Submission. */
    protected void letANeighbourWrite(URI submission) {}

    @Test
    void everySubmissionIsDeliveredExactlyOnce() throws Exception {
        site.hurry();
        lease = site.setLimit("PASS_DEPOSIT_LEASE_MS", Duration.ofSeconds(5));
        site.setLimit("PASS_DEPOSIT_STALL_TIMEOUT_MS", Duration.ofSeconds(10));
        site.env.put("PASS_DEPOSIT_JOBS_DEFAULT_INTERVAL_MS", SUBMISSIONS > 100 ? "300000" : "4000");
        site.env.put("PASS_DEPOSIT_AUDIT_ENABLED", "true");
        site.env.put("PASS_DEPOSIT_AUDIT_PERIOD", "2m");
        site.env.put("PASS_DEPOSIT_AUDIT_INTERVAL_MS", "5000");
        Inbox inbox = MAILS ? Inbox.ofNotices(site, site.own(new Exim(Servers.emptyFolder("exim"))), "10000") : null;
        Jvm[] instances = {site.start("listen"), site.listen()};
        for (int number = 1; number <= SUBMISSIONS; number++) {
            URI submission = random.nextInt(5) == 0
                    ? rig.submitToAll()
                    : rig.submit(rig.first().repository());
            disturb(submission);
            letTheGatewayLie();
            if (isDue(number, KILLS)) {
                killInMidDelivery(instances, random.nextInt(2));
            }
            if (isDue(number, FREEZES)) {
                freezeInMidDelivery(instances[random.nextInt(2)]);
            }
            if (isDue(number, RESTARTS)) {
                site.store.restart();
                count("restarts of PASS");
            }
            if (isDue(number, Math.max(1, KILLS / 5))) {
                site.start("retry");
                count("runs of retry");
            }
            noteTerminal(rig.submitted.get(random.nextInt(rig.submitted.size())));
            letANeighbourWrite(rig.submitted.get(random.nextInt(rig.submitted.size())));
        }
        rig.calm();

        awaitAllFinished();
        if (inbox != null) {
            awaitAcceptanceMails(inbox);
        }
        removeDrafts();
        auditAll();
        assertThat(rig.brokenInvariants(saidOfCopies)).isEmpty();
        ended.forEach((deposit, status) ->
                assertThat(site.store.read(deposit).get("depositStatus")).isEqualTo(status));
        rig.submitted.stream()
                .flatMap(submission -> site.store.deposits(submission).stream())
                .forEach(this::judgeRecord);
        System.out.println("Seed " + SEED + ", " + rig.submitted.size() + " Submissions: " + tally
                + ". The receivers hold "
                + rig.routes.stream().map(route -> countHeld(route.receiver())).toList()
                + " of them, and these leftovers: " + rig.leftovers());
    }

    private void removeDrafts() {
        if (!rig.leftovers().isEmpty()) {
            Site.Run removal = site.run("remove-drafts");
            removal.out()
                    .lines()
                    .filter(line -> line.startsWith("removed"))
                    .forEach(line -> count("drafts that remove-drafts removed"));
        }
    }

    /** The job makes way for deliveries, so it reaches few items in a busy run. */
    private void auditAll() {
        Jvm audit = site.start("audit");
        assertThat(audit.awaitExit(Waiting.PATIENCE.plusSeconds(SUBMISSIONS)))
                .as(audit::output)
                .isZero();
    }

    private void judgeRecord(Resource deposit) {
        count(
                deposit.record().at("/attempt/number").asInt() > 1
                        ? "Deposits that took several attempts"
                        : "Deposits that took one attempt");
        if (!deposit.record().at("/audit/at").isMissingNode()) {
            count("Deposits that were audited");
        }
        assertThat(deposit.record().path("alerts"))
                .as("alerts of %s, whose item nobody has touched", deposit.id())
                .isEmpty();
    }

    /** A kill between a mail and its record repeats the mail, so repeats are only counted. */
    private void awaitAcceptanceMails(Inbox inbox) {
        List<String> accepted = rig.submitted.stream()
                .filter(id -> site.store.deposit(id, site.archive).isPresent())
                .map(site::titleOf)
                .toList();
        Map<String, Long> mails = new HashMap<>();
        Waiting.until(
                () -> "a mail on each of "
                        + accepted.stream()
                                .filter(title -> mails.getOrDefault(title, 0L) == 0)
                                .toList(),
                Waiting.PATIENCE.multipliedBy(2),
                Duration.ofSeconds(5),
                () -> {
                    List<String> texts = inbox.to("noor").stream()
                            .map(Inbox.Received::text)
                            .filter(text -> text.contains("JScholarship"))
                            .toList();
                    accepted.forEach(title -> mails.put(
                            title,
                            texts.stream().filter(text -> text.contains(title)).count()));
                    return !mails.containsValue(0L);
                });
        mails.values().forEach(times -> count(times == 1 ? "acceptances mailed once" : "acceptances mailed again"));
    }

    /** It makes up one answer, whether it has passed the request on or not, or will when all is over. */
    private void letTheGatewayLie() {
        Route route = rig.routes.get(rig.routes.size() - 1);
        if (route.gateway() == null || random.nextInt(12) > 0) {
            return;
        }
        String request = pick(route.commit(), route.commit(), route.upload());
        Gateway.PassOn passOn = pick(Gateway.PassOn.values());
        int status = request.equals(route.commit()) && passOn == Gateway.PassOn.FIRST
                ? pick(200, 400, 403, 404, 500, 502, 504)
                : pick(502, 503, 504);
        AtomicBoolean isArmed = new AtomicBoolean(true);
        route.gateway()
                .answer(
                        Gateway.matching(request).and(chosen -> {
                            boolean strikes = isArmed.getAndSet(false);
                            if (strikes) {
                                count("answers that the gateway made up");
                            }
                            return strikes;
                        }),
                        passOn,
                        status);
    }

    private long countHeld(Receiver receiver) {
        return rig.submitted.stream()
                .mapToLong(id -> receiver.arrivals(id, site.titleOf(id)))
                .sum();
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
        rig.submitted.stream().skip(Math.max(0, rig.submitted.size() - 5)).forEach(site.store::announce);
        Waiting.pause(lease.plusSeconds(2));
        victim.signal("CONT");
        count("freezes");
    }

    /** The blow waits for an upload or a commit, by either instance, so that it always finds work under way. */
    private void inMidDelivery(Jvm victim, Consumer<Jvm> blow) {
        victim.awaitStart("Listening");
        Route route = pick(rig.routes);
        FaultProxy.Fault fault = route.proxy()
                .on(
                        pick(Moment.BEFORE, Moment.AFTER),
                        pick(route.upload(), route.commit()),
                        Effect.NONE,
                        () -> blow.accept(victim));
        // A fault armed earlier may cut the very commit that the blow waits for. If that commit held, no other follows.
        Waiting.until("a blow in mid-delivery", Waiting.PATIENCE, () -> {
            rig.submitToAll();
            return fault.strikesWithin(Duration.ofSeconds(30));
        });
    }

    private void disturb(URI submission) {
        Moment moment = pick(Moment.BEFORE, Moment.AFTER);
        Route first = rig.first();
        Route last = rig.routes.get(rig.routes.size() - 1);
        switch (random.nextInt(10)) {
            case 0 -> arm(first.proxy(), pick(Moment.values()), first.upload());
            case 1 -> arm(first.proxy(), moment, first.commit());
            case 2 -> arm(last.proxy(), moment, pick(last.commit(), last.upload()));
            case 3 -> arm(rig.store, moment, pick(writesToPass()));
            case 4 -> {
                rig.queues.setOutage(Effect.NONE);
                count("cuts of the queues");
            }
            default ->
                Stream.of(submission, submission, rig.submitted.get(random.nextInt(rig.submitted.size())))
                        .forEach(id -> {
                            site.store.announce(id);
                            count("extra messages");
                        });
        }
    }

    private void arm(FaultProxy proxy, Moment moment, String request) {
        proxy.on(
                moment,
                request,
                random.nextInt(SUBMISSIONS > 100 ? 12 : Integer.MAX_VALUE) == 0 ? Effect.STALL : Effect.CUT,
                () -> count("broken connections"));
    }

    private void noteTerminal(URI submission) {
        site.store.deposits(submission).stream()
                .filter(deposit -> deposit.get("depositStatus").matches("accepted|rejected"))
                .forEach(deposit -> ended.putIfAbsent(deposit.id(), deposit.get("depositStatus")));
    }

    private void awaitAllFinished() {
        List<URI> open = new ArrayList<>(rig.submitted);
        Duration limit = Waiting.PATIENCE.plusSeconds(SUBMISSIONS > 100 ? 300 + SUBMISSIONS : SUBMISSIONS);
        Waiting.until(open::toString, limit, Duration.ofSeconds(1), () -> {
            open.removeIf(submission -> site.store.deposits(submission).stream()
                            .filter(deposit -> deposit.get("depositStatus").equals(lastStatus(deposit)))
                            .count()
                    >= site.store.read(submission).all("repositories").size());
            return open.isEmpty();
        });
    }

    private String lastStatus(Resource deposit) {
        boolean completed = deposit.all("repositoryCopy").stream()
                .anyMatch(copy -> "complete".equals(saidOfCopies.get(URI.create(copy))));
        return completed
                ? "accepted"
                : rig.receiverOf(deposit.link("repository")).deliveredStatus();
    }

    protected synchronized void count(String what) {
        tally.merge(what, 1, Integer::sum);
    }

    @SafeVarargs
    protected final <T> T pick(T... choices) {
        return pick(List.of(choices));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
