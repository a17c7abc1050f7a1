package pass.deposit.monitor;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.operations.state.Triage;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.platform.Threads;

/** The unfinished Deposits that this instance has written or that its jobs have read, for the age of the oldest. */
public final class Backlog {
    private static final Logger LOG = LoggerFactory.getLogger(Backlog.class);
    private static final int SECONDS_BETWEEN_CHECKS = 30;

    private final PassStore store;
    private final Clock clock;
    private final Map<URI, Instant> unfinished = new ConcurrentHashMap<>();
    private volatile boolean kept;

    public Backlog(PassStore store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    void start() {
        kept = true;
        var unused = Threads.timer("backlog", 1)
                .scheduleWithFixedDelay(
                        this::dropFinished, SECONDS_BETWEEN_CHECKS, SECONDS_BETWEEN_CHECKS, TimeUnit.SECONDS);
    }

    public void saw(Deposit deposit) {
        if (Triage.progressOf(deposit).isFinished()) {
            unfinished.remove(deposit.id());
        } else if (kept) {
            unfinished.merge(
                    deposit.id(),
                    requireNonNullElse(deposit.created(), clock.instant()),
                    (one, other) -> one.isBefore(other) ? one : other);
        }
    }

    double oldestAgeSeconds() {
        return oldest().map(oldest -> Math.max(
                        0, Duration.between(oldest.getValue(), clock.instant()).toMillis() / 1000.0))
                .orElse(0.0);
    }

    /** Another process may have finished the oldest. The others do not matter until they are the oldest. */
    private void dropFinished() {
        try {
            for (Optional<URI> id = oldest().map(Map.Entry::getKey);
                    id.isPresent() && isFinished(id.get());
                    id = oldest().map(Map.Entry::getKey)) {
                unfinished.remove(id.get());
            }
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            LOG.debug("The oldest Deposit was not checked: {}", e.getMessage());
        }
    }

    private boolean isFinished(URI id) {
        return store.find(id, Deposit.class)
                .map(found -> Triage.progressOf(found.entity()).isFinished())
                .orElse(true);
    }

    private Optional<Map.Entry<URI, Instant>> oldest() {
        return unfinished.entrySet().stream().min(Map.Entry.comparingByValue());
    }
}
