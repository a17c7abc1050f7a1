package pass.deposit.operations.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import pass.deposit.assembler.Checksum;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.HistoryEntry;

/**
 * Sums up what a person relies on when choosing an action. A form carries it, and the action is done only while the
 * resource still has it. Every decision changes it, and an automatic retry that fails as before does not.
 */
public final class StateToken {
    private static final int BYTES = 8;

    private StateToken() {}

    public static String of(PassEntity entity) {
        if (entity instanceof Deposit deposit) {
            DeliveryRecord record = deposit.delivery();
            // An earlier release names nobody for a forced retry, which may end as unknown as the attempt before it.
            Object attempt = deposit.hasUnknownOutcome() ? "unknown after " + record.attempt() : "";
            return digest(
                    deposit.status() + " " + deposit.wasDelivered() + " " + deposit.hasOpenEmbargo() + " "
                            + deposit.openAlerts().stream()
                                    .map(Alert::detail)
                                    .sorted()
                                    .toList() + " " + attempt,
                    record);
        }
        return entity instanceof Submission submission
                ? digest(String.valueOf(submission.status()), DeliveryRecord.orBlank(submission.record()))
                : "";
    }

    private static String digest(String state, DeliveryRecord record) {
        List<HistoryEntry> decisions = record.decisions();
        String all = state + " " + record.isClosed() + " "
                + (decisions.isEmpty() ? "" : decisions.get(decisions.size() - 1));
        return HexFormat.of().formatHex(Checksum.SHA256.start().digest(all.getBytes(UTF_8)), 0, BYTES);
    }
}
