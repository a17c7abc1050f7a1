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
 * @param blame absent if the latest failure was none of the repository's doing
 */
public record Failure(
        Outcome outcome,
        int count,
        int serverErrors,
        Instant since,
        @Nullable Instant nextRetry,
        @Nullable String publicReason,
        @Nullable Blame blame) {

    /** Whose fault a failure was that the repository had a part in. */
    public enum Blame {
        /** It was down, or refused for a reason of its own, such as the login or a full disk. */
        REPOSITORY,
        /** It gave an error that a bad package also causes. */
        PACKAGE_OR_REPOSITORY
    }

    public Failure(
            Outcome outcome,
            int count,
            int serverErrors,
            Instant since,
            @Nullable Instant nextRetry,
            @Nullable String publicReason) {
        this(outcome, count, serverErrors, since, nextRetry, publicReason, null);
    }

    public Failure(Outcome outcome, int count, int serverErrors, Instant since, @Nullable Instant nextRetry) {
        this(outcome, count, serverErrors, since, nextRetry, null);
    }

    Failure withoutRetry() {
        return new Failure(outcome, count, serverErrors, since, null, publicReason, blame);
    }

    public static Failure lasting(Outcome outcome, Instant now) {
        return new Failure(outcome, 1, 0, now, null);
    }
}
