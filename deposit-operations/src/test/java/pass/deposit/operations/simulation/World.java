package pass.deposit.operations.simulation;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Publication;
import pass.deposit.model.Submission;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.workflow.spool.Spool;

/** One history: a site that follows from the seed, some minutes of faults, and then time until all is at rest. */
final class World {
    private static final long TIME_TO_RECOVER = Duration.ofMinutes(30).toMillis();
    private static final long TIME_AT_REST = Duration.ofSeconds(45).toMillis();

    /** Less than the timeout of one request to a repository that hangs. */
    private static final long TIME_FOR_A_DELIVERY = Duration.ofSeconds(45).toMillis();

    private final History history;
    private final RandomGenerator random;
    private final Scheduler scheduler;
    private final boolean oneRepositoryHangs;
    private final Faults faults;
    private final Site site;
    private final Network network;
    private final Broker broker;
    private final Mailbox mailbox;
    private final Service.Setup setup;
    private final StandingPromises promises;
    private final List<Listener> listeners = new ArrayList<>();
    private final List<Machine> machines = new ArrayList<>();
    private long lastWrite;
    private long indexedAt;

    World(long seed, Baton baton, Spool spool, History history) {
        this.history = history;
        random = new SplittableRandom(seed);
        scheduler = new Scheduler(baton, random, history::threw);
        history.follow(scheduler);
        oneRepositoryHangs = random.nextInt(25) == 0;
        faults = new Faults(scheduler, random, !oneRepositoryHangs);
        MemoryStore.Style style = seed % 2 == 0 ? MemoryStore.Style.ONE_BY_ONE : MemoryStore.Style.BATCHES;
        site = new Site(style, oneRepositoryHangs ? 2 : random.nextInt(1, 3), random);
        network = new Network(site.folders(), scheduler, random, faults, history);
        broker = new Broker(!site.hasBatches(), scheduler, random, faults, history);
        mailbox = new Mailbox(site);
        promises = new StandingPromises(site, history, this::now);
        setup = new Service.Setup(site, network, promises, spool, random.nextInt(1, 3), random.nextInt(3));
        history.note("site", () -> "The store is " + style + ". " + site.targets);
    }

    boolean mayMeet(Fault fault) {
        return fault == Fault.HANGING_REPOSITORY ? oneRepositoryHangs : faults.mayStrike(fault);
    }

    void run() {
        site.store.onWrite = this::written;
        Curator curator = new Curator(site, mailbox, scheduler, random, faults, history);
        site.targets.forEach(target -> target.server().onArrival = name -> {
            history.note(target.server().name(), () -> "  has received " + name);
            promises.arrived(target, name);
            curator.arrived(target, name);
        });
        for (int count = random.nextInt(2, 4); count > 0; count--) {
            startListener();
        }
        for (int count = oneRepositoryHangs ? 5 : random.nextInt(1, 4); count > 0; count--) {
            scheduler.after(random.nextInt(random.nextBoolean() ? 100 : 40_000), this::submit);
        }
        if (oneRepositoryHangs) {
            network.hang(site.targets.get(0).server().name());
            history.struck(Fault.HANGING_REPOSITORY, "site", site.targets.get(0).server()::name);
        }
        faults.strikeSiteWith(this::strike);
        scheduler.after(faults.end(), () -> {
            history.note("site", () -> "The faults stop, and the clocks are set right");
            machines.forEach(machine -> machine.setSkew(0));
            awaitRest();
        });
        scheduler.run();
    }

    private Instant now() {
        return Machine.START.plusMillis(scheduler.now());
    }

    private Service newProcess(Machine.Role role) {
        String name = (role == Machine.Role.LISTENER ? "listen" : "command") + (machines.size() + 1);
        Machine machine = new Machine(name, role, scheduler, random);
        machines.add(machine);
        return new Service(machine, setup);
    }

    private void startListener() {
        Listener listener = new Listener(newProcess(Machine.Role.LISTENER), broker, mailbox, history);
        listeners.add(listener);
        listener.machine().onExit(() -> {
            listeners.remove(listener);
            scheduler.after(faults.duration(1_000, 40_000), this::startListener);
        });
    }

    private void submit() {
        URI publication = site.store
                .put(new Publication(site.store.newId("publications"), "A paper", null, null))
                .id();
        List<URI> all = site.targets.stream().map(Site.Target::id).toList();
        List<URI> repositories = random.nextInt(4) == 0 ? List.of(all.get(random.nextInt(all.size()))) : all;
        boolean embargoed = !oneRepositoryHangs && random.nextBoolean();
        boolean hasFile = oneRepositoryHangs || random.nextInt(30) > 0;
        Submission submission = site.submit(publication, repositories, embargoed, hasFile, now());
        history.note(
                "PASS",
                () -> "  for " + repositories + (embargoed ? ", embargoed" : "") + (hasFile ? "" : ", with no file"));
        if (oneRepositoryHangs && repositories.contains(all.get(1))) {
            scheduler.after(TIME_FOR_A_DELIVERY, () -> {
                if (site.targets.get(1).server().arrivalsOf(Site.packagePrefix(submission.id())) == 0) {
                    history.violated("held up by another repository: " + submission.id());
                }
            });
        }
    }

    private void written(PassEntity before, PassEntity after) {
        Machine writer = network.sender();
        lastWrite = scheduler.now();
        history.note(writer == null ? "PASS" : "", () -> "  => " + History.describe(after));
        if (after instanceof Deposit deposit) {
            site.embargoes.written(deposit, now());
            if (Embargoes.isOnlyAHold(deposit)) {
                return;
            }
        }
        promises.written(before, after, writer);
        broker.changed(before, after, writer);
        if (!site.hasBatches()) {
            indexedAt = Math.max(indexedAt, scheduler.now() + random.nextInt(5_000));
            scheduler.after(indexedAt - scheduler.now(), () -> site.index.put(after));
        }
    }

    private void strike(Fault fault) {
        Operator operator = new Operator(site, this::newProcess, random, history);
        Neighbours neighbours = new Neighbours(site, random, history);
        switch (fault) {
            case SHUTDOWN -> anyListener(fault).ifPresent(listener -> listener.shutDown(faults.duration(0, 7_000)));
            case SKEWED_CLOCK -> anyListener(fault).ifPresent(listener -> skew(listener.machine()));
            case STORE_OUTAGE -> takeDown(fault, Network.STORE);
            case SEARCH_OUTAGE -> takeDown(fault, Network.SEARCH);
            case REPOSITORY_OUTAGE ->
                takeDown(
                        fault,
                        site.targets
                                .get(random.nextInt(site.targets.size()))
                                .server()
                                .name());
            case REPEATED_MESSAGE -> broker.repeat();
            case OPERATOR_RETRIES -> operator.retry();
            case OPERATOR_FORCES -> operator.force();
            case OPERATOR_RESOLVES -> operator.resolve();
            case OPERATOR_REFRESHES -> operator.refresh();
            case OPERATOR_AUDITS -> operator.audit();
            case LOADER_WRITES -> neighbours.loaderWrites();
            case STATUS_CLEARED -> neighbours.clearStatus();
            case RECORD_ERASED -> neighbours.eraseRecord();
            case SUBMITTED_AGAIN -> neighbours.submitAgain(now());
            case EMBARGO_EDITED -> neighbours.editEmbargo(now());
            case HOLD_PLACED -> placeHold();
            default -> throw new IllegalArgumentException(fault + " does not strike the site");
        }
    }

    private void placeHold() {
        Site.Target target = site.targets.get(random.nextInt(site.targets.size()));
        if (target.archive().isPresent()) {
            history.struck(Fault.HOLD_PLACED, "PASS", target.server()::name);
            scheduler.after(faults.duration(1, 120_000), site.embargoes.placeHold(target.id(), now()));
        }
    }

    private Optional<Listener> anyListener(Fault fault) {
        if (listeners.isEmpty()) {
            return Optional.empty();
        }
        Listener listener = listeners.get(random.nextInt(listeners.size()));
        history.struck(fault, listener.machine().instanceName(), () -> "");
        return Optional.of(listener);
    }

    private void skew(Machine machine) {
        long skew = random.nextLong(-3 * Service.LEASE.toMillis(), 3 * Service.LEASE.toMillis());
        machine.setSkew(skew);
        history.note(machine.instanceName(), () -> "  by " + skew + " ms");
    }

    private void takeDown(Fault fault, String server) {
        if (fault != Fault.SEARCH_OUTAGE || !site.hasBatches()) {
            long time = faults.duration(1, random.nextInt(4) == 0 ? 70_000 : 3_000);
            network.takeDown(server, time);
            history.struck(fault, server, () -> "for " + time + " ms");
        }
    }

    /** Ends the history once the promises hold and nothing is written any more, or when that has taken too long. */
    private void awaitRest() {
        long calm = scheduler.now() - faults.lastsUntil();
        boolean isAtRest = Math.min(calm, scheduler.now() - lastWrite) >= TIME_AT_REST && mailbox.isEmpty();
        boolean isLate = calm > TIME_TO_RECOVER;
        if (isAtRest || isLate) {
            Optional<String> broken = FinalPromises.firstBroken(network, promises);
            if (broken.isEmpty() && isAtRest) {
                history.note("site", () -> "All is at rest, and the promises hold");
                scheduler.stop();
            } else if (isLate) {
                history.violated(broken.orElse("endless work: the service is still writing"));
            }
        }
        scheduler.after(15_000, this::awaitRest);
    }
}
