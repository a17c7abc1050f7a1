package pass.deposit.workflow.delivery;

import java.util.Optional;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Staged;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.transport.Parcel;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.spool.PackageBuilder;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.Claims;
import pass.deposit.workflow.state.DepositServicesRuntimeException;

/** Carries one Submission to one Repository, or carries on where an earlier attempt stopped. */
public final class DepositTask {
    private final Claims claims;
    private final CircuitBreakers breakers;
    private final Clearances clearances;
    private final PackageSpooler spooler;
    private final DeliveryRecorder recorder;

    public DepositTask(
            Claims claims,
            CircuitBreakers breakers,
            Clearances clearances,
            PackageSpooler spooler,
            DeliveryRecorder recorder) {
        this.claims = claims;
        this.breakers = breakers;
        this.clearances = clearances;
        this.spooler = spooler;
        this.recorder = recorder;
    }

    /** Returns the Deposit as the task left it, or nothing if the task could not have it. */
    Optional<Deposit> run(DepositOrder order) {
        try (CircuitBreakers.Permit permit = breakers.ask(order.repositoryKey(), order.trigger())) {
            // A retry that is due waits out the pause, without counting as another failure.
            if (permit.refusal().isPresent() && order.stored().entity().status() == DepositStatus.FAILED) {
                return Optional.empty();
            }
            Claim claim = claims.take(
                            order.stored(),
                            order.trigger(),
                            order.newPackageName(claims.now()),
                            order.parent().requester())
                    .orElse(null);
            if (claim == null) {
                return Optional.empty();
            }
            DuplicateCheck duplicates = clearances.duplicateCheck(order, claim);
            Deposit after;
            try (claim;
                    Clearance clearance = clearances.begin(order, claim)) {
                attempt(order, claim, permit, clearance, duplicates);
                after = clearance.proveEmbargo();
            }
            // Only now, since the other Deposit may be waiting for this one's turn at an embargo to end.
            return Optional.of(duplicates.completeAlert().orElse(after));
        }
    }

    private void attempt(
            DepositOrder order,
            Claim claim,
            CircuitBreakers.Permit permit,
            Clearance clearance,
            DuplicateCheck duplicates) {
        try {
            Arrival arrival =
                    order.parent().isTest() ? Arrival.OF_A_TEST : deliver(order, claim, permit, clearance, duplicates);
            recorder.finish(order, claim, arrival);
        } catch (StoreUnavailableException e) {
            // Nothing fails for that reason. The work is taken up again.
            throw e;
        } catch (RuntimeException | Error e) {
            recorder.failed(claim, e);
        }
        claim.close();
    }

    /** A step that fails throws {@link DepositServicesRuntimeException} with the reason. */
    private Arrival deliver(
            DepositOrder order,
            Claim claim,
            CircuitBreakers.Permit permit,
            Clearance clearance,
            DuplicateCheck duplicates) {
        Destination destination = spooler.destinationOf(order, claim);
        try (RepositorySession session = new RepositorySession(destination.transport(), claim, permit)) {
            Committer committer = new Committer(session, clearance, order.trigger(), () -> recorder.hasCopy(claim));
            Optional<Arrival> earlier = committer.finishEarlierAttempt();
            if (earlier.isPresent()) {
                return earlier.get();
            }
            clearance.requireToBegin();

            try (PackageBuilder.Built spooled = spooler.spool(order, claim, destination.assembler())) {
                Upload upload = new Upload(session, new Parcel(spooled.spooled(), claim::isHeld));
                Optional<Arrival> completedByHand = upload.sweepEarlierAttempts();
                if (completedByHand.isPresent()) {
                    return completedByHand.get();
                }
                // After the sweep, so that an earlier attempt's item is not taken for a duplicate.
                DuplicateCheck.Notes notes = duplicates.look(destination);
                Staged staged = upload.stage();
                upload.record(staged, spooled.shipment(), notes, clearance);
                return committer.commit(staged, spooled.shipment());
            }
        }
    }
}
