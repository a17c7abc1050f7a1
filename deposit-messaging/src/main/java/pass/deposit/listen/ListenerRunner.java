package pass.deposit.listen;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import pass.deposit.state.FedoraGate;

/** The {@code listen} mode. */
public final class ListenerRunner {
    private final FedoraGate gate;
    private final Duration patience;
    private final Listeners listeners;
    private final List<Background> beside;
    private final CountDownLatch stopped = new CountDownLatch(1);

    public ListenerRunner(FedoraGate gate, Duration patience, Listeners listeners, List<Background> beside) {
        this.gate = gate;
        this.patience = patience;
        this.listeners = listeners;
        this.beside = beside;
    }

    /** Returns only after {@link #stop}. */
    public int run() throws InterruptedException {
        gate.awaitStart(patience);
        beside.forEach(Background::start);
        listeners.start();
        stopped.await();
        return 0;
    }

    public void stop() {
        beside.forEach(Background::stop);
        listeners.stop();
        stopped.countDown();
    }
}
