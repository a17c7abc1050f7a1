package pass.deposit.workflow.status;

import java.util.Optional;
import pass.deposit.model.Deposit;

/** What came of reading a delivered Deposit's status. */
public sealed interface PollResult {
    /** The Deposit afterwards. */
    Deposit deposit();

    /** Why the whole repository seems to be down, if it does. */
    default Optional<String> outage() {
        return Optional.empty();
    }

    /**
     * The repository has told the item's state.
     *
     * @param isVerdictWithheld whether the Deposit stays SUBMITTED because its embargo is open or unverified
     */
    record Read(Deposit deposit, String state, boolean isVerdictWithheld) implements PollResult {}

    /** The repository did not tell. */
    record Unread(Deposit deposit, String reason, boolean isOutage) implements PollResult {
        @Override
        public Optional<String> outage() {
            return isOutage ? Optional.of(reason) : Optional.empty();
        }
    }

    /** Another program has ended the Deposit's copy, which counts whatever came of asking. */
    record EndedByCopy(Deposit deposit, PollResult asked) implements PollResult {
        @Override
        public Optional<String> outage() {
            return asked.outage();
        }
    }

    /** The repository was not asked. */
    record NotAsked(Deposit deposit, Cause cause) implements PollResult {
        /** Why not. */
        public enum Cause {
            ENDED,
            CLOSED,
            REPORTS_NO_STATUS,
            PAUSED,
            /** Only a person's request ends an open embargo. */
            OPEN_EMBARGO
        }
    }
}
