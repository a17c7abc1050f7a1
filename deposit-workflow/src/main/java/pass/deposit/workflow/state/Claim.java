package pass.deposit.workflow.state;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Lease;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.transport.Receipt;

/** The right to work on one Deposit. Each step is written only if nobody has taken that right over. */
public final class Claim implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Claim.class);

    private static final Duration BETWEEN_TRIES = Duration.ofMillis(500);
    private static final int CHECKS_PER_LEASE = 30;

    private final Claims claims;
    private final CriticalPath critical;
    private final String holder;
    private final Attempt attempt;
    private volatile Stored<Deposit> stored;
    private volatile long renewedAt;
    private volatile boolean lost;

    Claim(Claims claims, CriticalPath critical, String holder, Stored<Deposit> stored, long askedAt) {
        this.claims = claims;
        this.critical = critical;
        this.holder = holder;
        this.stored = stored;
        this.renewedAt = askedAt;
        attempt = requireNonNull(stored.entity().delivery().attempt());
    }

    /** This claim's own. Once the claim is lost, the record may show a successor's instead. */
    public Attempt attempt() {
        return attempt;
    }

    public Deposit deposit() {
        return stored.entity();
    }

    public DeliveryRecord record() {
        return deposit().delivery();
    }

    /** False, for good, once the lease has run out unrenewed. This only saves work: safety lies in the conditional writes. */
    public boolean isHeld() {
        if (claims.platform().nanoTime() - renewedAt > claims.lease().toNanos()) {
            lost = true;
        }
        return !lost;
    }

    /** Whether the claim has been seen to be lost, which may be what made a step fail. */
    public boolean wasLost() {
        return lost;
    }

    /**
     * Writes a step and renews the lease with it, or throws {@link ClaimLostException}. It waits for the store while the
     * lease lasts, so that a moment's outage does not cost a finished upload.
     */
    public void advance(UnaryOperator<DeliveryRecord> step) {
        StoreUnavailableException outage = null;
        do {
            try {
                advanceOnce(step);
                return;
            } catch (StoreUnavailableException e) {
                outage = e;
            } catch (ClaimLostException e) {
                // A try that got no reply may have been written, so the caller must not conclude that none was.
                throw outage == null ? e : outage;
            }
        } while (isHeld() && claims.platform().sleep(BETWEEN_TRIES));
        throw outage;
    }

    private void advanceOnce(UnaryOperator<DeliveryRecord> step) {
        long asked = claims.platform().nanoTime();
        if (!write(Change.when(
                deposit -> !lost && isOurs(deposit),
                deposit -> deposit.with(step.apply(deposit.delivery())
                        .leased(renewed(deposit.delivery().lease())))))) {
            throw new ClaimLostException();
        }
        renewedAt = asked;
    }

    /** Never the same as before, since a step that changed nothing would not be written, and so not notice a takeover. */
    private Lease renewed(@Nullable Lease before) {
        Lease lease = claims.leaseFor(holder);
        return lease.equals(before) ? new Lease(holder, lease.until().plusMillis(1)) : lease;
    }

    /**
     * Records the delivery even if the claim has passed on: whoever has it now may be unable to find out. */
    public Deposit delivered(
            Receipt receipt,
            BiFunction<DeliveryRecord, Instant, DeliveryRecord> step,
            CriticalPath.Write<Deposit> write) {
        DepositStatus status = receipt.accepted() ? DepositStatus.ACCEPTED : DepositStatus.SUBMITTED;
        claims.setQuiet(stored.id(), receipt.statusRef() == null && !receipt.accepted());
        Change<Deposit> change = Change.when(
                deposit -> !deposit.wasDelivered(),
                deposit -> deposit.with(status, step.apply(deposit.delivery(), claims.now()))
                        .withLinks(receipt.statusRef(), null));
        keep(() -> critical.perform(stored, Deposit.class, change, write));
        return deposit();
    }

    /** Changes the record of a delivered Deposit, which takes no lease. */
    public Deposit amendDelivered(UnaryOperator<DeliveryRecord> step) {
        write(Change.when(Deposit::wasDelivered, deposit -> deposit.with(step.apply(deposit.delivery()))));
        return deposit();
    }

    /** What to throw in order to end the attempt with this problem. */
    public DepositServicesRuntimeException failure(Problem problem) {
        return new DepositServicesRuntimeException(problem, deposit(), null);
    }

    Duration untilRenewal() {
        long left = claims.lease().toNanos() / 3 - (claims.platform().nanoTime() - renewedAt);
        return Duration.ofNanos(Math.max(left, 0)).plus(claims.lease().dividedBy(CHECKS_PER_LEASE));
    }

    /** Renews the lease once a third of it has passed. After a failure the next call tries again. */
    void renewIfDue() {
        boolean due = claims.platform().nanoTime() - renewedAt >= claims.lease().toNanos() / 3;
        try {
            if (due && isHeld() && isOurs(deposit())) {
                advanceOnce(UnaryOperator.identity());
            }
        } catch (ClaimLostException | StoreUnavailableException | UnreadableResourceException e) {
            LOG.debug("The lease on {} was not renewed: {}", stored.id(), e.getMessage());
        }
    }

    /** Ends the lease at once if the work ended with no outcome. The Deposit is then due for whoever comes next. */
    @Override
    public void close() {
        lost = true;
        claims.forget(this);
        if (!deposit().wasDelivered()) {
            claims.setQuiet(stored.id(), false);
        }
        try {
            write(Change.when(
                    this::isOurs,
                    deposit -> deposit.with(deposit.delivery().leased(new Lease("released", claims.now())))));
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            LOG.debug("The lease on {} is left to run out: {}", stored.id(), e.getMessage());
        }
    }

    private boolean isOurs(Deposit deposit) {
        return deposit.delivery().isHeldBy(holder) && !deposit.wasDelivered();
    }

    private boolean write(Change<Deposit> change) {
        return keep(() -> critical.changeDeposit(stored, change));
    }

    private boolean keep(Supplier<CriticalResult<Deposit>> write) {
        return critical.locked(stored.id(), () -> {
            CriticalResult<Deposit> result = write.get();
            // In this order, so that nobody takes a successor's record for our own.
            if (!result.success()) {
                lost = true;
            }
            stored = result.stored();
            return result.success();
        });
    }
}
