package pass.deposit.listen;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.state.Trigger;
import pass.deposit.state.Verdicts;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.StatusPoller;

/** What an event about a Deposit leads to: the first reading of its status, or the summing up of its Submission. */
public final class JmsDepositProcessor implements Agenda.Step {
    /** A reading that fails is tried again from here for this long. After that it is left to the job. */
    private static final Duration PERSISTENCE = Duration.ofMinutes(10);

    private final PassStore store;
    private final StatusPoller poller;
    private final Verdicts verdicts;
    private final Duration firstPoll;
    private final Clock clock;

    public JmsDepositProcessor(
            PassStore store, StatusPoller poller, Verdicts verdicts, Duration firstPoll, Clock clock) {
        this.store = store;
        this.poller = poller;
        this.verdicts = verdicts;
        this.firstPoll = firstPoll;
        this.clock = clock;
    }

    @Override
    public Optional<Instant> apply(URI id) {
        Deposit deposit = store.read(id, Deposit.class).entity();
        if (deposit.isTerminal()) {
            verdicts.follow(deposit);
        }
        if (deposit.status() != DepositStatus.SUBMITTED || deposit.statusRef() == null) {
            return Optional.empty();
        }
        return firstPollAfterNow(deposit)
                .or(() -> secondTry(poller.poll(deposit, Trigger.MESSAGE).deposit()));
    }

    /** The time of the first reading, if that is still to come. */
    public Optional<Instant> firstPollAfterNow(Deposit deposit) {
        return Optional.ofNullable(deposit.delivery().deliveredAt())
                .map(delivered -> delivered.plus(firstPoll))
                .filter(clock.instant()::isBefore);
    }

    private Optional<Instant> secondTry(Deposit polled) {
        Instant now = clock.instant();
        DeliveryRecord record = polled.delivery();
        return Optional.ofNullable(
                        record.has(Concern.Kind.UNVERIFIED_EMBARGO) ? record.deliveredAt() : record.pollErrorsSince())
                .filter(since -> polled.status() == DepositStatus.SUBMITTED
                        && since.plus(PERSISTENCE).isAfter(now))
                .map(since -> now.plus(Duration.between(since, now)).plusSeconds(1));
    }
}
