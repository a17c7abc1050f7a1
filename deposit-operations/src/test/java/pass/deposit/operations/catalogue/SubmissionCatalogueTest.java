package pass.deposit.operations.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.clearInvocations;
import static org.mockito.Mockito.doCallRealMethod;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.operations.state.CaseState;
import pass.deposit.store.Hit;
import pass.deposit.store.Query;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

/** How the catalogue follows a store, on a clock that the test moves. */
class SubmissionCatalogueTest {
    private static final Duration INTERVAL = Duration.ofMinutes(1);
    private static final Duration OVERDUE = Duration.ofHours(3);

    private final MemoryStore store = spy(new MemoryStore());
    private final Clock clock = mock(Clock.class);
    private final SubmissionCatalogue catalogue = new SubmissionCatalogue(clock);
    private final SubmissionViewBuilder reader = new SubmissionViewBuilder(
            new RepositoryNames(store),
            mock(StatusPoller.class),
            mock(EmbargoChanges.class, call -> call.getArgument(0)),
            id -> false,
            new MetadataLimits(10_000, 10),
            OVERDUE,
            new AgeLimit(Duration.ofDays(90), store, clock));
    private final CatalogueUpdater updater = new CatalogueUpdater(
            store,
            catalogue,
            new SubmissionViews(store, reader, catalogue, clock),
            new RereadPolicy(INTERVAL, OVERDUE),
            clock);
    private final URI repository = store.put(new Repository(store.newId("repositories"), "PMC", "pmc", "full"))
            .id();
    private volatile Instant now = Instant.parse("2026-05-01T00:00:00Z");

    @BeforeEach
    void runTheClock() {
        when(clock.instant()).thenAnswer(call -> now);
    }

    private Deposit deposit(DepositStatus status) {
        Submission.Request request = new Submission.Request(
                true,
                "pass",
                now,
                "{\"title\": \"Newts\"}",
                false,
                null,
                List.of(repository),
                List.of(),
                null,
                null,
                null);
        URI submission = store.put(new Submission(
                        store.newId("submissions"), request, AggregatedDepositStatus.IN_PROGRESS, null, null))
                .id();
        Deposit blank = Deposit.blank(store.newId("deposits"), submission, repository);
        DeliveryRecord record = status == DepositStatus.FAILED
                ? blank.delivery().failed(Failure.lasting(Outcome.REFUSED, now), now, "no")
                : blank.delivery().delivered(now, "");
        return store.put(blank.with(status, record));
    }

    private List<CaseState> seenAfter(Duration time) {
        now = now.plus(time);
        updater.noteVisit();
        updater.update();
        return catalogue.snapshot().find(new CaseFilter("", "", "", false, null, null, false)).stream()
                .map(CaseView::state)
                .toList();
    }

    @Test
    void whatHasNotChangedIsNotReadAgain() {
        deposit(DepositStatus.ACCEPTED);
        deposit(DepositStatus.SUBMITTED);
        assertThat(updater.noteVisit().isLoading()).isTrue();
        assertThat(seenAfter(Duration.ZERO)).containsExactlyInAnyOrder(CaseState.ACCEPTED, CaseState.AWAITING_MAIL);
        // The store in memory reads its own resources to make fingerprints, which a real one does not.
        List<Hit> same = store.fingerprints(Query.ALL_DEPOSITS, Query.SUBMISSIONS_IN_PROGRESS);
        doReturn(same).when(store).fingerprints(any(Query[].class));
        clearInvocations(store);
        assertThat(seenAfter(INTERVAL)).hasSize(2);
        assertThat(updater.noteVisit().asOf()).isEqualTo(now);
        verify(store, never()).graph(any());
        verify(store, never()).find(any(), eq(PassEntity.class));
    }

    @Test
    void anotherProgramsChangeOrDeletionShowsAtTheNextSearch() {
        Deposit deposit = deposit(DepositStatus.SUBMITTED);
        seenAfter(Duration.ZERO);
        store.put(deposit.with(DepositStatus.ACCEPTED, deposit.record()));
        assertThat(seenAfter(INTERVAL)).containsExactly(CaseState.ACCEPTED);
        store.delete(deposit);
        assertThat(seenAfter(INTERVAL)).containsExactly(CaseState.SUBMISSION_WAITING);
    }

    @Test
    void whatNoSearchCanSeeShowsAllTheSame() {
        Deposit failed = deposit(DepositStatus.FAILED);
        deposit(DepositStatus.SUBMITTED);
        seenAfter(Duration.ZERO);
        store.put(failed.with(failed.delivery().closed(now)));
        assertThat(seenAfter(INTERVAL)).containsExactlyInAnyOrder(CaseState.CLOSED, CaseState.AWAITING_MAIL);
        assertThat(seenAfter(OVERDUE)).containsExactlyInAnyOrder(CaseState.CLOSED, CaseState.OVERDUE_MAIL);
    }

    @Test
    void ownWritesShowAtOnceEvenWhileTheSearchIsAway() {
        doThrow(new SearchUnavailableException("the index is away")).when(store).fingerprints(any(Query[].class));
        assertThat(seenAfter(Duration.ZERO)).isEmpty();
        Deposit deposit = deposit(DepositStatus.FAILED);
        updater.changed(deposit, deposit);
        assertThat(seenAfter(Duration.ofSeconds(1))).containsExactly(CaseState.FAILED);
        assertThat(updater.noteVisit())
                .matches(freshness -> !freshness.isComplete() && "the index is away".equals(freshness.searchProblem()));
    }

    @Test
    void storeIsLeftAloneWhileNobodyLooks() {
        Deposit deposit = deposit(DepositStatus.FAILED);
        updater.update();
        clearInvocations(store);
        updater.changed(deposit, deposit);
        now = now.plus(Duration.ofMinutes(20));
        updater.update();
        verifyNoInteractions(store);
        assertThat(updater.noteVisit().isBehind()).isTrue();
    }

    @Test
    void unreadableSubmissionIsListedAndHidesNoDeposit() {
        Deposit deposit = deposit(DepositStatus.FAILED);
        List<Hit> hits = store.fingerprints(Query.ALL_DEPOSITS, Query.SUBMISSIONS_IN_PROGRESS);
        doReturn(hits).when(store).fingerprints(any(Query[].class));
        doThrow(new UnreadableResourceException(deposit.submission(), "it is broken"))
                .when(store)
                .graph(any());
        assertThat(seenAfter(Duration.ZERO)).containsExactlyInAnyOrder(CaseState.FAILED, CaseState.UNREADABLE);
        doCallRealMethod().when(store).graph(any());
        assertThat(seenAfter(INTERVAL)).containsExactly(CaseState.FAILED);
    }
}
