package pass.deposit.cli;

import org.springframework.context.ConfigurableApplicationContext;
import picocli.CommandLine.Command;

@Command(
        name = "check",
        description =
                "Test the configuration and every server, depositing nothing. Exits with 1 if anything needs fixing.")
final class CheckCommand extends Mode {
    @Override
    int run(ConfigurableApplicationContext beans) {
        return beans.getBean(CheckRunner.class).run();
    }
}
