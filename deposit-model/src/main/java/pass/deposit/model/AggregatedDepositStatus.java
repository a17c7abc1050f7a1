package pass.deposit.model;

/** Where a Submission's Deposits stand, taken together. */
public enum AggregatedDepositStatus implements WireValue {
    NOT_STARTED,
    IN_PROGRESS,
    FAILED,
    ACCEPTED,
    REJECTED;

    public boolean isTerminal() {
        return this == ACCEPTED || this == REJECTED;
    }
}
