package pass.deposit.transport.invenio;

import java.time.Duration;
import pass.deposit.transport.TransportException;

/** Drafts, published records and comments each have an index. As shipped each is refreshed once a second, but not in step. */
final class IndexLag {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private IndexLag() {}

    /** For an index that no request of ours can refresh. */
    static void waitOut() throws TransportException {
        RateLimit.sleep(PATIENCE);
    }
}
