package pass.deposit.operations.notice;

/** The mail server cannot be reached, or refuses the login. The message names the server and the cure. */
public final class MailServerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public MailServerException(String message, Throwable cause) {
        super(message, cause);
    }
}
