package pass.deposit.operations.compliance;

import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.when;

import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Funder;
import pass.deposit.model.Grant;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.operations.paper.DayRange;
import pass.deposit.operations.report.DiskBackedValues;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.settings.Variables;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

/** Reads reports of a store in memory, on the first night of December in UTC, which is still November in New York. */
abstract class ComplianceFixture {
    static final Instant NOW = Instant.parse("2030-12-01T02:00:00Z");
    static final ZoneId ZONE = ZoneId.of("America/New_York");
    static final DayRange ANY_DAY = new DayRange(null, null, ZONE);

    final MemoryStore store = spy(new MemoryStore());
    final URI archive = repository("Archive", "full");
    String limits = "";

    @TempDir
    Path folder;

    DiskBackedValues values;

    @BeforeEach
    void open() {
        values = new DiskBackedValues(folder);
    }

    @AfterEach
    void close() {
        values.close();
    }

    final URI repository(String name, String integration) {
        return store.put(new Repository(store.newId("repositories"), name, name, integration))
                .id();
    }

    URI grant(String number, String funder) {
        URI primary =
                store.put(new Funder(store.newId("funders"), funder, null)).id();
        return store.put(new Grant(store.newId("grants"), number, primary, null, List.of()))
                .id();
    }

    /** The metadata has single quotes for double ones. */
    Submission submit(String metadata, List<URI> grants, URI... repositories) {
        Submission.Request request = new Submission.Request(
                true,
                "pass",
                NOW,
                metadata.replace('\'', '"'),
                false,
                null,
                List.of(repositories),
                grants,
                null,
                null,
                null);
        return store.put(
                new Submission(store.newId("submissions"), request, AggregatedDepositStatus.IN_PROGRESS, null, null));
    }

    Submission submit(String title, URI... grants) {
        return submit("{'title': '" + title + "'}", List.of(grants), archive);
    }

    Deposit deposit(Submission submission, DepositStatus status, UnaryOperator<DeliveryRecord> past) {
        Deposit blank = Deposit.blank(store.newId("deposits"), submission.id(), archive);
        return store.put(blank.with(status, past.apply(blank.delivery())));
    }

    Deposit accepted(Submission submission, UnaryOperator<DeliveryRecord> later) {
        return deposit(
                submission,
                DepositStatus.ACCEPTED,
                record -> later.apply(record.delivered(NOW, "https://archive.example/1")));
    }

    ComplianceReport report() {
        return report(ComplianceFilter.of(null, null, null, ANY_DAY));
    }

    ComplianceReport report(ComplianceFilter filter, String... known) {
        Clock clock = Clock.fixed(NOW, ZONE);
        EmbargoChanges unchanged = mock();
        when(unchanged.against(any())).thenReturn(UnaryOperator.identity());
        return new ComplianceReader(
                        store,
                        new RepositoryNames(store),
                        mock(StatusPoller.class),
                        unchanged,
                        EmbargoLimits.read(Variables.of(Map.of(EmbargoLimits.PROPERTY, limits))),
                        new SubmissionLimits(MetadataLimits.DEFAULT, 10, 1000),
                        new AgeLimit(Duration.ofDays(90), store, clock),
                        clock)
                .read(
                        filter,
                        List.of(known),
                        new ComplianceReader.Reading(
                                Duration.ofDays(14), new ParallelWork(2, (done, all) -> {}), values));
    }
}
