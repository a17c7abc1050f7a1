package pass.deposit.app;

import org.springframework.boot.ApplicationArguments;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.config.Variables;
import pass.deposit.listen.ListenerRunner;
import pass.deposit.monitor.Monitoring;
import pass.deposit.state.DepositServicesErrorHandler;
import picocli.CommandLine.Command;

@Command(
        name = "listen",
        description = "Wait for Fedora, then deposit each Submission as it is handed in. Runs until it is stopped.")
final class ListenCommand extends Mode {
    @Override
    boolean isDaemon() {
        return true;
    }

    @Override
    int run(ConfigurableApplicationContext context, Shutdown shutdown) throws InterruptedException {
        ListenerRunner runner = context.getBean(ListenerRunner.class);
        Thread.setDefaultUncaughtExceptionHandler(context.getBean(DepositServicesErrorHandler.class));
        shutdown.beginWith(runner::stop);
        if (context.getBean(Variables.class).optional("management.server.port").isPresent()) {
            context.getBean(Monitoring.class)
                    .start(context.getBean(ApplicationArguments.class).getSourceArgs());
        }
        return runner.run();
    }
}
