package pass.deposit.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.operations.audit.AuditSelector;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.operations.select.Selection;
import pass.deposit.operations.select.Selector;
import pass.deposit.workflow.audit.Auditor;
import pass.deposit.workflow.state.RepositoryNames;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "audit",
        description = "Check that repositories still hold what they accepted, and keep to its embargo."
                + " Exits with 3 if it finds something, or else with 1 if anything could not be asked.")
final class AuditCommand extends Mode {
    @Mixin
    private final SelectionOptions options = new SelectionOptions();

    @Option(
            names = "--limit",
            paramLabel = "COUNT",
            description = "At most so many Deposits: those that were audited longest ago, or never.")
    private @Nullable Integer limit;

    @Option(names = "--deep", description = "Also download each file that may be read, and digest it.")
    private boolean deep;

    @Option(names = "--dry-run", description = "Ask the repositories, and record nothing in PASS.")
    private boolean dryRun;

    @Override
    void validate() {
        options.selection(this);
        if (limit != null && limit < 1) {
            throw misuse("--limit needs a number from 1 up, and was given " + limit);
        }
    }

    @Override
    int run(ConfigurableApplicationContext beans) {
        Selection selection = options.selection(this);
        AuditSelector selector = beans.getBean(AuditSelector.class);
        List<String> ids = limit == null ? selector.all(selection) : selector.longestWaiting(selection, limit);
        Auditor.Run run = beans.getBean(Auditor.class).begin(new Auditor.Options(deep, dryRun));
        return new AuditRunner(
                        beans.getBean(Selector.class),
                        beans.getBean(RepositoryNames.class),
                        beans.getBean(CommandOutput.class),
                        run,
                        selection)
                .run(dryRun ? "audit (dry run)" : "audit", ids, beans.getBean(ParallelWork.class));
    }
}
