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
        REPOSITORY_WARNING,
        /** The paper was sent although the repository had it, or may have had it, already. */
        POSSIBLE_DUPLICATE,
        /** An audit found the item withdrawn or deleted. */
        ITEM_GONE,
        /** An audit found a delivered file missing, or with another size or digest. */
        FILES_CHANGED,
        /** An audit found a file public before its embargo's end. Unlike an open embargo before the verdict, it holds nothing. */
        OPENED_EARLY,
        /** An audit found a file closed that should be public. */
        STILL_CLOSED,
        /** The repository has long given audits no clear answer. One of its Deposits has this alert for them all. */
        REPOSITORY_UNAUDITED;

        /** Whether it is what an audit has found wrong with the item. */
        public boolean isFinding() {
            return this == ITEM_GONE || this == FILES_CHANGED || this == OPENED_EARLY || this == STILL_CLOSED;
        }
    }

    /** The detail of a possible duplicate: what else was found, and where the record says that its own package went. */
    public static String ofDuplicate(String found, DeliveryRecord delivered) {
        return found + ". This one was delivered too"
                + delivered.history().stream()
                        .filter(entry -> entry.event().equals(HistoryEvents.DELIVERED))
                        .reduce((earlier, later) -> later)
                        .map(entry -> " (" + entry.detail() + ")")
                        .orElse("");
    }

    /** Whether it is no news beside the other. A duplicate is found once, although its address may follow later. */
    public boolean repeats(Alert other) {
        return equals(other) || (kind == Kind.POSSIBLE_DUPLICATE && other.kind == kind);
    }

    public boolean isOpen() {
        return closedAt == null;
    }

    Alert closed(Instant now) {
        return isOpen() ? new Alert(kind, detail, since, now) : this;
    }
}
