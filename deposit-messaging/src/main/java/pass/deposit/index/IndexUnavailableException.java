package pass.deposit.index;

import java.net.URI;

/** The index could not be searched. */
public final class IndexUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    IndexUnavailableException(URI index, String why) {
        super("The index at " + index + " could not be searched: " + why
                + ". Check that it is up, and PASS_ELASTICSEARCH_URL");
    }
}
