package pass.deposit.state;

import java.util.concurrent.atomic.AtomicLong;
import java.time.Clock;
import java.util.concurrent.ConcurrentHashMap;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.Deposit;
import java.time.Duration;
import java.util.concurrent.Future;
import java.time.Instant;
import pass.deposit.model.record.Lease;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import java.util.Optional;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import pass.deposit.store.Stored;
import java.util.concurrent.TimeUnit;
import java.util.UUID;
import java.util.function.UnaryOperator;
/** Hands out claims on Deposits, and renews the leases of those that are held. */
public final class Claims implements AutoCloseable {
    private final CriticalPath critical;
    private final Clock clock;
    private final Duration lease;
    private final String instance = ProcessHandle.current().pid() + "-" + UUID.randomUUID().toString().substring(0, 13);
    private final AtomicLong serial = new AtomicLong();
    private final Map<Claim, Future<?>> held = new ConcurrentHashMap<>();
    private final ScheduledThreadPoolExecutor renewer;
    private volatile boolean closed;

    public Claims(CriticalPath critical, Clock clock, Duration lease, int mostAtOnce) {
        this.critical = critical;
        this.clock = clock;
        this.lease = lease;
        renewer = Threads.timer("lease", mostAtOnce);
    }

    /**
     * Claims a Deposit, creating it first if it has never been stored.
     *
     * @param stored the Deposit as last read, or nothing if {@code blank} is to be created
     * @param packageName is kept only if the Deposit has none yet
     */
    public Optional<Claim> take(Deposit blank, @Nullable Stored<Deposit> stored, Trigger trigger, @Nullable String packageName) {
        if (closed) {
            return Optional.empty();
        }
        String holder = instance + "/" + serial.incrementAndGet();
        long asked = System.nanoTime();
        UnaryOperator<Deposit> claiming = deposit -> {
            DeliveryRecord record = trigger.isOperator() ? deposit.delivery().afresh() : deposit.delivery();
            return deposit.delivery().isHeldBy(holder) ? deposit : deposit.with(record.claimed(leaseFor(holder), clock.instant()).named(packageName));
        };
        return Optional.ofNullable(stored).or(() -> critical.create(claiming.apply(blank), Deposit.class))
                .map(current -> critical.perform(current, Deposit.class, Change.when(
                        (Deposit deposit) -> deposit.delivery().isHeldBy(holder) || trigger.mayClaim(deposit, clock.instant()), claiming)
                        .ensuring(deposit -> deposit.delivery().isHeldBy(holder))))
                .filter(CriticalResult::success).map(result -> hold(new Claim(this, critical, holder, result.stored(), asked)));
    }

    private Claim hold(Claim claim) {
        long period = lease.toMillis() / 3;
        held.put(claim, renewer.scheduleWithFixedDelay(claim::renew, period, period, TimeUnit.MILLISECONDS));
        return claim;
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

    public boolean isClosed() {
        return closed;
    }

    /** Releases what is still held, so that another instance need not wait for the leases to run out. */
    @Override
    public void close() {
        closed = true;
        List.copyOf(held.keySet()).forEach(Claim::close);
    }
}
