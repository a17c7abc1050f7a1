package pass.deposit.state;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;

/** Holds work back while Fedora is away. It logs each outage once, when it begins and when it ends. */
public final class FedoraGate {
    private static final Logger LOG = LoggerFactory.getLogger(FedoraGate.class);
    private static final Duration BETWEEN_PINGS = Duration.ofMillis(500);

    private final PassStore store;
    private final AtomicBoolean away = new AtomicBoolean();

    public FedoraGate(PassStore store) {
        this.store = store;
    }

    /** Waits for Fedora at start-up and prepares it, or throws the last failure if it does not come in time. */
    public void awaitStart(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        for (Optional<String> failure = probe(store::prepare); failure.isPresent(); failure = probe(store::prepare)) {
            if (System.nanoTime() - deadline > 0 || !Threads.sleep(BETWEEN_PINGS)) {
                throw new StoreUnavailableException("Gave up waiting for Fedora after " + patience.toSeconds()
                        + " s (PASS_FEDORA_WAIT_MS): " + failure.get());
            }
        }
    }

    /** Returns false at once if Fedora answers. Otherwise it returns true when Fedora is back, or the caller gives up. */
    public boolean waitOutOutage(BooleanSupplier givenUp) {
        boolean waited = false;
        while (probe().isPresent() && !givenUp.getAsBoolean() && Threads.sleep(BETWEEN_PINGS)) {
            waited = true;
        }
        return waited;
    }

    /** Asks Fedora now. */
    public boolean isOpen() {
        return probe().isEmpty();
    }

    private Optional<String> probe() {
        return probe(() -> {});
    }

    private Optional<String> probe(Runnable firstUse) {
        try {
            store.ping();
            firstUse.run();
        } catch (StoreUnavailableException e) {
            if (away.compareAndSet(false, true)) {
                LOG.warn("Waiting for Fedora: {}", e.getMessage());
            }
            return Optional.of(String.valueOf(e.getMessage()));
        }
        if (away.compareAndSet(true, false)) {
            LOG.info("Fedora answers at {}", store.base());
        }
        return Optional.empty();
    }
}
