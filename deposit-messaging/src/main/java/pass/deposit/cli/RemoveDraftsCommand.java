package pass.deposit.cli;

import java.util.List;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.model.Deposit;
import pass.deposit.operations.select.Selection;
import pass.deposit.operations.words.ResultWords;
import pass.deposit.store.Query;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.audit.AbandonedDrafts;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.state.Requester;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "remove-drafts",
        description =
                "Remove the private drafts that interrupted attempts have left in DSpace or InvenioRDM. Exits with 1 if a repository could not be asked.")
final class RemoveDraftsCommand extends Mode {
    @Mixin
    private final SelectionOptions options = new SelectionOptions();

    @Option(names = "--dry-run", description = "List them, and change nothing.")
    private boolean dryRun;

    @Override
    void validate() {
        options.selection(this);
    }

    @Override
    int run(ConfigurableApplicationContext beans) {
        Selection selection = options.selection(this);
        AbandonedDrafts drafts = beans.getBean(AbandonedDrafts.class);
        SelectionRunner runner = beans.getBean(SelectionRunner.class);
        Requester operator = beans.getBean(Requester.class);
        List<String> ids = runner.selector()
                .ids(selection, () -> drafts.candidatesAmong(runner.store().search(Query.ALL_DEPOSITS)));
        return runner.run("remove-drafts", selection, ids, stored -> {
            if (!(stored.entity() instanceof Deposit deposit)) {
                throw new UnreadableResourceException(stored.id(), "it is not a Deposit");
            }
            return lines(deposit, dryRun ? drafts.find(deposit) : drafts.remove(deposit, operator), runner.names());
        });
    }

    private List<ResultLine> lines(Deposit deposit, AbandonedDrafts.Result result, RepositoryNames names) {
        if (result instanceof AbandonedDrafts.Result.Unanswered unanswered) {
            return List.of(ResultLine.of(deposit, names, new ResultWords("unanswered", unanswered.reason()), false));
        }
        return ((AbandonedDrafts.Result.Drafts) result)
                .addresses().stream()
                        .map(address -> ResultLine.of(
                                deposit, names, new ResultWords(dryRun ? "would-remove" : "removed", address), true))
                        .toList();
    }
}
