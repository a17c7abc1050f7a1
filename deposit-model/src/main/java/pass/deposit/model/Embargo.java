package pass.deposit.model;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What PASS says of a Submission's embargo. */
public sealed interface Embargo {
    /** The day may have passed. */
    record Until(LocalDate end) implements Embargo {}

    /** The metadata was read, and has no embargo. */
    record None() implements Embargo {}

    /** Nothing is known, which never counts as no embargo. */
    record Unreadable(String reason) implements Embargo {}

    static Embargo of(@Nullable LocalDate end) {
        return end == null ? new None() : new Until(end);
    }

    /** Whether both are known to close the files for the same days from now on. */
    default boolean agreesWith(Embargo other, LocalDate today) {
        return !(this instanceof Unreadable) && (equals(other) || (isOver(today) && other.isOver(today)));
    }

    /** Whether it is known that no file need be closed on that day. */
    default boolean isOver(LocalDate today) {
        return this instanceof None
                || (this instanceof Until until && !until.end().isAfter(today));
    }

    default String describe() {
        if (this instanceof Unreadable unreadable) {
            return "an embargo that cannot be read (" + unreadable.reason() + ")";
        }
        return this instanceof Until until ? "an embargo until " + until.end() : "no embargo";
    }
}
