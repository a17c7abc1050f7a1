package pass.deposit.workflow.delivery;

import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.DepositServicesRuntimeException;
import pass.deposit.workflow.state.Problem;

/** One attempt's contact with a repository. It has one session at a time, since a server may allow only one. */
final class RepositorySession implements AutoCloseable {
    private final Transport transport;
    private final Claim claim;
    private final CircuitBreakers.Permit permit;
    private @Nullable TransportSession open;
    private boolean wasLetIn;

    RepositorySession(Transport transport, Claim claim, CircuitBreakers.Permit permit) {
        permit.refusal().ifPresent(reason -> {
            throw claim.failure(
                    Problem.notSent(reason).blaming(Failure.Blame.REPOSITORY).and(DeliveryRecord::leftNothing));
        });
        this.transport = transport;
        this.claim = claim;
        this.permit = permit;
    }

    Claim claim() {
        return claim;
    }

    /** The open session, or a new one. Whoever gets an exception from it must {@link #close} it. */
    TransportSession get() throws TransportException {
        if (open == null) {
            open = transport.open();
            wasLetIn = true;
        }
        return open;
    }

    /** The repository has shown that it is up. */
    void answered() {
        permit.answered();
    }

    /** Ends the attempt with this problem, and tells the circuit breaker what the repository's failure says of it. */
    DepositServicesRuntimeException failure(TransportException cause, Problem problem) {
        if (wasLetIn && cause.isOfThisPaper()) {
            permit.answered();
            return claim.failure(problem);
        }
        if (wasLetIn && cause.kind() == TransportException.Kind.SERVER_ERROR) {
            permit.answered();
            return claim.failure(problem.blaming(Failure.Blame.PACKAGE_OR_REPOSITORY));
        }
        if (!mayPass(cause)) {
            permit.turnedAway(cause.getMessage());
        } else if (!claim.wasLost()) {
            permit.unavailable(cause.getMessage());
        }
        return claim.failure(problem.blaming(Failure.Blame.REPOSITORY));
    }

    static boolean mayPass(TransportException e) {
        return e.kind() == TransportException.Kind.UNAVAILABLE || e.kind() == TransportException.Kind.NO_REPLY;
    }

    @Override
    public void close() {
        TransportSession session = open;
        open = null;
        if (session != null) {
            session.close();
        }
    }
}
