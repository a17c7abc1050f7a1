package pass.deposit.transport;

import pass.deposit.model.content.Text;

/**
 * A step failed. The message names the server, and quotes its reply if there was one.
 *
 * <p>A status code alone never shows what a commit did, since a gateway may have made it up. After any failure of {@link
 * TransportSession#commit} the repository is asked, and the {@link Kind} only decides whether the Deposit is retried by
 * itself. If the repository shows no trace, the outcome is unknown, unless the failure is {@link Reach#NOT_BEGUN}.
 */
public final class TransportException extends Exception {
    private static final long serialVersionUID = 1;

    /** What the failure suggests of the step's effect. Of a commit it proves nothing. */
    public enum Kind {
        /** It had none, for a reason that may pass. */
        UNAVAILABLE,
        /** It had none, and the same request would be refused again. */
        REFUSED,
        /** The server finished with an error that may mean anything: an outage, a bad package, or success. */
        SERVER_ERROR,
        /** No answer came. The step may have happened, or may still be happening. */
        NO_REPLY;

        public boolean hadNoEffect() {
            return this == UNAVAILABLE || this == REFUSED;
        }
    }

    /** How far an upload or a rename had come. A server's error alone does not say what it has kept. */
    public enum Reach {
        /**
         * The step did nothing. Of a commit, that must be known from more than a status code: it failed before the
         * committing request was sent, the connection was never made, or the repository's own error document refuses
         * the package.
         */
        NOT_BEGUN,
        /** Some of the package was never stored, so what the server holds is no package, whatever its size. */
        CUT_SHORT,
        /** The server had the whole package before it failed. */
        SENT_WHOLE,
        /** The transport does not say. */
        UNSTATED
    }

    private final Kind kind;
    private final Reach reach;
    private final boolean isOfThisPaper;

    public TransportException(Kind kind, String message) {
        this(kind, Reach.UNSTATED, false, message);
    }

    private TransportException(Kind kind, Reach reach, boolean isOfThisPaper, String message) {
        super(message);
        this.kind = kind;
        this.reach = reach;
        this.isOfThisPaper = isOfThisPaper;
    }

    /** The cause is put in words and not kept, since a library's exception may hold what was sent. */
    public TransportException(Kind kind, String what, Throwable cause) {
        this(kind, what + " (" + Text.cause(cause) + ")");
    }

    /** A refusal for what this paper has or lacks. It does not count against the repository, which may take others. */
    public static TransportException ofThisPaper(String message) {
        return new TransportException(Kind.REFUSED, Reach.UNSTATED, true, message);
    }

    public boolean isOfThisPaper() {
        return isOfThisPaper;
    }

    public Kind kind() {
        return kind;
    }

    public Reach reach() {
        return reach;
    }

    /** The same failure, at that point of the step. */
    public TransportException at(Reach reached) {
        return new TransportException(kind, reached, isOfThisPaper, getMessage());
    }

    /** The same failure as another kind, with a sentence added. */
    public TransportException as(Kind other, String sentence) {
        return new TransportException(other, reach, isOfThisPaper && other == kind, getMessage() + ". " + sentence);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
