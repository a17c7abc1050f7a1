package pass.deposit.model;

/** Where a Deposit stands. One that has not been sent yet has no status. */
public enum DepositStatus implements WireValue {
    SUBMITTED,
    FAILED,
    ACCEPTED,
    REJECTED;

    public boolean isTerminal() {
        return this == ACCEPTED || this == REJECTED;
    }

    /** The status that the Deposit's copy must have. A FAILED Deposit has a copy only if it was delivered. */
    public CopyStatus copyStatus() {
        return switch (this) {
            case SUBMITTED -> CopyStatus.IN_PROGRESS;
            case FAILED -> CopyStatus.STALLED;
            case ACCEPTED -> CopyStatus.COMPLETE;
            case REJECTED -> CopyStatus.REJECTED;
        };
    }
}
