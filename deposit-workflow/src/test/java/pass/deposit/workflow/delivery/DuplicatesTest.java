package pass.deposit.workflow.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyBoolean;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;

import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Outcome;
import pass.deposit.store.PaperSearch;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.transport.DuplicatePolicy;
import pass.deposit.transport.FoundItem;
import pass.deposit.transport.TransportException;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.Problem;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.state.Trigger;

class DuplicatesTest extends CoAuthors {
    @Test
    void firstDepositOfAPaperIsNoDuplicateOfItself() {
        policy = DuplicatePolicy.HOLD;
        Deposit sent = attempt(submit(publication), Trigger.MESSAGE);
        assertThat(sent.wasDelivered()).isTrue();
        assertThat(sent.openAlerts()).isEmpty();
        assertThat(sent.delivery().warnings()).isEmpty();
    }

    @Test
    void secondDepositIsSentAndNamesBothItemsOnceAlthoughBothSearchesFindTheFirst() {
        Deposit first = accepted(submit(publication));
        search = () -> List.of(ITEM);
        Deposit second = attempt(submit(publication), Trigger.MESSAGE);
        assertThat(second.openAlerts())
                .extracting(Alert::kind, Alert::detail)
                .containsExactly(tuple(
                        Alert.Kind.POSSIBLE_DUPLICATE,
                        "This repository already has this paper, from " + first.submission() + " (" + ITEM.page()
                                + "). This one was delivered too (own-item)"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"10.5555/NEWT.7", "https://doi.org/10.5555/newt.7", "doi:10.5555/Newt.7.", "10.5555%2FNewt.7"})
    void doiInAnotherSpellingIsTheSamePaper(String spelling) {
        assertThat(alertsAfterOneWith(spelling)).hasSize(1);
        assertThat(FoundItem.spellsDoi(spelling, DOI)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.5555/Newt.71", "10.5555/Newt.7.s1", "10.55555/Newt.7", "10.5555/Newt-7"})
    void similarDoiIsAnotherPaper(String similar) {
        assertThat(alertsAfterOneWith(similar)).isEmpty();
        assertThat(FoundItem.spellsDoi(similar, DOI)).isFalse();
    }

    private List<Alert> alertsAfterOneWith(String doi) {
        URI other = accepted(submit(publication(doi))).submission();
        doReturn(new PaperSearch(List.of(other), null)).when(store).searchForPaper(any(), any(), anyBoolean());
        return attempt(submit(publication), Trigger.MESSAGE).openAlerts();
    }

    @Test
    void submissionThatTheStoresSearchDoesNotShowYetIsFoundIfThisInstanceSentIt() {
        doReturn(new PaperSearch(List.of(), null)).when(store).searchForPaper(any(), any(), anyBoolean());
        attempt(submit(publication(DOI)), Trigger.MESSAGE);
        assertThat(attempt(submit(publication), Trigger.MESSAGE).openAlerts()).hasSize(1);
    }

    @Test
    void depositThatLeftNothingInThisRepositoryIsNoDuplicate() {
        policy = DuplicatePolicy.HOLD;
        Deposit rejected = accepted(submit(publication));
        memory.put(rejected.with(DepositStatus.REJECTED, rejected.record()));
        Deposit gone = accepted(submit(publication));
        memory.put(gone.with(gone.delivery().alerted(Alert.Kind.ITEM_GONE, "withdrawn", START)));
        failed(submit(publication), Outcome.REFUSED);
        submit(publication);
        Deposit elsewhere = accepted(submit(publication));
        memory.put(Deposit.blank(elsewhere.id(), elsewhere.submission(), memory.newId("repositories"))
                .with(DepositStatus.ACCEPTED, elsewhere.record()));

        assertThat(attempt(submit(publication), Trigger.MESSAGE).wasDelivered()).isTrue();
    }

    @Test
    void unknownOutcomeOfAnotherDepositCountsAsAMatch() {
        policy = DuplicatePolicy.HOLD;
        failed(submit(publication), Outcome.UNKNOWN);
        assertThat(attempt(submit(publication), Trigger.MESSAGE).delivery().lastDetail())
                .contains("held as a possible duplicate", "may already have this paper");
    }

    @Test
    void offDoesNotLook() {
        policy = DuplicatePolicy.OFF;
        accepted(submit(publication));
        Deposit second = attempt(submit(publication), Trigger.MESSAGE);
        assertThat(second.openAlerts()).isEmpty();
        assertThat(second.delivery().warnings()).isEmpty();
        assertThat(searches).isZero();
    }

    @Test
    void heldDepositWaitsForAPersonAndNoPlainRetrySendsItWhateverANewSearchSays() {
        policy = DuplicatePolicy.HOLD;
        search = () -> List.of(ITEM);
        Deposit held = attempt(submit(publication), Trigger.MESSAGE);
        assertThat(held.delivery().dueAt()).isEmpty();
        assertThat(held.delivery().lastDetail()).contains(ITEM.page().toString());
        assertThat(held.delivery().failure().publicReason()).contains("do not submit it again");
        assertThat(held.delivery().version()).isEqualTo(3);
        assertThat(stored(held.delivery()).isHeldAsDuplicate()).isTrue();

        assertThat(attempt(held, Trigger.OPERATOR).delivery().isHeldAsDuplicate())
                .isTrue();
        search = List::of;
        assertThat(attempt(held, Trigger.OPERATOR).delivery().lastDetail())
                .isEqualTo(held.delivery().lastDetail());
        strike(Fault.REPOSITORY_REFUSES);
        assertThat(attempt(held, Trigger.OPERATOR).delivery().isHeldAsDuplicate())
                .isTrue();

        policy = DuplicatePolicy.WARN;
        assertThat(attempt(held, Trigger.OPERATOR).wasDelivered()).isTrue();
    }

    @Test
    void forceSendsAHeldDepositWithNoNewAlert() {
        policy = DuplicatePolicy.HOLD;
        search = () -> List.of(ITEM);
        Deposit sent = attempt(attempt(submit(publication), Trigger.MESSAGE), Trigger.FORCED);
        assertThat(sent.wasDelivered()).isTrue();
        assertThat(sent.openAlerts()).isEmpty();
        assertThat(sent.delivery().warnings()).singleElement().asString().contains("sent all the same");
    }

    @Test
    void forceOutlastsAnAttemptThatFindsTheRepositoryDown() {
        policy = DuplicatePolicy.HOLD;
        search = () -> List.of(ITEM);
        Deposit held = attempt(submit(publication), Trigger.MESSAGE);
        errors.handleError(claim(held, Trigger.FORCED).failure(Problem.notSent("down")));
        assertThat(attempt(held, Trigger.TIMER).wasDelivered()).isTrue();
    }

    @Test
    void heldDepositDoesNotStopTheRetryOfAnEarlierOne() {
        policy = DuplicatePolicy.HOLD;
        Deposit earlier = submit(publication);
        claim(earlier, Trigger.MESSAGE);
        Deposit later = submit(publication);
        assertThat(resubmissions.laterThan(earlier)).contains(later.submission());
        attempt(later, Trigger.MESSAGE);
        assertThat(resubmissions.laterThan(earlier)).isEmpty();
    }

    @Test
    void ofTwoThatLookAtOnceUnderHoldTheEarlierIsSent() {
        policy = DuplicatePolicy.HOLD;
        Claim earlier = claim(submit(publication), Trigger.MESSAGE);
        Claim later = claim(submit(publication), Trigger.MESSAGE);
        whileWaiting = () -> carryOn(later, Trigger.MESSAGE, later.deposit());

        assertThat(carryOn(earlier, Trigger.MESSAGE, earlier.deposit()).wasDelivered())
                .isTrue();
        assertThat(current(later.deposit()).delivery().isHeldAsDuplicate()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void earlierIsHeldIfTheLaterHadLookedBeforeAndGoesOn(boolean stagesMeanwhile) {
        policy = DuplicatePolicy.HOLD;
        Deposit earlier = submit(publication);
        Claim later = claim(submit(publication), Trigger.MESSAGE);
        if (stagesMeanwhile) {
            whileWaiting = () -> later.advance(record -> record.committing(STAGED, List.of()));
        }
        assertThat(attempt(earlier, Trigger.MESSAGE).delivery().isHeldAsDuplicate())
                .isTrue();
    }

    @Test
    void depositThatIsSentAtTheSameMomentDelaysNoDeliveryAndItsAddressFollows() {
        Deposit own = submit(publication);
        Deposit other = claim(submit(publication), Trigger.MESSAGE).deposit();
        whileWaiting = () -> {
            assertThat(current(own).wasDelivered()).isTrue();
            accepted(other);
        };
        assertThat(attempt(own, Trigger.MESSAGE).openAlerts())
                .extracting(Alert::detail)
                .containsExactly("This repository already has this paper, from " + other.submission() + " ("
                        + ITEM.page() + "). This one was delivered too (own-item)");
    }

    @Test
    void depositThatWasBeingSentAndHasFailedLeavesNoAlert() {
        Deposit other = claim(submit(publication), Trigger.MESSAGE).deposit();
        whileWaiting = () -> failed(other, Outcome.REFUSED);
        assertThat(attempt(submit(publication), Trigger.MESSAGE).openAlerts()).isEmpty();
    }

    @Test
    void depositThatIsStillBeingSentAfterAShortWaitIsNamedByItsSubmission() {
        Deposit other = claim(submit(publication), Trigger.MESSAGE).deposit();
        assertThat(attempt(submit(publication), Trigger.MESSAGE).openAlerts())
                .extracting(Alert::detail)
                .singleElement()
                .asString()
                .contains("is being sent this paper, from " + other.submission());
        assertThat(now).isEqualTo(START.plusSeconds(20));
    }

    @Test
    void alertThatAPersonHasClosedMeanwhileStaysClosed() {
        Deposit own = submit(publication);
        Deposit other = claim(submit(publication), Trigger.MESSAGE).deposit();
        whileWaiting = () -> {
            memory.put(current(own).with(current(own).delivery().alertsClosed(now)));
            accepted(other);
        };
        assertThat(attempt(own, Trigger.MESSAGE).openAlerts()).isEmpty();
    }

    @Test
    void matchOutlastsACrashBeforeTheCommitButNotItsPackage() {
        DeliveryRecord committing = claim(submit(publication), Trigger.MESSAGE)
                .record()
                .committing(STAGED, List.of())
                .possiblyDuplicating("It is there");
        DeliveryRecord takenOver = stored(committing).claimed(committing.lease(), START);
        assertThat(takenOver.isHeldAsDuplicate()).isFalse();
        assertThat(takenOver.delivered(START, "own-item").alerts()).hasSize(1);
        assertThat(takenOver.unstaged().isHeldAsDuplicate()).isFalse();
        assertThat(takenOver.unstaged().delivered(START, "by hand").alerts()).isEmpty();
    }

    enum Fault {
        REPOSITORY_REFUSES,
        PLUGIN_THROWS,
        INDEX_IS_AWAY,
        STORE_REFUSES_THE_SEARCH,
        OTHER_DEPOSIT_IS_DAMAGED
    }

    private void strike(Fault fault) {
        switch (fault) {
            case REPOSITORY_REFUSES ->
                search = () -> {
                    throw new TransportException(TransportException.Kind.REFUSED, "the cause");
                };
            case PLUGIN_THROWS ->
                search = () -> {
                    throw new IllegalStateException("the cause");
                };
            case INDEX_IS_AWAY ->
                doReturn(new PaperSearch(List.of(), "the cause"))
                        .when(store)
                        .searchForPaper(any(), any(), anyBoolean());
            case STORE_REFUSES_THE_SEARCH ->
                doThrow(new StoreUnavailableException("the cause"))
                        .when(store)
                        .searchForPaper(any(), any(), anyBoolean());
            case OTHER_DEPOSIT_IS_DAMAGED -> {
                URI other = submit(publication).submission();
                doThrow(new UnreadableResourceException(other, "the cause"))
                        .when(store)
                        .graph(other);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void failedSearchUnderWarnIsOnlyAWarning(Fault fault) {
        strike(fault);
        Deposit sent = attempt(submit(publication), Trigger.MESSAGE);
        assertThat(sent.wasDelivered()).isTrue();
        assertThat(sent.openAlerts()).isEmpty();
        assertThat(sent.delivery().warnings())
                .singleElement()
                .asString()
                .contains("The search for duplicates failed", "the cause");
    }

    @ParameterizedTest
    @EnumSource
    void failedSearchUnderHoldIsTriedAgainUntilAPersonForcesIt(Fault fault) {
        policy = DuplicatePolicy.HOLD;
        strike(fault);
        Deposit waiting = attempt(submit(publication), Trigger.MESSAGE);
        assertThat(waiting.wasDelivered()).isFalse();
        assertThat(waiting.delivery().dueAt()).isPresent();
        assertThat(waiting.delivery().lastDetail()).contains("the cause", "retry --force");
        assertThat(attempt(waiting, Trigger.FORCED).wasDelivered()).isTrue();
    }

    @Test
    void outageOfTheWholeStoreFailsNothing() {
        strike(Fault.STORE_REFUSES_THE_SEARCH);
        doThrow(new StoreUnavailableException("away")).when(store).ping();
        assertThatThrownBy(() -> attempt(submit(publication), Trigger.MESSAGE))
                .isInstanceOf(StoreUnavailableException.class);
    }

    @Test
    void searchThatHangsIsLeftAloneForAMinuteExceptUnderHold() {
        search = () -> {
            now = now.plusSeconds(10);
            throw new TransportException(TransportException.Kind.NO_REPLY, "timed out");
        };
        attempt(submit(publication("10.5555/a")), Trigger.MESSAGE);
        Deposit next = attempt(submit(publication("10.5555/b")), Trigger.MESSAGE);
        assertThat(next.delivery().warnings().toString()).contains("timed out");
        assertThat(searches).isEqualTo(1);

        now = now.plusSeconds(61);
        attempt(submit(publication("10.5555/c")), Trigger.MESSAGE);
        policy = DuplicatePolicy.HOLD;
        attempt(submit(publication("10.5555/d")), Trigger.MESSAGE);
        assertThat(searches).isEqualTo(3);
    }

    @Test
    void likelyItemOfAnUnknownOutcomeIsNotThatOfAnotherDeposit() {
        FoundItem own = new FoundItem("b2", URI.create("https://repository.test/items/b2"), "Newts");
        search = () -> List.of(ITEM, own);
        Deposit other = accepted(submit(publication));
        Deposit unknown = failed(submit(publication), Outcome.UNKNOWN);
        LikelyItems likely = new LikelyItems(
                store, new Destinations(List.of(destination())), new RepositoryNames(store), resubmissions);

        assertThat(likely.of(unknown)).isEqualTo(new ItemSearch.Found(List.of(own)));
        assertThat(likely.of(other)).isEqualTo(new ItemSearch.NotOffered());
        strike(Fault.REPOSITORY_REFUSES);
        assertThat(likely.of(unknown)).isEqualTo(new ItemSearch.Failed("the cause"));
    }
}
