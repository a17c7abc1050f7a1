package pass.deposit.operations.action;

import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import pass.deposit.model.Deposit;
import pass.deposit.model.Submission;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.Stored;
import pass.deposit.workflow.state.Change;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.Trigger;

/** Writes who asked for something into the history, where no claim carries the name. */
public record RequestNotes(CriticalPath critical, Clock clock) {
    /** Returns the Deposit as it then stands. To reopen a case is a decision, which is kept for good. */
    Deposit notePoll(Stored<Deposit> stored, Trigger trigger, Requester requester) {
        Change<Deposit> noting = Change.when(
                deposit -> deposit.wasDelivered() && !deposit.isTerminal(),
                deposit -> deposit.with(
                        trigger == Trigger.FORCED
                                ? deposit.delivery().retryForced(clock.instant(), requester.name())
                                : deposit.delivery().checkRequested(clock.instant(), requester.name())));
        return critical.changeDeposit(stored, noting).entity();
    }

    /** Returns false, and writes nothing, if the Submission is no longer as the requester saw it. */
    boolean noteRetry(Stored<Submission> stored, Requester requester) {
        Change<Submission> noting = Change.when(
                requester.saw()::test,
                submission -> submission.with(
                        DeliveryRecord.orBlank(submission.record()).retryRequested(clock.instant(), requester.name())));
        return critical.changeSubmission(stored, noting).success();
    }

    Deposit noteEarlierCheck(Deposit deposit, Instant asked, Requester requester) {
        return note(deposit, record -> record.checkRequested(asked, requester.name()));
    }

    /** Applies a result that a person has given, and names them in its Deposit unless it told nothing new. */
    public Optional<Deposit> namingIfChanged(Requester requester, Supplier<Optional<Deposit>> applyResult) {
        Instant given = clock.instant();
        return applyResult
                .get()
                .map(after -> after.delivery().outcomes().stream()
                                .allMatch(entry -> entry.at().isBefore(given))
                        ? after
                        : note(after, record -> record.resultsGiven(given, requester.name())));
    }

    /** A record that another program has erased meanwhile stays so, since that is how the damage is seen. */
    private Deposit note(Deposit deposit, UnaryOperator<DeliveryRecord> entry) {
        Change<Deposit> noting = Change.when(
                current -> current.record() != null, current -> current.with(entry.apply(current.delivery())));
        return critical.changeDeposit(deposit.id(), noting).entity();
    }
}
