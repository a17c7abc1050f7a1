package pass.deposit.workflow.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.AdditionalAnswers.delegatesTo;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import pass.deposit.assembler.Fixtures;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Publication;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.model.record.RecordJson;
import pass.deposit.model.record.Staged;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.transport.DuplicatePolicy;
import pass.deposit.transport.FoundItem;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.platform.SystemPlatform;
import pass.deposit.workflow.state.Aggregator;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.Claims;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.DepositServicesErrorHandler;
import pass.deposit.workflow.state.DepositServicesRuntimeException;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.RetryPolicy;
import pass.deposit.workflow.state.Trigger;
import pass.deposit.workflow.state.Verdicts;

/** Submissions of one paper in a store in memory, and a repository whose search a test sets. */
abstract class CoAuthors {
    static final String DOI = "10.5555/Newt.7";
    static final Instant START = Instant.parse("2030-03-10T12:00:00Z");
    static final FoundItem ITEM = new FoundItem("a1", URI.create("https://repository.test/items/a1"), "Newts");
    static final Staged STAGED = new Staged("draft/7", 10);

    private final Clock clock = Clock.fixed(START, ZoneOffset.UTC);
    final MemoryStore memory = new MemoryStore();
    final PassStore store = mock(PassStore.class, delegatesTo(memory));
    final Platform platform = mock(Platform.class, delegatesTo(new SystemPlatform(clock)));
    private final CriticalPath critical = new CriticalPath(memory, platform);
    private final Claims claims = new Claims(memory, critical, platform, Duration.ofHours(1), 1);
    final DepositServicesErrorHandler errors = new DepositServicesErrorHandler(
            critical,
            new Verdicts(memory, critical, new Aggregator(memory, critical), clock),
            new RetryPolicy(Duration.ZERO, Duration.ZERO, Duration.ofDays(5)),
            clock);
    final Resubmissions resubmissions =
            new Resubmissions(store, new SubmissionLimits(MetadataLimits.DEFAULT, 10, 1 << 20));
    private final Duplicates duplicates = new Duplicates(resubmissions, platform);
    final Repository repository = memory.put(new Repository(memory.newId("repositories"), "R", "r", null));
    final URI publication = publication(DOI);

    Instant now = START;
    Runnable whileWaiting = () -> {};
    DuplicatePolicy policy = DuplicatePolicy.WARN;
    Callable<List<FoundItem>> search = List::of;
    int searches;
    private int submissions;

    final Transport transport = new Transport() {
        @Override
        public TransportSession open() {
            throw new AssertionError("A search needs no session");
        }

        @Override
        public boolean searchesByDoi() {
            return true;
        }

        @Override
        public Optional<List<FoundItem>> findByDoi(String doi) throws TransportException {
            searches++;
            try {
                return Optional.of(search.call());
            } catch (TransportException | RuntimeException e) {
                throw e;
            } catch (Exception e) {
                throw new AssertionError(e);
            }
        }
    };

    @BeforeEach
    void letTimePassOnlyInWaits() {
        doAnswer(call -> Clock.fixed(now, ZoneOffset.UTC)).when(platform).clock();
        doAnswer(call -> {
                    now = now.plus(call.<Duration>getArgument(0));
                    whileWaiting.run();
                    return true;
                })
                .when(platform)
                .sleep(any());
    }

    URI publication(String doi) {
        return memory.put(new Publication(memory.newId("publications"), null, doi, null))
                .id();
    }

    /** Each is a second later than the one before. */
    Deposit submit(URI paper) {
        Submission.Request request = new Submission.Request(
                true,
                "pass",
                START.plusSeconds(submissions++),
                "{}",
                false,
                paper,
                List.of(repository.id()),
                List.of(),
                null,
                null,
                null);
        Submission submission = memory.put(
                new Submission(memory.newId("submissions"), request, AggregatedDepositStatus.IN_PROGRESS, null, null));
        return memory.put(Deposit.blank(memory.newId("deposits"), submission.id(), repository.id()));
    }

    Deposit accepted(Deposit deposit) {
        RepositoryCopy copy = memory.put(new RepositoryCopy(
                memory.newId("repositoryCopies"), null, repository.id(), CopyStatus.COMPLETE, ITEM.page(), List.of()));
        return memory.put(
                deposit.with(DepositStatus.ACCEPTED, deposit.delivery().delivered(START, ""))
                        .withLinks("https://repository.test/api/a1", copy.id()));
    }

    Deposit failed(Deposit deposit, Outcome outcome) {
        return memory.put(deposit.with(
                DepositStatus.FAILED, deposit.delivery().failed(Failure.lasting(outcome, START), START, "")));
    }

    Claim claim(Deposit deposit, Trigger trigger) {
        return claims.take(
                        memory.read(deposit.id(), Deposit.class),
                        trigger,
                        "package",
                        trigger.isOperator() ? Requester.named("an operator") : null)
                .orElseThrow();
    }

    Deposit attempt(Deposit deposit, Trigger trigger) {
        Deposit before = current(deposit);
        return carryOn(claim(deposit, trigger), trigger, before);
    }

    /** The look, and what {@link DepositTask} then writes if the upload and the commit succeed. */
    Deposit carryOn(Claim claim, Trigger trigger, Deposit before) {
        Submission submission = memory.get(before.submission(), Submission.class);
        String doi = resubmissions.doiOf(submission).orElseThrow();
        SubmissionOrder parent =
                new SubmissionOrder(submission, trigger, false, () -> Fixtures.submission(Map.of("doi", doi)), null, 0);
        DepositOrder order = new DepositOrder(parent, new Stored<>(before, null), repository, destination(), null);
        DuplicateCheck check = duplicates.checkOf(order, claim);
        try {
            DuplicateCheck.Notes notes = check.look(destination());
            claim.advance(record -> record.committing(STAGED, notes.warnings()).possiblyDuplicating(notes.duplicate()));
            claim.delivered(
                    new Receipt(null, null, false), (record, at) -> record.delivered(at, "own-item"), memory::record);
            check.completeAlert().ifPresent(amended -> assertThat(amended).isEqualTo(current(before)));
        } catch (DepositServicesRuntimeException e) {
            errors.handleError(e);
        }
        return current(before);
    }

    Destination destination() {
        return new Destination("r", null, transport, false, null, policy);
    }

    Deposit current(Deposit deposit) {
        return memory.get(deposit.id(), Deposit.class);
    }

    static DeliveryRecord stored(DeliveryRecord record) {
        return RecordJson.read(RecordJson.write(record));
    }
}
