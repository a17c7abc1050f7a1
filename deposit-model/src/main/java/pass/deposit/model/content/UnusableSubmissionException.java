package pass.deposit.model.content;

/** A Submission lacks something, or holds something that cannot be used. The message names the field and the cure. */
public final class UnusableSubmissionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnusableSubmissionException(String message) {
        super(message);
    }
}
