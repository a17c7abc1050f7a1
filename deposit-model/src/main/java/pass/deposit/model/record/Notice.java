package pass.deposit.model.record;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.WireValue;

/**
 * A mail that the researcher is owed, or was owed.
 *
 * @param givenUpAt when it was found that it cannot be delivered, or that it is no longer true
 */
public record Notice(
        Kind kind,
        Instant since,
        @Nullable Instant sentAt,
        @Nullable Instant givenUpAt) {
    /** What the researcher hears. */
    public enum Kind implements WireValue {
        ACCEPTED,
        REJECTED,
        /** The paper was not sent, because of something in the Submission. */
        CORRECTION
    }

    public static Notice owed(Kind kind, Instant now) {
        return new Notice(kind, now, null, null);
    }

    public boolean isOwed() {
        return sentAt == null && givenUpAt == null;
    }

    public Notice sent(Instant now) {
        return new Notice(kind, since, now, null);
    }

    public Notice givenUp(Instant now) {
        return new Notice(kind, since, null, now);
    }
}
