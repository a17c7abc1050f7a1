package pass.deposit.workflow.schedule;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.state.DepositRepair;
import pass.deposit.workflow.state.Verdicts;
import pass.deposit.workflow.status.PollQueues;
import pass.deposit.workflow.status.PollResult;

/** What an event about a Deposit leads to: the first reading of its status, or the summing up of its Submission. */
public final class JmsDepositProcessor implements WorkScheduler.Step {
    /** A reading that fails is tried again from here for this long. After that it is left to the job. */
    private static final Duration PERSISTENCE = Duration.ofMinutes(10);

    private final PassStore store;
    private final PollQueues polls;
    private final Verdicts verdicts;
    private final DepositRepair repair;
    private final Consumer<Deposit> whenEnded;
    private final Duration firstPoll;
    private final Clock clock;

    /** Shows {@code whenEnded} each Deposit that has a verdict, before its Submission follows. */
    public JmsDepositProcessor(
            PassStore store,
            PollQueues polls,
            Verdicts verdicts,
            DepositRepair repair,
            Consumer<Deposit> whenEnded,
            Duration firstPoll,
            Clock clock) {
        this.store = store;
        this.polls = polls;
        this.verdicts = verdicts;
        this.repair = repair;
        this.whenEnded = whenEnded;
        this.firstPoll = firstPoll;
        this.clock = clock;
    }

    @Override
    public CompletionStage<WorkScheduler.Next> apply(URI id) {
        Deposit read = store.read(id, Deposit.class).entity();
        // One that earlier software has just created is left to the job, since that software may still be sending it.
        Deposit deposit = read.isOurs() || read.record() != null ? repair.repair(read) : read;
        if (deposit.isTerminal()) {
            whenEnded.accept(deposit);
            verdicts.follow(deposit);
        }
        if (deposit.status() != DepositStatus.SUBMITTED || deposit.statusRef() == null) {
            return WorkScheduler.Next.now(Optional.empty());
        }
        Optional<Instant> first = firstPollAfterNow(deposit);
        return first.isPresent()
                ? WorkScheduler.Next.now(first)
                : polls.poll(deposit).thenApply(result -> WorkScheduler.Next.at(secondTry(result)));
    }

    /** The time of the first reading, if that is still to come. */
    public Optional<Instant> firstPollAfterNow(Deposit deposit) {
        return Optional.ofNullable(deposit.delivery().deliveredAt())
                .map(delivered -> delivered.plus(firstPoll))
                .filter(clock.instant()::isBefore);
    }

    private Optional<Instant> secondTry(PollResult result) {
        Instant now = clock.instant();
        Deposit polled = result.deposit();
        DeliveryRecord record = polled.delivery();
        boolean wasPaused =
                result instanceof PollResult.NotAsked notAsked && notAsked.cause() == PollResult.NotAsked.Cause.PAUSED;
        boolean unread = wasPaused || record.has(Concern.Kind.UNVERIFIED_EMBARGO);
        return Optional.ofNullable(record.pollErrorsSince())
                .or(() -> Optional.ofNullable(unread ? record.deliveredAt() : null))
                .filter(since -> polled.status() == DepositStatus.SUBMITTED
                        && since.plus(PERSISTENCE).isAfter(now))
                .map(since -> now.plus(Duration.between(since, now)).plusSeconds(1));
    }
}
