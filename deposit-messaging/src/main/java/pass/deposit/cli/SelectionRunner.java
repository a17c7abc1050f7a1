package pass.deposit.cli;

import java.util.List;
import java.util.function.Function;
import pass.deposit.config.Settings;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.operations.action.ActionResult;
import pass.deposit.operations.select.RepositoryLanes;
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
        return run(
                mode,
                selection,
                selector.ids(selection, otherwise),
                stored -> action.apply(stored).stream()
                        .map(result -> ResultLine.of(result, names))
                        .toList());
    }

    int run(String mode, Selection selection, List<String> ids, Function<Stored<PassEntity>, List<ResultLine>> action) {
        try (RepositoryLanes lanes = new RepositoryLanes(settings.delivery().workers())) {
            return output.printAll(
                    mode,
                    ids,
                    id -> lanes.submit(
                            () -> selector.read(id, selection),
                            found -> found.map(stored -> isSelected(stored.entity(), selection)
                                            ? action.apply(stored)
                                            : List.<ResultLine>of())
                                    .orElse(List.of(new ResultLine(
                                            "skipped", id, "it is no longer in " + store.name(), true)))));
        }
    }

    private boolean isSelected(PassEntity entity, Selection selection) {
        return !(entity instanceof Deposit deposit) || selector.includes(selection, deposit.repository());
    }
}
