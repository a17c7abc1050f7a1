package pass.deposit.workflow.platform;

import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.locks.Lock;
import java.util.random.RandomGenerator;

/**
 * All that makes one run of the workflow differ from another. Workflow code never waits, and never holds a lock while it
 * calls a store or a repository, by any other means.
 */
public interface Platform {
    Clock clock();

    /** For measuring spans, which a change of the clock must not affect. */
    long nanoTime();

    /** Waits, and returns false if it was interrupted. */
    boolean sleep(Duration time);

    /** Waits until the work has ended, whether it succeeded or not. */
    void awaitEnd(CompletableFuture<?> work);

    RandomGenerator random();

    /** Tells this process from every other, past or present. */
    String instanceName();

    /** A reentrant lock. */
    Lock newLock();

    /** A pool of at most this many threads, with an unbounded queue. */
    ThreadPoolExecutor pool(String name, int threads);

    Timer timer(String name, int threads);

    /** Runs tasks later, each once. */
    interface Timer {
        /** Returns what cancels the task, unless it has begun. */
        Runnable schedule(Duration delay, Runnable task);
    }
}
