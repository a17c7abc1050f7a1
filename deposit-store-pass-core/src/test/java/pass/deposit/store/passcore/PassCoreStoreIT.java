package pass.deposit.store.passcore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Lease;
import pass.deposit.model.record.Outcome;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.NihmsLoader;
import pass.deposit.sandbox.PassCore;
import pass.deposit.sandbox.PassCoreClient;
import pass.deposit.sandbox.PassCoreServer;
import pass.deposit.sandbox.PassUi;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.SqsQueues;
import pass.deposit.sandbox.Waiting;
import pass.deposit.store.CopyChange;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;

/** What this store must do beyond the contract, on the stand-in. */
@Tag("full")
class PassCoreStoreIT {
    private static final Instant NOW = Instant.parse("2030-03-10T12:00:00Z");

    private final PassCore core = PassCoreServer.shared();
    private final SqsQueues queues = core.reset();
    private final PassCoreClient pass = core.client();
    private final PassStore store = Connections.to(core.base()).store();
    private final URI pmc = pass.repository("PubMed Central", "pmc");
    private final URI submission =
            new PassUi(pass, "Newts").file("paper.pdf", "/file/none/paper.pdf").submit(pmc);

    private Stored<Deposit> start() throws UpdateConflictException {
        SubmissionGraph graph = store.graph(submission);
        return store.start(graph, graph.submission().entity().started(NOW), List.of(pmc))
                .deposits()
                .get(0);
    }

    private Stored<Deposit> change(
            Stored<Deposit> stored, @Nullable DepositStatus status, UnaryOperator<DeliveryRecord> step)
            throws UpdateConflictException {
        return store.record(
                stored, stored.entity().with(status, step.apply(stored.entity().delivery())));
    }

    private Stored<Deposit> claim(Stored<Deposit> stored) throws UpdateConflictException {
        return change(stored, stored.entity().status(), record -> record.claimed(new Lease("holder", NOW), NOW));
    }

    private Stored<Deposit> deliver(Stored<Deposit> stored, String item) throws UpdateConflictException {
        Deposit deposit = stored.entity();
        return store.finish(
                stored,
                deposit.with(DepositStatus.SUBMITTED, deposit.delivery().delivered(NOW, item))
                        .withLinks(item, null),
                new CopyChange.Create(null, CopyStatus.IN_PROGRESS, URI.create(item), List.of(item)));
    }

    private Resource companion() {
        return pass.search(
                        "deposit",
                        "depositStatusRef=='deposit-services:*';depositStatusRef=='*:" + PassCoreClient.numberOf(pmc)
                                + "'")
                .get(0);
    }

    @Test
    void writesThatGet500AlthoughTheyStandAreKnownToHaveWon() throws UpdateConflictException {
        queues.delete();
        Stored<Deposit> committing =
                change(claim(start()), null, record -> record.committing(new Staged("package", 1), List.of()));
        Stored<Deposit> delivered = deliver(committing, "http://repository.test/1");

        assertThat(Waiting.forValue(
                        core::requests,
                        all -> all.stream().anyMatch(request -> request.method().equals("PATCH"))))
                .filteredOn(request -> !request.method().equals("GET"))
                .extracting(PassCore.Request::status)
                .as("only the blank copy, which was made again, sends no message")
                .containsExactly(500, 500, 500, 200, 500, 500);
        assertThat(pass.deposits(submission)).singleElement().satisfies(deposit -> {
            assertThat(deposit.get("depositStatus")).isEqualTo("submitted");
            assertThat(deposit.link("repositoryCopy"))
                    .isEqualTo(delivered.entity().copy());
        });
    }

    @Test
    void neitherAClaimNorACommitGoesAheadOnceTheLoaderHasAcceptedTheDeposit() throws UpdateConflictException {
        Stored<Deposit> fresh = start();
        pass.update(fresh.id(), Map.of("statusMessage", "any other change"));
        assertThatThrownBy(() -> claim(fresh)).isInstanceOf(UpdateConflictException.class);

        Stored<Deposit> claimed = claim(store.read(fresh.id(), Deposit.class));
        new NihmsLoader(pass).findsThePaperOf(pass.read(fresh.id()), NihmsLoader.Compliance.COMPLIANT);
        assertThatThrownBy(() ->
                        change(claimed, null, record -> record.committing(new Staged("package", 1), List.of())))
                .isInstanceOf(UpdateConflictException.class);
        assertThat(store.hasOwnCopy(store.read(fresh.id(), Deposit.class).entity()))
                .isFalse();
    }

    @Test
    void noRowOfOursKeepsPassFromDeletingADepositItsCopyAndItsSubmission() throws UpdateConflictException {
        Deposit delivered = deliver(claim(start()), "http://repository.test/1").entity();

        assertThat(pass.tryToDelete(delivered.copy()))
                .as("the stand-in has the foreign key")
                .isEqualTo(423);
        assertThat(Stream.of(delivered.id(), delivered.copy()).map(pass::tryToDelete))
                .containsOnly(204);
        pass.search("file", "id>0").forEach(file -> pass.delete(file.id()));
        assertThat(pass.tryToDelete(submission)).isEqualTo(204);
    }

    @Test
    void linkThatTheLastReleaseGaveACompanionIsTakenOffEvenIfItsDepositIsGone() throws UpdateConflictException {
        Deposit delivered = deliver(claim(start()), "http://repository.test/1").entity();
        pass.update(companion().id(), Map.of("repositoryCopy", delivered.copy()));
        assertThat(store.hasOwnCopy(delivered)).isTrue();
        assertThat(companion().all("repositoryCopy")).as("by any reader").isEmpty();

        pass.update(companion().id(), Map.of("repositoryCopy", delivered.copy()));
        pass.delete(delivered.id());
        assertThat(pass.tryToDelete(delivered.copy())).isEqualTo(423);

        assertThat(store.migrateSome()).isFalse();
        assertThat(pass.tryToDelete(delivered.copy())).isEqualTo(204);
    }

    @Test
    void copyThatSomeoneHasDeletedIsMadeAgainWithTheVerdict() throws UpdateConflictException {
        Deposit delivered = deliver(claim(start()), "http://repository.test/1").entity();
        pass.update(delivered.id(), Map.of("repositoryCopy", Optional.empty()));
        pass.delete(delivered.copy());

        Stored<Deposit> bare = store.read(delivered.id(), Deposit.class);
        Deposit accepted = store.finish(
                        bare,
                        bare.entity().with(DepositStatus.ACCEPTED, bare.entity().record()),
                        new CopyChange.Create(null, CopyStatus.COMPLETE, null, List.of()))
                .entity();

        assertThat(pass.read(accepted.copy()).get("copyStatus")).isEqualTo("complete");
    }

    @Test
    void damagedCompanionDoesNotEndItsHold() throws UpdateConflictException {
        start();
        pass.update(
                companion().id(), Map.of("statusMessage", "{\"record\":{\"concern\":{\"kind\":\"open-embargo\",\"det"));

        assertThat(store.openEmbargoes(pmc))
                .singleElement()
                .satisfies(id -> assertThatThrownBy(() -> store.find(id, Deposit.class))
                        .isInstanceOf(UnreadableResourceException.class));
    }

    @Test
    void missingLinkToTheCopyIsAddedByTheNextReader() throws UpdateConflictException {
        Deposit delivered = deliver(claim(start()), "http://repository.test/1").entity();
        pass.update(delivered.id(), Map.of("repositoryCopy", Optional.empty()));
        assertThat(pass.read(delivered.id()).all("repositoryCopy")).isEmpty();
        store.read(delivered.id(), Deposit.class);
        assertThat(pass.read(delivered.id()).link("repositoryCopy")).isEqualTo(delivered.copy());
    }

    @Test
    void addressLongerThanPassCoresColumnsStopsNoDelivery() throws UpdateConflictException {
        String item = "http://repository.test/" + "x".repeat(300);
        Deposit delivered =
                store.read(deliver(claim(start()), item).id(), Deposit.class).entity();
        assertThat(delivered.statusRef()).isEqualTo(item);
        assertThat(pass.read(delivered.copy()).get("accessUrl")).isEqualTo(item);
    }

    @Test
    void deliveredItemWhoseStateCannotBeReadIsNotShownAsFailed() throws UpdateConflictException {
        URI id = change(
                        deliver(claim(start()), "http://repository.test/1"),
                        DepositStatus.FAILED,
                        record -> record.failed(Failure.lasting(Outcome.STALLED, NOW), NOW, "404"))
                .id();
        assertThat(pass.read(id).get("depositStatus")).isEqualTo("submitted");
        assertThat(store.read(id, Deposit.class).entity().status()).isEqualTo(DepositStatus.FAILED);
        assertThat(store.search(Query.FAILED_DEPOSITS)).containsExactly(id.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"the successor fails it", "its companion is deleted"})
    void ourRetryIsNoLongerSafeAfterAnotherProgramsWrite(String what) throws UpdateConflictException {
        URI id = change(
                        claim(start()),
                        DepositStatus.FAILED,
                        record -> record.failed(new Failure(Outcome.NOT_SENT, 1, 0, NOW, NOW), NOW, "down"))
                .id();
        assertThat(pass.read(id).get("depositStatus")).isEqualTo("retry");
        if (what.contains("successor")) {
            pass.update(id, Map.of("depositStatus", "failed"));
        } else {
            pass.delete(companion().id());
        }
        DeliveryRecord record = store.read(id, Deposit.class).entity().delivery();
        assertThat(record.ended(Outcome.UNKNOWN)).isTrue();
        assertThat(record.dueAt()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"not JSON|does not hold JSON", "{\"token\": \"t\", \"record\": {\"version\": 99}}|later release"})
    void companionThatIsNotUnderstoodMakesItsDepositUnreadable(String contents, String words)
            throws UpdateConflictException {
        URI id = start().id();
        pass.update(companion().id(), Map.of("statusMessage", contents));
        assertThatThrownBy(() -> store.read(id, Deposit.class))
                .isInstanceOf(UnreadableResourceException.class)
                .hasMessageContaining(words);
    }

    @Test
    void companionsAreInNoSearchAndAreNoDeposits() throws UpdateConflictException {
        URI id = start().id();
        assertThat(pass.search("deposit", "id>0")).hasSize(3);
        assertThat(store.search(Query.ALL_DEPOSITS, Query.DEPOSITS_WITHOUT_STATUS, Query.UNFINISHED_DEPOSITS))
                .containsExactly(id.toString());
        assertThatThrownBy(() -> store.read(companion().id(), Deposit.class)).hasMessageContaining("companion row");
    }

    @Test
    void racersGiveTheSuccessorsStartedSubmissionOneDeposit() {
        pass.update(submission, Map.of("aggregatedDepositStatus", "in-progress"));
        Runnable racer = () -> Waiting.until("a Deposit", Waiting.PATIENCE, () -> {
            SubmissionGraph graph = store.graph(submission);
            try {
                return !graph.deposits().isEmpty()
                        || !store.start(graph, graph.submission().entity().started(NOW), List.of(pmc))
                                .deposits()
                                .isEmpty();
            } catch (UpdateConflictException | StoreUnavailableException lost) {
                return false;
            }
        });
        Stream.generate(() -> CompletableFuture.runAsync(racer, work -> new Thread(work).start()))
                .limit(6)
                .toList()
                .forEach(CompletableFuture::join);
        assertThat(pass.search("deposit", "id>0"))
                .as("a Deposit, its companion and the history")
                .hasSize(3);
        assertThat(pass.read(submission).get("aggregatedDepositStatus")).isEqualTo("in-progress");
    }

    @Test
    void previewShowsWhatReadingOneByOneShowsAndLeavesOutWhatIsUnreadable() throws UpdateConflictException {
        Deposit ours = deliver(claim(start()), "http://repository.test/1").entity();
        URI other = new PassUi(pass, "Toads").submit(pmc);
        URI theirs = pass.create("deposit", Map.of("submission", other, "repository", pmc, "depositStatus", "failed"));
        List<URI> wanted = List.of(ours.id(), theirs, companion().id(), submission);
        Map<URI, PassEntity> preview = store.preview(wanted);
        assertThat(preview).containsOnlyKeys(ours.id(), ours.copy(), submission, theirs, other);
        preview.forEach((id, entity) ->
                assertThat(entity).isEqualTo(store.read(id, PassEntity.class).entity()));

        pass.update(companion().id(), Map.of("statusMessage", "damaged"));
        assertThat(store.preview(wanted)).containsKey(theirs).doesNotContainKey(ours.id());
    }

    @Test
    void previewGivesNoDepositTheCompanionThatWasMadeWithAnother() throws UpdateConflictException {
        start();
        URI second = pass.create("deposit", Map.of("submission", submission, "repository", pmc));
        assertThat((Deposit) store.preview(List.of(second)).get(second))
                .isEqualTo(store.read(second, Deposit.class).entity())
                .matches(deposit -> !deposit.isOurs());
    }

    @Test
    void longReadingShowsTheSameOnceItHasItsIndexAlsoOfWhatCameLater() throws UpdateConflictException {
        URI ours = deliver(claim(start()), "http://repository.test/1").id();
        URI theirs = pass.create(
                "deposit",
                Map.of(
                        "submission",
                        new PassUi(pass, "Toads").submit(pmc),
                        "repository",
                        pmc,
                        "depositStatus",
                        "failed"));
        Function<List<String>, Map<URI, SubmissionGraph>> previews = store.graphPreviews(false);
        assertThat(previews.apply(Collections.nCopies(GraphPreviews.MOST_WITHOUT_INDEX + 1, submission.toString())))
                .containsOnlyKeys(submission, ours);
        Stored<Deposit> unadopted = store.read(theirs, Deposit.class);
        store.record(
                unadopted, unadopted.entity().with(unadopted.entity().delivery().closed(Instant.EPOCH)));
        URI later =
                pass.create("deposit", Map.of("submission", new PassUi(pass, "Frogs").submit(pmc), "repository", pmc));
        Map<URI, SubmissionGraph> graphs =
                previews.apply(Stream.of(ours, theirs, later).map(URI::toString).toList());
        assertThat(List.of(ours, theirs, later))
                .allSatisfy(id -> assertThat(graphs.get(id).member(id))
                        .contains(store.read(id, Deposit.class).entity()));
    }

    @Test
    void previewOfPapersWithThousandsOfAuthorsStopsBeforeItFillsTheHeap() {
        List<String> large = Stream.generate(() -> new PassUi(pass, "Toads")
                        .with("abstract", "x".repeat(900_000))
                        .submit(pmc)
                        .toString())
                .limit(16)
                .toList();
        assertThat(store.graphPreviews(false).apply(large)).hasSizeBetween(4, 8);
    }

    @Test
    void searchGoesOnPastItsFirstPage() {
        IntStream.range(0, 501).parallel().forEach(one -> pass.repository("Another", "another"));
        assertThat(store.repositories()).hasSize(502).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.1002/(SICI)1096-8628<1::AID>3.0.CO;2-O", "10.5555/it's a_b,c+d&e=\"f\""})
    void doiIsFoundAlthoughItHoldsTheSyntaxOfAFilter(String doi) {
        URI other = new PassUi(pass, "Frogs").with("doi", doi).submit(pmc);
        assertThat(store.candidatesForPaper(null, doi, true)).containsExactly(other);
    }

    @Test
    void doiIsFoundInAnyCaseAndBehindAResolver() {
        URI other = new PassUi(pass, "Frogs")
                .with("doi", "https://doi.org/10.5555/Frog.Sleep-7")
                .submit(pmc);
        assertThat(store.candidatesForPaper(null, "10.5555/fROG.sleep-7", false))
                .containsExactly(other);
    }

    @ParameterizedTest
    @ValueSource(ints = {2_000, 2_000_000})
    void metadataOverTheLimitIsSaidToBeSoAndIsNoOutage(int length) throws UpdateConflictException {
        pass.update(submission, Map.of("metadata", "x".repeat(length)));
        PassStore strict = Connections.to(core.base(), new SubmissionLimits(new MetadataLimits(1000, 10), 10, 1000))
                .store();
        Stored<Submission> read = strict.read(submission, Submission.class);
        assertThat(read.entity().request().metadataTooLarge()).isTrue();
        strict.recordSubmission(read, read.entity().failed(NOW, "too long"));
        assertThat(strict.read(submission, Submission.class).entity().record().lastDetail())
                .isEqualTo("too long");
    }

    @Test
    void wrongLoginOrAddressIsAnOutageThatNamesItsVariables() {
        PassStore refused = Connections.with(
                        Map.of(
                                "pass.client.url",
                                core.base().toString(),
                                "pass.client.user",
                                "backend",
                                "pass.client.password",
                                "hunter2"),
                        Connections.LIMITS)
                .store();
        assertThatThrownBy(refused::ping)
                .isInstanceOf(StoreUnavailableException.class)
                .hasMessageContainingAll("401", "PASS_CLIENT_PASSWORD")
                .hasMessageNotContaining("hunter2");
        PassStore astray = Connections.to(core.base().resolve("app")).store();
        assertThatThrownBy(() -> astray.find(astray.requireId("deposit/1"), Deposit.class))
                .isInstanceOf(StoreUnavailableException.class)
                .hasMessageContaining("PASS_CORE_URL");
    }
}
