package pass.deposit.operations.paper;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The days from one to another, both included. Either end may be open. Papers are selected by their day of submission. */
public record DayRange(@Nullable LocalDate from, @Nullable LocalDate to, ZoneId zone) {
    /** It throws {@link IllegalArgumentException} for ends in the wrong order, in words for the one who gave them. */
    public DayRange {
        if (from != null && to != null && from.isAfter(to)) {
            throw new IllegalArgumentException("From (" + from + ") is later than To (" + to + ").");
        }
    }

    public boolean isAny() {
        return from == null && to == null;
    }

    /** The first moment. */
    public Optional<Instant> start() {
        return Optional.ofNullable(from).map(day -> day.atStartOfDay(zone).toInstant());
    }

    /** The moment after the last. */
    public Optional<Instant> end() {
        return Optional.ofNullable(to)
                .map(day -> day.plusDays(1).atStartOfDay(zone).toInstant());
    }

    /** What has no date is in no range that has an end. */
    public boolean contains(@Nullable Instant time) {
        if (time == null || isAny()) {
            return isAny();
        }
        LocalDate day = LocalDate.ofInstant(time, zone);
        return (from == null || !day.isBefore(from)) && (to == null || !day.isAfter(to));
    }
}
