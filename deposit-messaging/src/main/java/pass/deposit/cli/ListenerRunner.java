package pass.deposit.cli;

import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.listen.BackgroundService;
import pass.deposit.listen.Listeners;
import pass.deposit.network.Proxies;
import pass.deposit.store.PassConnection;
import pass.deposit.workflow.state.StoreGate;

/** The {@code listen} mode. */
record ListenerRunner(StoreGate gate, PassConnection pass, Listeners listeners, List<BackgroundService> beside) {
    private static final Logger LOG = LoggerFactory.getLogger(ListenerRunner.class);

    /** Returns once messages are being taken. */
    void start() {
        Proxies.summary().ifPresent(summary -> LOG.info("Proxies: {}. Run check for each server's route", summary));
        gate.awaitStart(pass.startupWait());
        beside.forEach(BackgroundService::start);
        listeners.start();
    }

    void stop() {
        beside.forEach(BackgroundService::stop);
        listeners.stop();
    }
}
