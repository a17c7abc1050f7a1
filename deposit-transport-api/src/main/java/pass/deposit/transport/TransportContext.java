package pass.deposit.transport;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;

/**
 * The service's own settings, which every transport obeys.
 *
 * @param stallTimeout how long a connection may go without progress
 * @param replyLimit the most bytes of a reply that may be read
 * @param properties looks up a property or environment variable
 */
public record TransportContext(
        Duration connectTimeout,
        Duration stallTimeout,
        int replyLimit,
        String userAgent,
        Function<String, Optional<String>> properties) {
    /** A repository may scan or unpack a package before it answers, at no less than this many bytes a millisecond. */
    private static final long SLOWEST_INGEST = 5_000;

    private static final Duration SEARCH_PATIENCE = Duration.ofSeconds(10);

    /** The same with a short stall timeout, for a search that a delivery can do without. */
    public TransportContext forSearch() {
        Duration patience = stallTimeout.compareTo(SEARCH_PATIENCE) < 0 ? stallTimeout : SEARCH_PATIENCE;
        return new TransportContext(connectTimeout, patience, replyLimit, userAgent, properties);
    }

    /** How long the answer to an upload of this many bytes may take. */
    public Duration patienceFor(long size) {
        return stallTimeout.plusMillis(size / SLOWEST_INGEST);
    }
}
