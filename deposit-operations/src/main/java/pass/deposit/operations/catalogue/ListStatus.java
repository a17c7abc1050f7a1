package pass.deposit.operations.catalogue;

import org.jspecify.annotations.Nullable;
import pass.deposit.model.WireValue;
import pass.deposit.operations.state.CaseState;

/** What the console counts and filters a case as. Unlike PASS's own status, it calls a retry that is to come waiting. */
public enum ListStatus implements WireValue {
    ACCEPTED,
    SUBMITTED,
    /** It goes without anyone's help. */
    PENDING,
    REJECTED,
    /** It goes no further without someone's help. */
    FAILED,
    CLOSED;

    /** A Submission that has nothing to send has none. */
    static @Nullable ListStatus of(CaseState state, String statusInPass) {
        return switch (state) {
            case WAITING, SENDING, NEGLECTED, RETRYING, SUBMISSION_WAITING, SUBMISSION_INCOMPLETE -> PENDING;
            case CLOSED, CLOSED_DELIVERED, SUBMISSION_CLOSED -> CLOSED;
            case UNKNOWN, SUBMISSION_FAILED, SUBMISSION_TOO_OLD, UNREADABLE -> FAILED;
            case SUBMISSION_IN_ORDER, SUBMISSION_MIXED, NOT_SUBMITTED -> null;
            default ->
                switch (statusInPass) {
                    case "accepted" -> ACCEPTED;
                    case "rejected" -> REJECTED;
                    case "failed" -> FAILED;
                    default -> SUBMITTED;
                };
        };
    }
}
