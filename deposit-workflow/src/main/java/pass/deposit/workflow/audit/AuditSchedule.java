package pass.deposit.workflow.audit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Lease;

/**
 * How far the audit job has come, in its two walks: through the audits that are planned for each day, and through all
 * accepted Deposits once in each period.
 *
 * @param day the first whose planned audits are not all done
 * @param lastOfDay the last of them that is done, or empty
 * @param lastOfRound the last Deposit that the round has passed, or empty at its start. Absent once the round is over
 * @param roundRestsUntil set after a portion in which a repository seemed to be down
 * @param lease of the instance that is working on the next portion
 */
record AuditSchedule(
        LocalDate day,
        String lastOfDay,
        Instant roundBegan,
        @Nullable String lastOfRound,
        @Nullable Instant roundRestsUntil,
        @Nullable Lease lease) {

    AuditSchedule {
        requireNonNull(day);
        requireNonNull(lastOfDay);
        requireNonNull(roundBegan);
    }

    static AuditSchedule first(Instant now) {
        return new AuditSchedule(AuditDays.begunEverywhere(now), "", now, "", null, null);
    }

    boolean isLeasedAt(Instant now) {
        return lease != null && lease.until().isAfter(now);
    }

    boolean hasDayDue(Instant now) {
        return !day.isAfter(AuditDays.begunEverywhere(now));
    }

    AuditSchedule withRoundIfDue(Duration period, Instant now) {
        return lastOfRound == null && !roundBegan.plus(period).isAfter(now)
                ? new AuditSchedule(day, lastOfDay, now, "", null, lease)
                : this;
    }

    boolean isRestingAt(Instant now) {
        return roundRestsUntil != null && roundRestsUntil.isAfter(now);
    }

    AuditSchedule restingUntil(Instant time) {
        return new AuditSchedule(day, lastOfDay, roundBegan, lastOfRound, time, lease);
    }

    AuditSchedule leased(@Nullable Lease changed) {
        return new AuditSchedule(day, lastOfDay, roundBegan, lastOfRound, roundRestsUntil, changed);
    }

    /** Null ends the day. */
    AuditSchedule dayAt(@Nullable String last) {
        return new AuditSchedule(
                last == null ? day.plusDays(1) : day,
                requireNonNullElse(last, ""),
                roundBegan,
                lastOfRound,
                roundRestsUntil,
                null);
    }

    /** Null ends the round. */
    AuditSchedule roundAt(@Nullable String last) {
        return new AuditSchedule(day, lastOfDay, roundBegan, last, null, null);
    }
}
