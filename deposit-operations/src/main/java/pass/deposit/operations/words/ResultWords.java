package pass.deposit.operations.words;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.List;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.operations.action.ActionResult;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.state.Triage;
import pass.deposit.workflow.state.Resolution;
import pass.deposit.workflow.status.ItemDoubt;
import pass.deposit.workflow.status.Objection;
import pass.deposit.workflow.status.PollResult;

/** An action's result as one word to count it by, and a detail, which may be empty. */
public record ResultWords(String word, String detail) {
    private static final String CLOSED = "a person has closed it";
    private static final String ENDED = "it has ended";
    private static final String NOT_SUBMITTED = "it has not been submitted through PASS";

    public static ResultWords of(ActionResult result) {
        if (result instanceof ActionResult.Skipped skipped) {
            return new ResultWords("skipped", why(skipped));
        } else if (result instanceof ActionResult.Refused refused) {
            return new ResultWords("refused", why(refused.objection()));
        } else if (result instanceof ActionResult.Sent delivered) {
            return new ResultWords(status(delivered.subject()), "");
        } else if (result instanceof ActionResult.NotDelivered failed) {
            Deposit deposit = failed.subject();
            return new ResultWords(deposit.hasUnknownOutcome() ? "unknown" : "failed", StateWords.explain(deposit));
        } else if (result instanceof ActionResult.NotStarted failed) {
            return new ResultWords("failed", failed.problem().reason());
        } else if (result instanceof ActionResult.Polled polled) {
            boolean isError = !polled.isSuccess() && polled.subject().status() != DepositStatus.FAILED;
            return new ResultWords(isError ? "error" : status(polled.subject()), found(polled.poll()));
        }
        if (result instanceof ActionResult.PutInDoubt doubt) {
            return new ResultWords(
                    doubt.isDryRun() ? "would-mark" : "unknown", "it may have been delivered after the backup");
        }
        return ofResolve(result);
    }

    /** A doubt as a clause. It names no command. */
    public static String of(ItemDoubt doubt) {
        if (doubt instanceof ItemDoubt.OtherPaper other) {
            return "the item has neither this paper's title nor its DOI. Its title is \"" + other.title() + "\"";
        } else if (doubt instanceof ItemDoubt.OtherDoi doi) {
            return "the item has this paper's title, but the DOI " + doi.ofItem() + " and not " + doi.ofPaper();
        } else if (doubt instanceof ItemDoubt.Elsewhere) {
            return "that address is not one of the repository's own, so no item can be compared or followed by it";
        } else if (doubt instanceof ItemDoubt.Taken taken) {
            return "the item already belongs to another Deposit, " + taken.deposit()
                    + (taken.title() == null ? "" : ", of \"" + taken.title() + "\"");
        } else if (doubt instanceof ItemDoubt.NotCompared unread) {
            return "the item could not be compared with the paper: " + unread.why();
        }
        return "it is not known whether another Deposit has that item: " + ((ItemDoubt.NotSearched) doubt).why();
    }

    private static String of(List<ItemDoubt> doubts) {
        return doubts.stream().map(ResultWords::of).collect(joining("; "));
    }

    private static ResultWords ofResolve(ActionResult result) {
        if (result instanceof ActionResult.Resolved resolved) {
            return resolved(resolved).warning(of(resolved.doubts())).warningOfHold(resolved.endsHold(), resolved.as());
        } else if (result instanceof ActionResult.Overruled overruled) {
            return new ResultWords(status(overruled.subject()), "its copy had ended so already, which is final");
        } else if (result instanceof ActionResult.Withheld withheld) {
            return new ResultWords(
                    status(withheld.subject()),
                    "it is recorded as delivered, and not as accepted: " + StateWords.explain(withheld.subject()));
        } else if (result instanceof ActionResult.NoSuchItem none) {
            return new ResultWords("refused", none.why());
        } else if (result instanceof ActionResult.ItemDoubted doubted) {
            return new ResultWords(
                    "refused", of(doubted.doubts()) + ". If it is the right item all the same, add --force");
        }
        return ofDryRun(result);
    }

    private static ResultWords ofDryRun(ActionResult result) {
        if (result instanceof ActionResult.Superseded superseded) {
            return new ResultWords(
                    "skipped", "the same paper was submitted to this repository again, as " + superseded.later());
        } else if (result instanceof ActionResult.WouldSend send) {
            Deposit deposit = send.subject();
            if (deposit.delivery().isHeldAsDuplicate()) {
                return new ResultWords(
                        "would-send",
                        "only by force, while duplicates is hold: "
                                + deposit.delivery().lastDetail());
            }
            return new ResultWords(
                    "would-send",
                    deposit.wasFailedByEarlierSoftware()
                            ? StateWords.MAY_HAVE_ARRIVED
                            : deposit.delivery().lastDetail());
        } else if (result instanceof ActionResult.WouldPoll poll) {
            return new ResultWords(
                    "would-poll",
                    poll.insteadOfSending()
                            ? "it was delivered, so it is not sent again"
                            : "" + poll.subject().statusRef());
        } else if (result instanceof ActionResult.WouldRun run) {
            return new ResultWords(
                    "would-run", DeliveryRecord.orBlank(run.subject().record()).lastDetail());
        }
        ActionResult.WouldResolve resolve = (ActionResult.WouldResolve) result;
        return new ResultWords("would-resolve", "as " + resolve.as().wire())
                .warningOfHold(resolve.endsHold(), resolve.as());
    }

    private static String why(ActionResult.Skipped skipped) {
        return switch (skipped.reason()) {
            case STATUS ->
                skipped.subject() instanceof Deposit deposit && deposit.status() != null
                        ? "it is " + status(deposit)
                        : "it has not been sent";
            case CLOSED -> CLOSED;
            case BEING_SENT -> "another process is sending it now";
            case NO_STATUS_REFERENCE -> "it has no status reference";
            case ENDED -> ENDED;
            case NOT_SUBMITTED -> NOT_SUBMITTED;
            case TOO_OLD ->
                "earlier software left it long ago. To send it, run: retry --uri="
                        + skipped.subject().id();
            case NEEDS_NO_DEPOSIT -> "it needs no Deposit";
        };
    }

    private static String why(Objection objection) {
        return switch (objection) {
            case ALREADY_ACCEPTED -> "it is accepted, which is final";
            case ALREADY_REJECTED -> "it is rejected, which is final";
            case BEING_SENT -> "it is being sent now. Wait until that has ended";
            case KNOWN_TO_BE_DELIVERED ->
                "it is known to have been delivered, and is never sent again. If the repository has lost it,"
                        + " resolve it as rejected, and have the researcher submit it again";
            case SUBMISSION_CAN_ONLY_BE_CLOSED ->
                "it is a Submission, which can only be closed. Give the URI of its Deposit";
            case NOT_SUBMITTED -> NOT_SUBMITTED;
            case NOT_CLOSED -> "its case is not closed";
            case NOT_DELIVERED -> "it is not on record as delivered. If the repository has it, resolve it as delivered";
            case OVERTAKEN -> "it has changed since it was shown. Look at it again first";
        };
    }

    private static String found(PollResult poll) {
        if (poll instanceof PollResult.Read read) {
            return read.deposit().concern().isPresent() ? StateWords.explain(read.deposit()) : read.state();
        } else if (poll instanceof PollResult.Unread unread) {
            return unread.reason();
        } else if (poll instanceof PollResult.NotAsked notAsked) {
            return switch (notAsked.cause()) {
                case ENDED -> ENDED;
                case CLOSED -> CLOSED;
                case REPORTS_NO_STATUS -> "its repository reports no status that can be polled";
                case PAUSED -> "its repository is paused";
                case OPEN_EMBARGO -> StateWords.explain(poll.deposit());
            };
        }
        return poll.deposit().delivery().lastDetail();
    }

    private static ResultWords resolved(ActionResult.Resolved resolved) {
        if (!(resolved.subject() instanceof Deposit deposit)) {
            return new ResultWords("closed", "it no longer needs attention");
        }
        if (resolved.as() == Resolution.CLOSED && !deposit.delivery().isClosed()) {
            return new ResultWords(
                    "closed",
                    Triage.stateOf(deposit).attention() == null
                            ? "it no longer needs attention"
                            : "only its alert was closed. It still needs attention: " + StateWords.explain(deposit));
        }
        return new ResultWords(
                resolved.as() == Resolution.CLOSED ? "closed" : status(deposit),
                switch (resolved.as()) {
                    case CLOSED -> "it is not retried, and no longer needs attention";
                    case NOT_DELIVERED -> "to send it, run: " + StateWords.command(deposit, CaseState.NOT_DELIVERED);
                    case REOPENED -> deposit.wasDelivered() ? "it is followed again" : "nothing was sent";
                    case LOCATED -> "its copy has the item's address";
                    case DELIVERED ->
                        deposit.statusRef() != null
                                ? "its status is read from " + deposit.statusRef()
                                : "it has no status to poll, so its verdict must come by mail, from its copy, or by resolve";
                    case ACCEPTED, REJECTED -> "";
                });
    }

    private ResultWords warningOfHold(boolean endsHold, Resolution as) {
        String warning = "its embargo was open, and this ends the hold on other embargoed Deposits"
                + (as == Resolution.ACCEPTED ? "" : " without asking the repository");
        return endsHold ? warning(warning) : this;
    }

    private ResultWords warning(String text) {
        return text.isEmpty()
                ? this
                : new ResultWords(word, (detail.isEmpty() ? "" : detail + ". ") + "WARNING: " + text);
    }

    private static String status(Deposit deposit) {
        return requireNonNullElse(deposit.status(), DepositStatus.FAILED).wire();
    }
}
