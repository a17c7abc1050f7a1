package pass.deposit.console.page;

import org.springframework.http.HttpStatus;

/** A request cannot be met. The message is shown to the person, and says why and what to do. */
final class PageException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final HttpStatus status;

    PageException(HttpStatus status, String message) {
        super(message);
        this.status = status;
    }

    HttpStatus status() {
        return status;
    }
}
