package pass.deposit.operations.request;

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
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.Resolution;
import pass.deposit.workflow.state.Trigger;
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
        CaseView before;
        Stored<PassEntity> stored;
        try {
            before = read(target.id());
            stored = store.read(target.id(), PassEntity.class);
        } catch (StoreUnavailableException e) {
            return new RequestOutcome(Ending.NOT_BEGUN, String.valueOf(e.getMessage()));
        }
        Action action = request.action();
        // Asking for a status is harmless whatever has happened since, and whoever asks wants to hear of that.
        if (action == Action.CHECK && !before.diagnosis().offers(action)) {
            return new RequestOutcome(Ending.NOT_ASKED, "");
        }
        if (action != Action.CHECK
                && (!before.token().equals(target.token()) || before.diagnosis().isBeingSent())) {
            return new RequestOutcome(Ending.OVERTAKEN, "");
        }
        if (!before.diagnosis().offers(action)) {
            return new RequestOutcome(Ending.REFUSED, "that does not apply to it as it is now");
        }
        Requester requester =
                new Requester(request.who(), entity -> StateToken.of(entity).equals(target.token()));
        List<ActionResult> results = act(request, stored, requester);
        return RequestOutcomes.of(action, results, target.id(), this::readIfPossible);
    }

    private CaseView read(URI id) {
        return views.readCase(id)
                .orElseThrow(() -> new UnreadableResourceException(id, "it is no longer in " + store.name()));
    }

    /** What has been done stays done, and must be told as that, although the store has gone away since. */
    private Optional<CaseView> readIfPossible(URI id) {
        try {
            return views.readCase(id);
        } catch (StoreUnavailableException e) {
            return Optional.empty();
        }
    }

    private List<ActionResult> act(ActionRequest request, Stored<PassEntity> stored, Requester requester) {
        Action action = request.action();
        Optional<Resolution> resolution =
                action == Action.REOPEN && stored.entity() instanceof Deposit closed && !closed.wasDelivered()
                        ? Optional.of(Resolution.REOPENED)
                        : action.resolution();
        if (resolution.isPresent()) {
            return List.of(resolve.resolve(
                    stored,
                    new Resolver.Request(resolution.get(), requester, request.item(), request.note())
                            .despite(request.despite())));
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
}
