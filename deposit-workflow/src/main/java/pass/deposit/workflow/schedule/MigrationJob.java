package pass.deposit.workflow.schedule;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import pass.deposit.store.PassStore;

/** Brings what an earlier release has stored into today's form, a part at each run. That release may still be writing. */
public final class MigrationJob implements Runnable {
    private static final Duration BETWEEN_LOOKS = Duration.ofHours(1);

    private final PassStore store;
    private final Clock clock;
    private volatile Instant due = Instant.MIN;

    public MigrationJob(PassStore store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    @Override
    public void run() {
        if (clock.instant().isAfter(due) && !store.migrateSome()) {
            due = clock.instant().plus(BETWEEN_LOOKS);
        }
    }
}
