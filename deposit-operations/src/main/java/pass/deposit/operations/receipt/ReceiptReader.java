package pass.deposit.operations.receipt;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.workflow.destination.Destinations;

/** Reads a Deposit's receipt afresh from PASS. It needs no search, asks no repository and writes nothing. */
public record ReceiptReader(PassStore store, Destinations destinations, SubmissionLimits limits, Clock clock) {

    /** Nothing if PASS has no such resource. It throws what the store throws. */
    public Optional<DeliveryReceipt> read(URI id) throws NoReceiptException {
        PassEntity entity = store.find(id, PassEntity.class).map(Stored::entity).orElse(null);
        if (entity == null) {
            return Optional.empty();
        }
        LinkedResources resources = new LinkedResources(store, Map.of());
        if (!(entity instanceof Deposit deposit)) {
            throw new NoReceiptException("That is no Deposit, and only a Deposit has a receipt."
                    + (entity instanceof Submission submission ? deliveredOf(submission, resources) : ""));
        }
        if (!hasReceipt(deposit)) {
            throw new NoReceiptException(
                    deposit.hasUnknownOutcome()
                            ? "It is not known whether this Deposit arrived, so it has no receipt."
                            : "No delivery of this Deposit is on record, so it has no receipt.");
        }
        return Optional.of(
                new ReceiptBuilder(deposit, resources, clock.instant().truncatedTo(ChronoUnit.SECONDS))
                        .build(destinations, limits.metadata()));
    }

    /** A person may mark as rejected what never left. */
    private static boolean hasReceipt(Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        boolean isOnlyRejected = deposit.status() == DepositStatus.REJECTED
                && (deposit.isOurs() || record.attempt() != null)
                && record.wasResolved()
                && record.deliveredAt() == null
                && deposit.statusRef() == null;
        return deposit.wasDelivered() && !isOnlyRejected;
    }

    private static String deliveredOf(Submission submission, LinkedResources resources) {
        String ids = resources.depositsOf(submission).stream()
                .filter(ReceiptReader::hasReceipt)
                .map(deposit -> deposit.id().toString())
                .sorted()
                .collect(joining(" "));
        return ids.isEmpty()
                ? " This Submission has none that was delivered."
                : " These Deposits of the Submission have one: " + ids;
    }
}
