package pass.deposit.workflow;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import pass.deposit.model.Deposit;
import pass.deposit.state.DepositServicesErrorHandler;
import pass.deposit.state.Threads;

/** The deposit worker pool. Whoever hands it tasks waits for them, so the backlog stays in the broker. */
public final class Workers {
    private static final int WAITING_ROOM = 10_000;

    private final ThreadPoolExecutor pool;

    public Workers(int size, DepositServicesErrorHandler errors) {
        pool = new ThreadPoolExecutor(
                size,
                size,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(WAITING_ROOM),
                Threads.named("worker"),
                errors);
    }

    /** Runs the tasks to their end. If some throw, the first of those exceptions is thrown after all have ended. */
    List<Optional<Deposit>> runAll(List<DepositTask> tasks) {
        tasks.forEach(pool::execute);
        try {
            CompletableFuture.allOf(tasks.stream().map(DepositTask::result).toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        return tasks.stream().map(task -> task.result().join()).toList();
    }

    public int busy() {
        return pool.getActiveCount();
    }

    /** Turns away the tasks that have not begun, and returns whether the others ended within this time. */
    public boolean stop(Duration patience) {
        pool.shutdown();
        List<Runnable> waiting = new ArrayList<>();
        pool.getQueue().drainTo(waiting);
        waiting.forEach(task -> pool.getRejectedExecutionHandler().rejectedExecution(task, pool));
        return Uninterruptibles.awaitTerminationUninterruptibly(pool, patience);
    }
}
