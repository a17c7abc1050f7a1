package pass.deposit.state;

import java.util.function.UnaryOperator;
import pass.deposit.model.record.DeliveryRecord;

/**
 * Why an attempt failed.
 *
 * @param step what else the attempt has learnt, to be written in the same change
 */
public record Problem(Kind kind, String reason, UnaryOperator<DeliveryRecord> step) {
    /** What is known about sending again. */
    public enum Kind {
        /** Nothing was delivered, and the cause may pass. */
        PASSING,
        /** Nothing was delivered, and the cause may be an outage or the package itself. */
        DOUBTFUL,
        /** Nothing was delivered, and the cause will stay until someone mends it. */
        LASTING,
        /** The package may have been delivered. */
        UNSETTLED
    }

    public Problem(Kind kind, String reason) {
        this(kind, reason, UnaryOperator.identity());
    }

    public Problem and(UnaryOperator<DeliveryRecord> more) {
        return new Problem(kind, reason, record -> more.apply(step.apply(record)));
    }
}
