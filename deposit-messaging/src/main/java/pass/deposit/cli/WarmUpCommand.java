package pass.deposit.cli;

import java.util.stream.Stream;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.operations.report.ReportReader;
import picocli.CommandLine.Command;

@Command(
        name = "warm-up",
        hidden = true,
        description = "Load the classes that the modes use, contacting nothing, for the JVM's class-data sharing.")
final class WarmUpCommand extends Mode {
    @Override
    boolean listens() {
        return true;
    }

    @Override
    int run(ConfigurableApplicationContext beans) {
        Stream.of(FailedDepositRunner.class, SubmittedUpdateRunner.class, ReportReader.class, ListenerRunner.class)
                .forEach(beans::getBean);
        return 0;
    }
}
