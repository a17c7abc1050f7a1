package pass.deposit.operations.simulation;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Threads of which only one runs at a time, until it passes the baton on. They serve one history after another. */
final class Baton implements AutoCloseable {
    private static final Duration STUCK_AFTER = Duration.ofMinutes(5);

    private final Deque<Thread> idle = new ArrayDeque<>();
    private volatile Thread holder = Thread.currentThread();
    private volatile long passes;
    private volatile boolean closed;

    /** What the thread that was last taken is to do. It returns who gets the baton afterwards. */
    private Supplier<Thread> work;

    /** A thread that does the work once it gets the baton. It must be the next to get it. */
    Thread threadFor(Supplier<Thread> newWork) {
        work = newWork;
        if (!idle.isEmpty()) {
            return idle.pop();
        }
        Thread thread = new Thread(this::serve, "simulated");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Returns when the baton comes back. */
    void passTo(Thread next) {
        give(next);
        await();
    }

    /** The same, for the thread that runs the histories. It fails if the holder waits by other means than the baton. */
    void passAndWatch(Thread next) {
        give(next);
        while (holder != Thread.currentThread()) {
            long before = passes;
            long since = System.nanoTime();
            LockSupport.parkNanos(STUCK_AFTER.toNanos());
            if (passes == before && System.nanoTime() - since >= STUCK_AFTER.toNanos()) {
                throw new IllegalStateException(
                        "A thread waits or loops without the Platform, at " + Arrays.toString(holder.getStackTrace()));
            }
        }
    }

    private void serve() {
        while (await()) {
            Thread next = work.get();
            idle.push(Thread.currentThread());
            give(next);
        }
    }

    private void give(Thread next) {
        passes++;
        holder = next;
        LockSupport.unpark(next);
    }

    private boolean await() {
        while (holder != Thread.currentThread() && !closed) {
            LockSupport.park();
        }
        return !closed;
    }

    @Override
    public void close() {
        closed = true;
        idle.forEach(LockSupport::unpark);
    }
}
