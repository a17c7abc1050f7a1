package pass.deposit.app;

import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.cli.CheckRunner;
import picocli.CommandLine.Command;

@Command(
        name = "check",
        description =
                "Test the configuration and every server, depositing nothing. Exits with 1 if anything needs mending.")
final class CheckCommand extends Mode {
    @Override
    int run(ConfigurableApplicationContext context, Shutdown shutdown) {
        return context.getBean(CheckRunner.class).run();
    }
}
