package pass.deposit.cli;

import java.net.InetSocketAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.config.IgnoredSettings;
import pass.deposit.config.ServerPorts;
import pass.deposit.config.Settings;
import pass.deposit.config.SpringVariables;
import pass.deposit.console.Console;
import pass.deposit.console.ConsoleSettings;
import pass.deposit.monitor.Monitoring;
import pass.deposit.workflow.state.DepositServicesErrorHandler;
import picocli.CommandLine.Command;

@Command(
        name = "listen",
        description = "Wait for PASS, then deposit each Submission as it is submitted. Runs until it is stopped.")
final class ListenCommand extends Mode {
    private static final Logger LOG = LoggerFactory.getLogger(ListenCommand.class);

    @Override
    boolean listens() {
        return true;
    }

    @Override
    int run(ConfigurableApplicationContext beans) throws InterruptedException {
        ListenerRunner runner = beans.getBean(ListenerRunner.class);
        Thread.setDefaultUncaughtExceptionHandler(beans.getBean(DepositServicesErrorHandler.class));
        SpringVariables variables = beans.getBean(SpringVariables.class);
        IgnoredSettings.describe(variables).forEach(LOG::warn);
        if (variables.optional("management.server.port").isPresent()) {
            beans.getBean(Monitoring.class)
                    .start(beans.getBean(ApplicationArguments.class).getSourceArgs());
        }
        if (variables.optional(ConsoleSettings.PORT).isPresent()) {
            ConsoleSettings console = ConsoleSettings.read(variables);
            ServerPorts.requireFree(new InetSocketAddress(console.address(), console.port()), ConsoleSettings.PORT);
            Console.start(
                    beans, console, beans.getBean(Settings.class).delivery().workers());
        }
        runner.start();
        // Only a signal ends the process, through Shutdown.
        Thread.currentThread().join();
        return 0;
    }
}
