package pass.deposit.cli;

import java.util.List;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.operations.action.ActionResult;
import pass.deposit.operations.action.RefreshAction;
import pass.deposit.operations.select.Selection;
import pass.deposit.store.Query;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.state.Requester;

/** The {@code refresh} mode. */
record SubmittedUpdateRunner(SelectionRunner runner, RefreshAction action, Requester operator) {
    /** Returns the exit code. */
    int run(Selection selection, boolean dryRun) {
        return runner.run(
                "refresh", selection, stored -> List.of(refresh(stored.entity(), dryRun)), Query.SUBMITTED_DEPOSITS);
    }

    private ActionResult refresh(PassEntity entity, boolean dryRun) {
        if (!(entity instanceof Deposit deposit)) {
            throw new UnreadableResourceException(entity.id(), "it is not a Deposit");
        }
        return dryRun ? action.dryRun(deposit) : action.refresh(deposit, operator);
    }
}
