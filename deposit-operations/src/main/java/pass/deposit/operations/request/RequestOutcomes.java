package pass.deposit.operations.request;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import pass.deposit.operations.action.ActionResult;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.request.RequestOutcome.Ending;
import pass.deposit.operations.state.Action;
import pass.deposit.operations.words.PageText;
import pass.deposit.operations.words.ResultWords;
import pass.deposit.workflow.status.ItemDoubt;
import pass.deposit.workflow.status.Objection;
import pass.deposit.workflow.status.PollResult;

/** Sums an action's results up for a page. A result's own words may name a command, and are then not used. */
final class RequestOutcomes {
    private RequestOutcomes() {}

    /** The function reads a case afresh, if that is possible. */
    static RequestOutcome of(
            Action action, List<ActionResult> results, URI target, Function<URI, Optional<CaseView>> cases) {
        Optional<CaseView> after = cases.apply(target);
        ActionResult worst = results.stream()
                .filter(result -> !result.isSuccess())
                .findFirst()
                .orElse(results.get(0));
        if (results.stream().allMatch(ActionResult.Skipped.class::isInstance)) {
            return new RequestOutcome(Ending.REFUSED, ResultWords.of(worst).detail());
        }
        if (worst instanceof ActionResult.Polled polled) {
            return ofPoll(action, polled.poll());
        }
        if (worst instanceof ActionResult.NotDelivered failed
                && !failed.subject().id().equals(target)) {
            String repository = cases.apply(failed.subject().id())
                    .map(row -> row.entry().repository())
                    .orElse("a repository");
            return new RequestOutcome(Ending.FAILED, "the Deposit to " + repository + " was not delivered");
        }
        if (worst instanceof ActionResult.NotDelivered || worst instanceof ActionResult.NotStarted) {
            return new RequestOutcome(
                    Ending.FAILED,
                    after.map(CaseView::reported).orElse(""),
                    List.of(),
                    after.map(RequestOutcome::standing).orElse(null));
        }
        return ofWord(worst);
    }

    /** An open embargo or a rejection is bad news, but the check that found it has succeeded. */
    private static RequestOutcome ofPoll(Action action, PollResult poll) {
        if (poll instanceof PollResult.Read read) {
            return new RequestOutcome(
                    Ending.DONE, action == Action.CHECK ? "The repository’s own word: " + read.state() : "");
        }
        if (poll instanceof PollResult.Unread unread) {
            return new RequestOutcome(Ending.FAILED, PageText.of(unread.reason()));
        }
        return new RequestOutcome(action == Action.CHECK ? Ending.NOT_ASKED : Ending.DONE, "");
    }

    private static RequestOutcome ofWord(ActionResult result) {
        if (result instanceof ActionResult.Refused refused) {
            return refused.objection() == Objection.OVERTAKEN
                    ? new RequestOutcome(Ending.OVERTAKEN, "")
                    : new RequestOutcome(Ending.REFUSED, ResultWords.of(result).detail());
        } else if (result instanceof ActionResult.Overruled) {
            return new RequestOutcome(
                    Ending.FAILED, "Another part of PASS had already ended its copy, which is final.");
        } else if (result instanceof ActionResult.Withheld) {
            return new RequestOutcome(Ending.WITHHELD, "");
        } else if (result instanceof ActionResult.NoSuchItem none) {
            return new RequestOutcome(Ending.NO_SUCH_ITEM, PageText.of(none.why()));
        } else if (result instanceof ActionResult.ItemDoubted doubted) {
            return new RequestOutcome(Ending.DOUBTED, "", doubted.doubts(), null);
        }
        boolean wasNotSearched = result instanceof ActionResult.Resolved resolved
                && resolved.doubts().stream().anyMatch(ItemDoubt.NotSearched.class::isInstance);
        return new RequestOutcome(
                Ending.DONE,
                wasNotSearched
                        ? "PASS’s search is away, so it is not known whether another deposit has that item too."
                        : "");
    }
}
