package pass.deposit.operations.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Funder;
import pass.deposit.model.Grant;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.User;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.operations.state.CaseState;
import pass.deposit.store.SearchUnavailableException;

/** What follows from the catalogue's being on disk, and from its being long. */
class CatalogueOnDiskTest extends CatalogueFixture {
    private Deposit failed(String title) {
        return deposit(
                submit(title),
                DepositStatus.FAILED,
                record -> record.failed(Failure.lasting(Outcome.REFUSED, now), now, "no \uD83E"));
    }

    private Submission ended(String title) {
        Submission paper = submit(title);
        accepted(paper);
        return store.put(new Submission(paper.id(), paper.request(), AggregatedDepositStatus.ACCEPTED, null, null));
    }

    @Test
    void casesAndPapersComeBackAsTheyWereRead() {
        URI funder = store.put(new Funder(store.newId("funders"), "Pond Trust", "key"))
                .id();
        URI direct =
                store.put(new Funder(store.newId("funders"), "Reed Fund", null)).id();
        URI user = store.put(new User(store.newId("users"), "María", null, "Núñez", null, "maria@example.edu"))
                .id();
        URI grant = store.put(new Grant(store.newId("grants"), "2045678", funder, user, List.of(user), direct))
                .id();
        URI portal = store.put(new Repository(store.newId("repositories"), "Portal", "portal", "web-link"))
                .id();
        URI other = store.put(new Repository(store.newId("repositories"), "Other", "other", "full"))
                .id();
        for (String more : List.of(
                "'publicationDate': '2026-03', 'under-embargo': 'true', 'Embargo-end-date': '2031-01-01'",
                "'publicationDate': '03/04/2026', 'under-embargo': 'true'",
                "'publicationDate': '2026'",
                "'publicationDate': '2026-03-25'")) {
            Submission paper =
                    submit("{'title': 'Newts', " + more + "}", user, List.of(grant), repository, portal, other);
            accepted(paper);
            SubmissionView read = reader.of(store.graph(paper.id()), now, false);
            CatalogueSnapshot snapshot = after(INTERVAL);
            assertThat(read.deposits())
                    .singleElement()
                    .satisfies(one -> assertThat(snapshot.caseOf(one.id())).contains(one.withoutWords()));
            assertThat(CatalogueJson.read(CatalogueJson.write(CataloguedPaper.of(read)), CataloguedPaper.class)
                            .placements())
                    .isNotNull()
                    .isEqualTo(read.placements());
        }
        Deposit failed = failed("Toads");
        CaseView read = reader.of(store.graph(failed.submission()), now, false)
                .deposits()
                .get(0);
        assertThat(after(INTERVAL).caseOf(read.id())).contains(read.withoutWords());
    }

    @Test
    void whatNeedsAttentionIsKnownBeforeAnythingAcceptedIsRead() {
        ended("Newts");
        failed("Toads");
        List<Object> seen = new ArrayList<>();
        doAnswer(call -> {
                    seen.addAll(List.of(
                            updater.noteVisit().knowsAllAttention(),
                            updater.noteVisit().isComplete(),
                            catalogue.snapshot().find(CaseFilter.ALL).stream()
                                    .map(CaseView::state)
                                    .toList()));
                    return call.callRealMethod();
                })
                .when(store)
                .forEachPageOfDeposits(any());
        assertThat(after(Duration.ZERO).find(CaseFilter.ALL)).hasSize(2);
        assertThat(seen).containsExactly(true, false, List.of(CaseState.FAILED));
    }

    @Test
    void slowSearchOfAllDepositsRestsWhileNewTroubleStillShows() {
        doAnswer(call -> {
                    now = now.plusSeconds(30);
                    return call.callRealMethod();
                })
                .when(store)
                .forEachPageOfDeposits(any());
        after(Duration.ZERO);
        ended("Newts");
        failed("Toads");
        assertThat(after(INTERVAL).find(CaseFilter.ALL))
                .extracting(CaseView::state)
                .containsExactly(CaseState.FAILED);
        assertThat(after(INTERVAL.multipliedBy(4)).find(CaseFilter.ALL)).hasSize(2);
    }

    @Test
    void openSnapshotOutlastsChangesAndMoreThanTheHeapKeepsIsFound() {
        Deposit first = failed("Toads");
        CatalogueSnapshot before = after(Duration.ZERO);
        store.delete(first);
        SubmissionView model = reader.of(store.graph(ended("Newts").id()), now, false);
        after(INTERVAL);
        IntStream.range(0, 2500)
                .forEach(number -> catalogue.put(SubmissionView.unreadable("id-" + number, "damaged", now)));
        IntStream.range(0, 2000).forEach(number -> catalogue.remove("id-" + number));
        assertThat(catalogue.readingAround("id-0")).isEmpty();
        assertThat(catalogue.readingAround(model.id())).isPresent();
        assertThat(catalogue.snapshot().total(ListStatus.FAILED)).isEqualTo(500);
        assertThat(before.needingAttention())
                .extracting(CaseView::id)
                .containsExactly(first.id().toString());
    }

    @Test
    void lostFilesAreToldAndTheCatalogueIsMadeAgain() throws IOException {
        failed("Toads");
        after(Duration.ZERO);
        PathUtils.deleteDirectory(spool.folder());
        failed("Newts");
        assertThat(after(INTERVAL).find(CaseFilter.ALL)).isEmpty();
        assertThat(updater.noteVisit())
                .matches(freshness -> !freshness.knowsAllAttention()
                        && freshness.hasProblemWith(CatalogueFreshness.Source.DISK)
                        && freshness.problem().detail().contains("PASS_DEPOSIT_SPOOL_DIR"));
        assertThat(after(INTERVAL).needingAttention()).isEmpty();
        assertThat(after(INTERVAL.multipliedBy(9)).needingAttention()).hasSize(2);
        assertThat(updater.noteVisit().isComplete()).isTrue();
    }

    @Test
    void visitorIsToldOfALossThatTheirOwnPageFinds() throws IOException {
        failed("Toads");
        after(Duration.ZERO);
        PathUtils.deleteDirectory(spool.folder());
        catalogue.put(SubmissionView.unreadable("id", "damaged", now));

        assertThat(updater.noteExport().isComplete()).isFalse();
    }

    @Test
    void listsGiveWayToPackagesOnASmallDisk() {
        failed("Toads");
        after(Duration.ZERO);
        doReturn(1000L).when(spool).freeBytes();

        after(INTERVAL);

        assertThat(updater.noteVisit().problem().detail()).contains("quarter");
        assertThat(spool.folder()).isEmptyDirectory();
    }

    @Test
    void failedSearchOfAllDepositsIsToldUntilItWorks() {
        after(Duration.ZERO);
        List<Boolean> isComplete = new ArrayList<>();
        doAnswer(call -> {
                    isComplete.add(updater.noteVisit().isComplete());
                    throw mock(SearchUnavailableException.class);
                })
                .when(store)
                .forEachPageOfDeposits(any());

        after(INTERVAL);
        after(INTERVAL);

        assertThat(isComplete).containsExactly(true, false);
    }
}
