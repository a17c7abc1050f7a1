package pass.deposit.workflow.embargo;

import java.time.Instant;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;

/** What asking for an item's files with no login has shown. */
public record EmbargoProof(Result result, String detail) {
    static final String EVENT = DeliveryRecord.EMBARGO_EVENT;

    /** How it came out. */
    public enum Result {
        /** Every file was refused. */
        CLOSED,
        /** A file could be read. */
        OPEN,
        /** The answers showed neither, and asking again may. */
        UNCLEAR,
        /** The repository offers no way to ask. */
        IMPOSSIBLE
    }

    /** Whether the Deposit must not end, whatever the repository says of the item. */
    public boolean withholdsVerdict() {
        return result == Result.OPEN || result == Result.UNCLEAR;
    }

    /** An embargo that was found open stays so until the files are shown to be closed. */
    public DeliveryRecord recordIn(DeliveryRecord record, Instant now) {
        return switch (result) {
            case OPEN -> record.concerned(new Concern(Concern.Kind.OPEN_EMBARGO, detail), now);
            // An error page may differ each time, and each write would set off another poll.
            case UNCLEAR ->
                record.has(Concern.Kind.OPEN_EMBARGO) || record.has(Concern.Kind.UNVERIFIED_EMBARGO)
                        ? record
                        : record.concerned(new Concern(Concern.Kind.UNVERIFIED_EMBARGO, detail), now);
            case CLOSED -> noted(record, now);
            case IMPOSSIBLE ->
                noted(record, now).warned(Character.toUpperCase(detail.charAt(0)) + detail.substring(1) + ".");
        };
    }

    private DeliveryRecord noted(DeliveryRecord record, Instant now) {
        return record.concern() == null && record.tellsOf(EVENT)
                ? record
                : record.concerned(null, now).noted(now, EVENT, detail);
    }
}
