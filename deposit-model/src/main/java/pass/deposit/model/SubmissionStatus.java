package pass.deposit.model;

/** The status that PASS shows to the researcher. This service writes only the last three. */
public enum SubmissionStatus implements WireValue {
    DRAFT,
    MANUSCRIPT_REQUIRED,
    APPROVAL_REQUESTED,
    CHANGES_REQUESTED,
    CANCELLED,
    SUBMITTED,
    NEEDS_ATTENTION,
    COMPLETE
}
