package pass.deposit.model.record;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.WireValue;
import pass.deposit.model.record.DeliveryPhase.Committing;
import pass.deposit.model.record.DeliveryPhase.Delivered;
import pass.deposit.model.record.DeliveryPhase.Preparing;

/**
 * The progress of one delivery. Each step returns the record after it.
 *
 * @param attempt the latest claim
 * @param closedAt when a person said that nothing more is to be done
 * @param notices the mails to the researcher, at most one of each kind
 * @param abandoned attempts that a later one has replaced. Each was swept, but its upload may have outlasted the sweep
 */
public record DeliveryRecord(
        DeliveryPhase state,
        @Nullable Attempt attempt,
        @Nullable String packageName,
        @Nullable Instant closedAt,
        List<String> warnings,
        List<HistoryEntry> history,
        List<Notice> notices,
        List<Attempt> abandoned)
        implements RecordQueries {
    /** The latest version. A record has the lowest that can express it, so that an earlier release reads what it can. */
    public static final int VERSION = 3;

    private static final int MOST_UNSWEPT = 20;
    private static final int MOST_WARNINGS = 60;
    private static final String LEFT_DRAFT = "An interrupted attempt has left the private draft ";
    private static final DeliveryRecord BLANK = new DeliveryRecord(
            new Preparing(Attempts.NONE), null, null, null, List.of(), List.of(), List.of(), List.of());

    /** The stored name of each {@link DeliveryPhase}. */
    public enum Phase implements WireValue {
        PREPARING,
        COMMITTING,
        DELIVERED
    }

    /** From the members of version 2, for stores that were compiled against that release. */
    public DeliveryRecord(
            int version,
            Phase phase,
            @Nullable Attempt attempt,
            @Nullable Lease lease,
            @Nullable String packageName,
            List<Attempt> unswept,
            @Nullable Staged staged,
            @Nullable Failure failure,
            @Nullable Instant deliveredAt,
            @Nullable String remoteState,
            @Nullable Instant pollErrorsSince,
            @Nullable Concern concern,
            @Nullable URI supersededBy,
            @Nullable Instant closedAt,
            List<String> warnings,
            List<HistoryEntry> history) {
        this(
                new StoredRecord(
                                version,
                                phase,
                                attempt,
                                lease,
                                packageName,
                                unswept,
                                staged,
                                failure,
                                deliveredAt,
                                remoteState,
                                pollErrorsSince,
                                concern,
                                supersededBy,
                                closedAt,
                                warnings,
                                history,
                                null,
                                List.of(),
                                null,
                                null,
                                null,
                                null,
                                List.of(),
                                List.of())
                        .toRecord()
                        .state,
                attempt,
                packageName,
                closedAt,
                warnings,
                history,
                List.of(),
                List.of());
    }

    public static DeliveryRecord orBlank(@Nullable DeliveryRecord record) {
        return record == null ? BLANK : record;
    }

    public DeliveryRecord claimed(Lease newLease, Instant now) {
        Attempt next = new Attempt(attempt == null ? 1 : attempt.number() + 1, now);
        // What an earlier attempt found belongs to its package, if it has staged one. Otherwise this one looks again.
        String duplicate = state instanceof Committing ? attempts().duplicate() : null;
        return new DeliveryRecord(state, next, packageName, null, warnings, history, notices, abandoned)
                .attempting(was -> new Attempts(
                        newLease, append(was.unswept(), next, MOST_UNSWEPT), was.failure(), null, duplicate));
    }

    public DeliveryRecord leased(Lease newLease) {
        return attempting(was -> was.withLease(newLease));
    }

    /** The first name stays for good. */
    public DeliveryRecord named(@Nullable String name) {
        return packageName != null
                ? this
                : new DeliveryRecord(state, attempt, name, closedAt, warnings, history, notices, abandoned);
    }

    /** An operator asked for a new try, so earlier failures no longer count. */
    public DeliveryRecord afresh() {
        return withFailure(null);
    }

    public DeliveryRecord committing(Staged ready, List<String> packageWarnings) {
        return committing(ready, null, packageWarnings);
    }

    public DeliveryRecord committing(Staged ready, @Nullable Shipment contents, List<String> packageWarnings) {
        Attempts attempts = attempts().withUnswept(Stream.ofNullable(attempt).toList());
        return new DeliveryRecord(
                new Committing(attempts, ready, contents),
                attempt,
                packageName,
                closedAt,
                RecordText.warnings(packageWarnings),
                history,
                notices,
                abandonedWith(unswept().stream().filter(earlier -> !earlier.equals(attempt))));
    }

    /** The staged package is known never to have been committed. */
    public DeliveryRecord unstaged() {
        return state instanceof Committing committing
                ? in(new Preparing(committing.attempts().withDuplicate(null)))
                : this;
    }

    /** The latest attempt uploaded nothing, so nobody need clean up after it. */
    public DeliveryRecord leftNothing() {
        return attempting(was -> was.withUnswept(was.unswept().stream()
                .filter(earlier -> !earlier.equals(attempt))
                .toList()));
    }

    /** The package that the record names has arrived. The detail says where it can be found. */
    public DeliveryRecord delivered(Instant now, String detail) {
        return delivered(now, detail, staged(), shipment());
    }

    /** This package has arrived, whichever one the record names by now. */
    public DeliveryRecord delivered(Instant now, String detail, @Nullable Staged staged, @Nullable Shipment contents) {
        DeliveryRecord arrived = in(new Delivered(now, staged, contents, itemId(), watch().withFailure(null)))
                .reopened()
                .noted(now, HistoryEvents.DELIVERED, detail);
        String duplicate = state instanceof Committing ? attempts().duplicate() : null;
        return duplicate == null
                ? arrived
                : arrived.alerted(Alert.Kind.POSSIBLE_DUPLICATE, Alert.ofDuplicate(duplicate, arrived), now);
    }

    /** A person has given a verdict. That shows no delivery, so none is noted or dated, but nothing is sent any more. */
    public DeliveryRecord decided() {
        return watching(watch().withFailure(null)).reopened();
    }

    /** Notes the repository's own id for the delivered item, if it has given one. */
    public DeliveryRecord knownAs(@Nullable String id) {
        return id == null ? this : in(new Delivered(deliveredAt(), staged(), shipment(), RecordText.cut(id), watch()));
    }

    public DeliveryRecord failed(Failure latest, Instant now, String reason) {
        return released().withFailure(latest).noted(now, latest.outcome().wire(), reason);
    }

    public DeliveryRecord superseded(URI later) {
        return attempting(was -> was.withSupersededBy(later));
    }

    /** With no staged package, the Deposit is then held. With one, its delivery raises an alert. */
    public DeliveryRecord possiblyDuplicating(@Nullable String found) {
        return attempting(was -> was.withDuplicate(found == null ? null : RecordText.quoted(found)));
    }

    /** The repository has told the item's state, with a message or with the bare state as the detail. */
    public DeliveryRecord observed(String remoteState, Instant now, String detail) {
        boolean message = !detail.equals(remoteState);
        String said = RecordText.quoted(detail);
        if (message && history.stream().anyMatch(entry -> entry.detail().equals(said))) {
            return this;
        }
        DeliveryRecord calm = watching(watch().read(RecordText.cut(remoteState)));
        return calm.equals(this) && !message ? this : calm.noted(now, "status", said);
    }

    public DeliveryRecord pollFailed(Instant now, String reason) {
        return pollErrorsSince() != null
                ? this
                : watching(watch().unreadSince(now)).noted(now, "poll-error", reason);
    }

    /** Raises a concern, or with null ends the one that there is. */
    public DeliveryRecord concerned(@Nullable Concern latest, Instant now) {
        Concern kept = latest == null ? null : new Concern(latest.kind(), RecordText.quoted(latest.detail()));
        if (Objects.equals(kept, concern())) {
            return this;
        }
        DeliveryRecord changed = watching(watch().withConcern(kept));
        return kept == null ? changed : changed.noted(now, kept.kind().wire(), kept.detail());
    }

    /** Raises an alert in place of any other of its kind, unless these very facts are known. */
    public DeliveryRecord alerted(Alert.Kind kind, String detail, Instant now) {
        Alert alert = new Alert(kind, RecordText.quoted(detail), now, null);
        if (alerts().stream()
                .anyMatch(known -> known.kind() == kind && known.detail().equals(alert.detail()))) {
            return this;
        }
        return watching(watch().withAlerts(Stream.concat(withoutAlert(kind).alerts().stream(), Stream.of(alert))))
                .noted(now, kind.wire(), alert.detail());
    }

    /** The cause of the alert has gone. */
    public DeliveryRecord withoutAlert(Alert.Kind kind) {
        return withAlerts(alerts().stream().filter(alert -> alert.kind() != kind));
    }

    /** A person has seen to every alert. */
    public DeliveryRecord alertsClosed(Instant now) {
        return withAlerts(alerts().stream().map(alert -> alert.closed(now)));
    }

    public DeliveryRecord audited(Audit latest) {
        return watching(watch().withAudit(latest));
    }

    /** An audit has shown that the cause of the alert has gone, which the history then tells. */
    public DeliveryRecord clearedByAudit(Alert.Kind kind, Instant now) {
        return alert(kind).isEmpty()
                ? this
                : withoutAlert(kind).noted(now, "audit-cleared", kind.wire() + " no longer applies");
    }

    public DeliveryRecord warned(String warning) {
        String kept = RecordText.quoted(warning);
        return warnings.contains(kept)
                ? this
                : new DeliveryRecord(
                        state,
                        attempt,
                        packageName,
                        closedAt,
                        append(warnings, kept, MOST_WARNINGS),
                        history,
                        notices,
                        abandoned);
    }

    public DeliveryRecord warned(List<String> more) {
        DeliveryRecord record = this;
        for (String warning : more) {
            record = record.warned(warning);
        }
        return record;
    }

    /**
     * The attempts whose drafts nothing will ever commit. Until a Deposit is delivered or closed, its next attempt sweeps. With
     * an unknown outcome, any that was not replaced may have made the item.
     */
    public List<Attempt> mayHaveLeftDrafts() {
        return state instanceof Delivered || isClosed()
                ? abandonedWith(
                        state instanceof Preparing && !ended(Outcome.UNKNOWN) ? unswept().stream() : Stream.empty())
                : List.of();
    }

    /** The warnings name these drafts, and no others. */
    public DeliveryRecord leftDrafts(List<String> addresses) {
        List<String> others = warnings.stream()
                .filter(warning -> !warning.startsWith(LEFT_DRAFT))
                .toList();
        return new DeliveryRecord(state, attempt, packageName, closedAt, others, history, notices, abandoned)
                .warned(addresses.stream()
                        .map(address -> LEFT_DRAFT + address + ". Run remove-drafts to remove it.")
                        .toList());
    }

    /** These attempts have left no draft. They stay unswept, since a retry must still ask whether one was completed by hand. */
    public DeliveryRecord forgetting(List<Attempt> swept) {
        List<Attempt> rest =
                abandoned.stream().filter(one -> !swept.contains(one)).toList();
        return new DeliveryRecord(state, attempt, packageName, closedAt, warnings, history, notices, rest);
    }

    public DeliveryRecord draftsRemoved(Instant now, String who) {
        return noted(now, HistoryEvents.DRAFTS_REMOVED, "by " + who);
    }

    /** A person has found that nothing arrived. The Deposit then waits for {@code retry}, like any that was refused. */
    public DeliveryRecord notDelivered(Instant now) {
        return unstaged().released().reopened().withFailure(Failure.lasting(Outcome.NOT_SENT, now));
    }

    /** Nothing is tried again, and nothing needs attention. What is known of the outcome stays. */
    public DeliveryRecord closed(Instant now) {
        Failure failure = failure();
        return new DeliveryRecord(state, attempt, packageName, now, warnings, history, notices, abandoned)
                .released()
                .alertsClosed(now)
                .withFailure(failure == null ? null : failure.withoutRetry());
    }

    /** Puts the notice in place of any other of its kind. */
    public DeliveryRecord withNotice(Notice notice) {
        return withNotices(
                Stream.concat(notices.stream().filter(known -> known.kind() != notice.kind()), Stream.of(notice)));
    }

    public DeliveryRecord reopened() {
        return new DeliveryRecord(state, attempt, packageName, null, warnings, history, notices, abandoned);
    }

    /** Notes a person's word, given with the {@code resolve} mode. */
    public DeliveryRecord resolved(Instant now, String detail) {
        return noted(now, HistoryEvents.RESOLVED, detail);
    }

    public DeliveryRecord retryRequested(Instant now, String who) {
        return noted(now, HistoryEvents.RETRY_REQUESTED, "by " + who);
    }

    public DeliveryRecord retryForced(Instant now, String who) {
        return noted(now, HistoryEvents.RETRY_FORCED, "by " + who);
    }

    public DeliveryRecord reopenedBy(Instant now, String who) {
        return reopened().noted(now, HistoryEvents.REOPENED, "by " + who);
    }

    public DeliveryRecord packageTaken(Instant now, String who) {
        return noted(now, HistoryEvents.PACKAGE_TAKEN, "by " + who);
    }

    /** A person has said that PASS was restored from a backup. */
    public DeliveryRecord restored(Instant now, String who) {
        return noted(now, HistoryEvents.RESTORED, "by " + who);
    }

    /** The entry goes before those that the check has led to, so it can be added once it is known that there are any. */
    public DeliveryRecord checkRequested(Instant at, String who) {
        return inserted(at, HistoryEvents.CHECK_REQUESTED, who);
    }

    /** The same for a person who has had the service read a repository's mail. */
    public DeliveryRecord resultsGiven(Instant at, String who) {
        return inserted(at, HistoryEvents.RESULTS_GIVEN, who);
    }

    public DeliveryRecord noted(Instant now, String event, String detail) {
        return withEntry(history.size(), new HistoryEntry(now, event, RecordText.cut(detail)));
    }

    private DeliveryRecord inserted(Instant at, String event, String who) {
        int place = history.size();
        while (place > 0 && !history.get(place - 1).at().isBefore(at)) {
            place--;
        }
        return withEntry(place, new HistoryEntry(at, event, RecordText.cut("by " + who)));
    }

    private DeliveryRecord withEntry(int place, HistoryEntry entry) {
        List<HistoryEntry> longer = new ArrayList<>(history);
        longer.add(place, entry);
        return new DeliveryRecord(
                state, attempt, packageName, closedAt, warnings, HistoryEvents.thinned(longer), notices, abandoned);
    }

    private DeliveryRecord in(DeliveryPhase changed) {
        // A person's word ends the attempts without a commit.
        List<Attempt> over = changed instanceof Delivered && state instanceof Preparing
                ? abandonedWith(unswept().stream())
                : abandoned;
        return new DeliveryRecord(changed, attempt, packageName, closedAt, warnings, history, notices, over);
    }

    private List<Attempt> abandonedWith(Stream<Attempt> more) {
        List<Attempt> all = Stream.concat(abandoned.stream(), more).distinct().toList();
        return all.stream().skip(Math.max(0, all.size() - MOST_UNSWEPT)).toList();
    }

    /** A delivered package has no attempts to change. */
    private DeliveryRecord attempting(UnaryOperator<Attempts> change) {
        if (state instanceof Committing was) {
            return in(new Committing(change.apply(was.attempts()), was.staged(), was.shipment()));
        }
        return state instanceof Preparing was ? in(new Preparing(change.apply(was.attempts()))) : this;
    }

    /** Only a delivered item is watched, so this also shows a delivery that other software has made. */
    private DeliveryRecord watching(ItemWatch changed) {
        return in(new Delivered(deliveredAt(), staged(), shipment(), itemId(), changed));
    }

    private DeliveryRecord released() {
        return attempting(was -> was.withLease(null));
    }

    private DeliveryRecord withFailure(@Nullable Failure failure) {
        return state instanceof Delivered
                ? watching(watch().withFailure(failure))
                : attempting(was -> was.withFailure(failure));
    }

    private DeliveryRecord withAlerts(Stream<Alert> changed) {
        return state instanceof Delivered ? watching(watch().withAlerts(changed)) : this;
    }

    private DeliveryRecord withNotices(Stream<Notice> changed) {
        return new DeliveryRecord(
                state, attempt, packageName, closedAt, warnings, history, changed.toList(), abandoned);
    }

    private static <T> List<T> append(List<T> list, T last, int most) {
        return Stream.concat(list.stream().skip(Math.max(0, list.size() + 1 - most)), Stream.of(last))
                .toList();
    }
}
