package pass.deposit.monitor;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import pass.deposit.config.AuditSettings;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.platform.Threads;

/**
 * How many Deposits have an open alert from an audit, whichever process raised it. A scrape never waits for PASS: it gets
 * the last count, and sets off the next.
 */
public final class AuditAlertCount {
    private final PassStore store;
    private final Duration freshFor;
    private final Clock clock;
    private final Executor reader = Threads.pool("audit-count", 1);
    private final AtomicBoolean isReading = new AtomicBoolean();
    private volatile Instant readAt = Instant.EPOCH;
    private volatile double count = Double.NaN;

    public AuditAlertCount(PassStore store, AuditSettings settings, Clock clock) {
        this.store = store;
        this.clock = clock;
        freshFor = settings.interval();
    }

    /** Not a number while it is unknown. */
    double get() {
        if (readAt.plus(freshFor).isBefore(clock.instant()) && isReading.compareAndSet(false, true)) {
            reader.execute(this::read);
        }
        return count;
    }

    private void read() {
        try {
            count = store.withAuditAlerts().size();
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            count = Double.NaN;
        } finally {
            readAt = clock.instant();
            isReading.set(false);
        }
    }
}
