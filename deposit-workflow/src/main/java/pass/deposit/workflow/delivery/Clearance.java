package pass.deposit.workflow.delivery;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Shipment;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.Problem;
import pass.deposit.workflow.state.StoreGate;
import pass.deposit.workflow.state.Trigger;

/** Whether PASS still wants this package sent: the paper may have been submitted again, and an embargo or a hold may be new. */
record Clearance(
        DepositOrder order, Claim claim, StoreGate gate, Resubmissions resubmissions, EmbargoGuard.Watch embargo)
        implements AutoCloseable {
    /**
     * Why a package must not be committed now.
     *
     * @param needsNewPackage whether waiting would not help, because this package is out of date
     */
    record Obstacle(Problem problem, boolean needsNewPackage) {}

    /** Spares an upload that could not be committed. */
    void requireToBegin() {
        superseded().or(embargo::hold).ifPresent(problem -> {
            throw claim.failure(problem.and(DeliveryRecord::leftNothing));
        });
    }

    /** Both of these wait for the store, so that a moment's outage does not cost a finished upload. */
    Optional<Obstacle> toCommit(@Nullable Shipment shipment) {
        return gate.persistently(order.trigger(), this::superseded)
                .map(problem -> new Obstacle(problem, false))
                .or(() -> byEmbargo(shipment));
    }

    Optional<Obstacle> byEmbargo(@Nullable Shipment shipment) {
        return gate.persistently(order.trigger(), () -> embargo.obstacleTo(shipment));
    }

    /** Returns the Deposit as it stands afterwards. */
    Deposit proveEmbargo() {
        return embargo.prove(claim.deposit());
    }

    /** A researcher who was shown the failure may have submitted the paper again. */
    private Optional<Problem> superseded() {
        if (claim.deposit().status() != DepositStatus.FAILED || order.trigger() == Trigger.FORCED) {
            return Optional.empty();
        }
        return resubmissions
                .laterThan(order.submission(), order.repository().id())
                .map(later -> Problem.refused(Resubmissions.explain(later)).and(record -> record.superseded(later)));
    }

    @Override
    public void close() {
        embargo.close();
    }
}
