package pass.deposit.operations.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.clearInvocations;
import static org.mockito.Mockito.doCallRealMethod;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Grant;
import pass.deposit.model.PassEntity;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.operations.state.CaseState;
import pass.deposit.store.Hit;
import pass.deposit.store.Query;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.state.AttentionSearch;

/** How the catalogue follows a store. */
class SubmissionCatalogueTest extends CatalogueFixture {
    private Deposit deposit(DepositStatus status) {
        return deposit(
                submit("Newts"),
                status,
                record -> status == DepositStatus.FAILED
                        ? record.failed(Failure.lasting(Outcome.REFUSED, now), now, "no")
                        : record.delivered(now, ""));
    }

    private List<CaseState> seenAfter(Duration time) {
        return after(time).find(CaseFilter.ALL).stream().map(CaseView::state).toList();
    }

    /** The store in memory would show any change in its fingerprints, which a real one does not. */
    private void freezeFingerprints() {
        for (Query[] queries :
                List.of(new Query[] {Query.ALL_DEPOSITS}, AttentionSearch.UNFINISHED.toArray(Query[]::new))) {
            List<Hit> same = store.fingerprints(queries);
            doReturn(same).when(store).fingerprints(queries);
        }
    }

    @Test
    void correctedAwardShowsWithinFiveIntervalsAndUntilThenItsAgeIsTold() {
        URI grant = grant("2045678");
        accepted(submit("Newts", grant));
        freezeFingerprints();
        after(Duration.ZERO);
        Instant read = now;
        store.put(new Grant(grant, "2045679", null, null, List.of()));

        assertThat(after(INTERVAL).find(CaseFilter.ALL).get(0).heading().awards())
                .containsExactly("2045678");
        assertThat(updater.noteExport().allAsOf()).isEqualTo(read);
        assertThat(after(INTERVAL.multipliedBy(4))
                        .find(CaseFilter.ALL)
                        .get(0)
                        .heading()
                        .awards())
                .containsExactly("2045679");
        assertThat(updater.noteExport().allAsOf()).isEqualTo(now);
    }

    @Test
    void anotherProcessesAlertOnAnAcceptedDepositComesAndGoesAtTheNextSearch() {
        Deposit deposit = accepted(submit("Newts"));
        freezeFingerprints();
        after(Duration.ZERO);

        store.put(deposit.with(deposit.delivery().alerted(Alert.Kind.ITEM_GONE, "it was withdrawn", now)));
        assertThat(seenAfter(INTERVAL)).containsExactly(CaseState.ITEM_GONE);
        store.put(deposit);
        assertThat(seenAfter(INTERVAL)).containsExactly(CaseState.ACCEPTED);
    }

    @Test
    void everyViewOfALargeCatalogueHasItsTurnWithinSixtyIntervalsAndFewInEach() {
        RereadPolicy policy = new RereadPolicy(INTERVAL, OVERDUE);
        Instant first = now;
        Map<String, ViewReading> views = new HashMap<>();
        Consumer<String> read = id -> views.put(id, new ViewReading(id, now, "", List.of(), true, false, List.of()));
        IntStream.range(0, 5_000).mapToObj(String::valueOf).forEach(read);
        for (int round = 1; round < 60; round++) {
            now = now.plus(INTERVAL);
            List<String> due = policy.due(views.values()::forEach, now);
            assertThat(due).hasSizeLessThan(120);
            due.forEach(read);
        }
        assertThat(views.values()).allMatch(view -> view.readAt().isAfter(first));
    }

    @Test
    void exportLearnsAtOnceThatPassIsAway() {
        after(Duration.ZERO);
        doThrow(new StoreUnavailableException("PASS is away")).when(store).ping();
        assertThatThrownBy(updater::noteExport).hasMessage("PASS is away");
    }

    @Test
    void whatHasNotChangedIsNotReadAgain() {
        deposit(DepositStatus.ACCEPTED);
        deposit(DepositStatus.SUBMITTED);
        assertThat(updater.noteVisit().isLoading()).isTrue();
        assertThat(seenAfter(Duration.ZERO)).containsExactlyInAnyOrder(CaseState.ACCEPTED, CaseState.AWAITING_MAIL);
        freezeFingerprints();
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
                .matches(freshness -> !freshness.isComplete()
                        && new CatalogueFreshness.Problem(CatalogueFreshness.Source.SEARCH, "the index is away")
                                .equals(freshness.problem()));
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
