package pass.deposit.workflow.state;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Lease;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.workflow.platform.Platform;

/** Hands out claims on Deposits, and renews the leases of those that are held. */
public final class Claims implements AutoCloseable {
    private final PassStore store;
    private final CriticalPath critical;
    private final Platform platform;
    private final Duration lease;
    private final AtomicLong serial = new AtomicLong();
    private final Platform.Timer renewer;

    /** Each with what cancels its next renewal. */
    private final Map<Claim, Runnable> held = new LinkedHashMap<>();

    /** When each became quiet, the earliest first. */
    private final Map<URI, Long> quiet = new LinkedHashMap<>();

    private volatile boolean closed;

    public Claims(PassStore store, CriticalPath critical, Platform platform, Duration lease, int mostAtOnce) {
        this.store = store;
        this.critical = critical;
        this.platform = platform;
        this.lease = lease;
        renewer = platform.timer("lease", mostAtOnce);
    }

    /**
     * Claims a Deposit, if the trigger may and nobody else holds it.
     *
     * @param packageName is kept only if the Deposit has none yet
     */
    public Optional<Claim> take(Stored<Deposit> known, Trigger trigger, @Nullable String packageName) {
        return take(known, trigger, packageName, null);
    }

    /** The same for a person, whose name goes into the history with the claim. */
    public Optional<Claim> take(
            Stored<Deposit> known, Trigger trigger, @Nullable String packageName, @Nullable Requester requester) {
        if (closed) {
            return Optional.empty();
        }
        String holder = platform.instanceName() + "/" + serial.incrementAndGet();
        long asked = platform.nanoTime();
        // It is ours already if an earlier try was written, and its reply was lost.
        Predicate<Deposit> isOurs = deposit -> deposit.delivery().isHeldBy(holder);
        UnaryOperator<Deposit> claiming = deposit -> {
            DeliveryRecord record = trigger.isOperator() ? deposit.delivery().afresh() : deposit.delivery();
            DeliveryRecord signed = requester == null
                    ? record
                    : trigger == Trigger.FORCED
                            ? record.retryForced(now(), requester.name())
                            : record.retryRequested(now(), requester.name());
            return isOurs.test(deposit)
                    ? deposit
                    : deposit.with(signed.claimed(leaseFor(holder), now()).named(packageName));
        };
        Predicate<Deposit> mayClaim = deposit -> trigger.mayClaim(deposit, now())
                && (requester == null || requester.saw().test(deposit));
        CriticalResult<Deposit> result = critical.perform(
                known,
                Deposit.class,
                Change.when(isOurs.or(mayClaim), claiming).ensuring(isOurs),
                (before, after) -> store.claim(before, after).orElse(before));
        return result.success()
                ? Optional.of(hold(new Claim(this, critical, holder, result.stored(), asked)))
                : Optional.empty();
    }

    private synchronized Claim hold(Claim claim) {
        setQuiet(claim.deposit().id(), true);
        held.put(claim, renewer.schedule(claim.untilRenewal(), () -> renew(claim)));
        return claim;
    }

    private void renew(Claim claim) {
        claim.renewIfDue();
        synchronized (this) {
            if (held.containsKey(claim) && claim.isHeld()) {
                held.put(claim, renewer.schedule(claim.untilRenewal(), () -> renew(claim)));
            }
        }
    }

    /** Whether this instance has just left the Deposit in a state that needs neither a poll nor a summing up. */
    public synchronized boolean isQuiet(URI deposit) {
        forgetOldQuiet();
        return quiet.containsKey(deposit);
    }

    synchronized void setQuiet(URI deposit, boolean needsNothing) {
        forgetOldQuiet();
        quiet.remove(deposit);
        if (needsNothing) {
            quiet.put(deposit, platform.nanoTime());
        }
    }

    /** Within half a lease, and so before anyone else can have taken the Deposit over. */
    private void forgetOldQuiet() {
        Iterator<Long> times = quiet.values().iterator();
        while (times.hasNext() && platform.nanoTime() - times.next() > lease.toNanos() / 2) {
            times.remove();
        }
    }

    Lease leaseFor(String holder) {
        return new Lease(holder, now().plus(lease));
    }

    Duration lease() {
        return lease;
    }

    Platform platform() {
        return platform;
    }

    public Instant now() {
        return platform.clock().instant();
    }

    synchronized void forget(Claim claim) {
        Optional.ofNullable(held.remove(claim)).ifPresent(Runnable::run);
    }

    /** Releases what is still held, so that another instance need not wait for the leases to run out. */
    @Override
    public void close() {
        closed = true;
        List<Claim> open;
        synchronized (this) {
            open = List.copyOf(held.keySet());
        }
        open.forEach(Claim::close);
    }
}
