package pass.deposit.cli;

import java.util.List;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.operations.action.ActionResult;
import pass.deposit.operations.action.RetryAction;
import pass.deposit.operations.select.Selection;
import pass.deposit.operations.select.Selector;
import pass.deposit.store.Query;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.Trigger;

/** The {@code retry} mode. */
record FailedDepositRunner(SelectionRunner runner, RetryAction action, Requester operator, AgeLimit age) {
    /** Returns the exit code. */
    int run(Selection selection, Trigger trigger, boolean dryRun) {
        return runner.run(
                "retry",
                selection,
                stored -> retry(stored, selection, trigger, dryRun),
                Query.FAILED_DEPOSITS,
                Query.DEPOSITS_WITHOUT_STATUS);
    }

    private List<ActionResult> retry(Stored<PassEntity> stored, Selection selection, Trigger trigger, boolean dryRun) {
        if (stored.entity() instanceof Deposit deposit) {
            if (selection.uris().isEmpty() && age.leaves(deposit)) {
                return List.of(new ActionResult.Skipped(deposit, ActionResult.SkipReason.TOO_OLD));
            }
            return List.of(
                    dryRun
                            ? action.dryRun(deposit, trigger)
                            : action.retry(new Stored<>(deposit, stored.version()), trigger, operator));
        }
        Submission submission = Selector.submission(stored.entity());
        if (trigger == Trigger.FORCED || selection.repository() != null) {
            throw new UnreadableResourceException(
                    stored.id(),
                    "it is a Submission, and --force and --repository apply only to Deposits. Give the URI of its Deposit");
        }
        return dryRun
                ? List.of(action.dryRun(submission))
                : action.retry(new Stored<>(submission, stored.version()), operator);
    }
}
