package pass.deposit.workflow.delivery;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import pass.deposit.model.Deposit;
import pass.deposit.store.Stored;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.DepositServicesErrorHandler;
import pass.deposit.workflow.state.DepositServicesRuntimeException;
import pass.deposit.workflow.state.Problem;

/**
 * The deposit workers. Each repository has its own, so that a slow one holds up no other, and a bounded queue before
 * them. What finds that queue full is not taken, and must be offered again.
 */
public final class Workers {
    /** Each waiting task keeps its Submission in memory, so one with large metadata takes the room of several. */
    private static final int METADATA_PER_PLACE = 10_000;

    private final int size;
    private final int places;
    private final DepositTask task;
    private final DepositServicesErrorHandler errors;
    private final Platform platform;
    private final Map<String, Lane> lanes = new HashMap<>();
    private final Map<URI, Job> accepted = new HashMap<>();
    private boolean stopped;

    private final class Lane {
        final ThreadPoolExecutor pool = platform.pool("worker", size);
        final Deque<CompletableFuture<Void>> wantRoom = new ArrayDeque<>();
        int tasks;
        int taken;

        Lane() {
            pool.setRejectedExecutionHandler(errors);
        }

        boolean hasFree(int wanted) {
            return tasks < size || taken + wanted <= places + size;
        }

        /** Tells one for each task that ends. With no task left to end, it tells all. */
        void announceRoom() {
            boolean told = false;
            while (!wantRoom.isEmpty() && hasFree(1) && (!told || tasks == 0)) {
                told = wantRoom.remove().complete(null);
            }
        }
    }

    /** It gives up its place before anyone hears of its result, so that what they do next finds it gone. */
    private final class Job implements DepositServicesErrorHandler.Rejectable {
        final CompletableFuture<Optional<Deposit>> result = new CompletableFuture<>();
        final DepositOrder order;
        final Lane lane;
        final int weight;

        Job(DepositOrder order, Lane lane) {
            this.order = order;
            this.lane = lane;
            weight = 1
                    + requireNonNullElse(order.submission().request().metadata(), "")
                                    .length()
                            / METADATA_PER_PLACE;
        }

        @Override
        public void run() {
            Optional<Deposit> after;
            try {
                after = task.run(order);
            } catch (RuntimeException | Error e) {
                release(this);
                result.completeExceptionally(e);
                return;
            }
            release(this);
            result.complete(after);
        }

        @Override
        public DepositServicesRuntimeException reject() {
            release(this);
            result.complete(Optional.empty());
            Stored<Deposit> stored = order.stored();
            return new DepositServicesRuntimeException(
                    Problem.notSent("no worker could take " + stored.id()),
                    stored.isPlanned() ? null : stored.entity(),
                    null);
        }
    }

    /** Each repository gets this many workers, and this many places to wait in. */
    public Workers(int size, int places, DepositTask task, DepositServicesErrorHandler errors, Platform platform) {
        this.size = size;
        this.places = places;
        this.task = task;
        this.errors = errors;
        this.platform = platform;
    }

    /**
     * Returns the task's result, or nothing if its repository's queue is full. A Deposit that has a task here already
     * gets no second. An operator's task is always taken.
     */
    synchronized Optional<CompletableFuture<Optional<Deposit>>> offer(DepositOrder order) {
        Job earlier = accepted.get(order.stored().id());
        if (earlier != null) {
            return Optional.of(earlier.result);
        }
        Lane lane = lane(order.repositoryKey());
        // A Repository with no configuration contacts nobody, so its tasks never wait long.
        if (!lane.hasFree(1) && !order.trigger().isOperator() && order.destination() != null) {
            return Optional.empty();
        }
        Job job = new Job(order, lane);
        lane.tasks++;
        lane.taken += job.weight;
        accepted.put(order.stored().id(), job);
        lane.pool.execute(job);
        return Optional.of(job.result);
    }

    private synchronized void release(Job job) {
        accepted.remove(job.order.stored().id());
        job.lane.tasks--;
        job.lane.taken -= job.weight;
        job.lane.announceRoom();
        notifyAll();
    }

    /** Completes when one of the repositories has room, unless the work has ended by then. */
    synchronized CompletionStage<Void> roomBefore(CompletableFuture<?> work, Set<String> repositoryKeys) {
        CompletableFuture<Void> room = new CompletableFuture<>();
        var unused = work.whenComplete((result, failure) -> room.cancel(false));
        for (String key : repositoryKeys) {
            Lane lane = lane(key);
            lane.wantRoom.removeIf(CompletableFuture::isDone);
            lane.wantRoom.add(room);
            lane.announceRoom();
        }
        return room;
    }

    public synchronized boolean has(URI deposit) {
        return accepted.containsKey(deposit);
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
            waiting.forEach(job -> errors.rejectedExecution(job, pool));
        }
        try {
            for (ThreadPoolExecutor pool : pools) {
                if (!pool.awaitTermination(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                    return false;
                }
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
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
