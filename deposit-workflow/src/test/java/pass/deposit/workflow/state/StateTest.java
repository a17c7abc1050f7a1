package pass.deposit.workflow.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.AdditionalAnswers.returnsFirstArg;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ThreadPoolExecutor;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionStatus;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Staged;
import pass.deposit.store.CopyChange;
import pass.deposit.store.Stored;
import pass.deposit.store.Version;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.transport.Receipt;
import pass.deposit.workflow.embargo.EmbargoHolds;
import pass.deposit.workflow.platform.SystemPlatform;
import pass.deposit.workflow.platform.Threads;
import pass.deposit.workflow.status.Resolver;
import pass.deposit.workflow.status.StatusPoller;

class StateTest {
    private static final Instant NOW = Instant.parse("2030-03-10T12:00:00Z");
    private static final Clock CLOCK = Clock.fixed(NOW, ZoneOffset.UTC);
    private static final RetryPolicy RETRIES =
            new RetryPolicy(Duration.ofSeconds(30), Duration.ofHours(1), Duration.ofDays(5));
    private static final Problem PROBLEM = Problem.refused("because");

    private final MemoryStore store = new MemoryStore();
    private final CriticalPath critical = new CriticalPath(store, new SystemPlatform(CLOCK));
    private final Aggregator aggregator = new Aggregator(store, critical);
    private final Claims claims = claims(CLOCK);
    private final Verdicts verdicts = new Verdicts(store, critical, aggregator, CLOCK);
    private final DepositServicesErrorHandler errors =
            new DepositServicesErrorHandler(critical, verdicts, RETRIES, CLOCK);
    private final List<URI> repositories =
            List.of(MemoryStore.BASE.resolve("repositories/a"), MemoryStore.BASE.resolve("repositories/b"));
    private final Submission submission = store.put(new Submission(
            MemoryStore.BASE.resolve("submissions/s"),
            new Submission.Request(true, "pass", null, "{}", false, null, repositories, List.of(), null, null, null),
            AggregatedDepositStatus.IN_PROGRESS,
            SubmissionStatus.SUBMITTED,
            null));

    enum Event {
        DELIVER,
        FAIL,
        ACCEPT,
        REJECT,
        PENDING,
        STALL,
        MESSAGE,
        FAIL_SUBMISSION
    }

    private Deposit blank(int repository) {
        return Deposit.blank(
                MemoryStore.BASE.resolve("deposits/" + repository), submission.id(), repositories.get(repository));
    }

    private static Stored<Deposit> planned(Deposit blank) {
        return new Stored<>(blank, Version.Planned.PLANNED);
    }

    private Stored<Deposit> stored(Deposit blank) {
        return store.find(blank.id(), Deposit.class).orElse(planned(blank));
    }

    private Claims claims(Clock clock) {
        return new Claims(store, critical, new SystemPlatform(clock), Duration.ofHours(1), 1);
    }

    private Deposit current(Deposit deposit) {
        return store.get(deposit.id(), Deposit.class);
    }

    /** Each event acts on a reading that other events, which step in before its writes, have made stale. */
    @Property(seed = "11", tries = 500)
    void inAnyOrderOfEventsTerminalStatesStayAndDepositAndCopyAgree(
            @ForAll @Size(max = 30) List<Event> events, @ForAll long seed) {
        StateTest world = new StateTest();
        world.play(new ArrayDeque<>(events), new Random(seed));
    }

    private void play(Deque<Event> events, Random random) {
        store.onWrite = (before, after) -> {
            boolean ended = before instanceof Deposit deposit
                    ? deposit.isTerminal()
                    : before instanceof RepositoryCopy copy
                            ? copy.isTerminal()
                            : before instanceof Submission was && was.isTerminal();
            assertThat(ended).as("%s was changed to %s", before, after).isFalse();
        };
        store.beforeWrite = () -> {
            if (!events.isEmpty() && random.nextInt(3) == 0) {
                happen(events.poll(), blank(random.nextInt(2)));
            }
        };
        while (!events.isEmpty()) {
            happen(events.poll(), blank(random.nextInt(2)));
            for (Stored<Deposit> stored : store.graph(submission.id()).deposits()) {
                Deposit deposit = stored.entity();
                assertThat(deposit.copy() != null).isEqualTo(deposit.wasDelivered());
                if (deposit.copy() != null) {
                    assertThat(store.get(deposit.copy(), RepositoryCopy.class).status())
                            .isEqualTo(deposit.status().copyStatus());
                }
            }
        }
    }

    private Deposit withAnOpenEmbargo() {
        happen(Event.DELIVER, blank(0));
        Concern open = new Concern(Concern.Kind.OPEN_EMBARGO, "anyone can read it");
        return verdicts.note(blank(0).id(), record -> record.concerned(open, NOW));
    }

    @Test
    void ownStallEndsAlthoughTheStatusWasCleared() {
        Deposit deposit = withAnOpenEmbargo();
        assertThat(store.get(deposit.copy(), RepositoryCopy.class).status()).isEqualTo(CopyStatus.STALLED);
        store.put(deposit.with(null, deposit.record()));
        verdicts.apply(
                deposit.id(),
                new Verdict(DepositStatus.ACCEPTED, "a", "a", null, null),
                record -> record.concerned(null, NOW));
        assertThat(store.get(deposit.copy(), RepositoryCopy.class).status()).isEqualTo(CopyStatus.COMPLETE);
    }

    @Test
    void clearedRejectionIsPutBackAlthoughTheEmbargoWasOpen() {
        Deposit rejected = verdicts.confirm(withAnOpenEmbargo().id(), DepositStatus.REJECTED, null);
        Deposit cleared = store.put(rejected.with(null, rejected.record()));
        assertThat(new DepositRepair(store, critical, verdicts, CLOCK)
                        .repair(cleared)
                        .status())
                .isEqualTo(DepositStatus.REJECTED);
    }

    @Test
    void holdStandsAgainAtOnceWhenAClosedCaseIsReopened() throws Resolver.RefusedException {
        Deposit deposit = withAnOpenEmbargo();
        EmbargoHolds holds = new EmbargoHolds(store, critical, new SystemPlatform(CLOCK));
        holds.place(deposit);
        StatusPoller poller = mock(StatusPoller.class);
        when(poller.verifyEmbargo(any())).then(returnsFirstArg());
        Resolver resolver = new Resolver(critical, verdicts, poller, holds, CLOCK);
        resolver.resolveDeposit(stored(deposit), new Resolver.Request(Resolution.CLOSED, "ann", null, null));
        assertThat(holds.reason(deposit.repository())).isEmpty();
        resolver.resolveDeposit(stored(deposit), new Resolver.Request(Resolution.DELIVERED, "ann", null, null));
        assertThat(holds.reason(deposit.repository())).isPresent();
    }

    private void happen(Event event, Deposit blank) {
        Optional<Stored<Deposit>> stored = store.find(blank.id(), Deposit.class);
        Optional<Deposit> delivered = stored.map(Stored::entity).filter(Deposit::wasDelivered);
        switch (event) {
            case DELIVER, FAIL ->
                claims.take(stored(blank), Trigger.OPERATOR, "p").ifPresent(claim -> work(claim, event));
            case ACCEPT ->
                delivered.ifPresent(deposit ->
                        verdicts.apply(deposit.id(), new Verdict(DepositStatus.ACCEPTED, "a", "a", null, null)));
            case REJECT ->
                delivered.ifPresent(deposit ->
                        verdicts.apply(deposit.id(), new Verdict(DepositStatus.REJECTED, "r", "r", null, null)));
            case PENDING ->
                delivered.ifPresent(deposit ->
                        verdicts.apply(deposit.id(), new Verdict(DepositStatus.SUBMITTED, "p", "p", null, null)));
            case STALL ->
                delivered.ifPresent(
                        deposit -> errors.handleError(new DepositServicesRuntimeException(PROBLEM, deposit, null)));
            case MESSAGE -> delivered.filter(Deposit::isTerminal).ifPresent(verdicts::follow);
            case FAIL_SUBMISSION ->
                Optional.of(store.get(submission.id(), Submission.class))
                        .filter(Submission::isTerminal)
                        .ifPresent(
                                ended -> errors.handleError(new DepositServicesRuntimeException(PROBLEM, ended, null)));
        }
    }

    private void work(Claim claim, Event event) {
        try (claim) {
            if (event == Event.FAIL) {
                errors.handleError(new DepositServicesRuntimeException(PROBLEM, claim.deposit(), null));
            } else {
                claim.delivered(
                        Receipt.BARE,
                        (record, now) -> record.delivered(now, "there"),
                        (before, after) -> store.finish(
                                before,
                                after,
                                store.createdCopy(after)
                                        .<CopyChange>map(copy -> new CopyChange.Update(copy, copy.entity()))
                                        .orElse(new CopyChange.Create(null, CopyStatus.IN_PROGRESS, null, List.of()))));
            }
        }
    }

    @Test
    void handlerFindsTheResourceAnywhereInTheChainOfCauses() {
        Throwable inner = new DepositServicesRuntimeException(PROBLEM, submission, null);
        errors.uncaughtException(
                Thread.currentThread(),
                new IllegalStateException(new DepositServicesRuntimeException(PROBLEM, null, new IOException(inner))));
        Submission failed = store.get(submission.id(), Submission.class);
        assertThat(failed.status()).isEqualTo(AggregatedDepositStatus.FAILED);
        assertThat(failed.record().lastDetail()).isEqualTo("because");
    }

    @Test
    void handlerLeavesAloneWhatEndedMeanwhileAndWhatItWasNotGiven() {
        Deposit known = store.put(blank(0).with(DepositStatus.SUBMITTED, null));
        store.put(known.with(DepositStatus.REJECTED, null));
        List<Stored<PassEntity>> before = store.all(PassEntity.class);
        errors.handleError(new DepositServicesRuntimeException(PROBLEM, known, null));
        errors.handleError(new DepositServicesRuntimeException(PROBLEM, null, null));
        assertThat(store.all(PassEntity.class)).isEqualTo(before);
    }

    @Test
    void rejectedTaskFailsItsDepositUnlessTheServiceIsStopping() {
        Deposit deposit = store.put(blank(0).with(DeliveryRecord.orBlank(null)));
        DepositServicesErrorHandler.Rejectable task = mock();
        when(task.reject())
                .thenReturn(new DepositServicesRuntimeException(Problem.notSent("no worker"), deposit, null));
        ThreadPoolExecutor stopping = Threads.timer("stopping", 1);
        stopping.shutdown();
        errors.rejectedExecution(task, stopping);
        assertThat(current(deposit).status()).isNull();
        errors.rejectedExecution(task, Threads.timer("full", 1));
        assertThat(current(deposit).delivery().dueAt()).hasValue(NOW.plusSeconds(30));
        verify(task, never()).run();
    }

    @Test
    void overtakenHolderCanNeitherAdvanceNorFailItsSuccessorsWork() {
        Claim first = claims(CLOCK)
                .take(planned(blank(0)), Trigger.MESSAGE, "first name")
                .orElseThrow();
        assertThat(claims(CLOCK).take(planned(blank(0)), Trigger.FORCED, "")).isEmpty();
        claims(Clock.offset(CLOCK, Duration.ofHours(2)))
                .take(planned(blank(0)), Trigger.MESSAGE, "second name")
                .orElseThrow();
        Deposit successors = current(blank(0));

        errors.handleError(new DepositServicesRuntimeException(PROBLEM, first.deposit(), null));
        assertThatThrownBy(() -> first.advance(record -> record.committing(new Staged("x", 1), List.of())))
                .isInstanceOf(ClaimLostException.class);
        first.close();
        assertThat(current(blank(0))).isEqualTo(successors);
        assertThat(successors.delivery().packageName()).isEqualTo("first name");
    }

    @Test
    void backOffDoublesToAnHourAndEndsAfterFiveDays() {
        List<Long> delays = new ArrayList<>();
        Instant now = NOW;
        for (Failure failure = RETRIES.after(Problem.notSent("down"), null, now);
                failure.nextRetry() != null;
                failure = RETRIES.after(Problem.notSent("down"), failure, now)) {
            delays.add(Duration.between(now, failure.nextRetry()).toSeconds());
            now = failure.nextRetry();
        }
        assertThat(delays).startsWith(30L, 60L, 120L, 240L, 480L, 960L, 1920L, 3600L, 3600L);
        assertThat(Duration.between(NOW, now)).isBetween(Duration.ofHours(119), Duration.ofDays(5));
    }
}
