package pass.deposit.operations.state;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The state of a Deposit or a Submission, whether it needs a person, and what they can do.
 *
 * @param recorded the state apart from any attempt that is under way
 * @param retryMaySendTwice whether it is a Submission with a Deposit that earlier software failed
 */
public record Diagnosis(
        CaseState recorded, boolean isBeingSent, boolean retryMaySendTwice, Set<Circumstance> circumstances) {
    public static final Diagnosis UNREADABLE = new Diagnosis(CaseState.UNREADABLE, false, false);

    public Diagnosis(CaseState recorded, boolean isBeingSent, boolean retryMaySendTwice) {
        this(recorded, isBeingSent, retryMaySendTwice, Set.of());
    }

    public boolean has(Circumstance circumstance) {
        return circumstances.contains(circumstance);
    }

    public CaseState state() {
        return isBeingSent ? CaseState.SENDING : recorded;
    }

    /** What has failed needs attention until a retry has succeeded, not only until one has begun. */
    public boolean needsAttention() {
        return recorded.attention() != null;
    }

    /** The report, which monitors read, also counts what is still being retried. A person can do nothing about that. */
    public boolean needsAPerson() {
        return needsAttention() && recorded != CaseState.RETRYING;
    }

    /** What most often helps, the likeliest first. */
    public List<Action> suggested() {
        List<Action> usual = applicable(state().suggested());
        return has(Circumstance.NO_ADDRESS) && mayGiveAddress()
                ? Stream.concat(Stream.of(Action.LOCATED), usual.stream()).toList()
                : usual;
    }

    /** All else that applies. */
    public List<Action> others() {
        return applicable(state().others());
    }

    public boolean offers(Action action) {
        return suggested().contains(action)
                || others().contains(action)
                || (action == Action.LOCATED && mayGiveAddress());
    }

    /** Any delivered item's address can be added or corrected, also after its acceptance. */
    public boolean mayGiveAddress() {
        return has(Circumstance.DELIVERED) && (state() == CaseState.ACCEPTED || !state().isFinished());
    }

    /** Whether a retry would help, and is certain not to send it twice. */
    public boolean isRetriable() {
        return suggested().contains(Action.RETRY);
    }

    /**
     * A deposit by hand of what a repository follows, has decided on, or is about to get could only be a second one. And
     * what could not be packaged for a repository cannot be for a person.
     */
    public boolean offersPackage() {
        return switch (state()) {
            case AWAITING_MAIL, OVERDUE_MAIL, INHERITED, STALLED, RETURNED, ITEM_GONE, FILES_CHANGED -> true;
            case UNVERIFIED_EMBARGO -> has(Circumstance.NO_ADDRESS);
            case SENDING, UNREADABLE -> false;
            default -> !has(Circumstance.DELIVERED) && !has(Circumstance.NO_PACKAGE);
        };
    }

    private List<Action> applicable(List<Action> actions) {
        return actions.stream()
                .filter(action -> action != Action.CHECK || !has(Circumstance.NOTHING_TO_ASK))
                .map(action -> action == Action.RETRY && retryMaySendTwice ? Action.RESEND : action)
                .toList();
    }
}
