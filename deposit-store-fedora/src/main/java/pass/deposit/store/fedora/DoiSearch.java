package pass.deposit.store.fedora;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.content.Text;
import pass.deposit.store.SearchUnavailableException;

/** Looks for a DOI in the index, without letting an index that is away or hanging hold a Deposit up. */
final class DoiSearch {
    private static final Logger LOG = LoggerFactory.getLogger(DoiSearch.class);
    private static final Duration BRIEF = Duration.ofSeconds(5);
    private static final Duration PATIENT = Duration.ofSeconds(15);
    private static final Duration REST = Duration.ofMinutes(1);

    private final Supplier<PassIndex> index;
    private final boolean forFirstAttempts;
    private final Clock clock;
    private final ExecutorService searches = Executors.newCachedThreadPool(new ThreadFactoryBuilder()
            .setDaemon(true)
            .setNameFormat("doi-search-%d")
            .build());
    private volatile Instant restsUntil = Instant.MIN;

    /** With the jobs off there may be no index at all, so only retries ask it then. */
    DoiSearch(Supplier<PassIndex> index, boolean forFirstAttempts, Clock clock) {
        this.index = index;
        this.forFirstAttempts = forFirstAttempts;
        this.clock = clock;
    }

    /**
     * Candidates only. A search that decides whether a package is sent is given time, and is always made.
     *
     * @throws SearchUnavailableException if the index should have answered, and has not
     */
    List<String> candidates(String doi, boolean decisive) {
        if (!decisive && !forFirstAttempts) {
            return List.of();
        }
        if (!decisive && clock.instant().isBefore(restsUntil)) {
            throw unanswered();
        }
        try {
            return searches.submit(() -> index.get().findByDoi(doi))
                    .get((decisive ? PATIENT : BRIEF).toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            restsUntil = clock.instant().plus(REST);
            LOG.debug("The index was too slow to be searched for the DOI {}", doi);
        } catch (ExecutionException e) {
            LOG.debug("The index was not searched for the DOI {}: {}", doi, Text.cause(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw unanswered();
    }

    private static SearchUnavailableException unanswered() {
        return new SearchUnavailableException(
                "PASS's index did not answer. Check that it is up, and PASS_ELASTICSEARCH_URL");
    }
}
