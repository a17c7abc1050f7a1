package pass.deposit.workflow.state;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.store.ContentException;
import pass.deposit.transport.TransportException;

/**
 * Why an attempt failed.
 *
 * @param outcome what is known about sending again. The delivery record uses the same words
 * @param isServerError whether the cause may be an outage or the package itself, so that it gets only a few tries
 * @param step what else the attempt has learnt, to be written in the same change
 * @param publicReason what the researcher may be told, if the cause lies in their Submission
 */
public record Problem(
        Outcome outcome,
        boolean isServerError,
        String reason,
        UnaryOperator<DeliveryRecord> step,
        @Nullable String publicReason,
        Failure.@Nullable Blame blame) {
    /** Nothing was delivered, and the cause may pass. */
    public static Problem notSent(String reason) {
        return of(Outcome.NOT_SENT, false, reason);
    }

    public static Problem serverError(String reason) {
        return of(Outcome.NOT_SENT, true, reason);
    }

    /** Nothing was delivered, and the cause will stay until someone fixes it. */
    public static Problem refused(String reason) {
        return of(Outcome.REFUSED, false, reason);
    }

    /** The package may have been delivered. */
    public static Problem unknown(String reason) {
        return of(Outcome.UNKNOWN, false, reason);
    }

    public static Problem of(TransportException failure, String preface) {
        String reason = preface + failure.getMessage();
        return switch (failure.kind()) {
            case UNAVAILABLE, NO_REPLY -> notSent(reason);
            case SERVER_ERROR -> serverError(reason);
            case REFUSED -> refused(reason);
        };
    }

    public static Problem of(ContentException failure) {
        return of(failure.outcome(), failure.isServerError(), String.valueOf(failure.getMessage()))
                .toldAs(failure.publicReason());
    }

    private static Problem of(Outcome outcome, boolean isServerError, String reason) {
        return new Problem(outcome, isServerError, reason, UnaryOperator.identity(), null, null);
    }

    public Problem and(UnaryOperator<DeliveryRecord> more) {
        return new Problem(
                outcome, isServerError, reason, record -> more.apply(step.apply(record)), publicReason, blame);
    }

    public Problem toldAs(@Nullable String toResearcher) {
        return new Problem(outcome, isServerError, reason, step, toResearcher, blame);
    }

    public Problem blaming(Failure.Blame whom) {
        return new Problem(outcome, isServerError, reason, step, publicReason, whom);
    }
}
