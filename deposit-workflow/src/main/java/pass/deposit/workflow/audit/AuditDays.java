package pass.deposit.workflow.audit;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** The days by which audits are planned. Repositories lift an embargo when its day begins in their own zone. */
final class AuditDays {
    private static final ZoneOffset EARLIEST_ZONE = ZoneOffset.ofHours(14);
    private static final ZoneOffset LATEST_ZONE = ZoneOffset.ofHours(-12);
    private static final int LONGEST_GAP = 30;

    private AuditDays() {}

    /** The latest day that has begun everywhere. An audit that is planned for a day waits for this. */
    static LocalDate begunEverywhere(Instant now) {
        return LocalDate.ofInstant(now, LATEST_ZONE);
    }

    static LocalDate begunSomewhere(Instant now) {
        return LocalDate.ofInstant(now, EARLIEST_ZONE);
    }

    /** The next look at something that has been wrong since then: tomorrow at first, and then at doubling gaps. */
    static LocalDate nextLook(Instant since, Instant now) {
        long days = Duration.between(since, now).plusHours(12).toDays();
        return begunEverywhere(now).plusDays(Math.max(1, Math.min(LONGEST_GAP, days)));
    }
}
