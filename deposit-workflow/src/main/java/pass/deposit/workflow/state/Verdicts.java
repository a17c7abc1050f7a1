package pass.deposit.workflow.state;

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
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Audit;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.store.CopyChange;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.UpdateConflictException;

/**
 * Keeps a delivered Deposit, its copy and its Submission in agreement, although a store may be unable to change two resources at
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
                    ? learnt.apply(record.observed(verdict.state(), clock.instant(), verdict.detail())
                            .knownAs(verdict.externalId()))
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
        return settle(id, status, copy -> copy.at(item), deposit -> {
            // A hold that a person has ended must not come back if another program clears the status.
            DeliveryRecord record = status.isTerminal() && deposit.hasOpenEmbargo()
                    ? deposit.delivery().concerned(null, clock.instant())
                    : deposit.record();
            return record == null ? null : record.afresh();
        });
    }

    /** Gives the copy of a delivered Deposit another address. No status changes, so the two may have ended. */
    public Deposit relink(URI id, URI item) {
        return critical.locked(
                id,
                () -> critical.untilWritten(first -> {
                    Stored<Deposit> stored = store.read(id, Deposit.class);
                    Deposit before = stored.entity();
                    CopyChange change = findCopy(before)
                            .or(() -> store.createdCopy(before))
                            .<CopyChange>map(copy ->
                                    new CopyChange.Update(copy, copy.entity().at(item)))
                            .orElseGet(() -> new CopyChange.Create(
                                    publication(before), before.copyStatus(), item, List.of(item.toString())));
                    Deposit after = change.changes(before)
                            ? store.finish(stored, before, change).entity()
                            : before;
                    critical.written(before, after);
                    return after;
                }));
    }

    /** The verdict that the Deposit's copy has, which no other can replace. */
    public Optional<DepositStatus> verdictOfCopy(Deposit deposit) {
        return findCopy(deposit).flatMap(copy -> endedAs(copy.entity().status()));
    }

    /**
     * Ends a delivered Deposit whose copy another program has ended, and returns the Deposit. The Submission follows a
     * copy that another program has stalled.
     */
    public Deposit followCopy(Deposit deposit) {
        RepositoryCopy copy = findCopy(deposit).map(Stored::entity).orElse(null);
        DepositStatus ended = copy == null ? null : endedAs(copy.status()).orElse(null);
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
        boolean ours = ended.statusRef() != null || (!applied && store.hasOwnCopy(ended));
        boolean stalledByUs =
                ended.delivery().ended(Outcome.STALLED) || ended.delivery().concern() != null;
        if (ours) {
            findCopy(ended).ifPresent(copy -> move(ended, copy, stalledByUs));
        }
        aggregator.update(ended);
    }

    /** Gives the copy the status that follows from the Deposit's, in case a crash came between the two writes. */
    public void alignCopy(Deposit deposit) {
        realign(deposit.id(), false);
    }

    private interface RecordStep {
        @Nullable
        DeliveryRecord of(Deposit deposit);
    }

    private Deposit settle(URI id, DepositStatus wanted, UnaryOperator<RepositoryCopy> details, RecordStep step) {
        return critical.locked(id, () -> {
            Settling settling = new Settling(wanted, details, step);
            Deposit after = critical.untilWritten(first -> settling.tryOn(store.read(id, Deposit.class)));
            if (settling.needsFollowing) {
                realign(id, settling.wasStalled);
                aggregator.update(after);
            }
            return after;
        });
    }

    /** One change of a Deposit and its copy, and what its tries have seen. */
    private final class Settling {
        private final DepositStatus wanted;
        private final UnaryOperator<RepositoryCopy> details;
        private final RecordStep step;
        private boolean wasStalled;
        private boolean needsFollowing;

        Settling(DepositStatus wanted, UnaryOperator<RepositoryCopy> details, RecordStep step) {
            this.wanted = wanted;
            this.details = details;
            this.step = step;
        }

        Deposit tryOn(Stored<Deposit> stored) throws UpdateConflictException {
            Deposit before = stored.entity();
            if (before.isTerminal()) {
                return before;
            }
            wasStalled |= isStalled(before);
            Deposit planned = before.with(wanted, step.of(before));
            CopyChange change = planCopy(before, planned, details).orElse(null);
            CopyStatus copy = change == null ? null : change.status();
            // An open embargo must stay in sight, although another program has completed the copy. None rejects one.
            DepositStatus status = endedAs(copy)
                    .filter(ended -> ended == DepositStatus.REJECTED || !planned.hasOpenEmbargo())
                    .orElse(wanted);
            Deposit after =
                    critical.amended(before, withFirstAudit(planned.with(status, planned.record())), Deposit.class);
            needsFollowing |= !after.equals(before) || status != wanted || (copy != null && copy != after.copyStatus());
            if (change != null && change.changes(before)) {
                after = store.finish(stored, after, change).entity();
            } else if (!after.equals(before)) {
                after = store.record(stored, after).entity();
            }
            needsFollowing |= !after.equals(before);
            critical.written(before, after);
            return after;
        }
    }

    /**
     * The audit job finds a newly accepted Deposit by the embargo's end in its record. If that day has passed during the
     * review, or an earlier release did not record it, the item would wait for the next round of all Deposits.
     */
    private Deposit withFirstAudit(Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        if (deposit.status() != DepositStatus.ACCEPTED || deposit.statusRef() == null) {
            return deposit;
        }
        Audit first = Audit.plannedAfter(clock.instant());
        boolean wouldBeMissed = record.shipment() == null
                ? record.tellsOf(DeliveryRecord.EMBARGO_EVENT) || record.concern() != null
                : record.auditDay().filter(end -> end.isBefore(first.again())).isPresent();
        return wouldBeMissed ? deposit.with(record.audited(first)) : deposit;
    }

    /** If another program has cleared the status, the record still shows that the stall is this service's. */
    private static boolean isStalled(Deposit deposit) {
        DepositStatus recorded =
                deposit.delivery().ended(Outcome.STALLED) ? DepositStatus.FAILED : DepositStatus.SUBMITTED;
        Deposit whole = deposit.status() == null ? deposit.with(recorded, deposit.record()) : deposit;
        return whole.copyStatus() == CopyStatus.STALLED;
    }

    private static Optional<DepositStatus> endedAs(@Nullable CopyStatus copy) {
        return Stream.of(DepositStatus.ACCEPTED, DepositStatus.REJECTED)
                .filter(status -> status.copyStatus() == copy)
                .findAny();
    }

    /** Two instances can stall and revive a Deposit at once, each winning one of the two writes. The Deposit decides. */
    private void realign(URI id, boolean wasStalled) {
        boolean stalledByUs = wasStalled;
        while (true) {
            Deposit deposit = store.read(id, Deposit.class).entity();
            Stored<RepositoryCopy> copy = findCopy(deposit).orElse(null);
            if (copy == null || move(deposit, copy, stalledByUs).equals(copy.entity())) {
                return;
            }
            stalledByUs |= isStalled(deposit);
        }
    }

    private Optional<CopyChange> planCopy(Deposit deposit, Deposit planned, UnaryOperator<RepositoryCopy> details) {
        boolean stalls = isStalled(planned);
        CopyStatus status = stalls ? CopyStatus.IN_PROGRESS : planned.copyStatus();
        // An address that was stored for an item which is a draft again is that of its private edit page.
        UnaryOperator<RepositoryCopy> known = planned.delivery().has(Concern.Kind.RETURNED)
                ? copy -> details.apply(copy).withoutAddress()
                : details;
        RepositoryCopy blank = new RepositoryCopy(deposit.id(), null, null, null, null, List.of());
        boolean needsCopy =
                planned.status() != deposit.status() || !details.apply(blank).equals(blank);
        Stored<RepositoryCopy> copy = findCopy(deposit)
                .or(() -> needsCopy ? store.createdCopy(deposit) : Optional.empty())
                .orElse(null);
        if (copy != null) {
            RepositoryCopy before = copy.entity();
            return Optional.of(new CopyChange.Update(
                    copy,
                    before.isTerminal() ? before : known.apply(moved(before, status, isStalled(deposit) && !stalls))));
        }
        RepositoryCopy fresh = known.apply(blank);
        return needsCopy
                ? Optional.of(
                        new CopyChange.Create(publication(deposit), status, fresh.accessUrl(), fresh.externalIds()))
                : Optional.empty();
    }

    /** Gives the copy the status that follows from the Deposit's. */
    private RepositoryCopy move(Deposit deposit, Stored<RepositoryCopy> copy, boolean stalledByUs) {
        return critical.perform(
                        copy,
                        RepositoryCopy.class,
                        Change.when(
                                current -> !current.isTerminal(),
                                current -> moved(current, deposit.copyStatus(), stalledByUs)),
                        (before, after) -> store.recordCopy(deposit, before, after))
                .entity();
    }

    /** The copy with this status, unless it has one that another program gave it. */
    private static RepositoryCopy moved(RepositoryCopy copy, CopyStatus status, boolean stalledByUs) {
        boolean ours = copy.status() == null
                || copy.status() == CopyStatus.IN_PROGRESS
                || (copy.status() == CopyStatus.STALLED && stalledByUs);
        return ours ? copy.with(status) : copy;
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
}
