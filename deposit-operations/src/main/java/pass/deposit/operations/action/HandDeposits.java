package pass.deposit.operations.action;

import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.workflow.state.Change;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.CriticalResult;
import pass.deposit.workflow.state.DepositRepair;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.status.Objection;

/**
 * Records that a person has taken a package, in order to deposit it by hand. Nobody knows from then on whether the
 * repository has it, so the outcome is unknown, and nothing sends it unasked.
 */
public record HandDeposits(PassStore store, CriticalPath critical, Clock clock) {
    private static final String REASON = "its package was downloaded for a deposit by hand, so it may have arrived";

    /**
     * The package must not be handed out if there is an objection.
     *
     * @param packageName is kept if the Deposit has none, since NIHMS's mail names it
     */
    public Optional<Objection> noteDownload(URI submission, URI repository, String packageName, Requester requester) {
        SubmissionGraph graph = store.graph(submission);
        Stored<Deposit> stored = graph.deposits().stream()
                .filter(deposit -> repository.equals(deposit.entity().repository()))
                .findFirst()
                .orElse(null);
        if (stored == null) {
            critical.changeSubmission(
                    graph.submission(),
                    Change.when(
                            current -> true,
                            current -> current.with(DeliveryRecord.orBlank(current.record())
                                    .packageTaken(clock.instant(), requester.name()))));
            return Optional.empty();
        }
        CriticalResult<Deposit> result = critical.changeDeposit(
                stored,
                Change.when(
                        deposit -> !isBeingSent(deposit) && requester.saw().test(deposit),
                        deposit -> taken(deposit, packageName, requester.name())));
        return result.success()
                ? Optional.empty()
                : Optional.of(isBeingSent(result.entity()) ? Objection.BEING_SENT : Objection.OVERTAKEN);
    }

    private boolean isBeingSent(Deposit deposit) {
        return deposit.delivery().isLeasedAt(clock.instant());
    }

    private Deposit taken(Deposit deposit, String packageName, String who) {
        Instant now = clock.instant();
        if (deposit.wasDelivered()) {
            return deposit.with(deposit.delivery().packageTaken(now, who));
        }
        // A forced attempt that died leaves its lease, at whose end it would be taken up again.
        DeliveryRecord record =
                deposit.hasUnknownOutcome() && deposit.delivery().lease() == null
                        ? DepositRepair.keepingDoubt(deposit, now)
                        : deposit.delivery().failed(Failure.lasting(Outcome.UNKNOWN, now), now, REASON);
        return deposit.with(DepositStatus.FAILED, record.named(packageName).packageTaken(now, who));
    }
}
