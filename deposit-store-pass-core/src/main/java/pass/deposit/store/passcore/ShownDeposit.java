package pass.deposit.store.passcore;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;

/**
 * The attributes of a Deposit that researchers and PASS's other programs see. pass-ui tells a researcher that a
 * {@code retry} will be tried again, and after {@code failed} shows the message and says to submit anew. So the message
 * is one of a few fixed sentences: a server's own words can hold a host name or a login.
 */
record ShownDeposit(
        @Nullable String status,
        @Nullable String reference,
        @Nullable String message) {
    static final String RETRY = "retry";
    static final String NIHMS_ID = "nihms-id:";
    static final int LONGEST_TEXT = 255;

    private static final String NIHMS_PACKAGE = "nihms-package:";
    private static final String WILL_RETRY =
            "The deposit could not be made yet, and will be tried again automatically.";
    private static final Pattern ATTEMPT = Pattern.compile("Attempt \\d+ to make the deposit .*");
    private static final Pattern NIHMS_PACKAGE_NAME =
            Pattern.compile("(nihms-native-[\\d-]+_[\\d-]+_[\\d-]+_\\d+)\\..+");
    private static final Pattern MANUSCRIPT_ID = Pattern.compile("(?i)(?:NIHMS)?(\\d{1,20})");

    /** The last argument is the ids that the Deposit's copy gains with this write. */
    static ShownDeposit of(DepositRows rows, Deposit before, Deposit after, List<String> newExternalIds) {
        String status = rows.isFailedByTheLoader() && "submitted".equals(status(after)) ? "failed" : status(after);
        String reference = reference(rows, after, newExternalIds);
        // What the loader or PASS's own deposit service said of a delivered Deposit stays while its status does.
        boolean keepsMessage = before.wasDelivered() && Objects.equals(status, rows.shownStatus());
        return new ShownDeposit(
                status, reference, keepsMessage ? rows.deposit().text("statusMessage") : message(status, after));
    }

    static boolean isOurs(String message) {
        return message.equals(WILL_RETRY) || ATTEMPT.matcher(message).matches();
    }

    /** The status that follows from our own knowledge. */
    static @Nullable String status(Deposit after) {
        if (after.status() != DepositStatus.FAILED) {
            return after.status() == null ? null : after.status().wire();
        }
        if (!after.wasDelivered()) {
            return after.delivery().dueAt().isPresent() ? RETRY : "failed";
        }
        // A delivered item whose state we cannot read has not failed, and submitting it anew would send it twice.
        return after.delivery().ended(Outcome.STALLED) ? "submitted" : "failed";
    }

    /** The NIHMS loader, and the mail reader of PASS's own deposit service, find a Deposit by these exact forms. */
    private static @Nullable String reference(DepositRows rows, Deposit after, List<String> newExternalIds) {
        Matcher nihmsPackage =
                NIHMS_PACKAGE_NAME.matcher(requireNonNullElse(after.delivery().packageName(), ""));
        String present = rows.deposit().text("depositStatusRef");
        if (nihmsPackage.matches()
                || rows.reference().startsWith(NIHMS_PACKAGE)
                || rows.reference().startsWith(NIHMS_ID)) {
            return newExternalIds.stream()
                    .map(MANUSCRIPT_ID::matcher)
                    .filter(Matcher::matches)
                    .map(id -> NIHMS_ID + id.group(1))
                    .findFirst()
                    .orElse(
                            nihmsPackage.matches()
                                            && after.wasDelivered()
                                            && after.delivery().deliveredAt() != null
                                            && !rows.reference().startsWith(NIHMS_ID)
                                    ? NIHMS_PACKAGE + nihmsPackage.group(1)
                                    : present);
        }
        return after.statusRef() != null && after.statusRef().length() <= LONGEST_TEXT ? after.statusRef() : present;
    }

    private static @Nullable String message(@Nullable String status, Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        if (deposit.wasDelivered()) {
            return null;
        }
        // Since this changes at the claim and before the commit, both fail if the loader has ended the Deposit
        // meanwhile.
        if (record.lease() != null && record.attempt() != null) {
            return "Attempt " + record.attempt().number() + " to make the deposit "
                    + (record.phase() == DeliveryRecord.Phase.COMMITTING ? "is being completed." : "has begun.");
        }
        if (status == null) {
            return null;
        }
        return status.equals(RETRY) ? WILL_RETRY : whyFailed(record);
    }

    private static String whyFailed(DeliveryRecord record) {
        if (record.ended(Outcome.UNKNOWN) || (record.ended(Outcome.NOT_SENT) && record.staged() != null)) {
            return "It is not known whether the repository received the deposit, so please ask PASS's staff before you submit it again.";
        }
        if (record.supersededBy() != null) {
            return "The deposit was not made, because the same paper was submitted to this repository again.";
        }
        if (record.isClosed()) {
            return "The deposit was stopped by PASS's staff.";
        }
        Failure failure = record.failure();
        if (failure != null && failure.publicReason() != null) {
            return failure.publicReason();
        }
        return record.ended(Outcome.NOT_SENT)
                ? "The deposit did not reach the repository, and is no longer being tried."
                : "The deposit could not be made, and PASS's staff can see why.";
    }
}
