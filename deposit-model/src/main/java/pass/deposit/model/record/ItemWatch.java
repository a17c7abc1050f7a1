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
        List<Alert> alerts) {
    static final ItemWatch NONE = new ItemWatch(null, null, null, null, List.of());

    ItemWatch read(String state) {
        return new ItemWatch(state, null, null, concern, alerts);
    }

    ItemWatch unreadSince(Instant time) {
        return new ItemWatch(remoteState, time, failure, concern, alerts);
    }

    ItemWatch withFailure(@Nullable Failure changed) {
        return new ItemWatch(remoteState, pollErrorsSince, changed, concern, alerts);
    }

    ItemWatch withConcern(@Nullable Concern changed) {
        return new ItemWatch(remoteState, pollErrorsSince, failure, changed, alerts);
    }

    ItemWatch withAlerts(Stream<Alert> changed) {
        return new ItemWatch(remoteState, pollErrorsSince, failure, concern, changed.toList());
    }
}
