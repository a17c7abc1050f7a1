package pass.deposit.operations.action;

import java.time.Clock;
import java.time.Instant;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.operations.action.ActionResult.SkipReason;
import pass.deposit.operations.action.ActionResult.Skipped;
import pass.deposit.store.Stored;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.Trigger;
import pass.deposit.workflow.state.Verdicts;
import pass.deposit.workflow.status.StatusPoller;

/** Reads the status of one Deposit from its repository. */
public record RefreshAction(
        StatusPoller poller, Verdicts verdicts, EmbargoChanges embargoChanges, RequestNotes notes, Clock clock) {
    public static boolean appliesTo(Deposit deposit) {
        return deposit.status() == DepositStatus.SUBMITTED || deposit.hasOpenEmbargo();
    }

    /** The requester is noted only if something has changed, so that a refresh that finds nothing new writes nothing. */
    public ActionResult refresh(Deposit deposit, Requester requester) {
        Instant asked = clock.instant();
        Deposit compared = embargoChanges.note(deposit);
        // An earlier refresh may have been stopped between the Deposit and its Submission.
        if (compared.isTerminal()) {
            verdicts.follow(compared);
        }
        ActionResult result = appliesTo(compared)
                ? new ActionResult.Polled(poller.poll(compared, Trigger.OPERATOR))
                : new Skipped(compared, SkipReason.STATUS);
        if (!result.subject().equals(deposit)) {
            notes.noteEarlierCheck(deposit, asked, requester);
        }
        return result;
    }

    /** Notes the requester first, whatever is found. The Deposit must have been delivered. */
    public ActionResult poll(Stored<Deposit> stored, Trigger trigger, Requester requester) {
        return new ActionResult.Polled(poller.poll(notes.notePoll(stored, trigger, requester), trigger));
    }

    public ActionResult dryRun(Deposit deposit) {
        if (!appliesTo(deposit)) {
            return new Skipped(deposit, SkipReason.STATUS);
        }
        return deposit.statusRef() == null
                ? new Skipped(deposit, SkipReason.NO_STATUS_REFERENCE)
                : new ActionResult.WouldPoll(deposit, false);
    }
}
