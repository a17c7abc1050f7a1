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

    private final Kind kind;

    public TransportException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    /** The cause is put in words and not kept, since a library's exception may hold what was sent. */
    public TransportException(Kind kind, String what, Throwable cause) {
        this(kind, what + " (" + Text.cause(cause) + ")");
    }

    public Kind kind() {
        return kind;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
