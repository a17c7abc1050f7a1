package pass.deposit.operations.simulation;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.random.RandomGenerator;
import pass.deposit.workflow.platform.Platform;

/** One process of the service, with a clock of its own. It can be frozen or killed. */
final class Machine implements Platform {
    /** Just before midnight, so that a later attempt has another day's folder, where its name is not taken. */
    static final Instant START = Instant.parse("2030-03-10T23:59:40Z");

    private final String name;
    private final Role role;
    private final Scheduler scheduler;
    private final RandomGenerator random;
    private final List<Runnable> onExit = new ArrayList<>();
    private boolean exited;
    private long frozenUntil;
    private long skew;

    /** What the process was started for. */
    enum Role {
        LISTENER,
        COMMAND,
        /** {@code retry --force}, or {@code resolve --as=not-delivered}: a person says that nothing has arrived. */
        OVERRIDE
    }

    /** Unwinds a thread of a process that is gone. Whatever catches it can reach nothing outside that process. */
    private static final class Killed extends Error {
        private static final long serialVersionUID = 1;

        Killed() {
            super("the process is gone", null, false, false);
        }
    }

    Machine(String name, Role role, Scheduler scheduler, RandomGenerator random) {
        this.name = name;
        this.role = role;
        this.scheduler = scheduler;
        this.random = random;
    }

    Role role() {
        return role;
    }

    boolean isRunning() {
        return !exited && !scheduler.isStopped();
    }

    void requireRunning() {
        if (!isRunning()) {
            throw new Killed();
        }
    }

    void onExit(Runnable action) {
        onExit.add(action);
    }

    void exit() {
        if (!exited) {
            exited = true;
            onExit.forEach(Runnable::run);
        }
    }

    long frozenUntil() {
        return frozenUntil;
    }

    boolean isFrozen() {
        return frozenUntil > scheduler.now();
    }

    void freeze(long time) {
        frozenUntil = scheduler.now() + time;
    }

    void setSkew(long time) {
        skew = time;
    }

    void start(Runnable task) {
        scheduler.start(this, 0, task);
    }

    void pause(long time) {
        requireRunning();
        scheduler.sleep(this, time);
        requireRunning();
    }

    @Override
    public Clock clock() {
        return new SkewedClock(ZoneOffset.UTC);
    }

    @Override
    public long nanoTime() {
        return TimeUnit.MILLISECONDS.toNanos(scheduler.now());
    }

    @Override
    public boolean sleep(Duration time) {
        pause(time.toMillis());
        return true;
    }

    @Override
    public void awaitEnd(CompletableFuture<?> work) {
        // Waiting on the future itself would keep the baton.
        while (!work.isDone()) {
            pause(5_000);
        }
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public String instanceName() {
        return name;
    }

    @Override
    public Lock newLock() {
        return new BatonLock();
    }

    @Override
    public ThreadPoolExecutor pool(String poolName, int threads) {
        return new Pool(threads);
    }

    @Override
    public Timer timer(String timerName, int threads) {
        Pool pool = new Pool(threads);
        return (delay, task) -> {
            AtomicBoolean cancelled = new AtomicBoolean();
            scheduler.after(delay.toMillis(), () -> {
                if (!cancelled.get()) {
                    pool.execute(task);
                }
            });
            return () -> cancelled.set(true);
        };
    }

    private final class SkewedClock extends Clock {
        private final ZoneId zone;

        SkewedClock(ZoneId zone) {
            this.zone = zone;
        }

        @Override
        public ZoneId getZone() {
            return zone;
        }

        @Override
        public Clock withZone(ZoneId other) {
            return new SkewedClock(other);
        }

        @Override
        public Instant instant() {
            return START.plusMillis(scheduler.now() + skew);
        }
    }

    private final class BatonLock extends ReentrantLock {
        private static final long serialVersionUID = 1;

        private final transient List<Thread> waiting = new ArrayList<>();

        @Override
        public void lock() {
            while (!tryLock()) {
                requireRunning();
                waiting.add(Thread.currentThread());
                scheduler.block();
            }
        }

        @Override
        public void unlock() {
            super.unlock();
            if (!isLocked()) {
                waiting.forEach(thread -> scheduler.unblock(Machine.this, thread));
                waiting.clear();
            }
        }
    }

    private final class Pool extends ThreadPoolExecutor {
        private int busy;

        Pool(int threads) {
            super(threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>());
        }

        @Override
        public void execute(Runnable task) {
            if (busy == getCorePoolSize()) {
                getQueue().add(task);
                return;
            }
            busy++;
            scheduler.start(Machine.this, random.nextInt(2), () -> {
                for (Runnable next = task;
                        next != null && isRunning();
                        next = getQueue().poll()) {
                    next.run();
                }
                busy--;
            });
        }
    }
}
