package pass.deposit.operations.state;

import java.util.List;

/**
 * The state of a Deposit or a Submission, whether it needs a person, and what they can do.
 *
 * @param recorded the state apart from any attempt that is under way
 * @param retryMaySendTwice whether it is a Submission with a Deposit that earlier software failed
 */
public record Diagnosis(CaseState recorded, boolean isBeingSent, boolean retryMaySendTwice) {
    public static final Diagnosis UNREADABLE = new Diagnosis(CaseState.UNREADABLE, false, false);

    public CaseState state() {
        return isBeingSent ? CaseState.SENDING : recorded;
    }

    /** What has failed needs attention until a retry has succeeded, not only until one has begun. */
    public boolean needsAttention() {
        return recorded.attention() != null;
    }

    /** What most often helps, the likeliest first. */
    public List<Action> suggested() {
        return cautious(state().suggested());
    }

    /** All else that applies. */
    public List<Action> others() {
        return cautious(state().others());
    }

    public boolean offers(Action action) {
        return suggested().contains(action) || others().contains(action);
    }

    /** Whether a retry would help, and is certain not to send it twice. */
    public boolean isRetriable() {
        return suggested().contains(Action.RETRY);
    }

    /** A deposit by hand of what has been accepted, or is on its way, could only be a second one. */
    public boolean offersPackage() {
        return switch (state()) {
            case ACCEPTED, EMBARGO_CHANGED, REPOSITORY_WARNING, SENDING, NOT_SUBMITTED -> false;
            case OPENED_EARLY, STILL_CLOSED, REPOSITORY_UNAUDITED -> false;
            default -> true;
        };
    }

    private List<Action> cautious(List<Action> actions) {
        return retryMaySendTwice
                ? actions.stream()
                        .map(action -> action == Action.RETRY ? Action.RESEND : action)
                        .toList()
                : actions;
    }
}
