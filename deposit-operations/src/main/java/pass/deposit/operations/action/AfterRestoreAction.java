package pass.deposit.operations.action;

import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.workflow.state.Change;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.Requester;

/**
 * PASS has been restored from a backup, and has forgotten what was delivered since. So whatever was submitted and is not
 * on record as delivered gets an unknown outcome, which nothing sends unasked.
 */
public record AfterRestoreAction(PassStore store, CriticalPath critical, Clock clock) {
    /** Between them these find every such Deposit, and every Submission that lacks one. */
    public static final List<Query> CANDIDATES = List.of(
            Query.FAILED_DEPOSITS,
            Query.DEPOSITS_WITHOUT_STATUS,
            Query.WAITING_SUBMISSIONS,
            Query.SUBMISSIONS_IN_PROGRESS,
            Query.FAILED_SUBMISSIONS);

    private static final String REASON = "it is unknown whether the package arrived: PASS was restored from a backup,"
            + " and has forgotten any delivery that came after that";

    /** A Submission has a result for each Deposit that it lacked. */
    public List<ActionResult> mark(Stored<PassEntity> stored, Requester requester) {
        List<Stored<Deposit>> deposits = stored.entity() instanceof Deposit deposit
                ? List.of(new Stored<>(deposit, stored.version()))
                : critical.untilWritten(first -> addMissingDeposits(store.graph(stored.id())));
        return deposits.stream()
                .filter(deposit -> mayBeSent(deposit.entity()))
                .map(deposit -> critical.perform(
                        deposit,
                        Deposit.class,
                        Change.when(AfterRestoreAction::mayBeSent, current -> inDoubt(current, requester)),
                        (before, after) -> store.claim(before, after).orElse(before)))
                .filter(result -> result.entity().hasUnknownOutcome())
                .<ActionResult>map(result -> new ActionResult.PutInDoubt(result.entity(), false))
                .toList();
    }

    public List<ActionResult> dryRun(PassEntity entity) {
        boolean applies = entity instanceof Deposit deposit
                ? mayBeSent(deposit)
                : !lacking(store.graph(entity.id())).isEmpty();
        return applies ? List.of(new ActionResult.PutInDoubt(entity, true)) : List.of();
    }

    /** A lease counts for nothing here, since it comes from the backup too. */
    private static boolean mayBeSent(Deposit deposit) {
        return !deposit.wasDelivered()
                && !deposit.delivery().isClosed()
                && (!deposit.hasUnknownOutcome() || deposit.delivery().lease() != null);
    }

    private Deposit inDoubt(Deposit deposit, Requester requester) {
        Instant now = clock.instant();
        return deposit.with(
                DepositStatus.FAILED,
                deposit.delivery()
                        .restored(now, requester.name())
                        .failed(Failure.lasting(Outcome.UNKNOWN, now), now, REASON));
    }

    /** Its files and metadata are not looked at: they may have been put right, and sent, after the backup. */
    private List<Stored<Deposit>> addMissingDeposits(SubmissionGraph graph) throws UpdateConflictException {
        List<URI> repositories = lacking(graph);
        if (repositories.isEmpty()) {
            return List.of();
        }
        Submission submission = graph.submission().entity();
        boolean isStarted = submission.status() == AggregatedDepositStatus.IN_PROGRESS;
        return store.start(graph, isStarted ? submission : submission.started(clock.instant()), repositories)
                .deposits();
    }

    private static List<URI> lacking(SubmissionGraph graph) {
        Submission submission = graph.submission().entity();
        if (!submission.isSubmitted()
                || submission.status() == null
                || submission.isTerminal()
                || submission.isClosed()
                || graph.isTest()) {
            return List.of();
        }
        return submission.request().repositories().stream()
                .distinct()
                .filter(id -> graph.deposits().stream()
                        .noneMatch(deposit -> id.equals(deposit.entity().repository())))
                .filter(id -> !graph.read(id, Repository.class).isWebLink())
                .toList();
    }
}
