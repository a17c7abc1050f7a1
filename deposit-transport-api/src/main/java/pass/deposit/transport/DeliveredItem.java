package pass.deposit.transport;

import java.net.URI;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Staged;

/**
 * What PASS knows of where a delivered item is. A Deposit that other software made has no more than the first two.
 *
 * @param statusRef the Deposit's status reference
 * @param address the address in its RepositoryCopy
 * @param itemId the repository's own id for the item
 */
public record DeliveredItem(
        @Nullable String statusRef,
        @Nullable URI address,
        @Nullable String itemId,
        @Nullable Staged staged) {}
