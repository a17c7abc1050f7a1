package pass.deposit.workflow.status;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Audit;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.model.record.Staged;
import pass.deposit.store.Stored;
import pass.deposit.workflow.embargo.EmbargoHolds;
import pass.deposit.workflow.embargo.EmbargoProof;
import pass.deposit.workflow.state.Change;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.CriticalResult;
import pass.deposit.workflow.state.DepositRepair;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.Resolution;
import pass.deposit.workflow.state.Verdicts;

/** Writes what a person has found out about a Deposit, or decided about it. Nothing is ever sent from here. */
public final class Resolver {
    /**
     * A person's word.
     *
     * @param item the item's address in the repository, if they gave it
     * @param itemId the repository's own id for that item, if it has told
     * @param despite the doubts about that item to which they have said yes
     */
    public record Request(
            Resolution as,
            Requester who,
            @Nullable URI item,
            @Nullable String note,
            @Nullable String itemId,
            Set<ItemDoubt.Kind> despite) {
        public Request(Resolution as, Requester who, @Nullable URI item, @Nullable String note) {
            this(as, who, item, note, null, Set.of());
        }

        /** The word of someone who means it whatever the state is by then. */
        public Request(Resolution as, String who, @Nullable URI item, @Nullable String note) {
            this(as, Requester.named(who), item, note);
        }

        public Request despite(Set<ItemDoubt.Kind> doubts) {
            return new Request(as, who, item, note, itemId, doubts);
        }

        /** The same word on the item as its repository knows it. Only the doubts that there are stay on record. */
        public Request about(ItemCheck.Usable checked) {
            Set<ItemDoubt.Kind> overruled = checked.doubts().stream()
                    .filter(ItemDoubt::needsSecondYes)
                    .map(ItemDoubt::kind)
                    .collect(Collectors.toSet());
            return new Request(as, who, checked.address(), note, checked.id(), overruled);
        }

        String detail() {
            return "as " + as.wire() + ", by " + who.name() + (item == null ? "" : ", at " + item)
                    + (item == null || despite.isEmpty() ? "" : ", after a warning about that address")
                    + (note == null ? "" : ": " + note);
        }
    }

    /** The request cannot be carried out, and nothing was changed. */
    public static final class RefusedException extends Exception {
        private static final long serialVersionUID = 1;

        private final Objection objection;

        RefusedException(Objection objection) {
            super(objection.name());
            this.objection = objection;
        }

        public Objection objection() {
            return objection;
        }
    }

    private final CriticalPath critical;
    private final Verdicts verdicts;
    private final StatusPoller poller;
    private final EmbargoHolds holds;
    private final Clock clock;

    public Resolver(CriticalPath critical, Verdicts verdicts, StatusPoller poller, EmbargoHolds holds, Clock clock) {
        this.critical = critical;
        this.verdicts = verdicts;
        this.poller = poller;
        this.holds = holds;
        this.clock = clock;
    }

    /** Why the Deposit cannot be resolved so, if it cannot. */
    public Optional<Objection> objection(Deposit deposit, Resolution as) {
        boolean keepsVerdict = closesOnlyAlerts(deposit, as)
                || (as == Resolution.LOCATED && deposit.status() == DepositStatus.ACCEPTED);
        if (deposit.isTerminal() && !keepsVerdict) {
            return Optional.of(
                    deposit.status() == DepositStatus.ACCEPTED
                            ? Objection.ALREADY_ACCEPTED
                            : Objection.ALREADY_REJECTED);
        }
        if (deposit.delivery().isLeasedAt(clock.instant())) {
            return Optional.of(Objection.BEING_SENT);
        }
        return Optional.ofNullable(
                switch (as) {
                    case NOT_DELIVERED -> deposit.wasDelivered() ? Objection.KNOWN_TO_BE_DELIVERED : null;
                    case LOCATED -> deposit.wasDelivered() ? null : Objection.NOT_DELIVERED;
                    case REOPENED -> deposit.delivery().isClosed() ? null : Objection.NOT_CLOSED;
                    case DELIVERED, ACCEPTED, REJECTED, CLOSED -> null;
                });
    }

    public Optional<Objection> objection(Submission submission, Resolution as) {
        if (as != Resolution.CLOSED) {
            return Optional.of(Objection.SUBMISSION_CAN_ONLY_BE_CLOSED);
        }
        if (submission.isTerminal()) {
            return Optional.of(
                    submission.status() == AggregatedDepositStatus.ACCEPTED
                            ? Objection.ALREADY_ACCEPTED
                            : Objection.ALREADY_REJECTED);
        }
        return submission.isSubmitted() && submission.status() != null
                ? Optional.empty()
                : Optional.of(Objection.NOT_SUBMITTED);
    }

    public Submission resolveSubmission(Stored<Submission> stored, Request request) throws RefusedException {
        CriticalResult<Submission> result = critical.changeSubmission(
                stored,
                Change.when(
                        submission -> objection(submission, request.as()).isEmpty()
                                && request.who().saw().test(submission),
                        submission -> submission.with(noted(
                                DeliveryRecord.orBlank(submission.record()).closed(clock.instant()), request))));
        if (!result.success()) {
            throw new RefusedException(objection(result.entity(), request.as()).orElse(Objection.OVERTAKEN));
        }
        return result.entity();
    }

    /**
     * The first write settles the race with any worker: after it, none can claim the Deposit. The copy comes after. An
     * acceptance whose embargo is not shown to be in force is recorded as a delivery.
     */
    public Deposit resolveDeposit(Stored<Deposit> stored, Request request) throws RefusedException {
        Deposit before = stored.entity();
        Optional<Objection> objection = objection(before, request.as());
        if (objection.isPresent()) {
            throw new RefusedException(objection.get());
        }
        if (!before.hasOpenEmbargo()
                && verdicts.verdictOfCopy(before)
                        .filter(end -> overrules(end, request))
                        .isPresent()) {
            return verdicts.followCopy(before);
        }
        String statusRef = newStatusRef(before, request);
        EmbargoProof proof = request.as() == Resolution.ACCEPTED
                ? poller.proveEmbargo(linked(before, statusRef)).orElse(null)
                : null;
        Request word = proof != null && withholdsAcceptance(proof, before)
                ? new Request(
                        Resolution.DELIVERED,
                        request.who(),
                        request.item(),
                        request.note(),
                        request.itemId(),
                        request.despite())
                : request;
        if (reopensEmbargo(before, word.as()) || (proof != null && proof.result() == EmbargoProof.Result.OPEN)) {
            holds.place(before);
        }
        CriticalResult<Deposit> result = critical.changeDeposit(
                stored,
                Change.when(
                        deposit -> objection(deposit, word.as()).isEmpty()
                                && word.who().saw().test(deposit),
                        deposit -> linked(resolved(deposit, word), statusRef)));
        if (!result.success()) {
            throw new RefusedException(objection(result.entity(), word.as()).orElse(Objection.OVERTAKEN));
        }
        if (proof != null) {
            verdicts.note(before.id(), record -> proof.recordIn(record.afresh(), clock.instant()));
        }
        Deposit after = carryOut(result.entity(), word);
        holds.tidy(before, after);
        return overrules(after.status(), word) ? noteOverruled(after) : after;
    }

    private Deposit carryOut(Deposit noted, Request word) {
        URI id = noted.id();
        return switch (word.as()) {
            case DELIVERED -> flagged(verdicts.confirm(id, DepositStatus.SUBMITTED, word.item()));
            case ACCEPTED -> verdicts.confirm(id, DepositStatus.ACCEPTED, word.item());
            case REJECTED -> verdicts.confirm(id, DepositStatus.REJECTED, word.item());
            case LOCATED -> {
                Deposit moved = verdicts.relink(id, requireNonNull(word.item()));
                yield moved.status() == DepositStatus.FAILED ? verdicts.resume(id) : moved;
            }
            case NOT_DELIVERED, CLOSED, REOPENED -> noted;
        };
    }

    /** Someone who has been told that the embargo cannot be verified has looked for themselves. Open files are a fact. */
    private static boolean withholdsAcceptance(EmbargoProof proof, Deposit shown) {
        boolean wasWarned = shown.delivery().has(Concern.Kind.UNVERIFIED_EMBARGO)
                || shown.delivery().has(Concern.Kind.OPEN_EMBARGO);
        return proof.result() == EmbargoProof.Result.OPEN || (proof.withholdsVerdict() && !wasWarned);
    }

    private static boolean overrules(@Nullable DepositStatus status, Request request) {
        return (request.as() == Resolution.ACCEPTED && status == DepositStatus.REJECTED)
                || (request.as() == Resolution.REJECTED && status == DepositStatus.ACCEPTED);
    }

    /** The copy ended in the moment after the person's word was written, or while the embargo was open. */
    private Deposit noteOverruled(Deposit ended) {
        String detail = "that verdict did not count, since another program had made its copy "
                + ended.copyStatus().wire();
        return critical.changeDeposit(
                        ended.id(),
                        Change.when(
                                deposit -> deposit.record() != null,
                                deposit -> deposit.with(deposit.delivery().noted(clock.instant(), "status", detail))))
                .entity();
    }

    /** An address replaces the item that is followed. What an attempt staged is not the item of a deposit by hand. */
    private @Nullable String newStatusRef(Deposit deposit, Request request) {
        if (!request.as().takesItem() || request.as() == Resolution.REJECTED) {
            return null;
        }
        DeliveryRecord record = deposit.delivery();
        Staged staged = deposit.statusRef() != null || record.isLeftToAPerson() ? null : record.staged();
        return request.item() == null && staged == null
                ? null
                : poller.locate(deposit, request.item(), staged).orElse(null);
    }

    private static Deposit linked(Deposit deposit, @Nullable String statusRef) {
        return statusRef == null ? deposit : deposit.withLinks(statusRef, deposit.copy());
    }

    /** Alerts are closed by themselves, so that closing one never ends a hold or stops the following of an item. */
    public static boolean closesOnlyAlerts(Deposit deposit, Resolution as) {
        return as == Resolution.CLOSED && !deposit.openAlerts().isEmpty();
    }

    /** Closing the case ended its hold, which must stand again before the record shows the embargo as open. */
    private static boolean reopensEmbargo(Deposit deposit, Resolution as) {
        DeliveryRecord record = deposit.delivery();
        return (as == Resolution.DELIVERED || as == Resolution.REOPENED)
                && record.isClosed()
                && record.has(Concern.Kind.OPEN_EMBARGO);
    }

    /** One that has a status reference is left to its first poll. */
    private Deposit flagged(Deposit delivered) {
        return delivered.statusRef() == null && !delivered.isTerminal() ? poller.verifyEmbargo(delivered) : delivered;
    }

    private Deposit resolved(Deposit deposit, Request request) {
        Instant now = clock.instant();
        DeliveryRecord record = deposit.delivery();
        if (closesOnlyAlerts(deposit, request.as())) {
            return deposit.with(noted(record.alertsClosed(now), request));
        }
        return switch (request.as()) {
            case NOT_DELIVERED -> deposit.with(DepositStatus.FAILED, noted(record.notDelivered(now), request));
            case CLOSED ->
                deposit.with(noted(DepositRepair.keepingDoubt(deposit, now).closed(now), request));
            case REOPENED -> reopened(deposit, request);
            case LOCATED ->
                deposit.with(noted(
                        (deposit.isTerminal() ? forAnotherItem(record) : record).knownAs(request.itemId()), request));
            case DELIVERED ->
                deposit.with(noted(
                        (deposit.wasDelivered() ? record.reopened() : record.delivered(now, "as a person has seen"))
                                .knownAs(request.itemId()),
                        request));
            case ACCEPTED, REJECTED ->
                deposit.with(noted(
                        (deposit.wasDelivered() ? record.reopened() : record.decided()).knownAs(request.itemId()),
                        request));
        };
    }

    /** One that has no failure on record was failed by earlier software, or was waiting. Neither must go unasked now. */
    private Deposit reopened(Deposit closed, Request request) {
        Instant now = clock.instant();
        DeliveryRecord record = closed.delivery()
                .reopenedBy(now, request.who().name() + (request.note() == null ? "" : ": " + request.note()));
        if (closed.wasDelivered()) {
            return closed.with(record);
        }
        if (record.failure() == null) {
            record = closed.status() == null
                    ? record.failed(
                            Failure.lasting(Outcome.REFUSED, now), now, "its case was closed before it was sent")
                    : record.failed(
                            Failure.lasting(Outcome.UNKNOWN, now),
                            now,
                            "earlier software failed it, and it may have arrived all the same");
        }
        return closed.with(DepositStatus.FAILED, record);
    }

    /** What audits have shown was of the item at the old address, so the next one is due within a day. */
    private DeliveryRecord forAnotherItem(DeliveryRecord record) {
        DeliveryRecord cleared = record;
        for (Alert alert : record.alerts()) {
            cleared = alert.kind().isFinding() ? cleared.withoutAlert(alert.kind()) : cleared;
        }
        return cleared.audited(Audit.plannedAfter(clock.instant()));
    }

    private DeliveryRecord noted(DeliveryRecord record, Request request) {
        return record.resolved(clock.instant(), request.detail());
    }
}
