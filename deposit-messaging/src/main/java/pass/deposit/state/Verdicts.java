package pass.deposit.state;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Ids;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;

/**
 * Keeps a delivered Deposit, its copy and its Submission in agreement. Fedora cannot change two resources at once, so
 * the copy is written first and decides: after a race or a crash, the Deposit takes the copy's terminal status.
 */
public final class Verdicts {
    private final PassStore store;
    private final CriticalPath critical;
    private final Aggregator aggregator;
    private final Clock clock;

    public Verdicts(PassStore store, CriticalPath critical, Aggregator aggregator, Clock clock) {
        this.store = store;
        this.critical = critical;
        this.aggregator = aggregator;
        this.clock = clock;
    }

    /** Writes only what is new, so reading the same verdict again changes nothing. */
    public Deposit apply(URI id, Verdict verdict) {
        return settle(id, verdict.status(), copy -> copy.at(verdict.item()).knownAs(verdict.externalId()), deposit -> {
            // A verdict on a package whose commit was never confirmed is that confirmation.
            DeliveryRecord record = deposit.wasDelivered()
                    ? deposit.delivery()
                    : deposit.delivery().delivered(clock.instant(), "as the repository's verdict shows");
            boolean worthKeeping = deposit.status() != verdict.status()
                    || !verdict.detail().equals(verdict.state())
                    || record.remoteState() != null
                    || record.pollErrorsSince() != null;
            return worthKeeping
                    ? record.observed(verdict.state(), clock.instant(), verdict.detail())
                    : deposit.record();
        });
    }

    /** The item's state can no longer be read. */
    public Deposit stall(URI id, String reason) {
        return settle(id, DepositStatus.FAILED, UnaryOperator.identity(), deposit -> {
            DeliveryRecord record = deposit.delivery();
            boolean known = record.ended(Outcome.STALLED) && record.lastDetail().equals(reason);
            return known
                    ? record
                    : record.failed(Failure.lasting(Outcome.STALLED, clock.instant()), clock.instant(), reason);
        });
    }

    /** Puts a delivered Deposit whose state cannot be asked for back to SUBMITTED. */
    public Deposit resume(URI id) {
        return settle(
                id,
                DepositStatus.SUBMITTED,
                UnaryOperator.identity(),
                deposit -> deposit.record() == null ? null : deposit.delivery().afresh());
    }

    /** Brings the copy and the Submission into line with a Deposit that has ended, whoever ended it. */
    public void follow(Deposit ended) {
        CopyStatus status = requireNonNull(ended.status()).copyStatus();
        findCopy(ended)
                .ifPresent(copy -> critical.perform(
                        copy,
                        RepositoryCopy.class,
                        Change.when(current -> !current.isTerminal(), current -> current.with(status))));
        aggregator.update(ended);
    }

    /** Creates the Deposit's copy, or finds the one that an interrupted attempt created. */
    public Optional<Stored<RepositoryCopy>> createCopy(
            Deposit deposit, @Nullable URI publication, CopyStatus status, UnaryOperator<RepositoryCopy> details) {
        return copyId(deposit)
                .flatMap(id -> critical.create(
                        details.apply(
                                new RepositoryCopy(id, publication, deposit.repository(), status, null, List.of())),
                        RepositoryCopy.class));
    }

    /** A copy is created only after a delivery, so one that exists proves it. */
    public boolean hasUnlinkedCopy(Deposit deposit) {
        return copyId(deposit)
                .flatMap(id -> store.find(id, RepositoryCopy.class))
                .isPresent();
    }

    private interface RecordStep {
        @Nullable
        DeliveryRecord of(Deposit deposit);
    }

    private Deposit settle(URI id, DepositStatus wanted, UnaryOperator<RepositoryCopy> details, RecordStep step) {
        return critical.locked(id, () -> {
            Stored<Deposit> before = store.read(id, Deposit.class);
            if (before.entity().isTerminal()) {
                return before.entity();
            }
            Optional<RepositoryCopy> copy = settleCopy(before.entity(), wanted, details);
            DepositStatus status = copy.flatMap(Verdicts::endedAs).orElse(wanted);
            Deposit after = critical.perform(
                            before,
                            Deposit.class,
                            Change.when(
                                    deposit -> !deposit.isTerminal(),
                                    deposit -> deposit.with(status, step.of(deposit))
                                            .withLinks(
                                                    deposit.statusRef(),
                                                    copy.map(RepositoryCopy::id).orElse(deposit.copy()))))
                    .entity();
            if (!after.equals(before.entity()) || wanted != after.status()) {
                realign(id);
                aggregator.update(after);
            }
            return after;
        });
    }

    private static Optional<DepositStatus> endedAs(RepositoryCopy copy) {
        return Stream.of(DepositStatus.ACCEPTED, DepositStatus.REJECTED)
                .filter(status -> status.copyStatus() == copy.status())
                .findAny();
    }

    /** Two instances can stall and revive a Deposit at once, each winning one of the two writes. The Deposit decides. */
    private void realign(URI id) {
        for (boolean moved = true; moved; ) {
            Deposit deposit = store.read(id, Deposit.class).entity();
            CopyStatus status = requireNonNull(deposit.status()).copyStatus();
            CopyStatus opposite = status == CopyStatus.STALLED ? CopyStatus.IN_PROGRESS : CopyStatus.STALLED;
            moved = !deposit.isTerminal()
                    && findCopy(deposit)
                            .filter(copy -> critical.perform(
                                            copy,
                                            RepositoryCopy.class,
                                            Change.when(
                                                    current -> current.status() == opposite,
                                                    current -> current.with(status)))
                                    .success())
                            .isPresent();
        }
    }

    private Optional<RepositoryCopy> settleCopy(
            Deposit deposit, DepositStatus wanted, UnaryOperator<RepositoryCopy> details) {
        // While the Deposit's status stays, so does the copy's: other parts of PASS write statuses of their own there.
        boolean moves = wanted != deposit.status();
        return findCopy(deposit)
                .or(() -> moves
                        ? createCopy(deposit, publication(deposit), wanted.copyStatus(), details)
                        : Optional.empty())
                .map(copy -> critical.perform(
                                copy,
                                RepositoryCopy.class,
                                Change.when(
                                        current -> !current.isTerminal(),
                                        current -> details.apply(moves ? current.with(wanted.copyStatus()) : current)))
                        .entity());
    }

    private Optional<Stored<RepositoryCopy>> findCopy(Deposit deposit) {
        return Optional.ofNullable(deposit.copy()).flatMap(id -> store.find(id, RepositoryCopy.class));
    }

    private @Nullable URI publication(Deposit deposit) {
        return Optional.ofNullable(deposit.submission())
                .flatMap(id -> store.find(id, Submission.class))
                .map(submission -> submission.entity().request().publication())
                .orElse(null);
    }

    private Optional<URI> copyId(Deposit deposit) {
        return deposit.submission() == null || deposit.repository() == null
                ? Optional.empty()
                : Optional.of(Ids.copy(store.base(), deposit.submission(), deposit.repository()));
    }
}
