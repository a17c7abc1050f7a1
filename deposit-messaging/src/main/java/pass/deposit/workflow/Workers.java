package pass.deposit.workflow;

import static java.util.Objects.requireNonNullElse;

import com.google.common.util.concurrent.Uninterruptibles;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadPoolExecutor;
import pass.deposit.model.Deposit;
import pass.deposit.state.DepositServicesErrorHandler;
import pass.deposit.state.Threads;

/**
 * The deposit workers. Each repository has its own, so that a slow one holds up no other, and a bounded queue before
 * them. What finds that queue full is not taken, and stays in the broker.
 */
public final class Workers {
    /** Each waiting task keeps its Submission in memory, so one with large metadata takes the room of several. */
    private static final int METADATA_PER_PLACE = 10_000;

    private final int size;
    private final int places;
    private final DepositServicesErrorHandler errors;
    private final Map<String, Lane> lanes = new HashMap<>();
    private final Map<URI, DepositTask> accepted = new HashMap<>();
    private boolean stopped;

    private final class Lane {
        final ThreadPoolExecutor pool = Threads.pool("worker", size);
        int tasks;
        int taken;

        Lane() {
            pool.setRejectedExecutionHandler(errors);
        }

        boolean hasFree(int wanted) {
            return tasks < size || taken + wanted <= places + size;
        }
    }

    /** Each repository gets this many workers, and this many places to wait in. */
    public Workers(int size, int places, DepositServicesErrorHandler errors) {
        this.size = size;
        this.places = places;
        this.errors = errors;
    }

    /**
     * Returns the task's result, or nothing if its repository's queue is full. A Deposit that has a task here already
     * gets no second. An operator's task is always taken.
     */
    synchronized Optional<CompletableFuture<Optional<Deposit>>> offer(DepositTask task) {
        DepositOrder order = task.order();
        DepositTask earlier = accepted.get(order.deposit().id());
        if (earlier != null) {
            return Optional.of(earlier.result());
        }
        Lane lane = lane(task.repositoryKey());
        int weight = 1
                + requireNonNullElse(order.submission().request().metadata(), "")
                                .length()
                        / METADATA_PER_PLACE;
        // A Repository with no configuration contacts nobody, so its tasks never wait long.
        if (!lane.hasFree(1)
                && !order.trigger().isOperator()
                && !task.repositoryKey().isEmpty()) {
            return Optional.empty();
        }
        lane.tasks++;
        lane.taken += weight;
        accepted.put(order.deposit().id(), task);
        task.beforeEnd(() -> release(order.deposit().id(), lane, weight));
        lane.pool.execute(task);
        return Optional.of(task.result());
    }

    private synchronized void release(URI deposit, Lane lane, int weight) {
        accepted.remove(deposit);
        lane.tasks--;
        lane.taken -= weight;
        notifyAll();
    }

    synchronized boolean hasFreeWorker(String repositoryKey) {
        return lane(repositoryKey).tasks < size;
    }

    /** Waits until a task for the repository is likely to be taken. It returns false if the service stops first. */
    public synchronized boolean awaitRoom(String repositoryKey) throws InterruptedException {
        Lane lane = lane(repositoryKey);
        while (!stopped && !lane.hasFree(Math.max(1, places / 2))) {
            wait();
        }
        return !stopped;
    }

    public synchronized int busy() {
        return lanes.values().stream()
                .mapToInt(lane -> lane.pool.getActiveCount())
                .sum();
    }

    /** Turns away the tasks that have not begun, and returns whether the others ended within this time. */
    public boolean stop(Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        List<ThreadPoolExecutor> pools = shutDown();
        for (ThreadPoolExecutor pool : pools) {
            List<Runnable> waiting = new ArrayList<>();
            pool.getQueue().drainTo(waiting);
            waiting.forEach(task -> errors.rejectedExecution(task, pool));
        }
        return pools.stream()
                .allMatch(pool -> Uninterruptibles.awaitTerminationUninterruptibly(
                        pool, Duration.ofNanos(deadline - System.nanoTime())));
    }

    private synchronized List<ThreadPoolExecutor> shutDown() {
        stopped = true;
        notifyAll();
        lanes.values().forEach(lane -> lane.pool.shutdown());
        return lanes.values().stream().map(lane -> lane.pool).toList();
    }

    private Lane lane(String repositoryKey) {
        Lane lane = lanes.computeIfAbsent(repositoryKey, first -> new Lane());
        if (stopped) {
            lane.pool.shutdown();
        }
        return lane;
    }
}
