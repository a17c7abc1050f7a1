package pass.deposit.state;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import pass.deposit.store.StoreUnavailableException;

/** Decides whether a write that did not go through is tried again. */
public final class ConflictHandler {
    private static final int CONFLICT_TRIES = 30;
    private static final int OUTAGE_TRIES = 3;

    /** Waits a random moment, so that rivals fall out of step, or gives up by throwing. */
    void beforeAnotherTry(Exception failure, int tries) {
        if (failure instanceof StoreUnavailableException outage && tries >= OUTAGE_TRIES) {
            throw outage;
        }
        if (tries >= CONFLICT_TRIES) {
            throw new StoreUnavailableException(failure.getMessage() + ", " + tries + " times in a row");
        }
        LockSupport.parkNanos(
                TimeUnit.MILLISECONDS.toNanos(ThreadLocalRandom.current().nextInt(Math.min(10 * tries * tries, 500))));
    }
}
