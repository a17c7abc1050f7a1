package pass.deposit.operations.words;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.operations.state.Attention;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.state.Triage;
import pass.deposit.workflow.state.DepositRepair;

/** Says why something is in its state, and names the command that helps. */
public final class StateWords {
    static final String MAY_HAVE_ARRIVED =
            "earlier software failed it, and recorded no reason. It did that to some Deposits after the upload, so this one may have arrived: ask the repository before a retry";

    private static final String CLOSE_ALL = ". To close all such cases, see resolve --older-than";

    private StateWords() {}

    /** The arguments that put the Deposit right, once the cause is gone. */
    public static String command(Deposit deposit, CaseState state) {
        String retry = "retry --uri=" + deposit.id();
        String refresh = "refresh --uri=" + deposit.id();
        return switch (state) {
            case OPEN_EMBARGO, UNVERIFIED_EMBARGO, RETURNED -> refresh;
            // Only retry puts back a status that another program has cleared.
            case OVERDUE -> deposit.status() == null ? retry : refresh;
            case OVERDUE_MAIL -> deposit.status() == null ? retry : close(deposit.id());
            case SUPERSEDED, EMBARGO_CHANGED, REPOSITORY_WARNING -> close(deposit.id());
            case OPENED_EARLY, ITEM_GONE, FILES_CHANGED, STILL_CLOSED, REPOSITORY_UNAUDITED ->
                "audit " + (deposit.delivery().audit().damaged().isEmpty() ? "" : "--deep ") + "--uri=" + deposit.id();
            case INHERITED, POSSIBLE_DUPLICATE -> close(deposit.id());
            case MIXED -> close(deposit.submission());
            case UNKNOWN, CLOSED, CLOSED_DELIVERED, HELD_DUPLICATE -> "retry --force --uri=" + deposit.id();
            default -> retry;
        };
    }

    public static String command(Submission submission) {
        return "retry --uri=" + submission.id();
    }

    public static String close(@Nullable URI id) {
        return "resolve --uri=" + id + " --as=closed";
    }

    /** Why it needs a person, or was rejected. */
    public static @Nullable String reason(Deposit deposit, CaseState state) {
        return withAlerts(ownReason(deposit, state), deposit, state);
    }

    /** An alert is told although something graver decides the state. */
    private static @Nullable String withAlerts(@Nullable String reason, Deposit deposit, CaseState state) {
        boolean isTold = state == Triage.stateOf(deposit) && state != Triage.progressOf(deposit);
        return reason == null || isTold || deposit.openAlerts().isEmpty()
                ? reason
                : sentence(reason) + "Also: "
                        + deposit.openAlerts().stream().map(Alert::detail).collect(joining(". "));
    }

    private static @Nullable String ownReason(Deposit deposit, CaseState state) {
        if (deposit.isAbandoned()) {
            return deposit.isOurs()
                    ? DepositRepair.whyUnknown(deposit) + ", so it may or may not have been sent"
                    : "earlier software left it with no status, and may or may not have sent it";
        }
        if (deposit.status() == null && state.attention() == Attention.OVERDUE) {
            return "the process that was sending it has gone, and none has taken over. Check that listen is running";
        }
        if (state.isAlert()) {
            return deposit.openAlerts().stream().map(StateWords::explain).collect(joining(". "));
        }
        return switch (state) {
            case FAILED_EARLIER -> MAY_HAVE_ARRIVED;
            case INHERITED -> "earlier software delivered it long ago, and it never got a verdict" + CLOSE_ALL;
            case TOO_OLD -> "earlier software meant to try it again, and it is too old to be sent unasked" + CLOSE_ALL;
            case OVERDUE -> "it was delivered, and the repository has not decided. Ask its curator";
            case OVERDUE_MAIL ->
                "it was delivered, and no verdict has come. NIHMS sends its verdict by mail: see the results mode. DSpace and InvenioRDM are asked once the item's address is known: see resolve --as=located";
            case REJECTED -> deposit.record() == null ? null : recorded(deposit.delivery());
            case MIXED ->
                "another repository accepted this Submission, and this one rejected it"
                        + (deposit.record() == null ? "" : ": " + recorded(deposit.delivery()));
            case STALLED -> recorded(deposit.delivery());
            default ->
                deposit.concern()
                        .map(concern -> concern.detail() + ". " + advice(concern))
                        .orElse(
                                state.attention() == null && state != CaseState.RETRYING
                                        ? null
                                        : cause(deposit.delivery(), state));
        };
    }

    public static @Nullable String reason(Submission submission, CaseState state) {
        return switch (state) {
            case SUBMISSION_FAILED -> recorded(DeliveryRecord.orBlank(submission.record()));
            case SUBMISSION_TOO_OLD -> "it was never started, and is too old to be sent unasked" + CLOSE_ALL;
            case SUBMISSION_INCOMPLETE ->
                "it was submitted, and still lacks a Deposit. Either listen is not running, or it waits behind others for a slow repository, or earlier software left it so";
            default -> null;
        };
    }

    /** The reason less its advice, which is for someone with a shell. It is absent if the state itself says all. */
    public static @Nullable String reported(Deposit deposit, CaseState state) {
        String facts = facts(deposit, state);
        return facts == null ? null : PageText.of(facts);
    }

    private static @Nullable String facts(Deposit deposit, CaseState state) {
        if (state.isAlert()) {
            return deposit.openAlerts().stream()
                    .map(alert -> sentence(alert.detail()))
                    .collect(joining())
                    .strip();
        }
        return switch (state) {
            case OVERDUE, OVERDUE_MAIL -> deposit.delivery().remoteState();
            case INHERITED, TOO_OLD, NEGLECTED, FAILED_EARLIER, NOT_DELIVERED, SENDING -> null;
            case MIXED -> reason(deposit, CaseState.REJECTED);
            case STALLED -> reason(deposit, state);
            default ->
                withAlerts(deposit.concern().map(Concern::detail).orElse(ownReason(deposit, state)), deposit, state);
        };
    }

    /** The reason, as a sentence, and then the next step. */
    static String explain(Deposit deposit) {
        CaseState state = Triage.progressOf(deposit);
        String command = command(deposit, state);
        Concern concern = deposit.concern().orElse(null);
        if (concern != null && deposit.status() != DepositStatus.FAILED) {
            return sentence(concern.detail()) + advice(concern) + ". Then run: " + command;
        }
        String step = switch (state) {
            case CLOSED, CLOSED_DELIVERED -> "A person has closed it. To send it all the same, run: ";
            case UNKNOWN ->
                "It is never sent again unasked. If the repository has it, run: resolve --uri=" + deposit.id()
                        + " --as=delivered. If the repository does not have it, run: ";
            case HELD_DUPLICATE ->
                "If it is a duplicate, run: " + close(deposit.id()) + ". To send it all the same, run: ";
            case SUPERSEDED -> "To send it all the same, use retry --force. Otherwise run: ";
            default ->
                deposit.delivery()
                        .dueAt()
                        .map(due -> "It is tried again at " + Ages.time(due)
                                + (deposit.delivery().wasForced() ? ", but without force" : "")
                                + ". To try sooner, run: ")
                        .orElse("After fixing it, run: ");
        };
        String reason = deposit.isAbandoned()
                ? DepositRepair.whyUnknown(deposit)
                : deposit.delivery().lastDetail();
        return sentence(reason) + step + command;
    }

    static String explain(Submission submission) {
        return sentence(DeliveryRecord.orBlank(submission.record()).lastDetail()) + "Then run: " + command(submission);
    }

    static String explain(Alert alert) {
        return sentence(alert.detail())
                + switch (alert.kind()) {
                    case EMBARGO_CHANGED ->
                        "Have the curator set the item's embargo and then close this, or correct the embargo in PASS";
                    case REPOSITORY_WARNING ->
                        "Have it corrected in NIHMS, and then close this. The paper must not be submitted again";
                    case POSSIBLE_DUPLICATE ->
                        "Compare the two. If one is not wanted, have the curator withdraw it. Then close this";
                    case ITEM_GONE -> "Ask the curator why. Have the item restored, or close this with a note";
                    case FILES_CHANGED -> "Ask the curator why. Have the files restored, or close this with a note";
                    case OPENED_EARLY ->
                        "Have the curator close the files now. If they may be public, close this with a note";
                    case STILL_CLOSED ->
                        "Have the curator open the files. If they must stay closed, close this with a note";
                    case REPOSITORY_UNAUDITED -> "This stands for all of that repository's items. Run the check mode";
                };
    }

    private static String advice(Concern concern) {
        return switch (concern.kind()) {
            case OPEN_EMBARGO ->
                "Have the curator close the item's files, or withdraw it, now. Other embargoed Deposits to this repository"
                        + " wait until its embargo settings are fixed (for SWORD into DSpace, embargo.field.terms and embargo.field.lift)";
            case UNVERIFIED_EMBARGO -> "It is asked again at each interval. Look at the item with no login";
            case RETURNED -> "Ask the curator, or correct the item in the repository and submit it again there";
        };
    }

    private static String recorded(DeliveryRecord record) {
        return record.outcomes().isEmpty() ? "earlier software failed it, and recorded no reason" : record.lastDetail();
    }

    /** In a case that was closed and reopened, the reason lies before the closing. */
    private static String cause(DeliveryRecord record, CaseState state) {
        return state == CaseState.NOT_DELIVERED
                ? recorded(record)
                : lastFailure(record).orElseGet(() -> recorded(record));
    }

    private static Optional<String> lastFailure(DeliveryRecord record) {
        return record.outcomes().stream()
                .filter(entry -> record.failure() != null
                        && entry.event().equals(record.failure().outcome().wire()))
                .reduce((earlier, later) -> later)
                .map(HistoryEntry::detail);
    }

    private static String sentence(String reason) {
        return reason.isEmpty() ? "no reason was recorded. " : reason + (reason.endsWith(".") ? " " : ". ");
    }
}
