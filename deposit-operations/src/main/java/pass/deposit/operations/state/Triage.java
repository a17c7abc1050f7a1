package pass.deposit.operations.state;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.model.record.Outcome;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

/**
 * The one place that decides what state a Deposit or a Submission is in. It writes nothing, and asks no repository.
 *
 * @param overdue how long a delivered Deposit may wait for its verdict before it needs a person
 */
public record Triage(
        Instant now,
        Duration overdue,
        AgeLimit age,
        RepositoryNames names,
        StatusPoller poller,
        LinkedResources resources) {
    /** Work that a running listener would long since have taken up. */
    private static final Duration NEGLECTED_AFTER = Duration.ofHours(1);

    /** The last argument says whether a worker of this process has it, which may be before that has claimed it. */
    public Diagnosis diagnose(Deposit deposit, boolean hasWorker) {
        CaseState own = stateOf(deposit);
        CaseState state = switch (own) {
            case WAITING -> isNeglected(deposit) ? CaseState.NEGLECTED : own;
            case AWAITING_CURATOR -> isOverdue(deposit) ? unlessInherited(deposit, CaseState.OVERDUE) : own;
            case AWAITING_MAIL -> isOverdue(deposit) ? unlessInherited(deposit, CaseState.OVERDUE_MAIL) : own;
            case RETRYING -> age.leaves(deposit) ? CaseState.TOO_OLD : own;
            case REJECTED -> isAcceptedElsewhere(deposit) ? CaseState.MIXED : own;
            default -> own;
        };
        boolean isUnderWay = hasWorker || deposit.delivery().isLeasedAt(now);
        return new Diagnosis(
                state,
                isUnderWay && !deposit.wasDelivered() && !state.isFinished(),
                false,
                Circumstance.of(deposit, names, poller));
    }

    public Diagnosis diagnose(Submission submission, List<Deposit> deposits) {
        return new Diagnosis(
                stateOf(submission, deposits), false, deposits.stream().anyMatch(Deposit::wasFailedByEarlierSoftware));
    }

    /** The part of the diagnosis that follows from the Deposit alone, for those who are told of each write. */
    public static CaseState stateOf(Deposit deposit) {
        CaseState progress = progressOf(deposit);
        return progress.attention() != null
                ? progress
                : deposit.openAlerts().stream()
                        .map(Triage::stateOf)
                        .min(Comparator.naturalOrder())
                        .orElse(progress);
    }

    private static CaseState stateOf(Alert alert) {
        return switch (alert.kind()) {
            case EMBARGO_CHANGED -> CaseState.EMBARGO_CHANGED;
            case REPOSITORY_WARNING -> CaseState.REPOSITORY_WARNING;
            case POSSIBLE_DUPLICATE -> CaseState.POSSIBLE_DUPLICATE;
            case ITEM_GONE -> CaseState.ITEM_GONE;
            case FILES_CHANGED -> CaseState.FILES_CHANGED;
            case OPENED_EARLY -> CaseState.OPENED_EARLY;
            case STILL_CLOSED -> CaseState.STILL_CLOSED;
            case REPOSITORY_UNAUDITED -> CaseState.REPOSITORY_UNAUDITED;
        };
    }

    /** How far the Deposit has come, leaving aside its alerts, which change no status. */
    public static CaseState progressOf(Deposit deposit) {
        Concern concern = deposit.concern().orElse(null);
        if (concern != null && (deposit.status() != DepositStatus.FAILED || deposit.hasOpenEmbargo())) {
            return switch (concern.kind()) {
                case OPEN_EMBARGO -> CaseState.OPEN_EMBARGO;
                case UNVERIFIED_EMBARGO -> CaseState.UNVERIFIED_EMBARGO;
                case RETURNED -> CaseState.RETURNED;
            };
        }
        if (deposit.isTerminal()) {
            return deposit.status() == DepositStatus.ACCEPTED ? CaseState.ACCEPTED : CaseState.REJECTED;
        }
        if (deposit.delivery().isClosed()) {
            return deposit.wasDelivered() ? CaseState.CLOSED_DELIVERED : CaseState.CLOSED;
        }
        if (!deposit.wasDelivered()) {
            return beforeDelivery(deposit);
        }
        if (deposit.status() == DepositStatus.FAILED) {
            return CaseState.STALLED;
        }
        return deposit.statusRef() != null ? CaseState.AWAITING_CURATOR : CaseState.AWAITING_MAIL;
    }

    private static CaseState beforeDelivery(Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        if (deposit.hasUnknownOutcome()) {
            return CaseState.UNKNOWN;
        }
        if (deposit.status() == null) {
            return CaseState.WAITING;
        }
        if (deposit.wasFailedByEarlierSoftware()) {
            return CaseState.FAILED_EARLIER;
        }
        if (record.supersededBy() != null) {
            return CaseState.SUPERSEDED;
        }
        if (record.isHeldAsDuplicate()) {
            return CaseState.HELD_DUPLICATE;
        }
        if (record.dueAt().isPresent()) {
            return CaseState.RETRYING;
        }
        return record.ended(Outcome.NOT_SENT) && record.endsWithResolution()
                ? CaseState.NOT_DELIVERED
                : CaseState.FAILED;
    }

    public static boolean hasFailed(Submission submission) {
        return submission.status() == AggregatedDepositStatus.FAILED && !submission.isClosed();
    }

    private CaseState stateOf(Submission submission, List<Deposit> deposits) {
        if (hasFailed(submission)) {
            return CaseState.SUBMISSION_FAILED;
        }
        if (!submission.isSubmitted()) {
            return deposits.isEmpty() ? CaseState.NOT_SUBMITTED : CaseState.SUBMISSION_IN_ORDER;
        }
        boolean lacksDeposit = !lacking(submission, deposits).isEmpty();
        if (submission.isClosed()) {
            return lacksDeposit || submission.status() == AggregatedDepositStatus.FAILED
                    ? CaseState.SUBMISSION_CLOSED
                    : CaseState.SUBMISSION_IN_ORDER;
        }
        if (lacksDeposit && age.leaves(submission)) {
            return CaseState.SUBMISSION_TOO_OLD;
        }
        if (lacksDeposit
                && since(submission).map(time -> isOlder(time, NEGLECTED_AFTER)).orElse(true)) {
            return CaseState.SUBMISSION_INCOMPLETE;
        }
        if (hasOne(deposits, DepositStatus.ACCEPTED) && hasOne(deposits, DepositStatus.REJECTED)) {
            return CaseState.SUBMISSION_MIXED;
        }
        return lacksDeposit ? CaseState.SUBMISSION_WAITING : CaseState.SUBMISSION_IN_ORDER;
    }

    /** The repositories to which a Submission that has not ended still has no Deposit. */
    public List<URI> lacking(Submission submission, List<Deposit> deposits) {
        if (!submission.isSubmitted() || submission.status() == null || submission.isTerminal()) {
            return List.of();
        }
        return submission.request().repositories().stream()
                .filter(id -> deposits.stream().noneMatch(deposit -> id.equals(deposit.repository())))
                .filter(id -> names.repository(id).filter(Repository::isWebLink).isEmpty())
                .toList();
    }

    /** When it was delivered, or else created. A store may keep no date of creation, or only that of its last import. */
    public static Optional<Instant> since(Deposit deposit) {
        return Optional.ofNullable(deposit.delivery().deliveredAt())
                .or(() -> Stream.concat(Stream.ofNullable(deposit.created()), firstEvent(deposit.delivery()).stream())
                        .min(Comparator.naturalOrder()));
    }

    public static Optional<Instant> since(Submission submission) {
        return Optional.ofNullable(submission.request().submittedDate())
                .or(() -> firstEvent(DeliveryRecord.orBlank(submission.record())));
    }

    private static Optional<Instant> firstEvent(DeliveryRecord record) {
        return record.outcomes().stream().findFirst().map(HistoryEntry::at);
    }

    /** A site's first day must not bury what is new under years of what the old service left. */
    private CaseState unlessInherited(Deposit deposit, CaseState late) {
        return deposit.status() != null && deposit.delivery().deliveredAt() == null && age.isInherited(deposit)
                ? CaseState.INHERITED
                : late;
    }

    private boolean isNeglected(Deposit deposit) {
        return deposit.delivery()
                .dueAt()
                .or(() -> waitingSince(deposit))
                .map(due -> isOlder(due, NEGLECTED_AFTER))
                .orElse(true);
    }

    /** A store may create a Deposit with its Submission's start, long before a worker is free. */
    private Optional<Instant> waitingSince(Deposit deposit) {
        return (deposit.isUnclaimed() ? submissionOf(deposit) : Optional.<Submission>empty())
                .map(submission -> DeliveryRecord.orBlank(submission.record()).history())
                .filter(history -> !history.isEmpty())
                .map(history -> history.get(history.size() - 1).at());
    }

    /** One whose status another program has cleared is not polled until it has been repaired. */
    private boolean isOverdue(Deposit deposit) {
        return deposit.status() == null
                ? isNeglected(deposit)
                : since(deposit).filter(time -> isOlder(time, overdue)).isPresent() && !isLeftToTheLoader(deposit);
    }

    /** NIHMS has told of its manuscript, and the rest is for PASS's NIHMS loader to write to the copy. */
    public boolean isLeftToTheLoader(Deposit deposit) {
        boolean warnedOfIt =
                deposit.delivery().alerts().stream().anyMatch(alert -> alert.kind() == Alert.Kind.REPOSITORY_WARNING);
        return deposit.statusRef() == null
                && (warnedOfIt
                        || names.repository(deposit.repository())
                                .filter(repository -> poller.hasExpectedWord(deposit, repository))
                                .isPresent());
    }

    /** The other Deposits are read only if there can be any. What cannot be read is listed as unreadable itself. */
    private boolean isAcceptedElsewhere(Deposit rejected) {
        try {
            return submissionOf(rejected)
                    .filter(submission -> !submission.isClosed())
                    .filter(submission -> !submission.isTerminal()
                            || submission.request().repositories().size() > 1)
                    .filter(submission -> hasOne(resources.depositsOf(submission), DepositStatus.ACCEPTED))
                    .isPresent();
        } catch (UnreadableResourceException e) {
            return false;
        }
    }

    private Optional<Submission> submissionOf(Deposit deposit) {
        return resources.find(deposit.submission(), Submission.class);
    }

    private static boolean hasOne(List<Deposit> deposits, DepositStatus status) {
        return deposits.stream().anyMatch(deposit -> deposit.status() == status);
    }

    private boolean isOlder(Instant time, Duration age) {
        return !time.plus(age).isAfter(now);
    }
}
