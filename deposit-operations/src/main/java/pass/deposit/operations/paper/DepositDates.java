package pass.deposit.operations.paper;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.workflow.state.Resolution;

/**
 * When a Deposit was delivered and accepted, as far as its record tells. Earlier software recorded neither.
 *
 * @param isDeliveredByWord whether the time of delivery is only that at which a person recorded it
 * @param accepted when the service learnt of the acceptance, or a person recorded it
 */
public record DepositDates(
        @Nullable Instant delivered,
        boolean isDeliveredByWord,
        @Nullable Instant accepted) {
    private static final String RESOLVED = "resolved";
    /** A person's word and the delivery that it implies are one write, which reads the clock twice. */
    private static final Duration ONE_WRITE = Duration.ofMillis(100);

    public static DepositDates of(Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        Instant delivered = record.deliveredAt();
        boolean isByWord = delivered != null
                && record.history().stream()
                        .filter(entry -> entry.event().equals(RESOLVED))
                        .anyMatch(entry ->
                                Duration.between(delivered, entry.at()).abs().compareTo(ONE_WRITE) < 0);
        Optional<Instant> accepted = record.history().stream()
                .filter(DepositDates::isVerdict)
                .map(HistoryEntry::at)
                .reduce((earlier, later) -> later)
                .or(() -> Optional.ofNullable(namesAnItem(record) && !isByWord ? delivered : null));
        return new DepositDates(
                delivered, isByWord, deposit.status() == DepositStatus.ACCEPTED ? accepted.orElse(null) : null);
    }

    /** A repository that accepts at once names its item. One that tells later, as by mail, has only the package's name. */
    private static boolean namesAnItem(DeliveryRecord record) {
        return record.history().stream()
                .anyMatch(entry ->
                        entry.event().equals("delivered") && !entry.detail().equals(record.packageName()));
    }

    /** No status is recorded after the final one. */
    private static boolean isVerdict(HistoryEntry entry) {
        return entry.event().equals("status")
                || (entry.event().equals(RESOLVED) && entry.detail().startsWith("as " + Resolution.ACCEPTED.wire()));
    }
}
