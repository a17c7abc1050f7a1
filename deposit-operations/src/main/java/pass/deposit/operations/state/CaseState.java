package pass.deposit.operations.state;

import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.WireValue;

/** Where a Deposit or a Submission stands, in enough detail to say what to do next. {@link Triage} decides it. */
public enum CaseState implements WireValue {
    WAITING,
    SENDING,
    NEGLECTED,
    RETRYING,
    FAILED,
    NOT_DELIVERED,
    FAILED_EARLIER,
    SUPERSEDED,
    HELD_DUPLICATE,
    UNKNOWN,
    STALLED,
    AWAITING_CURATOR,
    AWAITING_MAIL,
    OVERDUE,
    OVERDUE_MAIL,
    INHERITED,
    TOO_OLD,
    OPEN_EMBARGO,
    UNVERIFIED_EMBARGO,
    RETURNED,
    OPENED_EARLY,
    ITEM_GONE,
    FILES_CHANGED,
    STILL_CLOSED,
    EMBARGO_CHANGED,
    REPOSITORY_WARNING,
    REPOSITORY_UNAUDITED,
    POSSIBLE_DUPLICATE,
    ACCEPTED,
    REJECTED,
    MIXED,
    CLOSED,
    CLOSED_DELIVERED,
    SUBMISSION_FAILED,
    SUBMISSION_INCOMPLETE,
    SUBMISSION_TOO_OLD,
    SUBMISSION_MIXED,
    SUBMISSION_CLOSED,
    SUBMISSION_WAITING,
    SUBMISSION_IN_ORDER,
    NOT_SUBMITTED,
    UNREADABLE;

    /** Whether it comes from an alert, which changes no status. These states are listed together, the gravest first. */
    public boolean isAlert() {
        return EnumSet.range(OPENED_EARLY, POSSIBLE_DUPLICATE).contains(this);
    }

    /** Why it needs a person, if it does. */
    public @Nullable Attention attention() {
        return switch (this) {
            case OPEN_EMBARGO, OPENED_EARLY -> Attention.OPEN_EMBARGO;
            case ITEM_GONE -> Attention.ITEM_GONE;
            case FILES_CHANGED -> Attention.FILES_CHANGED;
            case STILL_CLOSED -> Attention.STILL_CLOSED;
            case REPOSITORY_UNAUDITED -> Attention.REPOSITORY_UNAUDITED;
            case UNVERIFIED_EMBARGO -> Attention.UNVERIFIED_EMBARGO;
            case UNKNOWN -> Attention.UNKNOWN_OUTCOME;
            case RETRYING, FAILED, NOT_DELIVERED, FAILED_EARLIER, SUPERSEDED, STALLED -> Attention.FAILED;
            case SUBMISSION_FAILED -> Attention.FAILED_SUBMISSION;
            case RETURNED -> Attention.RETURNED;
            case EMBARGO_CHANGED -> Attention.EMBARGO_CHANGED;
            case REPOSITORY_WARNING -> Attention.REPOSITORY_WARNING;
            case POSSIBLE_DUPLICATE, HELD_DUPLICATE -> Attention.POSSIBLE_DUPLICATE;
            case NEGLECTED, OVERDUE, OVERDUE_MAIL, SUBMISSION_INCOMPLETE -> Attention.OVERDUE;
            case INHERITED, TOO_OLD, SUBMISSION_TOO_OLD -> Attention.INHERITED;
            case MIXED -> Attention.MIXED_VERDICTS;
            case UNREADABLE -> Attention.UNREADABLE;
            default -> null;
        };
    }

    List<Action> suggested() {
        return switch (this) {
            case NEGLECTED, RETRYING, FAILED, NOT_DELIVERED, SUBMISSION_FAILED, SUBMISSION_INCOMPLETE ->
                List.of(Action.RETRY);
            case UNKNOWN, FAILED_EARLIER -> List.of(Action.DELIVERED, Action.NOT_DELIVERED);
            case SUPERSEDED, EMBARGO_CHANGED, REPOSITORY_WARNING, SUBMISSION_MIXED -> List.of(Action.CLOSED);
            case STALLED, AWAITING_CURATOR, OVERDUE, OPEN_EMBARGO, UNVERIFIED_EMBARGO, RETURNED ->
                List.of(Action.CHECK);
            case OPENED_EARLY, ITEM_GONE, FILES_CHANGED, STILL_CLOSED, REPOSITORY_UNAUDITED -> List.of(Action.CLOSED);
            case POSSIBLE_DUPLICATE -> List.of(Action.CLOSED);
            case HELD_DUPLICATE -> List.of(Action.CLOSED, Action.RESEND);
            case OVERDUE_MAIL -> List.of(Action.ACCEPTED, Action.REJECTED);
            case INHERITED, TOO_OLD, SUBMISSION_TOO_OLD -> List.of(Action.CLOSED);
            default -> List.of();
        };
    }

    List<Action> others() {
        return switch (this) {
            case WAITING -> List.of(Action.RETRY, Action.DELIVERED, Action.CLOSED);
            case NEGLECTED, RETRYING, FAILED, NOT_DELIVERED ->
                List.of(Action.DELIVERED, Action.ACCEPTED, Action.REJECTED, Action.CLOSED);
            case UNKNOWN, FAILED_EARLIER -> List.of(Action.RESEND, Action.ACCEPTED, Action.REJECTED, Action.CLOSED);
            case SUPERSEDED -> List.of(Action.RESEND, Action.DELIVERED, Action.ACCEPTED, Action.REJECTED);
            case CLOSED -> List.of(Action.REOPEN, Action.RESEND, Action.DELIVERED, Action.ACCEPTED, Action.REJECTED);
            case STALLED, AWAITING_CURATOR, OVERDUE, OPEN_EMBARGO, UNVERIFIED_EMBARGO, RETURNED ->
                List.of(Action.ACCEPTED, Action.REJECTED, Action.CLOSED);
            case AWAITING_MAIL -> List.of(Action.CHECK, Action.ACCEPTED, Action.REJECTED, Action.CLOSED);
            case OVERDUE_MAIL -> List.of(Action.CHECK, Action.CLOSED);
            case HELD_DUPLICATE -> List.of(Action.DELIVERED, Action.ACCEPTED);
            case CLOSED_DELIVERED -> List.of(Action.REOPEN, Action.ACCEPTED, Action.REJECTED);
            case SUBMISSION_FAILED, SUBMISSION_INCOMPLETE -> List.of(Action.CLOSED);
            case SUBMISSION_CLOSED, SUBMISSION_TOO_OLD -> List.of(Action.RETRY);
            case TOO_OLD -> List.of(Action.RETRY, Action.DELIVERED, Action.ACCEPTED, Action.REJECTED);
            case INHERITED -> List.of(Action.CHECK, Action.ACCEPTED, Action.REJECTED);
            default -> List.of();
        };
    }

    /** Whether it is a Deposit that has its verdict, or that a person has closed. */
    public boolean isFinished() {
        return this == ACCEPTED || this == REJECTED || this == MIXED || this == CLOSED || this == CLOSED_DELIVERED;
    }
}
