package pass.deposit.workflow.platform;

import java.time.Clock;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.random.RandomGenerator;

/** The JVM's own threads and locks. */
public final class SystemPlatform implements Platform {
    private final Clock clock;
    private final String instanceName =
            ProcessHandle.current().pid() + "-" + UUID.randomUUID().toString().substring(0, 13);

    public SystemPlatform(Clock clock) {
        this.clock = clock;
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public boolean sleep(Duration time) {
        return Threads.sleep(time);
    }

    @Override
    public void awaitEnd(CompletableFuture<?> work) {
        work.handle((result, failure) -> true).join();
    }

    @Override
    public RandomGenerator random() {
        return ThreadLocalRandom.current();
    }

    @Override
    public String instanceName() {
        return instanceName;
    }

    @Override
    public Lock newLock() {
        return new ReentrantLock();
    }

    @Override
    public ThreadPoolExecutor pool(String name, int threads) {
        return Threads.pool(name, threads);
    }

    @Override
    public Timer timer(String name, int threads) {
        ScheduledThreadPoolExecutor timer = Threads.timer(name, threads);
        return (delay, task) -> {
            Future<?> scheduled = timer.schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
            return () -> scheduled.cancel(false);
        };
    }
}
