package pass.deposit.store.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Ids;
import pass.deposit.model.PassEntity;
import pass.deposit.model.PassFile;
import pass.deposit.model.Publication;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Lease;
import pass.deposit.model.record.Outcome;
import pass.deposit.store.CopyChange;
import pass.deposit.store.Hit;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.SharedNote;
import pass.deposit.store.Started;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;

/** What the workflow relies on, of every store. Extend it, and run it against the real server. */
public abstract class StoreContract {
    private static final Instant NOW = Instant.parse("2030-03-10T12:00:00Z");
    private static final int RACERS = 6;

    private PassStore store;
    private String doi;
    private URI publication;
    private List<URI> repositories;
    private URI submission;

    /** The same one at each call within a test. */
    protected abstract StoreFixture fixture();

    @Nested
    class Audits extends AuditContract {
        Audits() {
            super(fixture());
        }
    }

    @BeforeEach
    void submit() {
        store = fixture().store();
        doi = "10.5555/" + UUID.randomUUID();
        publication = fixture().newPublication(doi);
        repositories = List.of(fixture().newRepository("First"), fixture().newRepository("Second"));
        submission = fixture().newSubmission(publication, repositories);
    }

    private Started start() throws UpdateConflictException {
        SubmissionGraph graph = store.graph(submission);
        return store.start(graph, graph.submission().entity().started(NOW), repositories);
    }

    private Stored<Deposit> claim(Stored<Deposit> deposit, String holder) throws UpdateConflictException {
        return store.claim(deposit, claimed(deposit.entity(), holder)).orElseThrow();
    }

    private static Deposit claimed(Deposit deposit, String holder) {
        return deposit.with(deposit.delivery().claimed(new Lease(holder, NOW.plusSeconds(30)), NOW));
    }

    private Stored<Deposit> claimedDeposit() throws UpdateConflictException {
        return claim(start().deposits().get(0), "holder");
    }

    private Stored<Deposit> deliver(Stored<Deposit> claimed) throws UpdateConflictException {
        Deposit deposit = claimed.entity();
        return store.finish(
                claimed,
                deposit.with(DepositStatus.SUBMITTED, deposit.delivery().delivered(NOW, "there"))
                        .withLinks("http://repository.test/status/1", null),
                new CopyChange.Create(publication, CopyStatus.IN_PROGRESS, null, List.of()));
    }

    private Stored<Deposit> fail(Stored<Deposit> stored, Instant nextRetry) throws UpdateConflictException {
        Deposit deposit = stored.entity();
        Failure failure = new Failure(nextRetry == null ? Outcome.REFUSED : Outcome.NOT_SENT, 1, 0, NOW, nextRetry);
        return store.record(
                stored,
                deposit.with(DepositStatus.FAILED, deposit.delivery().failed(failure, NOW, "it is \"down\"\n\\ é 𝛼")));
    }

    private void assertStored(Stored<Deposit> written) {
        assertThat(store.read(written.id(), Deposit.class).entity())
                .usingRecursiveComparison()
                .ignoringFields("created")
                .isEqualTo(written.entity());
    }

    /** Runs the same write in several threads at once, and counts those that met no conflict. */
    private static long winners(IntFunction<Callable<?>> write) throws InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(RACERS);
        List<Future<Boolean>> results = threads.invokeAll(IntStream.range(0, RACERS)
                .mapToObj(write)
                .map(StoreContract::won)
                .toList());
        threads.shutdown();
        return results.stream()
                .filter(result -> assertDoesNotThrow(() -> result.get()))
                .count();
    }

    /** A server may answer a lost race with an error. The winner's reply is never lost here. */
    private static Callable<Boolean> won(Callable<?> write) {
        return () -> {
            try {
                write.call();
                return true;
            } catch (UpdateConflictException | StoreUnavailableException lost) {
                return false;
            }
        };
    }

    @Test
    void noteHasOneWinnerAmongRacingWriters() throws Exception {
        String name = UUID.randomUUID().toString().replaceAll("[^a-z]", "x");
        SharedNote unwritten = store.readNote(name);
        assertThat(unwritten.text()).isEmpty();
        assertThat(winners(racer -> () -> store.writeNote(unwritten, "first " + racer)))
                .isLessThanOrEqualTo(1);

        SharedNote made = store.readNote(name);
        assertThat(winners(racer -> () -> store.writeNote(made, "second " + racer)))
                .isEqualTo(1);

        String text = "{\"quoted\": \"\\ é\"} ".repeat(10_000) + ".";
        store.writeNote(store.writeNote(store.readNote(name), "third"), text);
        assertThat(store.readNote(name).text()).isEqualTo(text);
        assertThatThrownBy(() -> store.writeNote(made, "late")).isInstanceOf(UpdateConflictException.class);
    }

    @Test
    void graphHasWhatAPackageNeeds() {
        SubmissionGraph graph = store.graph(submission);
        assertThat(graph.submission().entity().isEligible()).isTrue();
        assertThat(graph.submission().entity().request().repositories())
                .containsExactlyInAnyOrderElementsOf(repositories);
        assertThat(graph.files()).extracting(PassFile::name).containsExactly("paper.pdf");
        assertThat(graph.deposits()).isEmpty();
        assertThat(graph.read(publication, Publication.class).doi()).isEqualTo(doi);
        assertThat(graph.read(repositories.get(1), Repository.class).name()).isEqualTo("Second");
        assertThat(store.repositories()).extracting(Repository::id).containsAll(repositories);
    }

    @Test
    void idsAreReadBackAndNoOtherHostsAreTaken() {
        assertThat(store.requireId(submission.toString())).isEqualTo(submission);
        assertThat(store.parseId("http://elsewhere.test" + submission.getPath()))
                .isEmpty();
        assertThat(store.submissionEndingIn(Ids.lastSegment(submission))).hasValue(submission);
        assertThat(store.submissionEndingIn("987654321")).isEmpty();
        assertThat(store.read(submission, PassEntity.class).entity()).isInstanceOf(Submission.class);
        assertThatThrownBy(() -> store.read(submission, Deposit.class)).isInstanceOf(UnreadableResourceException.class);
    }

    @Test
    void startGivesEachRepositoryADepositThatCanBeClaimed() throws UpdateConflictException {
        Started started = start();
        assertThat(store.read(submission, Submission.class).entity())
                .isEqualTo(started.submission().entity());
        assertThat(started.submission().entity().status()).isEqualTo(AggregatedDepositStatus.IN_PROGRESS);
        assertThat(started.deposits())
                .extracting(deposit -> deposit.entity().repository())
                .isEqualTo(repositories);
        for (Stored<Deposit> deposit : started.deposits()) {
            assertThat(deposit.entity()).matches(Deposit::isUnclaimed).matches(Deposit::isOurs);
            assertStored(claim(deposit, "holder"));
        }
        assertThat(store.graph(submission).deposits()).hasSize(2);
    }

    @Test
    void ofRacingStartsOneWins() throws InterruptedException {
        SubmissionGraph graph = store.graph(submission);
        assertThat(graph.deposits()).isEmpty();
        assertThat(winners(racer -> () ->
                        store.start(graph, graph.submission().entity().started(NOW.plusSeconds(racer)), repositories)))
                .isOne();
    }

    @Test
    void racersThatFinishAnInterruptedStartMakeOneDeposit() throws InterruptedException, UpdateConflictException {
        SubmissionGraph first = store.graph(submission);
        store.start(first, first.submission().entity().started(NOW), List.of());
        SubmissionGraph graph = store.graph(submission);
        assertThat(graph.deposits()).isEmpty();
        Callable<?> finishing = () -> claim(
                store.start(graph, graph.submission().entity(), repositories.subList(0, 1))
                        .deposits()
                        .get(0),
                UUID.randomUUID().toString());
        assertThat(winners(racer -> finishing)).isLessThanOrEqualTo(1);
        SubmissionGraph after = store.graph(submission);
        if (after.deposits().isEmpty()) {
            claim(
                    store.start(after, after.submission().entity(), repositories.subList(0, 1))
                            .deposits()
                            .get(0),
                    "late");
        }
        assertThat(store.graph(submission).deposits()).hasSize(1);
        assertThat(store.read(submission, Submission.class).entity().status())
                .isEqualTo(AggregatedDepositStatus.IN_PROGRESS);
    }

    @Test
    void ofRacingClaimsOneWins() throws InterruptedException, UpdateConflictException {
        Stored<Deposit> fresh = start().deposits().get(0);
        assertThat(winners(racer -> () -> claim(fresh, "first " + racer))).isOne();
        Stored<Deposit> held = store.read(fresh.id(), Deposit.class);
        assertThat(winners(racer -> () -> claim(held, "second " + racer))).isOne();
        assertThat(store.read(fresh.id(), Deposit.class)
                        .entity()
                        .delivery()
                        .attempt()
                        .number())
                .isEqualTo(2);
    }

    @Test
    void staleWriteChangesNothing() throws UpdateConflictException {
        Stored<Submission> unstarted = store.read(submission, Submission.class);
        Stored<Deposit> stale = claimedDeposit();
        Stored<Deposit> current = claim(stale, "successor");
        assertThatThrownBy(() -> fail(stale, null)).isInstanceOf(UpdateConflictException.class);
        assertThatThrownBy(() -> deliver(stale)).isInstanceOf(UpdateConflictException.class);
        assertThatThrownBy(() ->
                        store.recordSubmission(unstarted, unstarted.entity().failed(NOW, "late")))
                .isInstanceOf(UpdateConflictException.class);
        assertStored(current);
        assertThat(store.read(submission, Submission.class).entity().status())
                .isEqualTo(AggregatedDepositStatus.IN_PROGRESS);
    }

    @Test
    void failureIsReadBackWholeWithOrWithoutARetryToCome() throws UpdateConflictException {
        Stored<Deposit> waiting = fail(claimedDeposit(), NOW.plusSeconds(30));
        assertStored(waiting);
        assertStored(fail(claim(waiting, "again"), null));
    }

    @Test
    void submissionKeepsItsReason() throws UpdateConflictException {
        Stored<Submission> before = store.read(submission, Submission.class);
        Stored<Submission> failed =
                store.recordSubmission(before, before.entity().failed(NOW, "it has no title"));
        assertThat(store.read(submission, Submission.class).entity()).isEqualTo(failed.entity());
        Stored<Submission> closed = store.recordSubmission(
                failed, failed.entity().with(failed.entity().record().closed(NOW)));
        assertThat(store.graph(submission).submission().entity()).isEqualTo(closed.entity());
    }

    @Test
    void deliveryCreatesAndLinksOneCopy() throws UpdateConflictException {
        Stored<Deposit> claimed = claimedDeposit();
        assertThat(store.createdCopy(claimed.entity())).isEmpty();
        Stored<Deposit> delivered = deliver(claimed);
        assertStored(delivered);
        Deposit deposit = delivered.entity();
        RepositoryCopy copy = new RepositoryCopy(
                deposit.copy(), publication, deposit.repository(), CopyStatus.IN_PROGRESS, null, List.of());
        assertThat(store.read(deposit.copy(), RepositoryCopy.class).entity()).isEqualTo(copy);
        assertThat(store.graph(submission).find(deposit.copy(), RepositoryCopy.class))
                .hasValue(copy);
        assertThat(store.createdCopy(deposit).map(Stored::entity)).hasValue(copy);
        assertThat(store.hasOwnCopy(deposit)).isTrue();
        assertThatThrownBy(() -> deliver(delivered)).isInstanceOf(UpdateConflictException.class);
    }

    @Test
    void ofRacingVerdictsOneWinsWithItsCopy() throws InterruptedException, UpdateConflictException {
        Stored<Deposit> before = deliver(claimedDeposit());
        Stored<RepositoryCopy> copy = store.read(before.entity().copy(), RepositoryCopy.class);
        assertThat(winners(racer -> () -> {
                    DepositStatus status = racer % 2 == 0 ? DepositStatus.ACCEPTED : DepositStatus.REJECTED;
                    return store.finish(
                            before,
                            before.entity()
                                    .with(status, before.entity().delivery().noted(NOW, "status", "" + racer)),
                            new CopyChange.Update(
                                    copy,
                                    copy.entity()
                                            .with(status.copyStatus())
                                            .at(URI.create("http://repository.test/items/" + racer))));
                }))
                .isOne();
        Deposit after = store.read(before.id(), Deposit.class).entity();
        assertThat(store.read(copy.id(), RepositoryCopy.class).entity())
                .isEqualTo(copy.entity()
                        .with(after.status().copyStatus())
                        .at(URI.create("http://repository.test/items/"
                                + after.delivery().lastDetail())));
    }

    @Test
    void staleWriteOfACopyConflicts() throws UpdateConflictException {
        Deposit deposit = deliver(claimedDeposit()).entity();
        Stored<RepositoryCopy> copy = store.read(deposit.copy(), RepositoryCopy.class);
        store.recordCopy(deposit, copy, copy.entity().with(CopyStatus.COMPLETE));
        assertThatThrownBy(() -> store.recordCopy(deposit, copy, copy.entity().with(CopyStatus.STALLED)))
                .isInstanceOf(UpdateConflictException.class);
        assertThat(store.read(copy.id(), RepositoryCopy.class).entity().status())
                .isEqualTo(CopyStatus.COMPLETE);
    }

    @Test
    void depositOfEarlierSoftwareIsAdoptedByOneRacer() throws InterruptedException {
        URI id = fixture().newForeignDeposit(submission, repositories.get(0));
        Stored<Deposit> found = store.graph(submission).deposits().get(0);
        assertThat(found.entity())
                .extracting(Deposit::id, Deposit::isOurs, Deposit::wasDelivered)
                .containsExactly(id, false, true);
        assertThat(winners(racer -> () -> store.record(
                        found, found.entity().with(found.entity().delivery().noted(NOW, "status", "by " + racer)))))
                .isOne();
        assertThat(store.graph(submission).deposits())
                .singleElement()
                .satisfies(deposit ->
                        assertThat(deposit.entity().delivery().lastDetail()).startsWith("by "));
    }

    @Test
    void deletedDepositIsNotMadeAgain() throws UpdateConflictException {
        URI id = deliver(claimedDeposit()).id();
        fixture().deleteDeposit(id);
        assertThat(store.find(id, Deposit.class)).isEmpty();
        SubmissionGraph graph = store.graph(submission);
        Stored<Deposit> again = store.start(graph, graph.submission().entity(), repositories.subList(0, 1))
                .deposits()
                .get(0);
        assertThat(store.claim(again, claimed(again.entity(), "holder"))).isEmpty();
        assertThat(store.howToUndelete(again.entity())).isPresent();
    }

    @Test
    void openEmbargoIsFoundFromItsRepository() throws UpdateConflictException {
        Stored<Deposit> stored = deliver(claimedDeposit());
        Deposit deposit = stored.entity();
        store.noteOpenEmbargo(deposit, true);
        store.record(
                stored,
                deposit.with(deposit.delivery()
                        .concerned(new Concern(Concern.Kind.OPEN_EMBARGO, "anyone can read it"), NOW)));
        assertThat(store.openEmbargoes(repositories.get(0))).containsExactly(deposit.id());
        assertThat(store.openEmbargoes(repositories.get(1))).isEmpty();
    }

    @Test
    void searchesFindEachStateAndNothingElse() throws UpdateConflictException {
        fixture().awaitSearch(List.of(submission));
        assertThat(store.search(Query.WAITING_SUBMISSIONS)).contains(submission.toString());
        List<Stored<Deposit>> deposits = start().deposits();
        Stored<Deposit> held = claim(deposits.get(0), "holder");
        String first = held.id().toString();
        String second =
                fail(claim(deposits.get(1), "holder"), NOW.plusSeconds(30)).id().toString();
        List<URI> all = List.of(submission, URI.create(first), URI.create(second));
        fixture().awaitSearch(all);
        assertThat(store.search(Query.WAITING_SUBMISSIONS, Query.FAILED_SUBMISSIONS))
                .doesNotContain(submission.toString());
        assertThat(store.search(Query.SUBMISSIONS_IN_PROGRESS)).contains(submission.toString());
        assertThat(store.search(Query.DEPOSITS_WITHOUT_STATUS)).contains(first).doesNotContain(second);
        assertThat(store.search(Query.FAILED_DEPOSITS)).contains(second).doesNotContain(first);
        assertThat(store.search(Query.UNFINISHED_DEPOSITS)).contains(first, second);
        deliver(held);
        fixture().awaitSearch(all);
        assertThat(store.search(Query.UNFINISHED_DEPOSITS)).doesNotContain(first);
        assertThat(store.search(Query.SUBMITTED_DEPOSITS)).contains(first).doesNotContain(second);
        assertThat(store.search(Query.ALL_DEPOSITS, Query.FAILED_DEPOSITS))
                .contains(first, second)
                .doesNotHaveDuplicates();
    }

    @Test
    void fingerprintsStayUntilACopyChanges() throws UpdateConflictException {
        Stored<Deposit> claimed = claimedDeposit();
        Deposit deposit = deliver(claimed).entity();
        List<URI> all = List.of(submission, deposit.id(), deposit.copy());
        fixture().awaitSearch(all);
        List<String> before = fingerprints(deposit);
        assertThat(before).hasSize(2).doesNotContainNull().isEqualTo(fingerprints(deposit));
        Stored<RepositoryCopy> copy = store.read(deposit.copy(), RepositoryCopy.class);
        fixture().setCopyStatus(copy.id(), CopyStatus.STALLED);
        fixture().awaitSearch(all);
        List<String> stalled = fingerprints(deposit);
        assertThat(stalled).hasSize(2).doesNotContainAnyElementsOf(before);
        fixture().setCopyStatus(copy.id(), CopyStatus.COMPLETE);
        fixture().awaitSearch(all);
        assertThat(fingerprints(deposit)).hasSize(2).doesNotContainAnyElementsOf(stalled);
    }

    private List<String> fingerprints(Deposit deposit) {
        return store.fingerprints(Query.SUBMITTED_DEPOSITS, Query.SUBMISSIONS_IN_PROGRESS).stream()
                .filter(hit -> List.of(submission, deposit.id()).contains(store.requireId(hit.id())))
                .map(Hit::fingerprint)
                .toList();
    }

    @Test
    void otherSubmissionsOfAPaperAreFoundByPublicationAndByDoi() {
        URI same = fixture().newSubmission(publication, repositories);
        URI twin = fixture().newPublication(doi);
        URI ofTwin = fixture().newSubmission(twin, repositories);
        fixture().awaitSearch(List.of(twin, ofTwin));
        assertThat(store.candidatesForPaper(publication, null, true))
                .contains(submission, same)
                .doesNotContain(ofTwin);
        assertThat(store.candidatesForPaper(publication, doi, true))
                .contains(same)
                .containsAnyOf(twin, ofTwin);
    }
}
