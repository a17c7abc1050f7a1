package pass.deposit.model;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Outcome;

/**
 * The carrying of one Submission to one Repository. A Deposit that this service never touched has no record.
 *
 * @param isOurs whether this service created it, which the store can tell even if the record has been erased
 */
public record Deposit(
        URI id,
        @Nullable URI submission,
        @Nullable URI repository,
        @Nullable DepositStatus status,
        @Nullable String statusRef,
        @Nullable URI copy,
        @Nullable DeliveryRecord record,
        @Nullable Instant created,
        boolean isOurs)
        implements PassEntity {
    /** A new Deposit of this service's, which nobody has claimed yet. */
    public static Deposit blank(URI id, URI submission, URI repository) {
        return new Deposit(id, submission, repository, null, null, null, DeliveryRecord.orBlank(null), null, true);
    }

    /** Whether it has been created and never claimed. */
    public boolean isUnclaimed() {
        return status == null
                && record != null
                && record.attempt() == null
                && record.history().isEmpty()
                && !wasDelivered();
    }

    public boolean isTerminal() {
        return status != null && status.isTerminal();
    }

    /** Whether the package is known to have reached the repository. Such a Deposit is never sent again. */
    public boolean wasDelivered() {
        return status == DepositStatus.SUBMITTED
                || isTerminal()
                || statusRef != null
                || copy != null
                || delivery().phase() == DeliveryRecord.Phase.DELIVERED;
    }

    /**
     * Nothing says whether it was sent: another program left it without a status, or has erased the record that this
     * service gives to every Deposit that it creates.
     */
    public boolean isAbandoned() {
        return record == null && (status == null || (!wasDelivered() && isOurs()));
    }

    /** The package may have arrived, and nothing has settled whether it did. */
    public boolean hasUnknownOutcome() {
        return !wasDelivered() && (isAbandoned() || delivery().ended(Outcome.UNKNOWN));
    }

    /** Earlier software failed some Deposits after their upload, and recorded nothing of it. */
    public boolean wasFailedByEarlierSoftware() {
        return status == DepositStatus.FAILED && record == null && !wasDelivered() && !isOurs();
    }

    /** Another program has cleared its status, or erased its record, and what is left must be put in order. */
    public boolean needsRepair() {
        boolean ended =
                wasDelivered() || (delivery().failure() != null && delivery().lease() == null);
        return isAbandoned() || (status == null && ended && !delivery().isClosed());
    }

    /** What a person must still see to. */
    public Optional<Concern> concern() {
        return Optional.ofNullable(
                isTerminal() || delivery().isClosed() ? null : delivery().concern());
    }

    /** The alerts that nobody has closed. They are of no use once the repository has rejected the item. */
    public List<Alert> openAlerts() {
        return status == DepositStatus.REJECTED
                ? List.of()
                : delivery().alerts().stream().filter(Alert::isOpen).toList();
    }

    public boolean hasOpenEmbargo() {
        return concern().isPresent() && delivery().has(Concern.Kind.OPEN_EMBARGO);
    }

    /** What this service has to say of the Deposit's copy. */
    public CopyStatus copyStatus() {
        if (status == null || !wasDelivered()) {
            return CopyStatus.IN_PROGRESS;
        }
        // Closing a case leaves its copy stalled, and the stall is still this service's own.
        Concern concern = delivery().concern();
        return !isTerminal() && concern != null && concern.stallsCopy() ? CopyStatus.STALLED : status.copyStatus();
    }

    public DeliveryRecord delivery() {
        return DeliveryRecord.orBlank(record);
    }

    public Deposit with(DeliveryRecord changed) {
        return with(status, changed);
    }

    public Deposit with(@Nullable DepositStatus newStatus, @Nullable DeliveryRecord changed) {
        return new Deposit(id, submission, repository, newStatus, statusRef, copy, changed, created, isOurs);
    }

    public Deposit withLinks(@Nullable String newStatusRef, @Nullable URI newCopy) {
        return new Deposit(id, submission, repository, status, newStatusRef, newCopy, record, created, isOurs);
    }
}
