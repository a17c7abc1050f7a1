package pass.deposit.operations.action;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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
import pass.deposit.workflow.status.ItemCheck;
import pass.deposit.workflow.status.ItemChecker;
import pass.deposit.workflow.status.ItemDoubt;
import pass.deposit.workflow.status.Resolver;

/** Records a person's word on one Deposit or Submission. */
public record ResolveAction(PassStore store, Resolver resolver, ItemChecker items, EmbargoChanges embargoChanges) {

    public ActionResult resolve(Stored<? extends PassEntity> stored, Resolver.Request request) {
        try {
            if (!(stored.entity() instanceof Deposit deposit)) {
                Stored<Submission> submission = new Stored<>(Selector.submission(stored.entity()), stored.version());
                return new ActionResult.Resolved(
                        resolver.resolveSubmission(submission, request), request.as(), false, List.of());
            }
            ItemCheck check = checkItem(deposit, request).orElse(null);
            Optional<ActionResult> stopped = stoppedBy(check, deposit, request);
            if (stopped.isPresent()) {
                return stopped.get();
            }
            // What the person closes may be a change of the embargo that only a report has noticed so far.
            Stored<Deposit> current = embargoChanges.note(deposit).equals(deposit)
                    ? new Stored<>(deposit, stored.version())
                    : store.read(deposit.id(), Deposit.class);
            return check instanceof ItemCheck.Usable item
                    ? record(current, request.about(item), item.doubts())
                    : record(current, request, List.of());
        } catch (Resolver.RefusedException e) {
            return new ActionResult.Refused(stored.entity(), e.objection());
        }
    }

    public ActionResult dryRun(PassEntity entity, Resolver.Request request) {
        Resolution as = request.as();
        if (!(entity instanceof Deposit known)) {
            return resolver.objection(Selector.submission(entity), as)
                    .<ActionResult>map(objection -> new ActionResult.Refused(entity, objection))
                    .orElse(new ActionResult.WouldResolve(entity, as, false));
        }
        Deposit deposit = compared(known);
        return resolver.objection(deposit, as)
                .<ActionResult>map(objection -> new ActionResult.Refused(entity, objection))
                .or(() -> stoppedBy(checkItem(deposit, request).orElse(null), known, request))
                .orElse(new ActionResult.WouldResolve(entity, as, endsHold(deposit, as)));
    }

    private ActionResult record(Stored<Deposit> current, Resolver.Request request, List<ItemDoubt> doubts)
            throws Resolver.RefusedException {
        Resolution as = request.as();
        Deposit after = resolver.resolveDeposit(current, request);
        if (as == Resolution.ACCEPTED && !after.isTerminal()) {
            return new ActionResult.Withheld(after);
        }
        Resolution end = after.status() == DepositStatus.ACCEPTED ? Resolution.ACCEPTED : Resolution.REJECTED;
        return after.isTerminal() && end != as && as != Resolution.CLOSED && as != Resolution.LOCATED
                ? new ActionResult.Overruled(after)
                : new ActionResult.Resolved(after, as, endsHold(current.entity(), as), doubts);
    }

    /** No repository is asked about a word that is refused anyway. */
    private Optional<ItemCheck> checkItem(Deposit deposit, Resolver.Request request) {
        return Optional.ofNullable(request.item())
                .filter(item -> resolver.objection(deposit, request.as()).isEmpty())
                .map(item -> items.check(deposit, item));
    }

    private static Optional<ActionResult> stoppedBy(
            @Nullable ItemCheck check, Deposit deposit, Resolver.Request request) {
        if (check instanceof ItemCheck.NoSuchItem none) {
            return Optional.of(new ActionResult.NoSuchItem(deposit, none.why()));
        }
        List<ItemDoubt> doubts = check instanceof ItemCheck.Usable item
                ? item.doubts().stream().filter(ItemDoubt::needsSecondYes).toList()
                : List.of();
        return doubts.stream().map(ItemDoubt::kind).allMatch(request.despite()::contains)
                ? Optional.empty()
                : Optional.of(new ActionResult.ItemDoubted(deposit, doubts));
    }

    private Deposit compared(Deposit deposit) {
        return new LinkedResources(store, Map.of())
                .find(deposit.submission(), Submission.class)
                .map(submission -> embargoChanges.compared(deposit, submission))
                .orElse(deposit);
    }

    private static boolean endsHold(Deposit deposit, Resolution as) {
        return deposit.hasOpenEmbargo()
                && (as == Resolution.ACCEPTED || as == Resolution.REJECTED || as == Resolution.CLOSED)
                && !Resolver.closesOnlyAlerts(deposit, as);
    }
}
