package pass.deposit.transport;

import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.input.ProxyInputStream;

/** Notices a transfer that has stopped moving. A socket's own timeout covers reading, never writing. */
public final class Progress {
    private static final ScheduledThreadPoolExecutor WATCHER = new ScheduledThreadPoolExecutor(1, work -> {
        Thread thread = new Thread(work, "stall-watcher");
        thread.setDaemon(true);
        return thread;
    });

    private volatile long lastMoved = System.nanoTime();

    public void moved() {
        lastMoved = System.nanoTime();
    }

    public boolean stalledFor(Duration limit) {
        return System.nanoTime() - lastMoved > limit.toNanos();
    }

    /** Counts each read of the stream as progress. */
    public InputStream watching(InputStream bytes) {
        return new ProxyInputStream(bytes) {
            @Override
            protected void afterRead(int count) {
                moved();
            }
        };
    }

    /** Runs the action when the transfer stalls, unless the returned future has been cancelled. */
    public Future<?> onStall(Duration limit, Runnable action) {
        return WATCHER.scheduleWithFixedDelay(
                () -> {
                    if (stalledFor(limit)) {
                        action.run();
                    }
                },
                200,
                200,
                TimeUnit.MILLISECONDS);
    }
}
