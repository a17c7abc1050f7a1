package pass.deposit.cli;

import java.util.List;
import java.util.function.Function;
import pass.deposit.config.Settings;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.operations.action.ActionResult;
import pass.deposit.operations.select.Selection;
import pass.deposit.operations.select.Selector;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.Stored;
import pass.deposit.workflow.state.RepositoryNames;

/** Does an action to each resource that a command has selected, and prints the results. */
record SelectionRunner(
        PassStore store, Selector selector, RepositoryNames names, CommandOutput output, Settings settings) {
    /** The queries find the resources if the selection names none. Returns the exit code. */
    int run(
            String mode,
            Selection selection,
            Function<Stored<PassEntity>, List<ActionResult>> action,
            Query... otherwise) {
        return output.printAll(
                mode, selector.ids(selection, otherwise), settings.delivery().workers(), id -> {
                    Stored<PassEntity> stored = selector.read(id, selection).orElse(null);
                    if (stored == null) {
                        return List.of(new ResultLine("skipped", id, "it is no longer in " + store.name(), true));
                    }
                    if (stored.entity() instanceof Deposit deposit
                            && !selector.includes(selection, deposit.repository())) {
                        return List.of();
                    }
                    return action.apply(stored).stream()
                            .map(result -> ResultLine.of(result, names))
                            .toList();
                });
    }
}
