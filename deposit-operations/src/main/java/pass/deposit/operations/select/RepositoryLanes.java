package pass.deposit.operations.select;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Function;
import java.util.function.Supplier;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.store.Stored;
import pass.deposit.workflow.platform.Threads;

/** Does a command's work on threads that each repository has to itself, so that a slow repository holds up no other. */
public final class RepositoryLanes implements AutoCloseable {
    /** Behind a longer queue only the id waits. A reading would take room in the heap, and be old when its turn came. */
    private static final int MOST_WAITING_AS_READ = 100;

    private final int threads;
    private final ExecutorService readers;
    private final Map<Optional<URI>, ThreadPoolExecutor> lanes = new ConcurrentHashMap<>();

    /** The reading, and each repository, get this many threads. */
    public RepositoryLanes(int threads) {
        this.threads = threads;
        readers = Threads.pool("batch", threads);
    }

    /** Reads a resource, and hands it to the work in the lane of its repository. It is absent if it is gone. */
    public <T> CompletableFuture<T> submit(
            Supplier<Optional<Stored<PassEntity>>> read, Function<Optional<Stored<PassEntity>>, T> work) {
        return CompletableFuture.supplyAsync(read, readers).thenCompose(found -> enqueue(found, read, work));
    }

    private <T> CompletableFuture<T> enqueue(
            Optional<Stored<PassEntity>> found,
            Supplier<Optional<Stored<PassEntity>>> read,
            Function<Optional<Stored<PassEntity>>, T> work) {
        ThreadPoolExecutor lane = lanes.computeIfAbsent(
                found.map(stored -> stored.entity() instanceof Deposit deposit ? deposit.repository() : null),
                first -> Threads.pool("batch", threads));
        Supplier<Optional<Stored<PassEntity>>> reading =
                lane.getQueue().size() < MOST_WAITING_AS_READ ? () -> found : read;
        return CompletableFuture.supplyAsync(() -> work.apply(reading.get()), lane);
    }

    @Override
    public void close() {
        readers.shutdownNow();
        lanes.values().forEach(ExecutorService::shutdownNow);
    }
}
