package pass.deposit.operations.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import pass.deposit.model.Submission;
import pass.deposit.operations.simulation.Broker.Message;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.workflow.audit.AuditJob;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.schedule.AggregateJob;
import pass.deposit.workflow.schedule.AutomaticRetries;
import pass.deposit.workflow.schedule.JmsDepositProcessor;
import pass.deposit.workflow.schedule.JmsSubmissionProcessor;
import pass.deposit.workflow.schedule.RecoveryJob;
import pass.deposit.workflow.schedule.RefreshJob;
import pass.deposit.workflow.schedule.SearchHits;
import pass.deposit.workflow.schedule.WorkScheduler;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.DepositServicesRuntimeException;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.PollQueues;

/** The {@code listen} mode, put together as {@code JmsConfig} does it. It stands in for the JMS listeners and Quartz. */
final class Listener {
    static final Duration JOB_INTERVAL = Duration.ofSeconds(90);

    private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(60);
    private static final Duration AUDIT_INTERVAL = Duration.ofSeconds(70);
    private static final Duration FIRST_POLL = Duration.ofSeconds(10);
    private static final Duration WAIT_FOR_ROOM = Duration.ofSeconds(10);
    private static final int THREADS = 2;

    private final Service service;
    private final Machine machine;
    private final Broker broker;
    private final History history;
    private final WorkScheduler submissions;
    private final WorkScheduler deposits;
    private final AutomaticRetries retries;
    private final Executor submissionQueue;
    private final Executor depositQueue;
    private final Platform.Timer timer;
    private final List<Message> held = new ArrayList<>();
    private boolean stopping;

    Listener(Service service, Broker broker, Mailbox mailbox, History history) {
        this.service = service;
        this.broker = broker;
        this.history = history;
        machine = service.machine;
        submissionQueue = machine.pool("submission", THREADS);
        depositQueue = machine.pool("deposit", THREADS);
        timer = machine.timer("job", 4);

        RemoteStore store = service.store;
        PollQueues polls = new PollQueues(
                store, service.poller, new RepositoryNames(store), service.breakers, machine, service.setup.workers());
        JmsDepositProcessor depositStep = new JmsDepositProcessor(
                store, polls, service.verdicts, service.repair, ended -> {}, FIRST_POLL, machine.clock());
        submissions = scheduler(new JmsSubmissionProcessor(service.processor, machine));
        deposits = scheduler(depositStep);
        retries = new AutomaticRetries(store, service.processor, Service.RETRIES, machine.clock(), this::scheduler);
        service.critical.observe(retries);

        SearchHits hits = new SearchHits(store, machine, deposit -> {});
        Duration sweep = broker.isReliable() ? JOB_INTERVAL : SWEEP_INTERVAL;
        repeat(new RefreshJob(hits, polls, depositStep), Duration.ZERO, JOB_INTERVAL);
        repeat(
                new RecoveryJob(
                        hits,
                        submissions,
                        retries,
                        service.workers,
                        new AgeLimit(Duration.ofDays(90), store, machine.clock())),
                Duration.ZERO,
                sweep);
        repeat(new AggregateJob(hits, service.aggregator, submissions), JOB_INTERVAL, JOB_INTERVAL);
        repeat(
                new AuditJob(
                        service.auditor,
                        service.drafts,
                        Duration.ofDays(90),
                        () -> service.workers.busy() > 0,
                        machine),
                AUDIT_INTERVAL,
                AUDIT_INTERVAL);
        repeat(() -> mailbox.read(service), Duration.ZERO, Duration.ofSeconds(30));
        machine.onExit(() ->
                held.forEach(message -> broker.send(message, machine.random().nextInt(2_000))));
        broker.connect(this);
    }

    Machine machine() {
        return machine;
    }

    boolean isReady() {
        return machine.isRunning() && !stopping && !machine.isFrozen();
    }

    /** SIGTERM: no more work is taken, and after a while the leases are given up under the tasks that still run. */
    void shutDown(long patience) {
        stopping = true;
        machine.start(() -> {
            List.of(submissions, deposits).forEach(WorkScheduler::stop);
            retries.stop();
            machine.pause(patience);
            service.claims.close();
            machine.exit();
        });
    }

    void receive(Message message) {
        // Fedora's messages name the program that wrote. With pass-core a process knows only its own writes.
        boolean ours = broker.isReliable() ? message.writer() != null : message.writer() == machine;
        if (message.about() instanceof Submission) {
            if (!ours) {
                take(message, submissionQueue, submissions);
            }
        } else if (!ours
                || ((broker.isReliable() || message.callsForAPoll()) && !service.claims.isQuiet(message.id()))) {
            take(message, depositQueue, deposits);
        }
    }

    private void take(Message message, Executor threads, WorkScheduler scheduler) {
        history.note(machine.instanceName(), () -> "takes a message about " + message.id());
        if (broker.isReliable()) {
            held.add(message);
        }
        threads.execute(() -> scheduler.runNow(message.id(), full -> {
            if (machine.isRunning()) {
                putOnWaitingLists(message, full);
                held.remove(message);
            }
        }));
    }

    /** The application waits for room in a way that blocks its thread. Here the Submission is offered again later. */
    private void putOnWaitingLists(Message message, Set<String> full) {
        for (String key : full) {
            Message waiting = new Message(message.about(), null, key);
            if (message.waitsFor() != null && !message.waitsFor().equals(key)) {
                continue;
            }
            if (broker.isReliable()) {
                broker.send(waiting, WAIT_FOR_ROOM.toMillis());
            } else {
                timer.schedule(WAIT_FOR_ROOM, () -> receive(waiting));
            }
        }
    }

    private WorkScheduler scheduler(WorkScheduler.Step step) {
        WorkScheduler.Step watched = id -> {
            try {
                return step.apply(id).whenComplete((next, failure) -> requireExpected(failure));
            } catch (RuntimeException e) {
                requireExpected(e);
                throw e;
            }
        };
        return new WorkScheduler("later", THREADS, watched, service.gate, service.errors, machine);
    }

    /** The service would only log it. */
    private void requireExpected(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        boolean expected =
                cause instanceof StoreUnavailableException || cause instanceof DepositServicesRuntimeException;
        if (cause != null && !expected && machine.isRunning()) {
            history.threw(cause);
        }
    }

    private void repeat(Runnable job, Duration delay, Duration interval) {
        timer.schedule(delay, () -> {
            try {
                job.run();
            } catch (SearchUnavailableException | StoreUnavailableException e) {
                history.note(machine.instanceName(), () -> "ends a job early");
            }
            if (!stopping) {
                repeat(job, interval, interval);
            }
        });
    }
}
