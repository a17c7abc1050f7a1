package pass.deposit.operations.receipt;

/** The resource is no delivered Deposit. The message is a whole sentence, and says what it is instead. */
public final class NoReceiptException extends Exception {
    private static final long serialVersionUID = 1;

    NoReceiptException(String message) {
        super(message);
    }
}
