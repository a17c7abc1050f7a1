package pass.deposit.operations.request;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.operations.action.ActionResult;
import pass.deposit.operations.action.RefreshAction;
import pass.deposit.operations.action.ResolveAction;
import pass.deposit.operations.action.RetryAction;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.SubmissionViews;
import pass.deposit.operations.request.RequestOutcome.Ending;
import pass.deposit.operations.select.Selector;
import pass.deposit.operations.state.Action;
import pass.deposit.operations.state.StateToken;
import pass.deposit.operations.words.ResultWords;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.Resolution;
import pass.deposit.workflow.state.Trigger;
import pass.deposit.workflow.status.Objection;
import pass.deposit.workflow.status.Resolver;

/** Does one action to one resource with the commands' own code, after reading the resource afresh. */
public record RequestRunner(
        PassStore store, SubmissionViews views, RetryAction retry, RefreshAction refresh, ResolveAction resolve) {
    private static final Logger LOG = LoggerFactory.getLogger(RequestRunner.class);

    public RequestOutcome run(ActionRequest request, ActionRequest.ShownResource target) {
        RequestOutcome outcome;
        try {
            outcome = attempt(request, target);
        } catch (UnreadableResourceException | UnusableSubmissionException e) {
            outcome = new RequestOutcome(Ending.REFUSED, String.valueOf(e.getMessage()));
        } catch (StoreUnavailableException e) {
            outcome = new RequestOutcome(Ending.BROKEN_OFF, String.valueOf(e.getMessage()));
        }
        LOG.info(
                "Console: {} asked for {} of {}: {}{}",
                Text.quoted(request.who()),
                request.action().wire(),
                target.id(),
                outcome.ending().wire(),
                outcome.detail().isEmpty() ? "" : ": " + outcome.detail());
        return outcome;
    }

    private RequestOutcome attempt(ActionRequest request, ActionRequest.ShownResource target) {
        CaseView before = read(target.id());
        Stored<PassEntity> stored = store.read(target.id(), PassEntity.class);
        Requester requester =
                new Requester(request.who(), entity -> StateToken.of(entity).equals(target.token()));
        if (!before.token().equals(target.token()) || before.diagnosis().isBeingSent()) {
            return new RequestOutcome(Ending.OVERTAKEN, "");
        }
        if (!before.diagnosis().offers(request.action())) {
            return new RequestOutcome(Ending.REFUSED, "that does not apply to it as it is now");
        }
        return summarize(request.action(), act(request, stored, requester), read(target.id()));
    }

    private CaseView read(URI id) {
        return views.readCase(id)
                .orElseThrow(() -> new UnreadableResourceException(id, "it is no longer in " + store.name()));
    }

    private List<ActionResult> act(ActionRequest request, Stored<PassEntity> stored, Requester requester) {
        Action action = request.action();
        Optional<Resolution> resolution = action.resolution();
        if (resolution.isPresent()) {
            return List.of(resolve.resolve(
                    stored, new Resolver.Request(resolution.get(), requester, request.item(), request.note())));
        }
        if (!(stored.entity() instanceof Deposit deposit)) {
            return retry.retry(new Stored<>(Selector.submission(stored.entity()), stored.version()), requester);
        }
        Stored<Deposit> known = new Stored<>(deposit, stored.version());
        if (action == Action.CHECK && RefreshAction.appliesTo(deposit)) {
            return List.of(refresh.poll(known, Trigger.OPERATOR, requester));
        }
        // A plain retry sends what earlier software failed, and still looks for a later Submission of the paper.
        boolean forced = action == Action.REOPEN || (action == Action.RESEND && !deposit.wasFailedByEarlierSoftware());
        return List.of(retry.retry(known, forced ? Trigger.FORCED : Trigger.OPERATOR, requester));
    }

    /** A result's own words may name a command, so the reason for a failure is taken from the resource where it can be. */
    private RequestOutcome summarize(Action action, List<ActionResult> results, CaseView after) {
        ActionResult worst = results.stream()
                .filter(result -> !result.isSuccess())
                .findFirst()
                .orElse(results.get(0));
        String detail = ResultWords.of(worst).detail();
        if (worst instanceof ActionResult.Refused refused) {
            return refused.objection() == Objection.OVERTAKEN
                    ? new RequestOutcome(Ending.OVERTAKEN, "")
                    : new RequestOutcome(Ending.REFUSED, detail);
        }
        if (results.stream().allMatch(ActionResult.Skipped.class::isInstance)) {
            return new RequestOutcome(Ending.REFUSED, detail);
        }
        if (worst.isSuccess()) {
            return new RequestOutcome(Ending.DONE, action == Action.CHECK ? detail : "");
        }
        if (worst.subject() instanceof Deposit && !after.entry().isDeposit()) {
            String repository = read(worst.subject().id()).entry().repository();
            return new RequestOutcome(Ending.FAILED, "the Deposit to " + repository + " was not delivered");
        }
        boolean wasSent = action == Action.RETRY || action == Action.RESEND;
        return new RequestOutcome(
                Ending.FAILED, wasSent ? requireNonNullElse(after.entry().reason(), detail) : detail);
    }
}
