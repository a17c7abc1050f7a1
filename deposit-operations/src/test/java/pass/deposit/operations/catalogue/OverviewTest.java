package pass.deposit.operations.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Repository;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Failure.Blame;
import pass.deposit.model.record.Lease;
import pass.deposit.model.record.Outcome;
import pass.deposit.operations.catalogue.RepositoryStates.Condition;
import pass.deposit.operations.catalogue.RepositoryStates.RepositoryState;
import pass.deposit.operations.paper.FundingFilter;
import pass.deposit.operations.state.CaseState;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.destination.CircuitBreakers.Trouble;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.state.Trigger;

/** What the overview counts, and what it says of a repository. */
class OverviewTest extends CatalogueFixture {
    private final Destinations destinations = mock(Destinations.class);
    private final CircuitBreakers breakers = new CircuitBreakers(INTERVAL, INTERVAL, INTERVAL, clock);

    @BeforeEach
    void deliverOne() {
        Destination destination = mock(Destination.class);
        when(destinations.find(any())).thenReturn(Optional.of(destination));
        when(destinations.keyOf(any())).thenReturn("pmc");
        accepted(submit("Delivered"));
        now = now.plus(INTERVAL);
    }

    private List<RepositoryState> cards() {
        return new RepositoryStates(destinations, breakers, names).of(after(INTERVAL), updater.repositories());
    }

    private RepositoryState card() {
        return cards().get(0);
    }

    private Deposit failed(Outcome outcome, Blame blame) {
        Instant retry = outcome == Outcome.NOT_SENT ? now.plus(OVERDUE) : null;
        return deposit(
                submit("Failed"),
                DepositStatus.FAILED,
                record -> record.failed(new Failure(outcome, 1, 0, now, retry, null, blame), now, "no"));
    }

    private List<CaseView> list(URI of, ListStatus status, boolean needingAttention) {
        return catalogue
                .snapshot()
                .find(new CaseFilter(
                        "",
                        FundingFilter.ANY,
                        of == null ? null : Set.of(of),
                        status,
                        needingAttention,
                        CaseFilter.ALL.days(),
                        false));
    }

    @Test
    void everyCountEqualsItsListAndWhatIsRetriedWaitsAndNeedsNobody() {
        URI other = store.put(new Repository(store.newId("repositories"), "Shelf", "shelf", "full"))
                .id();
        failed(Outcome.NOT_SENT, Blame.REPOSITORY);
        failed(Outcome.REFUSED, null);
        Deposit closed = failed(Outcome.REFUSED, null);
        store.put(closed.with(closed.delivery().closed(now)));
        store.put(submit("No files").failed(now, "it has no files"));
        deposit(
                submit("{}", null, List.of(), repository, other),
                DepositStatus.SUBMITTED,
                record -> record.delivered(now, ""));

        List<RepositoryState> cards = cards();
        assertThat(Stream.of(ListStatus.values()).map(catalogue.snapshot()::total))
                .containsExactly(1L, 1L, 2L, 0L, 2L, 1L);
        assertThat(ListStatus.values())
                .allSatisfy(status -> assertThat(list(null, status, false))
                        .hasSize((int) catalogue.snapshot().total(status)));
        assertThat(cards).hasSize(2).allSatisfy(card -> {
            assertThat(list(card.id(), ListStatus.PENDING, false))
                    .hasSize((int) card.totals().waiting())
                    .hasSize(1);
            assertThat(list(card.id(), ListStatus.SUBMITTED, false))
                    .hasSize((int) card.totals().awaitingVerdict());
            assertThat(list(card.id(), null, true)).hasSize((int) card.totals().needingAttention());
        });
        assertThat(list(repository, null, true))
                .extracting(CaseView::state)
                .containsExactlyInAnyOrder(CaseState.FAILED, CaseState.SUBMISSION_FAILED);
        assertThat(catalogue.snapshot().needingAttention()).hasSize(2);
    }

    @Test
    void papersOwnFaultsDoNotCountAgainstTheRepository() {
        failed(Outcome.REFUSED, null);
        failed(Outcome.NOT_SENT, null);
        failed(Outcome.REFUSED, Blame.PACKAGE_OR_REPOSITORY);
        assertThat(card().condition()).isEqualTo(Condition.WORKING);
    }

    @Test
    void refusedLoginOrServerErrorsForTwoPackagesInARowDo() {
        failed(Outcome.REFUSED, Blame.PACKAGE_OR_REPOSITORY);
        failed(Outcome.REFUSED, Blame.PACKAGE_OR_REPOSITORY);
        assertThat(card().condition()).isEqualTo(Condition.LAST_FAILED);
        accepted(submit("Delivered"));
        assertThat(card().condition()).isEqualTo(Condition.WORKING);
        failed(Outcome.REFUSED, Blame.REPOSITORY);
        assertThat(card().condition()).isEqualTo(Condition.LAST_FAILED);
    }

    @Test
    void repositoryIsFailingWhileARetryIsUnderWayAndUntilOneSucceeds() {
        Instant began = now;
        Deposit deposit = failed(Outcome.NOT_SENT, Blame.REPOSITORY);
        store.put(deposit.with(deposit.delivery().claimed(new Lease("other", now.plus(OVERDUE)), now)));
        RepositoryState card = card();
        assertThat(list(repository, ListStatus.PENDING, false))
                .extracting(CaseView::state)
                .containsExactly(CaseState.SENDING);
        assertThat(card.condition()).isEqualTo(Condition.FAILING);
        assertThat(card.trouble()).isEqualTo(new Trouble(began, began, "no"));
        store.put(deposit.with(DepositStatus.SUBMITTED, deposit.delivery().delivered(now, "")));
        assertThat(card().condition()).isEqualTo(Condition.WORKING);
    }

    @Test
    void pauseWithNothingWaitingIsToldAsWhatWasLastKnown() {
        Instant began = now;
        Deposit deposit = failed(Outcome.NOT_SENT, Blame.REPOSITORY);
        for (int tries = 0; tries < 3; tries++) {
            now = now.plus(Duration.ofMinutes(5));
            try (CircuitBreakers.Permit permit = breakers.ask("pmc", Trigger.TIMER)) {
                permit.unavailable("Connection refused");
            }
        }
        Instant last = now;
        assertThat(card().condition()).isEqualTo(Condition.PAUSED);

        store.put(deposit.with(
                DepositStatus.SUBMITTED, deposit.delivery().delivered(now, "").resolved(now, "as delivered, by ines")));
        RepositoryState card = card();
        assertThat(card.condition()).isEqualTo(Condition.LAST_FAILED);
        assertThat(card.trouble()).isEqualTo(new Trouble(began.plusSeconds(300), last, "Connection refused"));

        accepted(submit("Delivered by another instance"));
        assertThat(card().condition()).isEqualTo(Condition.WORKING);
    }

    @Test
    void verdictOnWhatEarlierSoftwareDeliveredLeavesTheLastDeliveryWhereItWas() {
        Instant sent = now;
        Deposit earlier = store.put(new Deposit(
                store.newId("deposits"),
                submit("Earlier").id(),
                repository,
                DepositStatus.SUBMITTED,
                null,
                null,
                null,
                sent,
                false));
        assertThat(card().totals().lastDelivery()).isEqualTo(sent);

        store.put(earlier.with(
                DepositStatus.ACCEPTED, earlier.delivery().decided().resolved(now, "as accepted, by ines")));
        assertThat(card().totals().lastDelivery()).isEqualTo(sent);
    }

    @Test
    void repositoriesOfOneNameAreToldApart() {
        store.put(new Repository(store.newId("repositories"), "PMC", "pmc-test", "full"));
        assertThat(cards()).extracting(RepositoryState::name).hasSize(2).doesNotHaveDuplicates();
    }
}
