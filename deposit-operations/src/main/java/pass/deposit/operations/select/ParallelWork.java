package pass.deposit.operations.select;

import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import pass.deposit.workflow.platform.Threads;

/**
 * Works through many resources, several at a time.
 *
 * @param progress is told how many are done, and of how many
 */
public record ParallelWork(int threads, BiConsumer<Integer, Integer> progress) {
    /** The first failure ends it, and is thrown. */
    public void forEach(List<String> ids, Consumer<String> work) {
        Function<List<String>, List<String>> each = group -> {
            group.forEach(work);
            return group;
        };
        forEachGroup(ids, 1, each, done -> {});
    }

    /** Does the work for groups of ids, and hands each result to the caller's thread as it comes. */
    public <T> void forEachGroup(
            List<String> ids, int largestGroup, Function<List<String>, List<T>> work, Consumer<T> results) {
        ThreadPoolExecutor pool = Threads.pool("batch", threads);
        int size = Math.max(1, Math.min(largestGroup, ids.size() / threads));
        try {
            CompletionService<List<T>> finished = new ExecutorCompletionService<>(pool);
            for (int start = 0; start < ids.size(); start += size) {
                List<String> group = ids.subList(start, Math.min(start + size, ids.size()));
                var unused = finished.submit(() -> work.apply(group));
            }
            for (int done = 0; done < ids.size(); done += size) {
                progress.accept(done, ids.size());
                finished.take().get().forEach(results);
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted", e);
        } finally {
            progress.accept(ids.size(), ids.size());
            end(pool);
        }
    }

    /** Lets the work that has begun finish. An interrupt would close a file that it shares with other threads. */
    private static void end(ThreadPoolExecutor pool) {
        pool.getQueue().clear();
        pool.shutdown();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
