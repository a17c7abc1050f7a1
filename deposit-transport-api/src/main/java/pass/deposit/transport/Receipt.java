package pass.deposit.transport;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * The repository has the package.
 *
 * @param statusRef where the item's state can be read, if anywhere
 * @param item the item's address, if it has one yet
 * @param accepted whether custody has passed already, so that no verdict follows
 * @param itemId the repository's own lasting id for the item, such as its UUID, if the transport knows it
 */
public record Receipt(
        @Nullable String statusRef,
        @Nullable URI item,
        boolean accepted,
        @Nullable String itemId) {
    /** The package has arrived, and that is all that is known. */
    public static final Receipt BARE = new Receipt(null, null, false);

    public Receipt(@Nullable String statusRef, @Nullable URI item, boolean accepted) {
        this(statusRef, item, accepted, null);
    }
}
