package pass.deposit.console.page;

import java.time.Instant;
import org.springframework.http.HttpStatus;
import pass.deposit.operations.catalogue.CatalogueFreshness;

/** A request cannot be met. The message is shown to the person, and says why and what to do. */
final class PageException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final HttpStatus status;

    PageException(HttpStatus status, String message) {
        super(message);
        this.status = status;
    }

    /** Returns the time as of which all in the catalogue is true. A file cannot say that it lacks rows. */
    static Instant requireComplete(CatalogueFreshness freshness) {
        Instant asOf = freshness.allAsOf();
        if (asOf == null) {
            throw new PageException(
                    HttpStatus.CONFLICT,
                    "The list has not been read from PASS in full yet, so the file would be incomplete. Try again when the list no longer says so.");
        }
        if (freshness.hasProblem()) {
            throw new PageException(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The list cannot be brought up to date, so the file could lack rows. Try again when the list no longer says so.");
        }
        return asOf;
    }

    HttpStatus status() {
        return status;
    }
}
