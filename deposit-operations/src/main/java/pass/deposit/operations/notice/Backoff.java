package pass.deposit.operations.notice;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Spaces the tries of what keeps failing, with gaps that double. It is for one thread, and a restart forgets it. */
final class Backoff {
    private static final Duration LONGEST = Duration.ofMinutes(5);
    private static final Logger LOG = LoggerFactory.getLogger(Backoff.class);

    private final Map<String, Wait> waits = new HashMap<>();
    private final Duration first;
    private final Duration longest;
    private final Clock clock;

    private final AtomicLong failures = new AtomicLong();

    private record Wait(Duration gap, Instant until, String reason) {}

    Backoff(NoticeSettings settings, Clock clock) {
        this.clock = clock;
        first = settings.round();
        longest = NoticeSettings.shorter(LONGEST, settings.interval());
    }

    boolean allows(String what) {
        Wait wait = waits.get(what);
        return wait == null || !clock.instant().isBefore(wait.until());
    }

    /** Any thread may ask. */
    long failures() {
        return failures.get();
    }

    /** For a failure that no try follows soon. */
    void countFailure() {
        failures.incrementAndGet();
    }

    void failed(String what, String reason) {
        countFailure();
        postpone(what, reason);
    }

    /** The same reason is logged once. */
    void postpone(String what, String reason) {
        Wait last = waits.get(what);
        if (last == null || !last.reason().equals(reason)) {
            LOG.warn("{} must wait, and is tried again: {}", what, reason);
        }
        Duration gap = last == null
                ? first
                : NoticeSettings.shorter(longest, last.gap().multipliedBy(2));
        waits.put(what, new Wait(gap, clock.instant().plus(gap), reason));
    }

    void succeeded(String what) {
        waits.remove(what);
    }
}
