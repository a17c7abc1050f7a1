package pass.deposit.operations.catalogue;

import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.when;

import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Grant;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.spool.Spool;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

/** A catalogue of a store in memory, on a clock that the test moves. */
abstract class CatalogueFixture {
    static final Duration INTERVAL = Duration.ofMinutes(1);
    static final Duration OVERDUE = Duration.ofHours(3);

    final MemoryStore store = spy(new MemoryStore());
    final Clock clock = mock(Clock.class);
    final RepositoryNames names = new RepositoryNames(store);

    @TempDir
    static Path folder;

    @AutoClose
    final Spool spool = spy(Spool.open(folder));

    @AutoClose
    final SubmissionCatalogue catalogue = new SubmissionCatalogue(spool, clock);

    final SubmissionViewBuilder reader = new SubmissionViewBuilder(
            names,
            mock(StatusPoller.class),
            mock(EmbargoChanges.class, call -> call.getArgument(0)),
            id -> false,
            new MetadataLimits(10_000, 10),
            OVERDUE,
            new AgeLimit(Duration.ofDays(90), store, clock));
    final CatalogueUpdater updater = new CatalogueUpdater(
            store,
            catalogue,
            new SubmissionViews(store, reader, catalogue, clock),
            new RereadPolicy(INTERVAL, OVERDUE),
            clock);
    final URI repository = store.put(new Repository(store.newId("repositories"), "PMC", "pmc", "full"))
            .id();
    volatile Instant now = Instant.parse("2026-05-01T00:00:00Z");

    @BeforeEach
    void runTheClock() {
        when(clock.instant()).thenAnswer(call -> now);
    }

    /** The metadata has single quotes for double ones. */
    Submission submit(String metadata, URI submitter, List<URI> grants, URI... repositories) {
        Submission.Request request = new Submission.Request(
                true,
                "pass",
                now,
                metadata.replace('\'', '"'),
                false,
                null,
                List.of(repositories),
                grants,
                submitter,
                null,
                null);
        return store.put(
                new Submission(store.newId("submissions"), request, AggregatedDepositStatus.IN_PROGRESS, null, null));
    }

    Submission submit(String title, URI... grants) {
        return submit("{'title': '" + title + "'}", null, List.of(grants), repository);
    }

    URI grant(String number) {
        return store.put(new Grant(store.newId("grants"), number, null, null, List.of()))
                .id();
    }

    Deposit deposit(Submission submission, DepositStatus status, UnaryOperator<DeliveryRecord> past) {
        Deposit blank = Deposit.blank(store.newId("deposits"), submission.id(), repository);
        return store.put(blank.with(status, past.apply(blank.delivery())));
    }

    Deposit accepted(Submission submission) {
        return deposit(submission, DepositStatus.ACCEPTED, record -> record.delivered(now, ""));
    }

    /** The catalogue as someone sees it who looks after this time. */
    CatalogueSnapshot after(Duration time) {
        now = now.plus(time);
        updater.noteVisit();
        updater.update();
        return catalogue.snapshot();
    }
}
