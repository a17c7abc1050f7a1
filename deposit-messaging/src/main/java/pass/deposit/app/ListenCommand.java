package pass.deposit.app;

import pass.deposit.state.DepositServicesErrorHandler;
import pass.deposit.listen.ListenerRunner;
import org.springframework.context.ConfigurableApplicationContext;
import picocli.CommandLine.Command;

@Command(name = "listen", description = "Wait for Fedora, then deposit each Submission as it is handed in. Runs until it is stopped.")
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
        return runner.run();
    }
}
