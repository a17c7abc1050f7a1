package pass.deposit.model.record;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How far a package has come. Each phase has only what is known in it. */
public sealed interface DeliveryPhase {
    /** Nothing can have been committed. */
    record Preparing(Attempts attempts) implements DeliveryPhase {}

    /**
     * The staged package may have been committed, and only the repository knows. No other package may be.
     *
     * @param shipment absent if an earlier release staged it
     */
    record Committing(
            Attempts attempts, Staged staged, @Nullable Shipment shipment) implements DeliveryPhase {}

    /**
     * The repository has the package. Of a delivery that other software or a person made, only the watch may be known.
     *
     * @param itemId the repository's own id for the item
     */
    record Delivered(
            @Nullable Instant at,
            @Nullable Staged staged,
            @Nullable Shipment shipment,
            @Nullable String itemId,
            ItemWatch watch)
            implements DeliveryPhase {}
}
