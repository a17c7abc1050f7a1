package pass.deposit.state;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Aggregate;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionStatus;
import pass.deposit.store.Family;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;

/** Sets a Submission's two statuses from its Deposits. */
public final class Aggregator {
    private static final int MOST_ROUNDS = 10;

    private final PassStore store;
    private final CriticalPath critical;

    public Aggregator(PassStore store, CriticalPath critical) {
        this.store = store;
        this.critical = critical;
    }

    public void update(Deposit changed) {
        if (changed.submission() != null) {
            update(changed.submission());
        }
    }

    /**
     * Looks again after each write, since another instance may have changed a Deposit and seen nothing to correct yet.
     *
     * @return whether the Submission is in progress and still lacks a Deposit
     */
    public boolean update(URI id) {
        return critical.locked(id, () -> {
            for (int round = 1; ; round++) {
                Family family = store.family(id);
                Submission before = family.submission().entity();
                if (!followsDeposits(before)) {
                    return false;
                }
                List<Deposit> deposits = family.deposits().stream()
                        .map(Stored::entity)
                        .filter(this::counts)
                        .toList();
                boolean allExist = allExist(before, deposits);
                Aggregate aggregate = Aggregate.of(deposits, allExist, this::copyStatus);
                Submission after = critical.perform(
                                family.submission(),
                                Submission.class,
                                Change.when(Aggregator::followsDeposits, submission -> submission.with(aggregate)))
                        .entity();
                if (after.equals(before) || !followsDeposits(after) || round == MOST_ROUNDS) {
                    return !allExist && !after.isTerminal() && !after.isClosed();
                }
            }
        });
    }

    /** An accepted Submission stays so, but what the researcher sees follows its copies until they are complete. */
    private static boolean followsDeposits(Submission submission) {
        return submission.status() == AggregatedDepositStatus.IN_PROGRESS
                || (submission.status() == AggregatedDepositStatus.ACCEPTED
                        && submission.submissionStatus() != SubmissionStatus.COMPLETE);
    }

    private Optional<CopyStatus> copyStatus(Deposit deposit) {
        return Optional.ofNullable(deposit.copy())
                .flatMap(id -> store.find(id, RepositoryCopy.class))
                .map(copy -> copy.entity().status());
    }

    /** Earlier software made Deposits for web-link repositories, which could never be delivered. */
    private boolean counts(Deposit deposit) {
        return deposit.wasDelivered() || !isWebLink(deposit.repository());
    }

    private boolean allExist(Submission submission, List<Deposit> deposits) {
        return submission.request().repositories().stream()
                .allMatch(repository -> deposits.stream().anyMatch(deposit -> repository.equals(deposit.repository()))
                        || isWebLink(repository));
    }

    private boolean isWebLink(@Nullable URI repository) {
        return repository != null
                && store.find(repository, Repository.class)
                        .filter(found -> found.entity().isWebLink())
                        .isPresent();
    }
}
