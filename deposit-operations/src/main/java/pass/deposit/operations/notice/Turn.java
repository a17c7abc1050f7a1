package pass.deposit.operations.notice;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.record.Lease;
import pass.deposit.store.PassStore;
import pass.deposit.store.SharedNote;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.workflow.audit.JsonNote;
import pass.deposit.workflow.platform.Platform;

/** The right to send mail, which one instance has at a time. It is a lease in PASS, renewed for as long as it is open. */
final class Turn implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Turn.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final JsonNote<Lease> note;
    private final Duration length;
    private final Platform platform;
    private final Platform.Timer timer;
    private volatile Instant until = Instant.MIN;
    private volatile boolean isStopping;
    private Runnable cancelRenewal = () -> {};

    Turn(PassStore store, Duration length, Platform platform) {
        this.length = length;
        this.platform = platform;
        note = new JsonNote<>(store, "notices-turn", Lease.class);
        timer = platform.timer("notices-turn", 1);
    }

    /** Returns false if another instance has it. Whatever was read before must be read again. */
    synchronized boolean take() {
        return !isStopping && claim(lease -> isOurs(lease) || !lease.until().isAfter(now()));
    }

    /** Whether another mail may be begun. */
    boolean isHeld() {
        return !isStopping && now().isBefore(until);
    }

    void stop() {
        isStopping = true;
    }

    /** Waits for PASS if need be, since a mail that is not recorded would be sent again. */
    void record(Runnable write) {
        while (true) {
            try {
                write.run();
                return;
            } catch (StoreUnavailableException e) {
                if (!platform.sleep(PAUSE)) {
                    throw e;
                }
            }
        }
    }

    @Override
    public synchronized void close() {
        cancelRenewal.run();
        if (until.equals(Instant.MIN)) {
            return;
        }
        until = Instant.MIN;
        try {
            SharedNote read = note.read();
            if (note.valueOf(read).filter(this::isOurs).isPresent()) {
                note.write(read, new Lease(platform.instanceName(), Instant.EPOCH));
            }
        } catch (UpdateConflictException | StoreUnavailableException e) {
            LOG.debug("The turn to send mail was not given back, and will run out: {}", e.getMessage());
        }
    }

    private synchronized void renew() {
        try {
            if (!until.equals(Instant.MIN) && !claim(this::isOurs)) {
                until = Instant.MIN;
            }
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            cancelRenewal = timer.schedule(PAUSE, this::renew);
        }
    }

    /** It tries twice, since a note's first write may meet a conflict with no rival. */
    private boolean claim(Predicate<Lease> mayReplace) {
        for (int tries = 0; tries < 2; tries++) {
            SharedNote read = note.read();
            if (!note.valueOf(read).map(mayReplace::test).orElse(true)) {
                return false;
            }
            try {
                Lease lease = new Lease(platform.instanceName(), now().plus(length));
                note.write(read, lease);
                until = lease.until();
                cancelRenewal.run();
                cancelRenewal = timer.schedule(length.dividedBy(3), this::renew);
                return true;
            } catch (UpdateConflictException e) {
                LOG.debug("Another instance may have taken the turn to send mail");
            }
        }
        return false;
    }

    private boolean isOurs(Lease lease) {
        return lease.holder().equals(platform.instanceName());
    }

    private Instant now() {
        return platform.clock().instant();
    }
}
