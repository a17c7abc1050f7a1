package pass.deposit.model.record;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.WireValue;

/**
 * Something about a delivered item that a person must know. Unlike a {@link Concern} it changes no status, and it outlasts
 * a terminal one.
 *
 * @param detail the facts. A closed alert comes back only with another detail
 * @param closedAt when a person said that they have seen to it
 */
public record Alert(
        Kind kind, String detail, Instant since, @Nullable Instant closedAt) {
    /** What has been noticed. */
    public enum Kind implements WireValue {
        /** PASS has another embargo than the one that was handed over, or one that cannot be read. */
        EMBARGO_CHANGED,
        /** The repository has taken the paper, and has named a problem with it. */
        REPOSITORY_WARNING
    }

    public boolean isOpen() {
        return closedAt == null;
    }

    Alert closed(Instant now) {
        return isOpen() ? new Alert(kind, detail, since, now) : this;
    }
}
