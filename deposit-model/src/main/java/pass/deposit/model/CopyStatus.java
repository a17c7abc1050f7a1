package pass.deposit.model;

/** Where a RepositoryCopy stands. Only other parts of PASS write ACCEPTED. */
public enum CopyStatus implements WireValue {
    IN_PROGRESS,
    ACCEPTED,
    STALLED,
    COMPLETE,
    REJECTED;

    public boolean isTerminal() {
        return this == COMPLETE || this == REJECTED;
    }
}
