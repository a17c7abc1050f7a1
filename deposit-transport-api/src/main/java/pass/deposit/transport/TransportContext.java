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
        Function<String, Optional<String>> properties) {}
