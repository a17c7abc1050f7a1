package pass.deposit.workflow.delivery;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Shipment;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.Receipt;

/**
 * A package that the repository has, with as much as is known of it.
 *
 * @param warnings what the transport had to leave out or change during the commit
 */
record Arrival(
        Receipt receipt, @Nullable Staged staged, @Nullable Shipment shipment, List<String> warnings) {
    /** PASS's own test Submissions are accepted without being sent. */
    static final Arrival OF_A_TEST = new Arrival(new Receipt(null, null, true), null, null, List.of());

    DeliveryRecord recordIn(DeliveryRecord record, Instant now, String detail) {
        return record.delivered(now, detail, staged, shipment)
                .knownAs(receipt.itemId())
                .warned(warnings);
    }
}
