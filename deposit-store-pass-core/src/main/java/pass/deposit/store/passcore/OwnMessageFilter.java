package pass.deposit.store.passcore;

import static java.util.Objects.requireNonNullElse;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Tells the messages that our own writes cause from those of other writers, which saves reading the row again. A message
 * does not say who wrote, so they are counted: one is expected for each row that we change. If another writer's message
 * is taken for ours, ours follows and is taken for theirs. If ours went to another instance, the jobs make up for it.
 */
final class OwnMessageFilter {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

    /** What a message about our own write calls for. */
    enum Echo {
        NOTHING,
        A_POLL
    }

    private final Cache<String, Deque<Echo>> expected = CacheBuilder.newBuilder()
            .maximumSize(100_000)
            .expireAfterWrite(Duration.ofMinutes(5))
            .build();
    private final Set<CountDownLatch> writesUnderWay = ConcurrentHashMap.newKeySet();

    /** Runs a write, and expects a message about each Deposit and each submitted Submission that it returns. */
    List<JsonApiRow> during(Supplier<List<JsonApiRow>> write, Function<JsonApiRow, Echo> meaning) {
        CountDownLatch done = new CountDownLatch(1);
        writesUnderWay.add(done);
        try {
            List<JsonApiRow> written = write.get();
            written.stream()
                    .filter(row -> row.type().equals("deposit")
                            || row.attributes().path("submitted").asBoolean(false))
                    .forEach(row -> expect(row.type() + row.number(), meaning.apply(row)));
            return written;
        } finally {
            writesUnderWay.remove(done);
            done.countDown();
        }
    }

    /** pass-core sends its message before its reply, so this waits for the replies to writes that are under way. */
    Optional<Echo> match(String type, String number) {
        long end = System.nanoTime() + LONGEST_WAIT.toNanos();
        List<CountDownLatch> writes = List.copyOf(writesUnderWay);
        Optional<Echo> echo = take(type + number);
        for (CountDownLatch write : writes) {
            if (echo.isEmpty()
                    && Uninterruptibles.awaitUninterruptibly(write, Duration.ofNanos(end - System.nanoTime()))) {
                echo = take(type + number);
            }
        }
        return echo;
    }

    private synchronized void expect(String row, Echo echo) {
        Deque<Echo> echoes = requireNonNullElse(expected.getIfPresent(row), new ArrayDeque<>());
        echoes.add(echo);
        expected.put(row, echoes);
    }

    private synchronized Optional<Echo> take(String row) {
        Deque<Echo> echoes = requireNonNullElse(expected.getIfPresent(row), new ArrayDeque<>());
        Optional<Echo> first = Optional.ofNullable(echoes.poll());
        if (echoes.isEmpty()) {
            expected.invalidate(row);
        }
        return first;
    }
}
