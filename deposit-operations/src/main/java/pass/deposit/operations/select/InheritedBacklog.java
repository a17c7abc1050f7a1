package pass.deposit.operations.select;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.workflow.state.AgeLimit;

/** Chooses what a site has inherited and nobody has settled: this service has never tried to send any of it. */
public record InheritedBacklog(PassStore store, Selector selector, AgeLimit age) {
    public static final List<Query> CANDIDATES = List.of(
            Query.FAILED_DEPOSITS,
            Query.DEPOSITS_WITHOUT_STATUS,
            Query.SUBMITTED_DEPOSITS,
            Query.WAITING_SUBMISSIONS,
            Query.SUBMISSIONS_IN_PROGRESS,
            Query.FAILED_SUBMISSIONS);

    /** The age is that of the Submission. One that is not known to be so old is left. */
    public boolean includes(PassEntity entity, Selection selection, Duration olderThan) {
        if (entity instanceof Deposit deposit) {
            return isUnsettled(deposit)
                    && Optional.ofNullable(deposit.submission())
                            .flatMap(id -> store.find(id, Submission.class))
                            .filter(submission -> isOlder(submission.entity(), olderThan))
                            .isPresent();
        }
        Submission submission = Selector.submission(entity);
        return submission.isSubmitted()
                && !submission.isTerminal()
                && !submission.isClosed()
                && !DeliveryRecord.orBlank(submission.record()).tellsOf("started")
                && isOlder(submission, olderThan)
                && lacksOnly(selection, store.graph(submission.id()));
    }

    /** What this service has found wrong with an item, an open embargo above all, is never closed in bulk. */
    private static boolean isUnsettled(Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        return record.attempt() == null
                && !deposit.isUnclaimed()
                && !deposit.isTerminal()
                && !record.isClosed()
                && record.concern() == null
                && deposit.openAlerts().isEmpty();
    }

    /** Closing a Submission stops it for all its repositories, so it must lack no Deposit to one that was not named. */
    private boolean lacksOnly(Selection selection, SubmissionGraph graph) {
        Submission submission = graph.submission().entity();
        List<URI> lacking = submission.request().repositories().stream()
                .filter(id -> graph.deposits().stream()
                        .noneMatch(deposit -> id.equals(deposit.entity().repository())))
                .filter(id -> graph.find(id, Repository.class)
                        .filter(Repository::isWebLink)
                        .isEmpty())
                .toList();
        return lacking.isEmpty()
                ? selection.repository() == null && submission.status() != AggregatedDepositStatus.IN_PROGRESS
                : lacking.stream().allMatch(id -> selector.includes(selection, id));
    }

    private boolean isOlder(Submission submission, Duration olderThan) {
        return age.submittedAt(submission)
                .filter(time -> time.plus(olderThan).isBefore(age.clock().instant()))
                .isPresent();
    }
}
