package pass.deposit.workflow.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import java.util.List;
import java.util.Optional;
import pass.deposit.model.record.Shipment;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Transport;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.Trigger;

/** The steps of {@link DepositTask} that meet the repository, with nothing in PASS standing in their way. */
record Sending(Transport transport, Claim claim, CircuitBreakers breakers) {
    private static final Clearance CLEAR = mock();

    Optional<Arrival> resume(Trigger trigger) {
        try (RepositorySession session = session()) {
            return new Committer(session, CLEAR, trigger, () -> false).finishEarlierAttempt();
        }
    }

    Arrival send(Parcel parcel) {
        return send(parcel, new Shipment(null, List.of()));
    }

    Arrival send(Parcel parcel, Shipment shipment) {
        try (RepositorySession session = session()) {
            Upload upload = new Upload(session, parcel);
            assertThat(upload.sweepEarlierAttempts()).isEmpty();
            Staged staged = upload.stage();
            upload.record(staged, shipment, DuplicateCheck.Notes.NONE, CLEAR);
            return new Committer(session, CLEAR, Trigger.MESSAGE, () -> false).commit(staged, shipment);
        }
    }

    private RepositorySession session() {
        return new RepositorySession(transport, claim, breakers.ask("key", Trigger.OPERATOR));
    }
}
