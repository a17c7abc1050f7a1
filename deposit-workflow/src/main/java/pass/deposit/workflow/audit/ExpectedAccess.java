package pass.deposit.workflow.audit;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;

/** When an item's files should be closed, and when they should be public. */
sealed interface ExpectedAccess {

    /** It has no embargo. */
    record AlwaysOpen() implements ExpectedAccess {}

    /**
     * The two days differ only if a person has accepted that PASS has another embargo than the one that was delivered.
     * The item may then follow either.
     */
    record Embargoed(LocalDate firstEnd, LocalDate lastEnd) implements ExpectedAccess {
        private static final int DAYS_OF_GRACE = 2;

        boolean mustBeClosed(Instant now) {
            return AuditDays.begunSomewhere(now).isBefore(firstEnd);
        }

        boolean mustBeOpen(Instant now) {
            return !LocalDate.ofInstant(now, ZoneOffset.UTC).isBefore(endOfGrace());
        }

        LocalDate endOfGrace() {
            return lastEnd.plusDays(DAYS_OF_GRACE);
        }
    }

    record Unknown(String reason) implements ExpectedAccess {}

    /** The embargo's end, if the audit that is planned for that day is still to come. */
    default Optional<LocalDate> opensAfter(Instant now) {
        return this instanceof Embargoed embargo
                ? Optional.of(embargo.lastEnd()).filter(AuditDays.begunEverywhere(now)::isBefore)
                : Optional.empty();
    }
}
