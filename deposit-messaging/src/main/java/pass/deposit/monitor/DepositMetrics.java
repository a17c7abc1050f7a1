package pass.deposit.monitor;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import pass.deposit.listen.NoticeTimer;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.operations.audit.AuditWords;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.state.Triage;
import pass.deposit.operations.words.StateLog;
import pass.deposit.workflow.delivery.Workers;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.RepositoryNames;

/** Counts what this instance does. The {@code repository} label is the key in repositories.json. */
public record DepositMetrics(
        Destinations destinations,
        CircuitBreakers breakers,
        Workers workers,
        CriticalPath critical,
        RepositoryNames names,
        Backlog backlog,
        OpenAlertGauges openAlerts,
        Optional<NoticeTimer> notices) {
    private static final String OUTCOMES = "deposit.outcomes";
    private static final String REPOSITORY = "repository";
    private static final String UNCONFIGURED = "(none)";
    private static final List<String> KNOWN_OUTCOMES = List.of(
            "delivered",
            "not-sent",
            "refused",
            "unknown",
            "stalled",
            "accepted",
            "rejected",
            "open-embargo",
            "unverified-embargo",
            "returned",
            "embargo-changed",
            "repository-warning",
            "possible-duplicate",
            "item-gone",
            "files-changed",
            "still-closed",
            "repository-unaudited");

    void bindTo(MeterRegistry meters) {
        backlog.start();
        Gauge.builder("deposit.workers.busy", workers::busy).register(meters);
        Gauge.builder("deposit.oldest.unfinished.age", backlog::oldestAgeSeconds)
                .baseUnit("seconds")
                .register(meters);
        openAlerts.bindTo(meters);
        // A counter that first appears with its first event shows no increase, so each begins at zero.
        meters.counter("deposit.submissions.failed");
        FunctionCounter.builder("deposit.mail.failures", this, DepositMetrics::mailFailures)
                .register(meters);
        for (String key : Stream.concat(destinations.all().stream().map(Destination::key), Stream.of(UNCONFIGURED))
                .toList()) {
            KNOWN_OUTCOMES.forEach(outcome -> meters.counter(OUTCOMES, REPOSITORY, key, "outcome", outcome));
        }
        destinations
                .all()
                .forEach(destination -> Gauge.builder(
                                "deposit.repository.paused", () -> breakers.isPaused(destination.key()) ? 1 : 0)
                        .tag(REPOSITORY, destination.key())
                        .register(meters));
        critical.observe((before, after) -> {
            if (before instanceof Deposit was && after instanceof Deposit deposit) {
                backlog.saw(deposit);
                count(meters, was, deposit);
            } else if (after instanceof Submission submission
                    && Triage.hasFailed(submission)
                    && !DeliveryRecord.orBlank(submission.record()).endsWithRequest()) {
                meters.counter("deposit.submissions.failed").increment();
            }
        });
    }

    private double mailFailures() {
        return notices.map(NoticeTimer::failures).orElse(0L).doubleValue();
    }

    private void count(MeterRegistry meters, Deposit was, Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        String key = names.repository(deposit.repository())
                .flatMap(destinations::find)
                .map(Destination::key)
                .orElse(UNCONFIGURED);
        Consumer<String> outcome = name ->
                meters.counter(OUTCOMES, REPOSITORY, key, "outcome", name).increment();
        StateLog.newAlerts(was, deposit).forEach(alert -> outcome.accept(AuditWords.attentionOf(alert.kind())));
        if (was.isTerminal() || !StateLog.hasNewOutcome(was, deposit)) {
            return;
        }
        if (deposit.wasDelivered() && !was.wasDelivered()) {
            outcome.accept("delivered");
            Optional.ofNullable(record.staged())
                    .ifPresent(staged -> meters.counter("deposit.delivered.bytes", REPOSITORY, key)
                            .increment((double) staged.size()));
            Optional.ofNullable(record.attempt())
                    .ifPresent(attempt -> Timer.builder("deposit.duration")
                            .tag(REPOSITORY, key)
                            .serviceLevelObjectives(Stream.of(1, 5, 30, 120, 600, 3600)
                                    .map(Duration::ofSeconds)
                                    .toArray(Duration[]::new))
                            .register(meters)
                            .record(Duration.between(attempt.startedAt(), Instant.now())));
        }
        deposit.concern()
                .map(Concern::kind)
                .filter(kind -> !was.delivery().has(kind))
                .ifPresent(kind -> outcome.accept(kind.wire()));
        CaseState state = Triage.progressOf(deposit);
        if (state == CaseState.ACCEPTED || state == CaseState.REJECTED) {
            outcome.accept(state.wire());
        } else if (state == CaseState.HELD_DUPLICATE) {
            outcome.accept(Alert.Kind.POSSIBLE_DUPLICATE.wire());
        } else if (state.attention() != null && deposit.status() == DepositStatus.FAILED) {
            Optional.ofNullable(record.failure())
                    .ifPresent(failure -> outcome.accept(failure.outcome().wire()));
        }
    }
}
