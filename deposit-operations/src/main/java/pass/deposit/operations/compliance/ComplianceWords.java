package pass.deposit.operations.compliance;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Embargo;
import pass.deposit.model.record.Alert;
import pass.deposit.operations.state.Attention;
import pass.deposit.operations.state.CaseState;

/** What a row says, for someone who does not run the service. It quotes no server and names no command. */
final class ComplianceWords {
    private ComplianceWords() {}

    static String state(Placement placement, Standing standing) {
        if (placement instanceof Placement.WithDeposit made) {
            return state(made, standing);
        }
        return placement instanceof Placement.WithoutDeposit unmade
                ? state(unmade.state())
                : "The researcher must deposit it by hand. PASS is not told whether they have";
    }

    private static String state(Placement.WithDeposit made, Standing standing) {
        return switch (standing) {
            case DEPOSITED -> "Accepted";
            case UNDER_EMBARGO -> "Accepted, and under embargo";
            case CLOSED ->
                state(made.audit().findings().contains(Alert.Kind.ITEM_GONE) ? CaseState.ITEM_GONE : made.state());
            default ->
                made.isAccepted() ? "Accepted, but PASS shows that the item needs attention" : state(made.state());
        };
    }

    static String state(CaseState state) {
        return switch (state) {
            case WAITING, SENDING, SUBMISSION_WAITING -> "Waiting to be sent";
            case NEGLECTED, SUBMISSION_INCOMPLETE -> "It should have been sent by now";
            case RETRYING -> "Could not be sent yet, and will be tried again";
            case FAILED, NOT_DELIVERED -> "Could not be sent";
            case SUBMISSION_FAILED -> "The submission failed before anything was sent";
            case FAILED_EARLIER, UNKNOWN -> "Nobody knows whether it arrived";
            case SUPERSEDED -> "Not sent, since the same paper was submitted again";
            case TOO_OLD, SUBMISSION_TOO_OLD -> "Submitted long ago, and never sent";
            case SUBMISSION_MIXED, SUBMISSION_IN_ORDER, NOT_SUBMITTED -> "Never sent, and not waiting to be";
            case AWAITING_CURATOR, AWAITING_MAIL -> "Delivered, and awaiting a verdict";
            case OVERDUE, OVERDUE_MAIL, INHERITED -> "Delivered, and the verdict is overdue";
            case STALLED -> "Delivered, but its status cannot be read";
            case RETURNED -> "The repository sent it back";
            case OPEN_EMBARGO, OPENED_EARLY -> "Embargoed files are open to the public";
            case UNVERIFIED_EMBARGO -> "Delivered, but its embargo could not be verified";
            case EMBARGO_CHANGED -> "PASS has another embargo than the one that was delivered";
            case REPOSITORY_WARNING -> "The repository has taken it, with a warning";
            case HELD_DUPLICATE -> "Not sent, since the repository may have it already";
            case POSSIBLE_DUPLICATE -> "Delivered, but the repository may have it twice";
            case ACCEPTED, REPOSITORY_UNAUDITED -> "Accepted";
            case ITEM_GONE -> "Accepted, and later withdrawn or deleted";
            case FILES_CHANGED -> "Accepted, but a file is missing or has changed";
            case STILL_CLOSED -> "Accepted, but files that should be public are closed";
            case REJECTED, MIXED -> "Rejected by the repository";
            case CLOSED, SUBMISSION_CLOSED -> "Closed by staff, with no known delivery";
            case CLOSED_DELIVERED -> "Delivered, and closed by staff with no verdict";
            case UNREADABLE -> "PASS’s record of it cannot be read";
            default -> {
                Attention attention = state.attention();
                yield attention == null ? "In progress" : attention.heading();
            }
        };
    }

    static @Nullable String audit(Placement.LastAudit audit) {
        List<String> parts = new ArrayList<>();
        if (!audit.findings().isEmpty()) {
            parts.add(audit.findings().stream().map(ComplianceWords::finding).collect(joining(". ")));
        } else if (audit.at() != null) {
            parts.add(audit.isComplete() ? "Nothing wrong" : "Nothing wrong, but not all could be checked");
        }
        if (audit.isFailing()) {
            parts.add("The latest try got no answer");
        }
        return parts.isEmpty() ? null : String.join(". ", parts);
    }

    private static String finding(Alert.Kind kind) {
        return switch (kind) {
            case ITEM_GONE -> "The item is gone";
            case FILES_CHANGED -> "A file is missing or has changed";
            case OPENED_EARLY -> "Files are public before the embargo’s end";
            case STILL_CLOSED -> "Files that should be public are closed";
            default -> kind.wire();
        };
    }

    /** What qualifies the other cells. */
    static @Nullable String note(PaperPlacements paper, Placement placement, Embargo embargo) {
        List<String> notes = new ArrayList<>();
        if (!paper.paper().unreadable().isEmpty()) {
            notes.add("Part of PASS’s record cannot be read, so an award or a name may be missing.");
        }
        if (embargo instanceof Embargo.Unreadable) {
            notes.add("Its embargo cannot be read.");
        }
        if (placement instanceof Placement.WithDeposit made) {
            notes.addAll(notes(made));
        }
        return notes.isEmpty() ? null : String.join(" ", notes);
    }

    private static List<String> notes(Placement.WithDeposit made) {
        List<String> notes = new ArrayList<>();
        CopyStatus copy = made.copy().status();
        if (!made.copy().isReadable()) {
            notes.add("PASS’s record of the item cannot be read.");
        } else if (copy == CopyStatus.STALLED) {
            notes.add("PASS shows the item as stalled.");
        } else if (made.state() == CaseState.ACCEPTED && copy != null && copy != CopyStatus.COMPLETE) {
            notes.add("PASS does not show the item as complete.");
        }
        if (made.dates().isDeliveredByWord()) {
            notes.add("The day of delivery is that on which staff recorded it.");
        }
        if (made.others() > 0) {
            notes.add("PASS has " + (made.others() + 1) + " deposits of it to this repository.");
        }
        return notes;
    }
}
