package pass.deposit.operations.action;

import java.util.Optional;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.operations.select.Selector;
import pass.deposit.store.Stored;
import pass.deposit.workflow.state.Resolution;
import pass.deposit.workflow.status.Objection;
import pass.deposit.workflow.status.Resolver;

/** Records a person's word on one Deposit or Submission. */
public record ResolveAction(Resolver resolver) {
    public ActionResult resolve(Stored<? extends PassEntity> stored, Resolver.Request request) {
        try {
            if (!(stored.entity() instanceof Deposit deposit)) {
                Stored<Submission> submission = new Stored<>(Selector.submission(stored.entity()), stored.version());
                return new ActionResult.Resolved(resolver.resolveSubmission(submission, request), request.as(), false);
            }
            Deposit after = resolver.resolveDeposit(new Stored<>(deposit, stored.version()), request);
            Resolution end = after.status() == DepositStatus.ACCEPTED ? Resolution.ACCEPTED : Resolution.REJECTED;
            return after.isTerminal() && end != request.as()
                    ? new ActionResult.Overruled(after)
                    : new ActionResult.Resolved(after, request.as(), endsHold(deposit, request.as()));
        } catch (Resolver.RefusedException e) {
            return new ActionResult.Refused(stored.entity(), e.objection());
        }
    }

    public ActionResult dryRun(PassEntity entity, Resolution as) {
        Optional<Objection> objection = entity instanceof Deposit deposit
                ? resolver.objection(deposit, as)
                : resolver.objection(Selector.submission(entity), as);
        return objection.isPresent()
                ? new ActionResult.Refused(entity, objection.get())
                : new ActionResult.WouldResolve(entity, as, endsHold(entity, as));
    }

    private static boolean endsHold(PassEntity entity, Resolution as) {
        return entity instanceof Deposit deposit && deposit.hasOpenEmbargo() && as != Resolution.DELIVERED;
    }
}
