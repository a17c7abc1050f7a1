package pass.deposit.workflow.delivery;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Shipment;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.ClaimLostException;
import pass.deposit.workflow.state.Problem;

/** Puts a new package where the repository does not act on it, and names it in the record. What is not named is removed. */
record Upload(RepositorySession session, Parcel parcel) {
    private static final Logger LOG = LoggerFactory.getLogger(Upload.class);

    private static final String COMPLETED_BY_HAND =
            "Somebody completed an earlier attempt's draft in the repository, so its files and embargo are not on record.";

    /** Returns a draft of an earlier attempt that somebody has completed. A failure to sweep does not stop the delivery. */
    Optional<Arrival> sweepEarlierAttempts() {
        List<Attempt> earlier = claim().record().unswept().stream()
                .filter(other -> other.number() < claim().attempt().number())
                .toList();
        if (earlier.isEmpty()) {
            return Optional.empty();
        }
        connect();
        return sweep(earlier).map(receipt -> new Arrival(receipt, null, null, List.of(COMPLETED_BY_HAND)));
    }

    Staged stage() {
        try {
            return connect().stage(parcel, claim().attempt());
        } catch (TransportException e) {
            session.close();
            // A server that has stopped answering is not troubled again now. The next attempt sweeps instead.
            if (e.kind() != TransportException.Kind.NO_REPLY || claim().wasLost()) {
                sweepOwn();
            }
            throw session.failure(e, Problem.of(e, ""));
        }
    }

    /** The write fails if another instance has taken the Deposit over. From then on only this package may be committed. */
    void record(Staged staged, Shipment shipment, DuplicateCheck.Notes duplicates, Clearance clearance) {
        Clearance.Obstacle obstacle = clearance.toCommit(shipment).orElse(null);
        if (obstacle != null) {
            sweepOwn();
            throw claim().failure(obstacle.problem());
        }
        List<String> warnings = Stream.of(
                        duplicates.warnings(),
                        connect().warnings(),
                        parcel.spooled().warnings())
                .flatMap(List::stream)
                .toList();
        Shipment taken = shipment.without(connect().filesLeftOut());
        UnaryOperator<DeliveryRecord> committing =
                record -> record.committing(staged, taken, warnings).possiblyDuplicating(duplicates.duplicate());
        try {
            claim().advance(committing);
        } catch (ClaimLostException e) {
            if (!staged.equals(claim().record().staged())) {
                sweepOwn();
            }
            throw e;
        }
    }

    private TransportSession connect() {
        try {
            return session.get();
        } catch (TransportException e) {
            throw session.failure(e, Problem.of(e, "").and(DeliveryRecord::leftNothing));
        }
    }

    private void sweepOwn() {
        session.close();
        var unused = sweep(List.of(claim().attempt()));
    }

    private Optional<Receipt> sweep(List<Attempt> attempts) {
        try {
            return session.get().sweep(parcel, attempts);
        } catch (TransportException e) {
            LOG.warn(
                    "An unfinished upload of {} may be left in the repository: {}",
                    parcel.spooled().plainName(),
                    e.getMessage());
            return Optional.empty();
        } finally {
            session.close();
        }
    }

    private Claim claim() {
        return session.claim();
    }
}
