package pass.deposit.operations.notice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.clearInvocations;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doCallRealMethod;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mockingDetails;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Lease;
import pass.deposit.store.Query;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;

class StaffNoticesTest extends NoticeSite {
    private URI alert(URI id, Alert.Kind kind) {
        return change(id, DepositStatus.ACCEPTED, record -> record.alerted(kind, "found " + kind.wire(), now));
    }

    private URI accepted(String title) {
        URI id = accept(waiting(title, null));
        Submission submission = store.get(store.get(id, Deposit.class).submission(), Submission.class);
        store.put(new Submission(submission.id(), submission.request(), AggregatedDepositStatus.ACCEPTED, null, null));
        return id;
    }

    @Test
    void allThatIsNewGoesInOneDigestForEachInterval() {
        runAfter(MOMENT);
        URI failed = failed("Refused");
        alert(accepted("Withdrawn"), Alert.Kind.ITEM_GONE);
        alert(accepted("Twice"), Alert.Kind.POSSIBLE_DUPLICATE);
        store.put(submit("Empty", null).failed(now, "it has no files"));
        fail(waiting("Retried by itself", null), now.plus(DAY.multipliedBy(9)), null);
        accepted("In order");

        runAfter(DAY.minus(MOMENT));
        assertThat(newMail(ANN)).isEmpty();
        runAfter(MOMENT);
        assertThat(newMail(ANN))
                .singleElement()
                .asString()
                .containsSubsequence(
                        "4 new",
                        "Item gone: Withdrawn",
                        "Failed: Refused\nRepository: Pond Archive\nWhy: ftp7.internal said 550\nWhat to do: Advice on failed",
                        "https://console.test/case",
                        "retry --uri=" + failed,
                        "Failed Submission: Empty\nWhy: it has no files",
                        "Possible duplicate: Twice");
        job = instance();
        runAfter(DAY);
        runAfter(DAY);
        assertThat(newMail(ANN)).isEmpty();
    }

    @Test
    void whatBecomesOverdueWithNoWriteIsNews() {
        change(waiting("Slow", null), DepositStatus.SUBMITTED, record -> record.delivered(now, ""));
        runAfter(DAY);
        assertThat(newMail(ANN)).isEmpty();
        runAfter(Duration.ofDays(14));
        assertThat(newMail(ANN)).singleElement().asString().contains("Overdue: Slow");
    }

    @Test
    void troubleIsNewsAgainOnlyIfItGrowsOrComesBack() {
        URI id = alert(accepted("Newts"), Alert.Kind.FILES_CHANGED);
        runAfter(DAY);
        alert(id, Alert.Kind.ITEM_GONE);
        runAfter(DAY);
        assertThat(newMail(ANN)).hasSize(2);

        change(id, DepositStatus.ACCEPTED, record -> record.withoutAlert(Alert.Kind.ITEM_GONE));
        runAfter(DAY);
        assertThat(newMail(ANN)).isEmpty();
        alert(id, Alert.Kind.ITEM_GONE);
        runAfter(DAY);
        assertThat(newMail(ANN)).hasSize(1);

        change(id, DepositStatus.ACCEPTED, record -> record.alertsClosed(now));
        runAfter(DAY);
        assertThat(store.readNote("notices-told").text()).contains("\"told\":[]");
        assertThat(new PendingList(store, critical).read()).isEmpty();
    }

    @Test
    void aRetryThatIsUnderWayAtTheDigestDoesNotMakeTheSameFailureNews() {
        URI id = failed("Newts");
        runAfter(DAY);
        change(
                id,
                DepositStatus.FAILED,
                record -> record.claimed(new Lease("other", now.plus(DAY).plus(LEASE)), now));
        runAfter(DAY);
        fail(id, null, null);
        runAfter(DAY);
        assertThat(newMail(ANN)).hasSize(1);
    }

    @Test
    void anOpenEmbargoGoesAtOnceAndOnce() {
        runAfter(MOMENT);
        failed("Can wait");
        alert(accepted("Opened early"), Alert.Kind.OPENED_EARLY);
        runAfter(MOMENT);
        assertThat(newMail(ANN))
                .singleElement()
                .asString()
                .startsWith("Urgent")
                .contains("Opened early")
                .doesNotContain("Can wait");

        job = instance();
        runAfter(MOMENT);
        runAfter(DAY);
        assertThat(newMail(ANN)).singleElement().asString().contains("Can wait").doesNotContain("Opened early");
    }

    @Test
    void anOpenEmbargoThatAProcessWithNoMailSettingsFoundGoesWithinAMinute() {
        runAfter(MOMENT);
        critical.amendWith((before, after) -> after);
        alert(accepted("Opened early"), Alert.Kind.OPENED_EARLY);
        runAfter(Duration.ofMinutes(1));
        assertThat(newMail(ANN)).singleElement().asString().startsWith("Urgent");
    }

    @Test
    void anOpenEmbargoDoesNotWaitForALongDigestAndIsNotRepeatedAfterIt() {
        URI opened = accepted("Opened early");
        URI first = failed("One");
        URI second = failed("Two");
        doReturn(List.of(first.toString(), second.toString()), List.of())
                .when(store)
                .search(any(Query[].class));
        doAnswer(call -> {
                    alert(opened, Alert.Kind.OPENED_EARLY);
                    now = now.plus(MOMENT);
                    return call.callRealMethod();
                })
                .when(store)
                .find(eq(first), any());
        runAfter(MOMENT);
        runAfter(MOMENT);
        assertThat(newMail(ANN))
                .satisfiesExactly(
                        urgent -> assertThat(urgent).startsWith("Urgent"),
                        digest -> assertThat(digest).contains("2 new"));
    }

    @Test
    void anOpenEmbargoDoesNotWaitForAQueueOfResearchersMails() {
        URI opened = accepted("Opened early");
        runAfter(MOMENT);
        accept(waiting("One", NOOR));
        accept(waiting("Two", NOOR));
        whileSending = () -> {
            alert(opened, Alert.Kind.OPENED_EARLY);
            now = now.plus(MOMENT);
        };
        runAfter(MOMENT);
        assertThat(newMail(ANN)).singleElement().asString().startsWith("Urgent");
    }

    @Test
    void aDigestThatPassKeepsRefusingHoldsUpNoOpenEmbargo() {
        doThrow(new StoreUnavailableException("too slow")).when(store).search(any(Query[].class));
        IntStream.range(0, 8).forEach(round -> runAfter(Duration.ofMinutes(5)));
        assertThat(job.failures()).isEqualTo(8);
        alert(accepted("Opened early"), Alert.Kind.OPENED_EARLY);
        runAfter(MOMENT);
        assertThat(newMail(ANN)).singleElement().asString().startsWith("Urgent");
    }

    @Test
    void anOutageLosesNothing() {
        failed("Refused");
        alert(accepted("Opened early"), Alert.Kind.OPENED_EARLY);
        whileSending = () -> {
            throw new MailServerException("down", new IOException());
        };
        runAfter(MOMENT);
        runAfter(DAY.multipliedBy(30));
        assertThat(job.failures()).isEqualTo(2);
        whileSending = () -> {};
        runAfter(Duration.ofMinutes(5));
        assertThat(newMail(ANN)).hasSize(2);
    }

    @Test
    void aRefusedAddressCatchesUpAndTheOtherHearsNothingTwice() {
        refusals.put(BEN, new Refusal("452 Mailbox full", false));
        failed("Refused");
        alert(accepted("Opened early"), Alert.Kind.OPENED_EARLY);
        runAfter(MOMENT);
        runAfter(DAY);
        assertThat(newMail(ANN)).hasSize(2);

        refusals.clear();
        runAfter(DAY);
        runAfter(DAY);
        assertThat(newMail(BEN)).hasSize(2);
        assertThat(newMail(ANN)).isEmpty();
    }

    @Test
    void aDigestThatNobodyGotDoesNotWaitForTheNextInterval() {
        Stream.of(ANN, BEN).forEach(address -> refusals.put(address, new Refusal("451 Greylisted", false)));
        failed("Refused");
        runAfter(MOMENT);
        refusals.clear();
        runAfter(MOMENT);
        assertThat(newMail(ANN)).hasSize(1);
    }

    @Test
    void aSecondInstanceSendsNothingWhileTheFirstIsSending() {
        failed("Refused");
        NoticeJob second = instance();
        whileSending = () -> {
            whileSending = () -> {};
            second.run();
        };
        runAfter(MOMENT);
        second.run();
        assertThat(newMail(ANN)).hasSize(1);
    }

    @Test
    void anOutageOfTheSearchMakesNothingNewsAgain() {
        failed("Refused");
        runAfter(MOMENT);
        doThrow(new SearchUnavailableException("no index")).when(store).search(any(Query[].class));
        alert(accepted("Withdrawn"), Alert.Kind.ITEM_GONE);
        runAfter(DAY);
        runAfter(DAY);
        doCallRealMethod().when(store).search(any(Query[].class));
        runAfter(DAY);
        assertThat(newMail(ANN)).hasSize(2).last().asString().contains("1 new", "Withdrawn");
    }

    @Test
    void whatCannotBeReadIsToldAndWhatWasToldOfItIsKept() {
        URI id = alert(accepted("Withdrawn"), Alert.Kind.ITEM_GONE);
        runAfter(MOMENT);
        doReturn(List.of(id)).when(store).withOpenAlerts();
        doReturn(List.of()).when(store).search(any(Query[].class));
        doThrow(new UnreadableResourceException(id, "it is damaged"))
                .when(store)
                .find(eq(id), any());
        runAfter(DAY);
        doCallRealMethod().when(store).find(eq(id), any());
        runAfter(DAY);
        assertThat(newMail(ANN)).hasSize(2).last().asString().contains("Unreadable", "it is damaged");
    }

    @Test
    void aLongDigestCountsWhatItDoesNotList() {
        IntStream.range(0, StaffMails.MOST_LISTED + 3).forEach(number -> failed("Paper " + number));
        runAfter(MOMENT);
        assertThat(newMail(ANN)).singleElement().asString().contains("103 new", "Not listed here: Failed (3)");
    }

    @Test
    void historyIsNeverReadAndARoundAtRestReadsOneNote() {
        accepted("Long ago");
        URI open = failed("Refused");
        runAfter(MOMENT);
        clearInvocations(store);
        runAfter(DAY);
        // The store's own searches call it too.
        assertThat(mockingDetails(store).getInvocations())
                .filteredOn(call -> call.getMethod().getName().equals("find")
                        && call.getLocation().getSourceFile().equals("CaseReader.java"))
                .extracting(call -> call.<URI>getArgument(0))
                .containsExactly(open);

        clearInvocations(store);
        runAfter(MOMENT);
        assertThat(mockingDetails(store).getInvocations())
                .singleElement()
                .asString()
                .contains("readNote");
    }
}
