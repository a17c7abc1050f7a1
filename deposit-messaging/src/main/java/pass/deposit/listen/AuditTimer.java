package pass.deposit.listen;

import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.audit.AuditJob;
import pass.deposit.workflow.platform.Threads;

/** Runs the audit job on a thread of its own, so that a slow repository holds up no other job. */
public final class AuditTimer implements BackgroundService {
    private static final Logger LOG = LoggerFactory.getLogger(AuditTimer.class);

    private final AuditJob job;
    private final Duration interval;
    private final boolean isEnabled;
    private final ScheduledExecutorService timer = Threads.timer("audit", 1);
    private boolean isFailing;

    public AuditTimer(AuditJob job, Duration interval, boolean isEnabled) {
        this.job = job;
        this.interval = interval;
        this.isEnabled = isEnabled;
    }

    @Override
    public void start() {
        if (isEnabled) {
            long millis = interval.toMillis();
            var unused = timer.scheduleWithFixedDelay(this::run, millis, millis, TimeUnit.MILLISECONDS);
        }
    }

    private void run() {
        try {
            job.run();
            isFailing = false;
        } catch (SearchUnavailableException | StoreUnavailableException | UnreadableResourceException e) {
            if (!isFailing) {
                LOG.warn("The audit job ended early, and keeps trying: {}", e.getMessage());
            }
            isFailing = true;
        } catch (RuntimeException | Error e) {
            // The timer would never run it again.
            LOG.error("The audit job met an unexpected error", e);
        }
    }

    @Override
    public void stop() {
        job.stop();
        timer.shutdown();
    }

    /** The process ends without waiting for a slow repository, and the next one should not wait for the lease. */
    public void release() {
        job.stop();
        try {
            job.release();
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            LOG.debug("The audit job's lease is left to run out: {}", e.getMessage());
        }
    }
}
