package pass.deposit.cli;

import org.springframework.context.ConfigurableApplicationContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "refresh",
        description =
                "Read the status of SUBMITTED Deposits from their repositories. Exits with 1 if any could not be read.")
final class RefreshCommand extends Mode {
    @Mixin
    private final SelectionOptions options = new SelectionOptions();

    @Option(names = "--dry-run", description = "Say what would be done, and change nothing.")
    private boolean dryRun;

    @Override
    void validate() {
        options.selection(this);
    }

    @Override
    int run(ConfigurableApplicationContext beans) {
        return beans.getBean(SubmittedUpdateRunner.class).run(options.selection(this), dryRun);
    }
}
