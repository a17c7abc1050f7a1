package pass.deposit.operations.action;

import java.util.Map;
import java.util.Optional;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.operations.select.Selector;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.state.Resolution;
import pass.deposit.workflow.status.Objection;
import pass.deposit.workflow.status.Resolver;

/** Records a person's word on one Deposit or Submission. */
public record ResolveAction(PassStore store, Resolver resolver, EmbargoChanges embargoChanges) {
    public ActionResult resolve(Stored<? extends PassEntity> stored, Resolver.Request request) {
        try {
            if (!(stored.entity() instanceof Deposit deposit)) {
                Stored<Submission> submission = new Stored<>(Selector.submission(stored.entity()), stored.version());
                return new ActionResult.Resolved(resolver.resolveSubmission(submission, request), request.as(), false);
            }
            // What the person closes may be a change of the embargo that only a report has noticed so far.
            Stored<Deposit> current = embargoChanges.note(deposit).equals(deposit)
                    ? new Stored<>(deposit, stored.version())
                    : store.read(deposit.id(), Deposit.class);
            Deposit after = resolver.resolveDeposit(current, request);
            Resolution end = after.status() == DepositStatus.ACCEPTED ? Resolution.ACCEPTED : Resolution.REJECTED;
            return after.isTerminal() && end != request.as() && request.as() != Resolution.CLOSED
                    ? new ActionResult.Overruled(after)
                    : new ActionResult.Resolved(after, request.as(), endsHold(current.entity(), request.as()));
        } catch (Resolver.RefusedException e) {
            return new ActionResult.Refused(stored.entity(), e.objection());
        }
    }

    public ActionResult dryRun(PassEntity entity, Resolution as) {
        Optional<Objection> objection = entity instanceof Deposit deposit
                ? resolver.objection(compared(deposit), as)
                : resolver.objection(Selector.submission(entity), as);
        return objection.isPresent()
                ? new ActionResult.Refused(entity, objection.get())
                : new ActionResult.WouldResolve(
                        entity, as, endsHold(entity instanceof Deposit deposit ? compared(deposit) : entity, as));
    }

    private Deposit compared(Deposit deposit) {
        return new LinkedResources(store, Map.of())
                .find(deposit.submission(), Submission.class)
                .map(submission -> embargoChanges.compared(deposit, submission))
                .orElse(deposit);
    }

    private static boolean endsHold(PassEntity entity, Resolution as) {
        return entity instanceof Deposit deposit
                && deposit.hasOpenEmbargo()
                && as != Resolution.DELIVERED
                && !Resolver.closesOnlyAlerts(deposit, as);
    }
}
