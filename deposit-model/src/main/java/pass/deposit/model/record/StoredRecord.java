package pass.deposit.model.record;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.DeliveryPhase.Committing;
import pass.deposit.model.record.DeliveryPhase.Delivered;
import pass.deposit.model.record.DeliveryPhase.Preparing;

/**
 * The members of the stored JSON, in their order. Each version only adds some, and pass-core's searches rely on that.
 *
 * @param hasOpenAlert follows from the alerts, and is there only to be searched for
 */
record StoredRecord(
        int version,
        DeliveryRecord.Phase phase,
        @Nullable Attempt attempt,
        @Nullable Lease lease,
        @Nullable String packageName,
        List<Attempt> unswept,
        @Nullable Staged staged,
        @Nullable Failure failure,
        @Nullable Instant deliveredAt,
        @Nullable String remoteState,
        @Nullable Instant pollErrorsSince,
        @Nullable Concern concern,
        @Nullable URI supersededBy,
        @Nullable Instant closedAt,
        List<String> warnings,
        List<HistoryEntry> history,
        @Nullable String itemId,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Alert> alerts,
        @Nullable Shipment shipment,
        @Nullable Audit audit,
        @Nullable Boolean hasOpenAlert,
        @Nullable String duplicate,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Notice> notices,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Attempt> abandoned) {
    static StoredRecord of(DeliveryRecord record, int version) {
        return new StoredRecord(
                version,
                record.phase(),
                record.attempt(),
                record.lease(),
                record.packageName(),
                record.unswept(),
                record.staged(),
                record.failure(),
                record.deliveredAt(),
                record.remoteState(),
                record.pollErrorsSince(),
                record.concern(),
                record.supersededBy(),
                record.closedAt(),
                record.warnings(),
                record.history(),
                record.itemId(),
                record.alerts(),
                record.shipment(),
                record.audit().equals(Audit.NONE) ? null : record.audit(),
                record.hasOpenAlert() ? true : null,
                record.attempts().duplicate(),
                record.notices(),
                record.abandoned());
    }

    DeliveryRecord toRecord() {
        return new DeliveryRecord(state(), attempt, packageName, closedAt, warnings, history, notices, abandoned);
    }

    /** Versions 1 and 2 left the phase alone when they followed an item that other software had delivered. */
    private DeliveryPhase state() {
        if (phase == DeliveryRecord.Phase.DELIVERED
                || remoteState != null
                || pollErrorsSince != null
                || concern != null) {
            return new Delivered(
                    deliveredAt,
                    staged,
                    shipment,
                    itemId,
                    new ItemWatch(
                            remoteState,
                            pollErrorsSince,
                            failure,
                            concern,
                            alerts,
                            requireNonNullElse(audit, Audit.NONE)));
        }

        Attempts attempts = new Attempts(lease, unswept, failure, supersededBy, duplicate);
        return staged == null ? new Preparing(attempts) : new Committing(attempts, staged, shipment);
    }
}
