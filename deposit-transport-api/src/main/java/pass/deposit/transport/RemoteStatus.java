package pass.deposit.transport;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * An item's state in the repository's own words.
 *
 * @param item its address, if it has one that lasts
 * @param published whether the repository now shows it, so that its embargo must be in force
 * @param returnedBecause the reason, if the repository has sent it back to the depositor
 */
public record RemoteStatus(
        String state,
        @Nullable URI item,
        boolean published,
        @Nullable String returnedBecause) {
    public RemoteStatus(String state, @Nullable URI item) {
        this(state, item, false, null);
    }
}
