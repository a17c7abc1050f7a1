package pass.deposit.cli;

import java.util.List;
import pass.deposit.listen.BackgroundService;
import pass.deposit.listen.Listeners;
import pass.deposit.store.PassConnection;
import pass.deposit.workflow.state.StoreGate;

/** The {@code listen} mode. */
record ListenerRunner(StoreGate gate, PassConnection pass, Listeners listeners, List<BackgroundService> beside) {
    /** Returns once messages are being taken. */
    void start() {
        gate.awaitStart(pass.startupWait());
        beside.forEach(BackgroundService::start);
        listeners.start();
    }

    void stop() {
        beside.forEach(BackgroundService::stop);
        listeners.stop();
    }
}
