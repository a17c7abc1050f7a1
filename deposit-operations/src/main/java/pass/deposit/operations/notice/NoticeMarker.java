package pass.deposit.operations.notice;

import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Notice;
import pass.deposit.operations.state.Triage;
import pass.deposit.operations.words.StateLog;
import pass.deposit.settings.Urls;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.state.AgeLimit;

/**
 * Sees each change before it is written. It marks in the record the mail that a researcher is owed, so that what happened
 * with the mail off is never owed, and puts what the {@link NoticeJob} must look at on the {@link PendingList}.
 */
public record NoticeMarker(PassStore store, PendingList pending, boolean tellsSubmitters, AgeLimit age, Clock clock)
        implements BinaryOperator<PassEntity> {
    private static final Logger LOG = LoggerFactory.getLogger(NoticeMarker.class);

    @Override
    public PassEntity apply(PassEntity before, PassEntity after) {
        if (before instanceof Deposit was && after instanceof Deposit deposit) {
            listForStaff(was, deposit);
            return owed(deposit, () -> newsOf(was, deposit), deposit.delivery())
                    .map(deposit::with)
                    .orElse(deposit);
        }
        if (before instanceof Submission was && after instanceof Submission submission) {
            return owed(submission, () -> newsOf(was, submission), DeliveryRecord.orBlank(submission.record()))
                    .map(submission::with)
                    .orElse(submission);
        }
        return after;
    }

    /** The Deposit with the mail that its state calls for, whoever has brought that about. */
    Deposit marked(Deposit deposit) {
        return owed(deposit, () -> kindOf(deposit), deposit.delivery())
                .map(deposit::with)
                .orElse(deposit);
    }

    /** What its state asks of the researcher, or tells them. */
    static Optional<Notice.Kind> kindOf(Deposit deposit) {
        Failure failure = deposit.delivery().failure();
        return switch (Triage.progressOf(deposit)) {
            case ACCEPTED -> Optional.of(Notice.Kind.ACCEPTED);
            case REJECTED -> Optional.of(Notice.Kind.REJECTED);
            case FAILED ->
                Optional.of(Notice.Kind.CORRECTION).filter(kind -> failure != null && failure.publicReason() != null);
            default -> Optional.empty();
        };
    }

    /** At least the Deposits that PASS's NIHMS loader has accepted by itself, and that nobody has been told of. */
    static List<Deposit> acceptedByTheLoader(SubmissionGraph graph) {
        return graph.deposits().stream()
                .map(Stored::entity)
                .filter(deposit -> deposit.status() == DepositStatus.ACCEPTED
                        && deposit.statusRef() == null
                        && !deposit.delivery().wasResolved()
                        && deposit.delivery().notice(Notice.Kind.ACCEPTED).isEmpty()
                        && addressOf(deposit, graph).isPresent())
                .toList();
    }

    /** Only a web address is of use to a researcher. A folder's would tell of our machines. */
    static Optional<URI> addressOf(Deposit deposit, SubmissionGraph graph) {
        return Optional.ofNullable(deposit.copy())
                .flatMap(copy -> graph.find(copy, RepositoryCopy.class))
                .map(RepositoryCopy::accessUrl)
                .flatMap(address -> Urls.http(address.toString()));
    }

    private void listForStaff(Deposit was, Deposit deposit) {
        List<Alert> alerts = StateLog.newAlerts(was, deposit);
        if ((deposit.hasOpenEmbargo() && !was.hasOpenEmbargo())
                || alerts.stream().anyMatch(alert -> alert.kind() == Alert.Kind.OPENED_EARLY)) {
            list(PendingList.Topic.OPEN_EMBARGO, deposit.id(), clock.instant());
        }
        if (!alerts.isEmpty()) {
            list(PendingList.Topic.DIGEST, deposit.id(), clock.instant());
        }
    }

    /** A status that is only put back is no news, and nor is the verdict on what earlier software sent long ago. */
    private Optional<Notice.Kind> newsOf(Deposit was, Deposit deposit) {
        boolean isRepair = was.status() == null && was.wasDelivered();
        return kindOf(deposit)
                .filter(kind -> !kindOf(was).equals(Optional.of(kind)) && !isRepair && !age.isInherited(deposit));
    }

    private Optional<Notice.Kind> newsOf(Submission was, Submission submission) {
        if (submission.status() == was.status()) {
            return Optional.empty();
        }
        if (Triage.hasFailed(submission)) {
            return Optional.of(Notice.Kind.CORRECTION);
        }
        return Optional.of(Notice.Kind.ACCEPTED)
                .filter(kind -> submission.status() == AggregatedDepositStatus.ACCEPTED
                        && submission.record() != null
                        && !acceptedByTheLoader(store.graph(submission.id())).isEmpty());
    }

    private Optional<DeliveryRecord> owed(
            PassEntity entity, Supplier<Optional<Notice.Kind>> news, DeliveryRecord record) {
        Notice.Kind kind = tellsSubmitters ? news.get().orElse(null) : null;
        if (kind == null || record.notice(kind).map(Notice::sentAt).isPresent()) {
            return Optional.empty();
        }
        Instant now = clock.instant();
        list(PendingList.Topic.SUBMITTER, entity.id(), now);
        return Optional.of(record.withNotice(Notice.owed(kind, now)));
    }

    /** A list that PASS refuses while it is up must not keep a Deposit from its verdict. */
    private void list(PendingList.Topic topic, URI id, Instant now) {
        try {
            pending.add(topic, id, now);
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            store.ping();
            LOG.error("{} could not be listed for a mail, and may get none: {}", id, e.getMessage());
        }
    }
}
