package pass.deposit.cli;

import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.workflow.state.Trigger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "retry",
        description =
                "Send FAILED Deposits again. Given the URI of a Submission, run that again. Exits with 1 if any is still not delivered.")
final class RetryCommand extends Mode {
    @Mixin
    private final SelectionOptions options = new SelectionOptions();

    @Option(names = "--force", description = "Also send a Deposit that may have arrived already. Needs --uri.")
    private boolean force;

    @Option(names = "--dry-run", description = "Say what would be done, and change nothing.")
    private boolean dryRun;

    @Override
    void validate() {
        if (options.selection(this).uris().isEmpty() && force) {
            throw misuse("--force can deposit a manuscript twice, so it needs each Deposit named with --uri");
        }
    }

    @Override
    int run(ConfigurableApplicationContext beans) {
        return beans.getBean(FailedDepositRunner.class)
                .run(options.selection(this), force ? Trigger.FORCED : Trigger.OPERATOR, dryRun);
    }
}
