package pass.deposit.store;

import java.io.IOException;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Urls;

/** A file's bytes could not be had. The message names the file. */
public final class ContentException extends IOException {
    private static final long serialVersionUID = 1;

    /** What went wrong. */
    public enum Kind {
        MISSING,
        INTERRUPTED,
        CORRUPT
    }

    private final Kind kind;

    public ContentException(Kind kind, DepositFile file, String what) {
        super("the file " + Text.quoted(file.name()) + " at "
                + Urls.withoutLogin(file.location().toString()) + " " + what);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
