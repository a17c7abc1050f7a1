package pass.deposit.operations.notice;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Notice;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.workflow.state.Aggregator;
import pass.deposit.workflow.state.Change;

class SubmitterNoticesTest extends NoticeSite {
    private Deposit withCopy(URI id, String address) {
        RepositoryCopy copy = store.put(new RepositoryCopy(
                store.newId("repositoryCopies"),
                null,
                repository,
                CopyStatus.COMPLETE,
                URI.create(address),
                List.of()));
        return store.put(store.get(id, Deposit.class).withLinks(null, copy.id()));
    }

    private void failSubmission(String title) {
        critical.changeSubmission(
                submit(title, NOOR).id(), Change.when(any -> true, one -> one.failed(now, "db7.internal said no")));
    }

    @Test
    void acceptanceIsToldOnceWithAnAddressOnTheWebAlone() {
        URI id = accept(waiting("On the web", "mailto:" + NOOR));
        withCopy(id, "https://archive.example.edu/items/7");
        withCopy(accept(waiting("In a folder", NOOR)), "file:/srv/shelf/7.zip");
        runAfter(MOMENT);
        accept(id);
        job = instance();
        runAfter(DAY);

        assertThat(newMail(NOOR))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .contains(
                                        "Dear Noor Example",
                                        "Pond Archive",
                                        "Address: https://archive.example.edu/items/7"),
                        second -> assertThat(second).contains("In a folder").doesNotContain("Address", "srv"));
        assertThat(new PendingList(store, critical).read()).isEmpty();
    }

    @Test
    void onlyWhatNeedsSomethingOfThemIsToldAndNeverInAServersWords() {
        fail(waiting("Bad login", NOOR), null, null);
        fail(waiting("Outage", NOOR), now.plus(DAY), null);
        failSubmission("A bug");
        runAfter(MOMENT);
        assertThat(newMail(NOOR)).isEmpty();

        URI unusable = fail(waiting("No ISSN", NOOR), null, "A detail is missing.");
        change(
                waiting("Turned down", NOOR),
                DepositStatus.REJECTED,
                record -> record.delivered(now, "ftp7.internal said no"));
        failSubmission("No files");
        contents = graph -> {
            throw new UnusableSubmissionException("db7.internal has no files");
        };
        runAfter(MOMENT);
        change(unusable, null, DeliveryRecord::afresh);
        fail(unusable, null, "A detail is missing.");
        runAfter(MOMENT);
        assertThat(newMail(NOOR))
                .noneMatch(mail -> mail.contains("internal"))
                .satisfiesExactly(
                        first -> assertThat(first).contains("No ISSN", "A detail is missing."),
                        second -> assertThat(second).contains("Turned down", "rejected"),
                        third -> assertThat(third).contains("No files", "needs something"));
    }

    @Test
    void aRequestThatHasBeenOvertakenIsNotSent() {
        accept(fail(waiting("Corrected", NOOR), null, "A detail is missing."));
        runAfter(MOMENT);
        assertThat(newMail(NOOR)).singleElement().asString().contains("has been accepted");
    }

    @Test
    void aRequestThatWasDroppedDuringARetryIsSentIfThatFailsToo() {
        URI id = change(fail(waiting("No ISSN", NOOR), null, "A detail is missing."), null, DeliveryRecord::afresh);
        runAfter(MOMENT);
        assertThat(newMail(NOOR)).isEmpty();
        fail(id, null, "A detail is missing.");
        runAfter(MOMENT);
        assertThat(newMail(NOOR)).hasSize(1);
    }

    @Test
    void nobodyHearsOfThePast() {
        Deposit blank = store.get(waiting("Before the mail was on", NOOR), Deposit.class);
        URI old = store.put(blank.with(DepositStatus.ACCEPTED, blank.delivery().delivered(now, "")))
                .id();
        change(old, DepositStatus.ACCEPTED, record -> record.alerted(Alert.Kind.ITEM_GONE, "gone", now));
        store.put(store.get(old, Deposit.class)
                .with(null, store.get(old, Deposit.class).record()));
        change(old, DepositStatus.ACCEPTED, record -> record);
        accept(store.put(new Deposit(
                        store.newId("deposits"),
                        submit("Inherited", NOOR).id(),
                        repository,
                        DepositStatus.SUBMITTED,
                        "statement",
                        null,
                        null,
                        now.minus(Duration.ofDays(400)),
                        false))
                .id());
        runAfter(DAY);
        assertThat(newMail(NOOR)).isEmpty();
    }

    @Test
    void whatPassesOwnLoaderAcceptsIsToldWhenTheSubmissionFollows() {
        Deposit deposit = withCopy(waiting("In PMC", NOOR), "https://pmc.example.gov/PMC7");
        store.put(deposit.with(DepositStatus.ACCEPTED, deposit.record()));
        new Aggregator(store, critical).update(deposit);
        runAfter(MOMENT);
        assertThat(newMail(NOOR)).singleElement().asString().contains("accepted", "https://pmc.example.gov/PMC7");
    }

    @Test
    void aVerdictOfACommandWithNoMailSettingsIsToldOnceIfItCameAfterTheStart() {
        critical.amendWith((before, after) -> after);
        URI past = resolve("Before the start", DepositStatus.ACCEPTED);
        URI pastRejection = resolve("Rejected before the start", DepositStatus.REJECTED);
        now = now.plus(MOMENT);
        UnmarkedVerdicts listener = new UnmarkedVerdicts(marker(), reader(), critical, now);
        change(past, DepositStatus.ACCEPTED, record -> record.resolved(now, "as located, by kit"));
        URI accepted = resolve("Newts", DepositStatus.ACCEPTED);
        URI rejected = resolve("Frogs", DepositStatus.REJECTED);
        for (URI announced : List.of(past, pastRejection, accepted, rejected, accepted)) {
            listener.mark(store.get(announced, Deposit.class));
            runAfter(MOMENT);
        }
        assertThat(newMail(NOOR))
                .satisfiesExactly(
                        first -> assertThat(first).contains("Newts", "accepted"),
                        second -> assertThat(second).contains("Frogs", "rejected"));
    }

    private URI resolve(String title, DepositStatus status) {
        return change(
                waiting(title, NOOR),
                status,
                record -> record.decided().resolved(now, "as " + status.wire() + ", by kit"));
    }

    @Test
    void whatTheLoaderAcceptsIsToldWhenItIsAnnouncedAndNotAgain() {
        Deposit waiting = withCopy(waiting("In PMC", NOOR), "https://pmc.example.gov/PMC7");
        Deposit accepted = store.put(waiting.with(DepositStatus.ACCEPTED, waiting.record()));
        new UnmarkedVerdicts(marker(), reader(), critical, now).mark(accepted);
        runAfter(MOMENT);
        assertThat(newMail(NOOR)).singleElement().asString().contains("accepted", "https://pmc.example.gov/PMC7");
        new Aggregator(store, critical).update(accepted);
        runAfter(MOMENT);
        assertThat(newMail(NOOR)).isEmpty();
    }

    @Test
    void whatWasAcceptedWithTheMailOffIsNotToldWhenTheSubmissionFollows() {
        Deposit waiting = withCopy(waiting("Long ago", NOOR), "https://archive.example.edu/items/7");
        Deposit accepted = store.put(waiting.with(
                DepositStatus.ACCEPTED, waiting.delivery().delivered(now, "").observed("INFO", now, "INFO: taken")));
        now = now.plus(DAY);
        new UnmarkedVerdicts(marker(), reader(), critical, now).mark(accepted);
        new Aggregator(store, critical).update(accepted);
        runAfter(MOMENT);
        assertThat(newMail(NOOR)).isEmpty();
    }

    @Test
    void aRoundBetweenTheListingAndTheWriteLosesNothing() {
        URI id = waiting("Newts", NOOR);
        new PendingList(store, critical).add(PendingList.Topic.SUBMITTER, id, now);
        Notice owed = Notice.owed(Notice.Kind.ACCEPTED, now);
        runAfter(MOMENT);
        Deposit deposit = store.get(id, Deposit.class);
        store.put(deposit.with(
                DepositStatus.ACCEPTED, deposit.delivery().delivered(now, "").withNotice(owed)));
        runAfter(MOMENT);
        assertThat(newMail(NOOR)).hasSize(1);
    }

    @Test
    void aBadAddressIsGivenUpAndAFullMailboxIsTriedAgainAndNeitherHoldsUpAnother() {
        refusals.put("gone@example.edu", new Refusal("550 No such mailbox", true));
        refusals.put("full@example.edu", new Refusal("452 Mailbox full", false));
        URI gone = accept(waiting("One", "gone@example.edu"));
        URI nameless = accept(waiting("Two", null));
        accept(waiting("Three", "full@example.edu"));
        accept(waiting("Four", NOOR));
        runAfter(MOMENT);
        assertThat(newMail(NOOR)).hasSize(1);
        assertThat(job.failures()).isEqualTo(3);

        refusals.clear();
        runAfter(MOMENT);
        assertThat(newMail("full@example.edu")).hasSize(1);
        assertThat(newMail("gone@example.edu")).isEmpty();
        Stream.of(gone, nameless)
                .forEach(
                        id -> assertThat(store.get(id, Deposit.class).delivery().warnings())
                                .singleElement()
                                .asString()
                                .contains("could not be mailed"));
    }

    @Test
    void anOutageOfPassJustAfterTheMailDoesNotRepeatIt() {
        accept(waiting("Newts", NOOR));
        AtomicInteger refused = new AtomicInteger();
        whileSending = () -> store.beforeWrite = () -> {
            if (refused.incrementAndGet() <= 4) {
                throw new StoreUnavailableException("down");
            }
        };
        runAfter(MOMENT);
        runAfter(DAY);
        assertThat(newMail(NOOR)).hasSize(1);
    }

    @Test
    void stoppingRecordsTheMailThatIsUnderWayAndBeginsNoOther() {
        accept(waiting("One", NOOR));
        accept(waiting("Two", NOOR));
        whileSending = job::stop;
        runAfter(MOMENT);
        assertThat(newMail(NOOR)).singleElement().asString().contains("One");
        job = instance();
        runAfter(MOMENT);
        assertThat(newMail(NOOR)).singleElement().asString().contains("Two");
    }
}
