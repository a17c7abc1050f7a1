package pass.deposit.store;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.Outcome;
import pass.deposit.settings.Urls;

/** A file's bytes could not be had. The message names the file. */
public final class ContentException extends IOException {
    private static final long serialVersionUID = 1;

    private final Outcome outcome;
    private final boolean serverError;

    private final @Nullable String publicReason;

    private ContentException(Outcome outcome, boolean serverError, DepositFile file, String what) {
        this(
                outcome,
                serverError,
                "the file " + Text.quoted(file.name()) + " at "
                        + Urls.withoutLogin(file.location().toString()) + " " + what,
                null);
    }

    private ContentException(Outcome outcome, boolean serverError, String message, @Nullable String publicReason) {
        super(message);
        this.publicReason = publicReason;
        this.outcome = outcome;
        this.serverError = serverError;
    }

    /** Asking again would not help. */
    public static ContentException missing(DepositFile file, String what) {
        return new ContentException(Outcome.REFUSED, false, file, what);
    }

    /** The cause may pass. */
    public static ContentException interrupted(DepositFile file, String what) {
        return new ContentException(Outcome.NOT_SENT, false, file, what);
    }

    /** The bytes were wrong, which may be the fault of the file or of this one download. */
    public static ContentException damaged(DepositFile file, String what) {
        return new ContentException(Outcome.NOT_SENT, true, file, what);
    }

    /** The same failure, with a sentence for the researcher that names no host. */
    public ContentException toldAs(String toResearcher) {
        return new ContentException(outcome, serverError, String.valueOf(getMessage()), toResearcher);
    }

    public @Nullable String publicReason() {
        return publicReason;
    }

    public Outcome outcome() {
        return outcome;
    }

    /** Whether it gets only a few tries. */
    public boolean isServerError() {
        return serverError;
    }
}
