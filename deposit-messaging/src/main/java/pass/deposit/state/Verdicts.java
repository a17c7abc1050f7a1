package pass.deposit.state;

import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Ids;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;

/**
 * Keeps a delivered Deposit, its copy and its Submission in agreement, although Fedora cannot change two resources at
 * once. A copy ends before its Deposit, and decides: after a race or a crash, the Deposit takes its terminal status. A
 * copy is stalled after its Deposit, and revived before it, so a stall that the Deposit does not explain is another
 * program's. What another program says of a copy is never overwritten.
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
        return apply(id, verdict, UnaryOperator.identity());
    }

    /** The last argument adds what else has been learnt, in the same write. */
    public Deposit apply(URI id, Verdict verdict, UnaryOperator<DeliveryRecord> learnt) {
        return settle(id, verdict.status(), copy -> copy.at(verdict.item()).knownAs(verdict.externalId()), deposit -> {
            // A verdict on a package whose commit was never confirmed is that confirmation.
            DeliveryRecord record = deposit.wasDelivered()
                    ? deposit.delivery()
                    : deposit.delivery().delivered(clock.instant(), "as the repository's verdict shows");
            boolean worthKeeping = deposit.status() != verdict.status()
                    || !verdict.detail().equals(verdict.state())
                    || record.remoteState() != null
                    || record.pollErrorsSince() != null
                    || !learnt.apply(record).equals(record);
            return worthKeeping
                    ? learnt.apply(record.observed(verdict.state(), clock.instant(), verdict.detail()))
                    : deposit.record();
        });
    }

    /** Changes the record of a SUBMITTED Deposit. */
    public Deposit note(URI id, UnaryOperator<DeliveryRecord> learnt) {
        return settle(
                id, DepositStatus.SUBMITTED, UnaryOperator.identity(), deposit -> learnt.apply(deposit.delivery()));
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
        return confirm(id, DepositStatus.SUBMITTED, null);
    }

    /** Gives a delivered Deposit the status that is known some other way than by asking its repository. */
    public Deposit confirm(URI id, DepositStatus status, @Nullable URI item) {
        return settle(
                id,
                status,
                copy -> copy.at(item),
                deposit -> deposit.record() == null ? null : deposit.delivery().afresh());
    }

    /**
     * Ends a delivered Deposit whose copy another program has ended, and returns the Deposit. The Submission follows a
     * copy that another program has stalled.
     */
    public Deposit followCopy(Deposit deposit) {
        RepositoryCopy copy = findCopy(deposit).map(Stored::entity).orElse(null);
        DepositStatus ended = copy == null ? null : endedAs(copy).orElse(null);
        if (ended != null) {
            String detail =
                    "another program has made its copy " + ended.copyStatus().wire();
            return settle(
                    deposit.id(),
                    ended,
                    UnaryOperator.identity(),
                    current -> current.delivery().afresh().noted(clock.instant(), "status", detail));
        }
        if (copy != null && copy.status() == CopyStatus.STALLED && !isStalled(deposit)) {
            aggregator.update(deposit);
        }
        return deposit;
    }

    /** Brings the copy and the Submission into line with a Deposit that has ended, whoever ended it. */
    public void follow(Deposit ended) {
        // The NIHMS loader links a copy of its own, in any status, to a Deposit that has no status reference.
        // And once a verdict has been applied to our own copy, whatever status that has now is the loader's.
        boolean applied =
                ended.delivery().remoteState() != null || ended.delivery().wasResolved();
        boolean ours =
                ended.statusRef() != null || (!applied && copyId(ended).equals(Optional.ofNullable(ended.copy())));
        boolean stalledByUs =
                ended.delivery().ended(Outcome.STALLED) || ended.delivery().concern() != null;
        if (ours) {
            findCopy(ended).ifPresent(copy -> move(copy, ended.copyStatus(), stalledByUs, UnaryOperator.identity()));
        }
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
        return critical.locked(id, () -> settleLocked(id, wanted, details, step));
    }

    private Deposit settleLocked(URI id, DepositStatus wanted, UnaryOperator<RepositoryCopy> details, RecordStep step) {
        Stored<Deposit> before = store.read(id, Deposit.class);
        if (before.entity().isTerminal()) {
            return before.entity();
        }
        Deposit planned = before.entity().with(wanted, step.of(before.entity()));
        Optional<RepositoryCopy> copy = settleCopy(before.entity(), planned, details);
        // An open embargo must stay in sight, whatever another program says of the copy.
        DepositStatus status = copy.flatMap(Verdicts::endedAs)
                .filter(ended -> !planned.hasOpenEmbargo())
                .orElse(wanted);
        AtomicBoolean wasStalled = new AtomicBoolean(isStalled(before.entity()));
        Deposit after = critical.perform(
                        before, Deposit.class, Change.when(deposit -> !deposit.isTerminal(), deposit -> {
                            wasStalled.compareAndSet(false, isStalled(deposit));
                            return deposit.with(status, step.of(deposit))
                                    .withLinks(
                                            deposit.statusRef(),
                                            copy.map(RepositoryCopy::id).orElse(deposit.copy()));
                        }))
                .entity();
        boolean agree = copy.map(RepositoryCopy::status).orElse(after.copyStatus()) == after.copyStatus();
        if (!after.equals(before.entity()) || wanted != after.status() || !agree) {
            realign(id, wasStalled.get());
            aggregator.update(after);
        }
        return after;
    }

    private static boolean isStalled(Deposit deposit) {
        return deposit.copyStatus() == CopyStatus.STALLED;
    }

    private static Optional<DepositStatus> endedAs(RepositoryCopy copy) {
        return Stream.of(DepositStatus.ACCEPTED, DepositStatus.REJECTED)
                .filter(status -> status.copyStatus() == copy.status())
                .findAny();
    }

    /** Two instances can stall and revive a Deposit at once, each winning one of the two writes. The Deposit decides. */
    private void realign(URI id, boolean wasStalled) {
        boolean stalledByUs = wasStalled;
        while (true) {
            Deposit deposit = store.read(id, Deposit.class).entity();
            Stored<RepositoryCopy> copy = findCopy(deposit).orElse(null);
            if (copy == null
                    || move(copy, deposit.copyStatus(), stalledByUs, UnaryOperator.identity())
                            .equals(copy.entity())) {
                return;
            }
            stalledByUs |= isStalled(deposit);
        }
    }

    private Optional<RepositoryCopy> settleCopy(
            Deposit deposit, Deposit planned, UnaryOperator<RepositoryCopy> details) {
        boolean stalls = isStalled(planned);
        CopyStatus status = stalls ? CopyStatus.IN_PROGRESS : planned.copyStatus();
        // An address that was stored for an item which is a draft again is that of its private edit page.
        UnaryOperator<RepositoryCopy> known = planned.delivery().has(Concern.Kind.RETURNED)
                ? copy -> details.apply(copy).withoutAddress()
                : details;
        RepositoryCopy blank = new RepositoryCopy(deposit.id(), null, null, null, null, List.of());
        return findCopy(deposit)
                .or(() -> planned.status() != deposit.status()
                                || !details.apply(blank).equals(blank)
                        ? createCopy(deposit, publication(deposit), status, known)
                        : Optional.empty())
                .map(copy -> move(copy, status, isStalled(deposit) && !stalls, known));
    }

    /** Sets the copy's status unless it has one that another program gave it. The details are added either way. */
    private RepositoryCopy move(
            Stored<RepositoryCopy> copy,
            CopyStatus status,
            boolean stalledByUs,
            UnaryOperator<RepositoryCopy> details) {
        return critical.perform(copy, RepositoryCopy.class, Change.when(current -> !current.isTerminal(), current -> {
                    boolean ours = current.status() == null
                            || current.status() == CopyStatus.IN_PROGRESS
                            || (current.status() == CopyStatus.STALLED && stalledByUs);
                    return details.apply(ours ? current.with(status) : current);
                }))
                .entity();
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
