package pass.deposit.workflow.status;

/** Why a person's word on a Deposit or a Submission is not taken. */
public enum Objection {
    ALREADY_ACCEPTED,
    ALREADY_REJECTED,
    BEING_SENT,
    KNOWN_TO_BE_DELIVERED,
    SUBMISSION_CAN_ONLY_BE_CLOSED,
    NOT_SUBMITTED,
    NOT_CLOSED,
    /** Only what was delivered has an address. */
    NOT_DELIVERED,
    /** It is no longer as the person saw it. */
    OVERTAKEN
}
