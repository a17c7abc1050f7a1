package pass.deposit.transport;

/** What a repository shows of a staged package. */
public sealed interface Finding {
    /** It was committed. */
    record Committed(Receipt receipt) implements Finding {}

    /** It is staged, whole, and can be committed. */
    record Waiting() implements Finding {}

    /** It never arrived whole, and what did arrive has been removed. */
    record Incomplete() implements Finding {}

    /**
     * Nothing shows whether it was committed: a repository may take a package away at once, or refuse to say.
     *
     * @param mayBeWaiting whether it may still be staged, unseen, so that a commit is worth trying
     */
    record NoTrace(String detail, boolean mayBeWaiting) implements Finding {
        public NoTrace(String detail) {
            this(detail, false);
        }
    }
}
