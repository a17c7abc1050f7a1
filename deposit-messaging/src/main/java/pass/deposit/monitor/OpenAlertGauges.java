package pass.deposit.monitor;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import pass.deposit.config.AuditSettings;
import pass.deposit.model.record.Alert;
import pass.deposit.operations.audit.AuditWords;
import pass.deposit.operations.audit.OpenAlertTally;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.platform.Threads;

/** The open alerts in all of PASS. A scrape never waits for PASS: it gets the last count, and sets off the next. */
public final class OpenAlertGauges {
    private final OpenAlertTally tally;
    private final Duration freshFor;
    private final Clock clock;
    private final Executor reader = Threads.pool("alert-count", 1);
    private final AtomicBoolean isReading = new AtomicBoolean();
    private volatile Instant readAt = Instant.EPOCH;
    private volatile @Nullable Map<Alert.Kind, Long> counts;

    public OpenAlertGauges(PassStore store, AuditSettings settings, Clock clock) {
        this.clock = clock;
        tally = new OpenAlertTally(store);
        freshFor = settings.interval();
    }

    void bindTo(MeterRegistry meters) {
        for (Alert.Kind kind : Alert.Kind.values()) {
            Gauge.builder("deposit.open.alerts", () -> countOf(kind))
                    .tag("attention", AuditWords.attentionOf(kind))
                    .register(meters);
        }
        readIfOld();
    }

    /** Not a number while it is unknown. */
    private double countOf(Alert.Kind kind) {
        readIfOld();
        Map<Alert.Kind, Long> known = counts;
        return known == null ? Double.NaN : known.getOrDefault(kind, 0L).doubleValue();
    }

    private void readIfOld() {
        if (readAt.plus(freshFor).isBefore(clock.instant()) && isReading.compareAndSet(false, true)) {
            reader.execute(this::read);
        }
    }

    private void read() {
        try {
            counts = tally.count();
            readAt = clock.instant();
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            counts = null;
        } finally {
            isReading.set(false);
        }
    }
}
