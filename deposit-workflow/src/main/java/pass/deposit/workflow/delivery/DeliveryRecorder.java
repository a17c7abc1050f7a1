package pass.deposit.workflow.delivery;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.CopyChange;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.transport.Receipt;
import pass.deposit.workflow.state.Aggregator;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.ClaimLostException;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.DepositServicesErrorHandler;
import pass.deposit.workflow.state.DepositServicesRuntimeException;
import pass.deposit.workflow.state.StoreGate;

/** Writes the outcome of an attempt to the store. */
public final class DeliveryRecorder {
    private static final Logger LOG = LoggerFactory.getLogger(DeliveryRecorder.class);

    private final PassStore store;
    private final StoreGate gate;
    private final Aggregator aggregator;
    private final DepositServicesErrorHandler errors;

    public DeliveryRecorder(
            PassStore store, StoreGate gate, Aggregator aggregator, DepositServicesErrorHandler errors) {
        this.store = store;
        this.gate = gate;
        this.aggregator = aggregator;
        this.errors = errors;
    }

    void finish(DepositOrder order, Claim claim, Arrival arrival) {
        Receipt receipt = arrival.receipt();
        String where = receipt.item() != null
                ? receipt.item().toString()
                : requireNonNullElse(
                        receipt.statusRef(), String.valueOf(claim.record().packageName()));
        record(
                order,
                claim,
                arrival,
                order.parent().isTest() ? "nothing was sent, since this is one of PASS's own test Submissions" : where);
    }

    /** A store that writes the copy first may have stopped there. That copy proves the delivery. */
    boolean hasCopy(Claim claim) {
        return store.createdCopy(claim.deposit()).isPresent();
    }

    void failed(Claim claim, Throwable failure) {
        if (failure instanceof ClaimLostException || claim.wasLost()) {
            LOG.warn(
                    "Stopped work on {}: its lease could not be renewed in time, or another instance took it over",
                    claim.deposit().id());
        } else {
            errors.handleError(
                    failure instanceof DepositServicesRuntimeException
                            ? failure
                            : DepositServicesRuntimeException.unexpected(claim.deposit(), failure));
        }
    }

    /** Waits for the store if need be: a repository that takes packages away at once could not tell us again. */
    private void record(DepositOrder order, Claim claim, Arrival arrival, String detail) {
        Receipt receipt = arrival.receipt();
        BiFunction<DeliveryRecord, Instant, DeliveryRecord> step =
                (record, now) -> arrival.recordIn(record, now, detail);
        CriticalPath.Write<Deposit> withCopy =
                withCopy(order.submission().request().publication(), receipt);
        Deposit delivered;
        try {
            delivered = gate.persistently(order.trigger(), () -> claim.delivered(receipt, step, withCopy));
        } catch (StoreUnavailableException e) {
            store.ping();
            LOG.warn(
                    "Deposit {} was delivered, but gets no RepositoryCopy until its verdict: {}",
                    claim.deposit().id(),
                    e.getMessage());
            delivered = gate.persistently(order.trigger(), () -> claim.delivered(receipt, step, store::record));
        }
        if (delivered.isTerminal()) {
            aggregator.update(delivered);
        }
    }

    /** Only a later try asks for a copy that is there already, since there hardly ever is one. */
    private CriticalPath.Write<Deposit> withCopy(@Nullable URI publication, Receipt receipt) {
        CopyStatus status = receipt.accepted() ? CopyStatus.COMPLETE : CopyStatus.IN_PROGRESS;
        URI item = receipt.item();
        CopyChange create =
                new CopyChange.Create(publication, status, item, item == null ? List.of() : List.of(item.toString()));
        AtomicBoolean tried = new AtomicBoolean();
        return (before, after) -> {
            Stored<RepositoryCopy> there =
                    tried.getAndSet(true) ? store.createdCopy(after).orElse(null) : null;
            if (there == null) {
                return store.finish(before, after, create);
            }
            RepositoryCopy copy = there.entity();
            return store.finish(
                    before,
                    after,
                    new CopyChange.Update(there, copy.status() == CopyStatus.IN_PROGRESS ? copy.with(status) : copy));
        };
    }
}
