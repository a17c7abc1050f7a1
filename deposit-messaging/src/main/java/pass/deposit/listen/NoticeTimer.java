package pass.deposit.listen;

import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.operations.notice.NoticeJob;
import pass.deposit.workflow.platform.Threads;

/** Runs the notice job on a thread of its own, so that a slow mail server holds up nothing else. */
public final class NoticeTimer implements BackgroundService {
    private static final Logger LOG = LoggerFactory.getLogger(NoticeTimer.class);

    private final NoticeJob job;
    private final Duration round;
    private final ScheduledExecutorService timer = Threads.timer("notices", 1);

    public NoticeTimer(NoticeJob job, Duration round) {
        this.job = job;
        this.round = round;
    }

    @Override
    public void start() {
        var unused = timer.scheduleWithFixedDelay(this::run, 0, round.toMillis(), TimeUnit.MILLISECONDS);
    }

    public long failures() {
        return job.failures();
    }

    private void run() {
        try {
            job.run();
        } catch (RuntimeException | Error e) {
            // The timer would never run it again.
            LOG.error("The notice job met an unexpected error", e);
        }
    }

    @Override
    public void stop() {
        job.stop();
        timer.shutdown();
    }

    /** Waits until a mail that is under way has been recorded, so that the next start does not repeat it. */
    public void awaitEnd(Duration limit) {
        try {
            var unused = timer.awaitTermination(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
