package pass.deposit.model;

import java.net.URI;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;

/** The carrying of one Submission to one Repository. A Deposit that this service never touched has no record. */
public record Deposit(
        URI id,
        @Nullable URI submission,
        @Nullable URI repository,
        @Nullable DepositStatus status,
        @Nullable String statusRef,
        @Nullable URI copy,
        @Nullable DeliveryRecord record,
        @Nullable Instant created)
        implements PassEntity {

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

    /** Another program left it without a status, and may or may not have sent it. */
    public boolean isAbandoned() {
        return status == null && record == null;
    }

    /** What a person must still see to. */
    public Optional<Concern> concern() {
        return Optional.ofNullable(isTerminal() ? null : delivery().concern());
    }

    public boolean hasOpenEmbargo() {
        return concern().isPresent() && delivery().has(Concern.Kind.OPEN_EMBARGO);
    }

    /** What this service has to say of the Deposit's copy. */
    public CopyStatus copyStatus() {
        if (status == null || !wasDelivered()) {
            return CopyStatus.IN_PROGRESS;
        }
        return concern().filter(Concern::stallsCopy).isPresent() ? CopyStatus.STALLED : status.copyStatus();
    }

    public DeliveryRecord delivery() {
        return DeliveryRecord.orBlank(record);
    }

    public Deposit with(DeliveryRecord changed) {
        return with(status, changed);
    }

    public Deposit with(@Nullable DepositStatus newStatus, @Nullable DeliveryRecord changed) {
        return new Deposit(id, submission, repository, newStatus, statusRef, copy, changed, created);
    }

    public Deposit withLinks(@Nullable String newStatusRef, @Nullable URI newCopy) {
        return new Deposit(id, submission, repository, status, newStatusRef, newCopy, record, created);
    }
}
