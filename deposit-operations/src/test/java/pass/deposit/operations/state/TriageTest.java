package pass.deposit.operations.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.operations.words.StateWords;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

class TriageTest {
    private static final Instant NOW = Instant.parse("2030-03-10T12:00:00Z");
    private static final Duration OVERDUE = Duration.ofDays(14);

    private final MemoryStore store = new MemoryStore();
    private final List<URI> repositories = Stream.of("pmc", "archive")
            .map(key -> store.put(new Repository(store.newId("repositories"), key, key, "full"))
                    .id())
            .toList();
    private final Submission submission = store.put(new Submission(
            store.newId("submissions"),
            new Submission.Request(true, "pass", NOW, "{}", false, null, repositories, List.of(), null, null, null),
            AggregatedDepositStatus.IN_PROGRESS,
            null,
            null));
    private final DeliveryRecord blank = DeliveryRecord.orBlank(null);

    private Deposit deposit(int repository, DepositStatus status, DeliveryRecord record) {
        return store.put(Deposit.blank(store.newId("deposits"), submission.id(), repositories.get(repository))
                .with(status, record));
    }

    private Triage at(Instant time) {
        return new Triage(
                time,
                OVERDUE,
                new AgeLimit(Duration.ofDays(90), store, Clock.fixed(time, ZoneOffset.UTC)),
                new RepositoryNames(store),
                mock(StatusPoller.class),
                new LinkedResources(store, Map.of()));
    }

    @Test
    void rejectionBesideAnAcceptanceNeedsAPersonUntilTheSubmissionIsClosed() {
        Deposit rejected = deposit(0, DepositStatus.REJECTED, blank.delivered(NOW, ""));
        assertThat(at(NOW).diagnose(rejected, false).needsAttention()).isFalse();

        Deposit accepted = deposit(1, DepositStatus.ACCEPTED, blank.delivered(NOW, ""));
        assertThat(at(NOW).diagnose(rejected, false).state()).isEqualTo(CaseState.MIXED);
        assertThat(at(NOW).diagnose(submission, List.of(rejected, accepted)).suggested())
                .containsExactly(Action.CLOSED);
        assertThat(StateWords.command(rejected, CaseState.MIXED))
                .isEqualTo("resolve --uri=" + submission.id() + " --as=closed");

        store.put(submission.with(blank.closed(NOW)));
        assertThat(at(NOW).diagnose(rejected, false).state()).isEqualTo(CaseState.REJECTED);
    }

    @Test
    void alertOutranksAnAcceptanceAndAnOverdueVerdictButNotAFailure() {
        DeliveryRecord warned = blank.delivered(NOW, "").alerted(Alert.Kind.REPOSITORY_WARNING, "unknown grant", NOW);
        Triage later = at(NOW.plus(OVERDUE));
        assertThat(Stream.of(
                                deposit(
                                        0,
                                        DepositStatus.ACCEPTED,
                                        warned.alerted(Alert.Kind.EMBARGO_CHANGED, "longer", NOW)),
                                deposit(0, DepositStatus.SUBMITTED, warned),
                                deposit(0, DepositStatus.FAILED, warned),
                                deposit(0, DepositStatus.SUBMITTED, warned.alertsClosed(NOW)))
                        .map(deposit -> later.diagnose(deposit, false).state()))
                .containsExactly(
                        CaseState.EMBARGO_CHANGED,
                        CaseState.REPOSITORY_WARNING,
                        CaseState.STALLED,
                        CaseState.AWAITING_MAIL);
    }

    @Test
    void verdictBecomesOverdueByTimeAlone() {
        Deposit delivered = deposit(0, DepositStatus.SUBMITTED, blank.delivered(NOW, ""));
        assertThat(at(NOW.plus(OVERDUE).minusSeconds(1))
                        .diagnose(delivered, false)
                        .needsAttention())
                .isFalse();
        assertThat(at(NOW.plus(OVERDUE)).diagnose(delivered, false).state()).isEqualTo(CaseState.OVERDUE_MAIL);
    }

    @Test
    void failedDepositThatIsBeingRetriedStillNeedsAttentionAndOffersNothing() {
        Deposit failed =
                deposit(0, DepositStatus.FAILED, blank.failed(Failure.lasting(Outcome.REFUSED, NOW), NOW, "no"));
        assertThat(at(NOW).diagnose(failed, false).isRetriable()).isTrue();

        Diagnosis underWay = at(NOW).diagnose(failed, true);
        assertThat(underWay.state()).isEqualTo(CaseState.SENDING);
        assertThat(underWay.needsAttention()).isTrue();
        assertThat(Action.values()).noneMatch(underWay::offers);
    }

    @Test
    void whatMayHaveArrivedIsNeverOfferedAPlainRetry() {
        Deposit unknown =
                deposit(0, DepositStatus.FAILED, blank.failed(Failure.lasting(Outcome.UNKNOWN, NOW), NOW, "?"));
        Deposit earlier = new Deposit(
                store.newId("deposits"),
                submission.id(),
                repositories.get(1),
                DepositStatus.FAILED,
                null,
                null,
                null,
                null,
                false);
        assertThat(List.of(
                        at(NOW).diagnose(unknown, false),
                        at(NOW).diagnose(earlier, false),
                        at(NOW).diagnose(submission.failed(NOW, "no"), List.of(earlier))))
                .allMatch(diagnosis -> diagnosis.offers(Action.RESEND) && !diagnosis.offers(Action.RETRY));
    }

    @Test
    void itemStaysGoneWhenItsCaseIsClosedUntilAnAuditFindsItAgain() {
        DeliveryRecord closed = blank.delivered(NOW, "")
                .alerted(Alert.Kind.ITEM_GONE, "withdrawn", NOW)
                .alertsClosed(NOW);
        Diagnosis gone = at(NOW).diagnose(deposit(0, DepositStatus.ACCEPTED, closed), false);
        Diagnosis back = at(NOW).diagnose(
                        deposit(1, DepositStatus.ACCEPTED, closed.clearedByAudit(Alert.Kind.ITEM_GONE, NOW)), false);

        assertThat(gone.state()).isEqualTo(CaseState.ACCEPTED);
        assertThat(gone.has(Circumstance.GONE)).isTrue();
        assertThat(back.has(Circumstance.GONE)).isFalse();
    }
}
