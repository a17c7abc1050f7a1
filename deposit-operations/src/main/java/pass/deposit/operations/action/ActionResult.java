package pass.deposit.operations.action;

import java.net.URI;
import java.util.List;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.workflow.state.Problem;
import pass.deposit.workflow.state.Resolution;
import pass.deposit.workflow.status.ItemDoubt;
import pass.deposit.workflow.status.Objection;
import pass.deposit.workflow.status.PollResult;

/** What came of a retry, a refresh or a resolve for one Deposit or Submission, or what would. */
public sealed interface ActionResult {
    /** The Deposit or the Submission afterwards. */
    PassEntity subject();

    /** False if it could not be done, or still needs a person. */
    default boolean isSuccess() {
        if (this instanceof Polled polled) {
            return !(polled.poll() instanceof PollResult.Unread
                    || (polled.poll() instanceof PollResult.Read read && read.isVerdictWithheld()));
        }
        return !(this instanceof Refused
                || this instanceof NotDelivered
                || this instanceof NotStarted
                || this instanceof Overruled
                || this instanceof Withheld
                || this instanceof NoSuchItem
                || this instanceof ItemDoubted);
    }

    /** Why there is nothing to do. */
    enum SkipReason {
        /** Its status is not one that the action is for. */
        STATUS,
        CLOSED,
        BEING_SENT,
        NO_STATUS_REFERENCE,
        ENDED,
        NOT_SUBMITTED,
        NEEDS_NO_DEPOSIT,
        /** It is inherited, and is sent only if it is asked for by name. */
        TOO_OLD
    }

    record Skipped(PassEntity subject, SkipReason reason) implements ActionResult {}

    /** A retry would send nothing, since a later Submission brings the same paper. */
    record Superseded(Deposit subject, URI later) implements ActionResult {}

    record Refused(PassEntity subject, Objection objection) implements ActionResult {}

    record Sent(Deposit subject) implements ActionResult {}

    /** It has failed again, or its outcome is unknown. Its record says why. */
    record NotDelivered(Deposit subject) implements ActionResult {}

    record NotStarted(Submission subject, Problem problem) implements ActionResult {}

    record Polled(PollResult poll) implements ActionResult {
        @Override
        public Deposit subject() {
            return poll.deposit();
        }
    }

    /**
     * A person's word has been recorded.
     *
     * @param endsHold the one that its open embargo had put on other Deposits
     * @param doubts about the item's address, which did not stop it
     */
    record Resolved(PassEntity subject, Resolution as, boolean endsHold, List<ItemDoubt> doubts)
            implements ActionResult {}

    /** It was recorded as delivered, and not as accepted, since its embargo is open or could not be verified. */
    record Withheld(Deposit subject) implements ActionResult {}

    /** The repository has no item at the address that was given. Nothing was changed. */
    record NoSuchItem(Deposit subject, String why) implements ActionResult {}

    /** Nothing was changed, and nothing will be until the person says yes to these. */
    record ItemDoubted(Deposit subject, List<ItemDoubt> doubts) implements ActionResult {}

    /** The Deposit's copy had already ended otherwise, and the Deposit has followed it. */
    record Overruled(Deposit subject) implements ActionResult {}

    /** It has an unknown outcome since a restore. In a dry run the subject may be a Submission that has no Deposit yet. */
    record PutInDoubt(PassEntity subject, boolean isDryRun) implements ActionResult {}

    record WouldSend(Deposit subject) implements ActionResult {}

    record WouldPoll(Deposit subject, boolean insteadOfSending) implements ActionResult {}

    record WouldRun(Submission subject) implements ActionResult {}

    record WouldResolve(PassEntity subject, Resolution as, boolean endsHold) implements ActionResult {}
}
