package pass.deposit.operations.action;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Submission;
import pass.deposit.operations.action.ActionResult.SkipReason;
import pass.deposit.operations.action.ActionResult.Skipped;
import pass.deposit.store.Stored;
import pass.deposit.workflow.delivery.Dispatch;
import pass.deposit.workflow.delivery.Resubmissions;
import pass.deposit.workflow.delivery.SubmissionProcessor;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.DepositServicesErrorHandler;
import pass.deposit.workflow.state.DepositServicesRuntimeException;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.Trigger;
import pass.deposit.workflow.status.Objection;

/** Sends one Deposit again, or runs one Submission again, and waits for the outcome. */
public record RetryAction(
        SubmissionProcessor processor,
        RefreshAction refresh,
        DepositServicesErrorHandler errors,
        Resubmissions resubmissions,
        RequestNotes notes,
        Platform platform) {

    /** What was delivered is polled instead. The trigger is OPERATOR or FORCED. */
    public ActionResult retry(Stored<Deposit> stored, Trigger trigger, Requester requester) {
        Deposit deposit = stored.entity();
        return skip(deposit, trigger)
                .orElseGet(() -> deposit.wasDelivered()
                        ? refresh.poll(stored, trigger, requester)
                        : send(stored, trigger, requester));
    }

    /** There is a result for each of its Deposits, or else one for the Submission. */
    public List<ActionResult> retry(Stored<Submission> stored, Requester requester) {
        Submission submission = stored.entity();
        Optional<ActionResult> skipped = skip(submission);
        if (skipped.isPresent()) {
            return List.of(skipped.get());
        }
        if (!notes.noteRetry(stored, requester)) {
            return List.of(new ActionResult.Refused(submission, Objection.OVERTAKEN));
        }
        try {
            // What the requester saw was the Submission, so it says nothing about a Deposit.
            List<Deposit> deposits =
                    await(processor.process(submission.id(), Trigger.OPERATOR, Requester.named(requester.name())));
            return deposits.isEmpty()
                    ? List.of(new Skipped(submission, SkipReason.NEEDS_NO_DEPOSIT))
                    : deposits.stream().map(this::outcome).toList();
        } catch (DepositServicesRuntimeException e) {
            errors.handleError(e);
            return List.of(new ActionResult.NotStarted(submission, e.problem()));
        }
    }

    public ActionResult dryRun(Deposit deposit, Trigger trigger) {
        return skip(deposit, trigger).orElseGet(() -> {
            if (deposit.wasDelivered()) {
                return new ActionResult.WouldPoll(deposit, true);
            }
            if (!trigger.mayClaim(deposit, platform.clock().instant())) {
                return outcome(deposit);
            }
            boolean yieldsToLater = trigger != Trigger.FORCED && deposit.status() != null;
            return (yieldsToLater ? resubmissions.laterThan(deposit) : Optional.<URI>empty())
                    .<ActionResult>map(later -> new ActionResult.Superseded(deposit, later))
                    .orElse(new ActionResult.WouldSend(deposit));
        });
    }

    public ActionResult dryRun(Submission submission) {
        return skip(submission).orElse(new ActionResult.WouldRun(submission));
    }

    private static Optional<ActionResult> skip(Deposit deposit, Trigger trigger) {
        boolean isClosed = deposit.delivery().isClosed();
        if (trigger == Trigger.FORCED && isClosed && !deposit.isTerminal()) {
            return Optional.empty();
        }
        if (deposit.status() != null && deposit.status() != DepositStatus.FAILED) {
            return Optional.of(new Skipped(deposit, SkipReason.STATUS));
        }
        return isClosed ? Optional.of(new Skipped(deposit, SkipReason.CLOSED)) : Optional.empty();
    }

    private static Optional<ActionResult> skip(Submission submission) {
        boolean mayRun = SubmissionProcessor.mayStart(submission, Trigger.OPERATOR)
                || submission.status() == AggregatedDepositStatus.IN_PROGRESS;
        SkipReason reason = submission.isTerminal() ? SkipReason.ENDED : SkipReason.NOT_SUBMITTED;
        return mayRun ? Optional.empty() : Optional.of(new Skipped(submission, reason));
    }

    private ActionResult send(Stored<Deposit> stored, Trigger trigger, Requester requester) {
        Instant asked = platform.clock().instant();
        Deposit before = stored.entity();
        Deposit after = await(processor.resend(stored, trigger, requester)).stream()
                .findFirst()
                .orElse(before);
        // A claim carries the requester's name. One that was only repaired had no claim.
        boolean wasRepaired = before.needsRepair() && !trigger.mayClaim(before, asked) && !after.equals(before);
        return outcome(wasRepaired ? notes.noteEarlierCheck(after, asked, requester) : after);
    }

    private List<Deposit> await(Dispatch dispatch) {
        platform.awaitEnd(dispatch.worked());
        return dispatch.await();
    }

    private ActionResult outcome(Deposit deposit) {
        if (deposit.delivery().isLeasedAt(platform.clock().instant())) {
            return new Skipped(deposit, SkipReason.BEING_SENT);
        }
        if (deposit.delivery().isClosed()) {
            return new Skipped(deposit, SkipReason.CLOSED);
        }
        return deposit.status() == null || deposit.status() == DepositStatus.FAILED
                ? new ActionResult.NotDelivered(deposit)
                : new ActionResult.Sent(deposit);
    }
}
