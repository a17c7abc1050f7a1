package pass.deposit.workflow.audit;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.PassStore;
import pass.deposit.store.SharedNote;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.workflow.state.Change;
import pass.deposit.workflow.state.CriticalPath;

/**
 * Reports a repository that has long given audits no clear answer. It does so once, with an alert on one of its Deposits,
 * so that the report, the console and the metrics all show it and a person can close it.
 */
public final class AuditOutages {
    private final PassStore store;
    private final CriticalPath critical;
    private final Duration patience;
    private final Clock clock;
    private final JsonNote<Outages> note;

    /** The audit of this Deposit got no clear answer. */
    record Failure(URI deposit, String reason) {}

    record Outages(Map<String, Outage> byRepository) {}

    /** @param deposit the one that has the alert, once it is reported */
    record Outage(
            Instant since,
            @Nullable String deposit,
            @Nullable String detail) {}

    public AuditOutages(PassStore store, CriticalPath critical, Duration patience, Clock clock) {
        this.store = store;
        this.critical = critical;
        this.patience = patience;
        this.clock = clock;
        note = new JsonNote<>(store, "outages", Outages.class);
    }

    /**
     * One clear answer ends a repository's outage. An alert is raised after the note names its Deposit, and is ended before
     * the note forgets that, so neither a race nor a crash leaves two.
     */
    void note(Set<URI> answering, Map<URI, Failure> failures) {
        if (answering.isEmpty() && failures.isEmpty()) {
            return;
        }
        Map<String, Outage> outages = critical.untilWritten(first -> update(answering, failures));
        for (URI repository : failures.keySet()) {
            Optional.ofNullable(outages.get(note.keyOf(repository)))
                    .ifPresent(outage -> change(
                            outage,
                            record -> record.alerted(
                                    Alert.Kind.REPOSITORY_UNAUDITED, requireNonNull(outage.detail), clock.instant())));
        }
    }

    private Map<String, Outage> update(Set<URI> answering, Map<URI, Failure> failures) throws UpdateConflictException {
        SharedNote read = note.read();
        Map<String, Outage> before =
                note.valueOf(read).map(Outages::byRepository).orElse(Map.of());
        Map<String, Outage> after = new TreeMap<>(before);
        failures.forEach(
                (repository, failure) -> after.compute(note.keyOf(repository), (key, known) -> failed(known, failure)));
        for (URI repository : answering.stream().sorted().toList()) {
            after.remove(note.keyOf(repository));
            Optional.ofNullable(before.get(note.keyOf(repository)))
                    .ifPresent(outage -> change(
                            outage, record -> record.clearedByAudit(Alert.Kind.REPOSITORY_UNAUDITED, clock.instant())));
        }
        if (!after.equals(before)) {
            note.write(read, new Outages(after));
        }
        return after;
    }

    private Outage failed(@Nullable Outage known, Failure failure) {
        Instant now = clock.instant();
        Outage outage = known == null ? new Outage(now, null, null) : known;
        if (outage.deposit != null || outage.since.plus(patience).isAfter(now)) {
            return outage;
        }
        return new Outage(
                outage.since,
                note.keyOf(failure.deposit),
                "no audit of this repository has had a clear answer since "
                        + outage.since.truncatedTo(ChronoUnit.SECONDS) + ". The last failure was: " + failure.reason);
    }

    private void change(Outage outage, UnaryOperator<DeliveryRecord> change) {
        Optional.ofNullable(outage.deposit)
                .flatMap(key -> store.find(note.idOf(key), Deposit.class))
                .ifPresent(stored -> critical.perform(
                        stored,
                        Deposit.class,
                        Change.when(
                                deposit -> deposit.status() == DepositStatus.ACCEPTED && deposit.record() != null,
                                deposit -> deposit.with(change.apply(deposit.delivery()))),
                        store::recordAudit));
    }
}
