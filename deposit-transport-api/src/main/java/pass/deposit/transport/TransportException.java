package pass.deposit.transport;

import pass.deposit.model.content.Text;

/** A step failed. The message names the server, and quotes its reply if there was one. */
public final class TransportException extends Exception {
    private static final long serialVersionUID = 1;

    /** What is known of the step's effect. */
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
        /** The server turned the request down before it did anything. */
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

    public TransportException(Kind kind, String message) {
        this(kind, Reach.UNSTATED, message);
    }

    private TransportException(Kind kind, Reach reach, String message) {
        super(message);
        this.kind = kind;
        this.reach = reach;
    }

    /** The cause is put in words and not kept, since a library's exception may hold what was sent. */
    public TransportException(Kind kind, String what, Throwable cause) {
        this(kind, what + " (" + Text.cause(cause) + ")");
    }

    public Kind kind() {
        return kind;
    }

    public Reach reach() {
        return reach;
    }

    /** The same failure, at that point of the step. */
    public TransportException at(Reach reached) {
        return new TransportException(kind, reached, getMessage());
    }

    /** The same failure as another kind, with a sentence added. */
    public TransportException as(Kind other, String sentence) {
        return new TransportException(other, reach, getMessage() + ". " + sentence);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
