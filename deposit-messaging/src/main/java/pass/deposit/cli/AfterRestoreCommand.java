package pass.deposit.cli;

import java.util.List;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.operations.action.AfterRestoreAction;
import pass.deposit.operations.select.Selection;
import pass.deposit.store.Query;
import pass.deposit.workflow.state.Requester;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "after-restore",
        description = "Run once before listen, after PASS has been restored from a backup."
                + " Whatever is not on record as delivered gets an unknown outcome. It sends nothing.")
final class AfterRestoreCommand extends Mode {
    @Option(names = "--dry-run", description = "Say what would be done, and change nothing.")
    private boolean dryRun;

    @Override
    int run(ConfigurableApplicationContext beans) {
        AfterRestoreAction action = beans.getBean(AfterRestoreAction.class);
        Requester operator = beans.getBean(Requester.class);
        return beans.getBean(SelectionRunner.class)
                .run(
                        "after-restore",
                        new Selection(List.of(), null),
                        stored -> dryRun ? action.dryRun(stored.entity()) : action.mark(stored, operator),
                        AfterRestoreAction.CANDIDATES.toArray(Query[]::new));
    }
}
