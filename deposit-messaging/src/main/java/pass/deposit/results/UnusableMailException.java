package pass.deposit.results;

/** A mail is not believed, or cannot be read. Reading it again would not help. */
public final class UnusableMailException extends Exception {
    private static final long serialVersionUID = 1;

    UnusableMailException(String why) {
        super(why);
    }
}
