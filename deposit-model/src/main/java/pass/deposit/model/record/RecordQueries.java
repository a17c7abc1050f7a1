package pass.deposit.model.record;

import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.WireValue;
import pass.deposit.model.record.DeliveryPhase.Committing;
import pass.deposit.model.record.DeliveryPhase.Delivered;
import pass.deposit.model.record.DeliveryPhase.Preparing;

/** What can be asked of a {@link DeliveryRecord} in any phase. What its phase does not have is absent. */
public sealed interface RecordQueries permits DeliveryRecord {
    /** The event of the history by which an embargo was proved, or was found to have no proof. */
    String EMBARGO_EVENT = "embargo";

    DeliveryPhase state();

    @Nullable
    Instant closedAt();

    List<HistoryEntry> history();

    List<Notice> notices();

    List<Attempt> abandoned();

    /** The lowest version that can express the record. The first two kept 12 entries of the history, whatever they were. */
    default int version() {
        if (shipment() != null
                || itemId() != null
                || attempts().duplicate() != null
                || !audit().equals(Audit.NONE)
                || !alerts().isEmpty()
                || !notices().isEmpty()
                || !abandoned().isEmpty()
                || history().size() > HistoryEvents.MOST_ROUTINE) {
            return 3;
        }
        return concern() == null && supersededBy() == null && !isClosed() ? 1 : 2;
    }

    default DeliveryRecord.Phase phase() {
        if (state() instanceof Preparing) {
            return DeliveryRecord.Phase.PREPARING;
        }
        return state() instanceof Committing ? DeliveryRecord.Phase.COMMITTING : DeliveryRecord.Phase.DELIVERED;
    }

    default Attempts attempts() {
        if (state() instanceof Preparing preparing) {
            return preparing.attempts();
        }
        return state() instanceof Committing committing ? committing.attempts() : Attempts.NONE;
    }

    default ItemWatch watch() {
        return state() instanceof Delivered delivered
                ? delivered.watch()
                : ItemWatch.NONE.withFailure(attempts().failure());
    }

    default @Nullable Staged staged() {
        if (state() instanceof Committing committing) {
            return committing.staged();
        }
        return state() instanceof Delivered delivered ? delivered.staged() : null;
    }

    default @Nullable Shipment shipment() {
        if (state() instanceof Committing committing) {
            return committing.shipment();
        }
        return state() instanceof Delivered delivered ? delivered.shipment() : null;
    }

    default @Nullable Instant deliveredAt() {
        return state() instanceof Delivered delivered ? delivered.at() : null;
    }

    default @Nullable String itemId() {
        return state() instanceof Delivered delivered ? delivered.itemId() : null;
    }

    default @Nullable Lease lease() {
        return attempts().lease();
    }

    default List<Attempt> unswept() {
        return attempts().unswept();
    }

    default @Nullable URI supersededBy() {
        return attempts().supersededBy();
    }

    /** Whether the last attempt sent nothing because the repository may have the paper already. */
    default boolean isHeldAsDuplicate() {
        return state() instanceof Preparing && attempts().duplicate() != null;
    }

    default @Nullable Failure failure() {
        return watch().failure();
    }

    default @Nullable String remoteState() {
        return watch().remoteState();
    }

    default @Nullable Instant pollErrorsSince() {
        return watch().pollErrorsSince();
    }

    default @Nullable Concern concern() {
        return watch().concern();
    }

    default List<Alert> alerts() {
        return watch().alerts();
    }

    /** The alert of this kind, open or closed. */
    default Optional<Alert> alert(Alert.Kind kind) {
        return alerts().stream().filter(alert -> alert.kind() == kind).findFirst();
    }

    default Audit audit() {
        return watch().audit();
    }

    default boolean hasOpenAlert() {
        return alerts().stream().anyMatch(Alert::isOpen);
    }

    /** The day on which the item needs an audit of its own. Until its first audit, that is the end of its embargo. */
    default Optional<LocalDate> auditDay() {
        return audit().equals(Audit.NONE)
                ? Optional.ofNullable(shipment()).map(Shipment::embargoEnd)
                : Optional.ofNullable(audit().again());
    }

    default Optional<Notice> notice(Notice.Kind kind) {
        return notices().stream().filter(notice -> notice.kind() == kind).findFirst();
    }

    default boolean isHeldBy(String holder) {
        Lease lease = lease();
        return lease != null && lease.holder().equals(holder);
    }

    default boolean isLeasedAt(Instant now) {
        Lease lease = lease();
        return lease != null && lease.until().isAfter(now);
    }

    /** When the delivery should be taken up without being asked: at the end of a lease, or at the next retry. */
    default Optional<Instant> dueAt() {
        return Optional.ofNullable(lease())
                .map(Lease::until)
                .or(() -> Optional.ofNullable(failure()).map(Failure::nextRetry));
    }

    default boolean ended(Outcome outcome) {
        Failure failure = failure();
        return failure != null && failure.outcome() == outcome;
    }

    default boolean has(Concern.Kind kind) {
        Concern concern = concern();
        return concern != null && concern.kind() == kind;
    }

    default boolean isClosed() {
        return closedAt() != null;
    }

    /** The reason for the present state. Neither someone's request nor an alert is one. */
    default String lastDetail() {
        return outcomes().stream()
                .filter(entry ->
                        WireValue.parse(Alert.Kind.class, entry.event()).isEmpty())
                .reduce((earlier, later) -> later)
                .map(HistoryEntry::detail)
                .orElse("");
    }

    /** The history, less the entries that only say who asked for something. */
    default List<HistoryEntry> outcomes() {
        return history().stream()
                .filter(entry -> !HistoryEvents.REQUESTS.contains(entry.event()))
                .toList();
    }

    /** What people have decided: each retry that was asked for by name, and each word given with {@code resolve}. */
    default List<HistoryEntry> decisions() {
        return history().stream()
                .filter(entry -> HistoryEvents.DECISIONS.contains(entry.event()))
                .toList();
    }

    default boolean endsWithRequest() {
        return HistoryEvents.REQUESTS.contains(lastEvent());
    }

    default boolean endsWithResolution() {
        return lastEvent().equals(HistoryEvents.RESOLVED);
    }

    /** Whether the outcome is unknown, and a person has downloaded the package since that was so. */
    default boolean isLeftToAPerson() {
        List<String> events = history().stream().map(HistoryEntry::event).toList();
        return ended(Outcome.UNKNOWN)
                && events.lastIndexOf(HistoryEvents.PACKAGE_TAKEN) > events.lastIndexOf(Outcome.UNKNOWN.wire());
    }

    /** Whether the last thing that a person decided was a retry by force. */
    default boolean wasForced() {
        List<HistoryEntry> decisions = decisions();
        return !decisions.isEmpty()
                && decisions.get(decisions.size() - 1).event().equals(HistoryEvents.RETRY_FORCED);
    }

    default boolean wasResolved() {
        return tellsOf(HistoryEvents.RESOLVED);
    }

    default boolean tellsOf(String event) {
        return history().stream().anyMatch(entry -> entry.event().equals(event));
    }

    private String lastEvent() {
        return history().isEmpty() ? "" : history().get(history().size() - 1).event();
    }
}
