package pass.deposit.state;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Lease;
import pass.deposit.store.Stored;

/** Hands out claims on Deposits, and renews the leases of those that are held. */
public final class Claims implements AutoCloseable {
    private static final int CHECKS_PER_LEASE = 30;

    private final CriticalPath critical;
    private final Clock clock;
    private final Duration lease;
    private final String instance =
            ProcessHandle.current().pid() + "-" + UUID.randomUUID().toString().substring(0, 13);
    private final AtomicLong serial = new AtomicLong();
    private final Map<Claim, Future<?>> held = new ConcurrentHashMap<>();
    private final ScheduledThreadPoolExecutor renewer;
    private final Cache<URI, URI> quiet;
    private volatile boolean closed;

    public Claims(CriticalPath critical, Clock clock, Duration lease, int mostAtOnce) {
        this.critical = critical;
        this.clock = clock;
        this.lease = lease;
        renewer = Threads.timer("lease", mostAtOnce);
        // For less than a lease, so that it has lapsed before anyone else can have taken the Deposit over.
        quiet = CacheBuilder.newBuilder().expireAfterWrite(lease.dividedBy(2)).build();
    }

    /**
     * Claims a Deposit, creating it first if it has never been stored.
     *
     * @param stored the Deposit as last read, or nothing if {@code blank} is to be created
     * @param packageName is kept only if the Deposit has none yet
     */
    public Optional<Claim> take(
            Deposit blank, @Nullable Stored<Deposit> stored, Trigger trigger, @Nullable String packageName) {
        if (closed) {
            return Optional.empty();
        }
        String holder = instance + "/" + serial.incrementAndGet();
        long asked = System.nanoTime();
        UnaryOperator<Deposit> claiming = deposit -> {
            DeliveryRecord record = trigger.isOperator() ? deposit.delivery().afresh() : deposit.delivery();
            return deposit.delivery().isHeldBy(holder)
                    ? deposit
                    : deposit.with(
                            record.claimed(leaseFor(holder), clock.instant()).named(packageName));
        };
        return Optional.ofNullable(stored)
                .or(() -> critical.create(claiming.apply(blank), Deposit.class))
                .map(current -> critical.perform(
                        current,
                        Deposit.class,
                        Change.when(
                                        (Deposit deposit) -> deposit.delivery().isHeldBy(holder)
                                                || trigger.mayClaim(deposit, clock.instant()),
                                        claiming)
                                .ensuring(deposit -> deposit.delivery().isHeldBy(holder))))
                .filter(CriticalResult::success)
                .map(result -> hold(new Claim(this, critical, holder, result.stored(), asked)));
    }

    private Claim hold(Claim claim) {
        setQuiet(claim.deposit().id(), true);
        long period = lease.toMillis() / CHECKS_PER_LEASE;
        held.put(claim, renewer.scheduleWithFixedDelay(claim::renewIfDue, period, period, TimeUnit.MILLISECONDS));
        return claim;
    }

    /** Whether this instance has just left the Deposit in a state that needs neither a poll nor a summing up. */
    public boolean isQuiet(URI deposit) {
        return quiet.getIfPresent(deposit) != null;
    }

    void setQuiet(URI deposit, boolean needsNothing) {
        if (needsNothing) {
            quiet.put(deposit, deposit);
        } else {
            quiet.invalidate(deposit);
        }
    }

    Lease leaseFor(String holder) {
        return new Lease(holder, clock.instant().plus(lease));
    }

    Duration lease() {
        return lease;
    }

    Instant now() {
        return clock.instant();
    }

    void forget(Claim claim) {
        Optional.ofNullable(held.remove(claim)).ifPresent(renewal -> renewal.cancel(false));
    }

    /** Releases what is still held, so that another instance need not wait for the leases to run out. */
    @Override
    public void close() {
        closed = true;
        List.copyOf(held.keySet()).forEach(Claim::close);
    }
}
