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
        return of(deposit, false);
    }

    /**
     * Reads the dates from the Deposit's record.
     *
     * @param isLeftToTheLoader whether NIHMS's last word was no verdict. PASS's NIHMS loader records no time when it accepts
     *     such a Deposit
     */
    public static DepositDates of(Deposit deposit, boolean isLeftToTheLoader) {
        DeliveryRecord record = deposit.delivery();
        Instant delivered = record.deliveredAt();
        boolean isByWord = delivered != null
                && record.history().stream()
                        .filter(entry -> entry.event().equals(RESOLVED))
                        .anyMatch(entry ->
                                Duration.between(delivered, entry.at()).abs().compareTo(ONE_WRITE) < 0);
        // The record of what other software has sent only tells when this service found that out.
        Instant known = deposit.isOurs() || record.attempt() != null || isByWord ? delivered : null;
        Optional<HistoryEntry> last =
                record.history().stream().filter(DepositDates::isVerdict).reduce((earlier, later) -> later);
        Instant accepted;
        if (last.isPresent()) {
            boolean isNoVerdict = isLeftToTheLoader && last.get().detail().startsWith(record.remoteState() + ":");
            accepted = isNoVerdict ? null : last.get().at();
        } else {
            accepted = namesAnItem(record) && !wasPolled(record) && !isByWord ? known : null;
        }
        return new DepositDates(known, isByWord, deposit.status() == DepositStatus.ACCEPTED ? accepted : null);
    }

    /** A repository that accepts at once names its item. One that tells later, as by mail, has only the package's name. */
    private static boolean namesAnItem(DeliveryRecord record) {
        return record.history().stream()
                .anyMatch(entry ->
                        entry.event().equals("delivered") && !entry.detail().equals(record.packageName()));
    }

    /** A Deposit that is accepted on arrival is never polled. A poll that was answered has left a status. */
    private static boolean wasPolled(DeliveryRecord record) {
        return record.history().stream().anyMatch(entry -> entry.event().equals("poll-error"));
    }

    /** No status is recorded after the final one. */
    private static boolean isVerdict(HistoryEntry entry) {
        return entry.event().equals("status")
                || (entry.event().equals(RESOLVED) && entry.detail().startsWith("as " + Resolution.ACCEPTED.wire()));
    }
}
