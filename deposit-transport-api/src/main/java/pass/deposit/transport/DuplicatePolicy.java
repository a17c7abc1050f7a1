package pass.deposit.transport;

/** The binding's {@code duplicates}: what to do with a paper that the repository may have already. */
public enum DuplicatePolicy {
    /** Send it, and tell a person. */
    WARN,
    /** Send it only when a person says so. */
    HOLD,
    /** Do not look. */
    OFF
}
