package pass.deposit.model.record;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What has been learnt of an item since its delivery.
 *
 * @param remoteState the repository's own word for its state, as last read
 * @param pollErrorsSince when the present run of failures to read that state began
 * @param failure why that state can no longer be read
 * @param concern what keeps the Deposit from its verdict
 * @param alerts at most one of each kind, closed ones too
 */
public record ItemWatch(
        @Nullable String remoteState,
        @Nullable Instant pollErrorsSince,
        @Nullable Failure failure,
        @Nullable Concern concern,
        List<Alert> alerts,
        Audit audit) {
    static final ItemWatch NONE = new ItemWatch(null, null, null, null, List.of(), Audit.NONE);

    ItemWatch read(String state) {
        return new ItemWatch(state, null, null, concern, alerts, audit);
    }

    ItemWatch unreadSince(Instant time) {
        return new ItemWatch(remoteState, time, failure, concern, alerts, audit);
    }

    ItemWatch withFailure(@Nullable Failure changed) {
        return new ItemWatch(remoteState, pollErrorsSince, changed, concern, alerts, audit);
    }

    ItemWatch withConcern(@Nullable Concern changed) {
        return new ItemWatch(remoteState, pollErrorsSince, failure, changed, alerts, audit);
    }

    ItemWatch withAlerts(Stream<Alert> changed) {
        return new ItemWatch(remoteState, pollErrorsSince, failure, concern, changed.toList(), audit);
    }

    ItemWatch withAudit(Audit changed) {
        return new ItemWatch(remoteState, pollErrorsSince, failure, concern, alerts, changed);
    }
}
