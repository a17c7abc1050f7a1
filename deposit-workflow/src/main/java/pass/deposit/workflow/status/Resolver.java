package pass.deposit.workflow.status;

import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.Stored;
import pass.deposit.workflow.embargo.EmbargoHolds;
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
     */
    public record Request(
            Resolution as,
            Requester who,
            @Nullable URI item,
            @Nullable String note) {
        /** The word of someone who means it whatever the state is by then. */
        public Request(Resolution as, String who, @Nullable URI item, @Nullable String note) {
            this(as, Requester.named(who), item, note);
        }

        String detail() {
            return "as " + as.wire() + ", by " + who.name() + (item == null ? "" : ", at " + item)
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
        if (deposit.isTerminal() && !closesOnlyAlerts(deposit, as)) {
            return Optional.of(
                    deposit.status() == DepositStatus.ACCEPTED
                            ? Objection.ALREADY_ACCEPTED
                            : Objection.ALREADY_REJECTED);
        }
        if (deposit.delivery().isLeasedAt(clock.instant())) {
            return Optional.of(Objection.BEING_SENT);
        }
        if (as == Resolution.NOT_DELIVERED && deposit.wasDelivered()) {
            return Optional.of(Objection.KNOWN_TO_BE_DELIVERED);
        }
        return Optional.empty();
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

    /** The first write settles the race with any worker: after it, none can claim the Deposit. The copy comes after. */
    public Deposit resolveDeposit(Stored<Deposit> stored, Request request) throws RefusedException {
        Deposit before = stored.entity();
        String statusRef = request.as() == Resolution.DELIVERED && before.statusRef() == null
                ? poller.locate(before, request.item()).orElse(null)
                : null;
        if (request.as() == Resolution.DELIVERED && reopensEmbargo(before)) {
            holds.place(before);
        }
        CriticalResult<Deposit> result = critical.changeDeposit(
                stored,
                Change.when(
                        deposit -> objection(deposit, request.as()).isEmpty()
                                && request.who().saw().test(deposit),
                        deposit -> resolved(deposit, request, statusRef)));
        if (!result.success()) {
            throw new RefusedException(objection(result.entity(), request.as()).orElse(Objection.OVERTAKEN));
        }
        Deposit after = switch (request.as()) {
            case DELIVERED -> flagged(verdicts.confirm(before.id(), DepositStatus.SUBMITTED, request.item()));
            case ACCEPTED -> verdicts.confirm(before.id(), DepositStatus.ACCEPTED, request.item());
            case REJECTED -> verdicts.confirm(before.id(), DepositStatus.REJECTED, request.item());
            case NOT_DELIVERED, CLOSED -> result.entity();
        };
        holds.tidy(before, after);
        return after;
    }

    /** Alerts are closed by themselves, so that closing one never ends a hold or stops the following of an item. */
    public static boolean closesOnlyAlerts(Deposit deposit, Resolution as) {
        return as == Resolution.CLOSED && !deposit.openAlerts().isEmpty();
    }

    /** Closing the case ended its hold, which must stand again before the record shows the embargo as open. */
    private static boolean reopensEmbargo(Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        return !deposit.isTerminal() && record.isClosed() && record.has(Concern.Kind.OPEN_EMBARGO);
    }

    /** One that has a status reference is left to its first poll. */
    private Deposit flagged(Deposit delivered) {
        return delivered.statusRef() == null && !delivered.isTerminal() ? poller.verifyEmbargo(delivered) : delivered;
    }

    private Deposit resolved(Deposit deposit, Request request, @Nullable String statusRef) {
        Instant now = clock.instant();
        DeliveryRecord record = deposit.delivery();
        if (closesOnlyAlerts(deposit, request.as())) {
            return deposit.with(noted(record.alertsClosed(now), request));
        }
        return switch (request.as()) {
            case NOT_DELIVERED -> deposit.with(DepositStatus.FAILED, noted(record.notDelivered(now), request));
            case CLOSED ->
                deposit.with(noted(DepositRepair.keepingDoubt(deposit, now).closed(now), request));
            case DELIVERED, ACCEPTED, REJECTED ->
                deposit.with(noted(
                                deposit.wasDelivered()
                                        ? record.reopened()
                                        : record.delivered(now, "as a person has seen"),
                                request))
                        .withLinks(deposit.statusRef() != null ? deposit.statusRef() : statusRef, deposit.copy());
        };
    }

    private DeliveryRecord noted(DeliveryRecord record, Request request) {
        return record.resolved(clock.instant(), request.detail());
    }
}
