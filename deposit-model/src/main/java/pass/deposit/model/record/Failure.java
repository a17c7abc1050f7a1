package pass.deposit.model.record;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A run of failed attempts.
 *
 * @param count how many failed in a row
 * @param serverErrors how many of those were errors that a bad package also causes
 * @param nextRetry when it is tried again without being asked, if ever
 * @param publicReason what the researcher may be told, if the cause lies in their Submission. It names no host
 */
public record Failure(
        Outcome outcome,
        int count,
        int serverErrors,
        Instant since,
        @Nullable Instant nextRetry,
        @Nullable String publicReason) {
    public Failure(Outcome outcome, int count, int serverErrors, Instant since, @Nullable Instant nextRetry) {
        this(outcome, count, serverErrors, since, nextRetry, null);
    }

    Failure withoutRetry() {
        return new Failure(outcome, count, serverErrors, since, null, publicReason);
    }

    public static Failure lasting(Outcome outcome, Instant now) {
        return new Failure(outcome, 1, 0, now, null);
    }
}
