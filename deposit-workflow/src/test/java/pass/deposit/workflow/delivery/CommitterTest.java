package pass.deposit.workflow.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.model.Deposit;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.model.record.Shipment;
import pass.deposit.model.record.ShippedFile;
import pass.deposit.model.record.Staged;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.Version;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.transport.Finding;
import pass.deposit.transport.LastCheck;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.platform.SystemPlatform;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.ClaimLostException;
import pass.deposit.workflow.state.Claims;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.DepositServicesRuntimeException;
import pass.deposit.workflow.state.Problem;
import pass.deposit.workflow.state.Trigger;

/** Interleavings too narrow to be hit through a real server. */
class CommitterTest {
    private static final Duration LEASE = Duration.ofHours(1);
    private static final Clock CLOCK = Clock.fixed(Fixtures.NOW, ZoneOffset.UTC);
    private static final Stored<Deposit> BLANK =
            new Stored<>(Deposit.blank(MemoryStore.BASE.resolve("deposits/d"), null, null), Version.Planned.PLANNED);
    private static final Parcel PARCEL =
            new Parcel(new SpooledPackage(Path.of("p"), "p", 1, null, null, List.of()), () -> true);

    private final MemoryStore store = new MemoryStore();
    private final CriticalPath critical = new CriticalPath(store, new SystemPlatform(CLOCK));
    private final CircuitBreakers breakers =
            new CircuitBreakers(Duration.ofHours(1), Duration.ofSeconds(10), Duration.ofMinutes(1), CLOCK);
    private final ScriptedRepository repository = new ScriptedRepository();
    private int leasesPast;
    private Problem lastProblem;

    /** Holds packages under their attempt's number. */
    private static final class ScriptedRepository implements TransportSession {
        final Set<String> waiting = new HashSet<>();
        final List<String> committed = new ArrayList<>();
        Runnable afterStaging = () -> {};
        Runnable afterInquiry = () -> {};
        TransportException.Kind commitFailure;
        TransportException.Kind questionFailure;
        TransportException uploadFailure;
        boolean refusesRemovals;
        boolean isOpen;
        boolean interleaved;

        TransportSession open() {
            // A successor's session, opened inside one of ours, stands for another process.
            assertThat(isOpen && !interleaved).as("a second session at once").isFalse();
            isOpen = true;
            return this;
        }

        @Override
        public Staged stage(Parcel parcel, Attempt attempt) throws TransportException {
            waiting.add("" + attempt.number());
            if (uploadFailure != null) {
                throw uploadFailure;
            }
            afterStaging.run();
            return new Staged("" + attempt.number(), 1);
        }

        @Override
        public Receipt commit(Staged staged) throws TransportException {
            if (commitFailure != null) {
                throw new TransportException(commitFailure, "no");
            }
            assertThat(waiting.remove(staged.reference())).isTrue();
            committed.add(staged.reference());
            return Receipt.BARE;
        }

        @Override
        public Finding inquire(Staged staged) throws TransportException {
            if (questionFailure != null) {
                throw new TransportException(questionFailure, "403");
            }
            assertThat(waiting).contains(staged.reference());
            afterInquiry.run();
            return new Finding.Waiting();
        }

        /** Like a SWORD server that lets the account delete anything. */
        @Override
        public void discard(Staged staged) throws TransportException {
            if (refusesRemovals) {
                throw new TransportException(TransportException.Kind.REFUSED, "it stays");
            }
            waiting.remove(staged.reference());
            committed.remove(staged.reference());
        }

        @Override
        public Optional<Receipt> sweep(Parcel parcel, List<Attempt> attempts) {
            attempts.forEach(attempt -> waiting.remove("" + attempt.number()));
            return Optional.empty();
        }

        @Override
        public String check() {
            throw new AssertionError("A delivery checks nothing");
        }

        @Override
        public void close() {
            isOpen = false;
        }
    }

    /** Each claim comes after the last one's lease has run out. */
    private Claim claim() {
        Clock later = Clock.offset(CLOCK, LEASE.multipliedBy(2L * leasesPast++));
        return new Claims(store, critical, new SystemPlatform(later), LEASE, 1)
                .take(store.find(BLANK.id(), Deposit.class).orElse(BLANK), Trigger.TIMER, "p")
                .orElseThrow();
    }

    private Sending handover(Claim claim) {
        return new Sending(repository::open, claim, breakers);
    }

    @Test
    void overtakenHolderRemovesItsOwnUploadAndNotItsSuccessors() {
        repository.afterStaging = () -> {
            repository.afterStaging = () -> {};
            repository.waiting.add("" + claim().attempt().number());
        };
        assertThatThrownBy(() -> handover(claim()).send(PARCEL)).isInstanceOf(ClaimLostException.class);
        assertThat(repository.waiting).containsExactly("2");
    }

    @Test
    void overtakenHolderDoesNotDiscardWhatItsSuccessorCommitted() {
        repository.commitFailure = TransportException.Kind.REFUSED;
        repository.afterInquiry = () -> {
            repository.afterInquiry = () -> {};
            repository.commitFailure = null;
            repository.interleaved = true;
            handover(claim()).resume(Trigger.MESSAGE);
        };
        assertThatThrownBy(() -> handover(claim()).send(PARCEL)).isInstanceOf(ClaimLostException.class);
        assertThat(repository.committed).containsExactly("1");
    }

    @Test
    void packageThatAnEarlierAttemptMayBeCommittingIsDiscardedOnlyForAnOperator() {
        repository.commitFailure = TransportException.Kind.NO_REPLY;
        assertThatThrownBy(() -> handover(claim()).send(PARCEL)).hasMessage("no");
        repository.commitFailure = TransportException.Kind.REFUSED;

        assertThatThrownBy(() -> handover(claim()).resume(Trigger.TIMER)).hasMessage("no");
        assertThat(repository.waiting).containsExactly("1");
        assertThat(handover(claim()).resume(Trigger.OPERATOR))
                .as("makes way for a new package")
                .isEmpty();
        assertThat(repository.waiting).isEmpty();
    }

    @Test
    void repositoryThatHangsOnlyAtTheCommitIsPaused() {
        repository.commitFailure = TransportException.Kind.NO_REPLY;
        assertThatThrownBy(() -> handover(claim()).send(PARCEL)).hasMessage("no");
        for (int retry = 0; retry < 2; retry++) {
            assertThatThrownBy(() -> handover(claim()).resume(Trigger.TIMER)).hasMessage("no");
        }
        assertThat(breakers.isPaused("key")).isTrue();
    }

    @Test
    void shortOutageOfTheStoreDoesNotCostAFinishedUpload() {
        AtomicInteger refusals = new AtomicInteger(4);
        repository.afterStaging = () -> store.beforeWrite = () -> {
            if (refusals.getAndDecrement() > 0) {
                throw new StoreUnavailableException("away");
            }
        };
        handover(claim()).send(PARCEL);
        assertThat(repository.committed).containsExactly("1");
    }

    @Test
    void refusedUploadIsSweptAfterItsSessionIsClosed() {
        repository.uploadFailure = new TransportException(TransportException.Kind.REFUSED, "no room");
        assertThatThrownBy(() -> handover(claim()).send(PARCEL)).hasMessage("no room");
        assertThat(repository.waiting).isEmpty();
    }

    @Test
    void packageThatCanBeNeitherCommittedNorRemovedIsGivenUpOnlyByForce() {
        repository.commitFailure = TransportException.Kind.NO_REPLY;
        assertThatThrownBy(() -> handover(claim()).send(PARCEL)).hasMessage("no");
        repository.commitFailure = TransportException.Kind.REFUSED;
        repository.refusesRemovals = true;
        assertThat(stagedAfter(sending -> sending.resume(Trigger.OPERATOR))).isNotNull();
        Claim forced = claim();
        assertThat(handover(forced).resume(Trigger.FORCED)).isEmpty();
        assertThat(forced.record().staged()).isNull();
    }

    @ParameterizedTest
    @EnumSource
    void packageStaysOnRecordAndIsAskedAboutAgainWhateverTheCodesSay(TransportException.Kind kind) {
        repository.commitFailure = kind;
        repository.questionFailure = TransportException.Kind.REFUSED;

        assertThat(stagedAfter(sending -> sending.send(PARCEL))).isNotNull();
        assertThat(lastProblem.outcome()).isEqualTo(Outcome.NOT_SENT);
        assertThat(stagedAfter(sending -> sending.resume(Trigger.TIMER))).isNotNull();
        assertThat(lastProblem.outcome()).isEqualTo(Outcome.NOT_SENT);

        repository.commitFailure = null;
        repository.questionFailure = null;
        assertThat(handover(claim()).resume(Trigger.TIMER)).isPresent();
        assertThat(repository.committed).containsExactly("1");
    }

    @Test
    void refusedPackageThatCannotBeRemovedStaysOnRecord() {
        repository.commitFailure = TransportException.Kind.REFUSED;
        repository.refusesRemovals = true;

        assertThat(stagedAfter(sending -> sending.send(PARCEL))).isNotNull();
    }

    @Test
    void onlyItsOwnFaultsCountAgainstARepository() {
        assertThat(blameFor(TransportException.ofThisPaper("no such ISSN").at(TransportException.Reach.NOT_BEGUN)))
                .isNull();
        assertThat(blameFor(new TransportException(TransportException.Kind.SERVER_ERROR, "500")))
                .isEqualTo(Failure.Blame.PACKAGE_OR_REPOSITORY);
        assertThat(breakers.troubleOf("key")).isEmpty();
        assertThat(blameFor(new TransportException(TransportException.Kind.REFUSED, "no room")))
                .isEqualTo(Failure.Blame.REPOSITORY);
        assertThat(breakers.troubleOf("key").map(CircuitBreakers.Trouble::reason))
                .contains("no room");
    }

    @Test
    void fileThatAOneStepCommitLeavesOutIsOffTheRecordBeforeTheCommitLeaves() throws TransportException {
        ShippedFile paper = new ShippedFile("paper.pdf", 1, "", "");
        Shipment both = new Shipment(null, List.of(paper, new ShippedFile("empty.csv", 0, "", "")));
        TransportSession oneStep = mock();
        when(oneStep.stage(any(), any())).thenReturn(new Staged("1", 1));
        when(oneStep.commit(any(), any())).thenAnswer(call -> {
            when(oneStep.filesLeftOut()).thenReturn(Set.of("empty.csv"));
            when(oneStep.warnings()).thenReturn(List.of("Left out empty.csv."));
            call.getArgument(1, LastCheck.class).require();
            throw new IllegalStateException("killed");
        });
        assertThatThrownBy(() -> new Sending(() -> oneStep, claim(), breakers).send(PARCEL, both))
                .hasMessage("killed");

        TransportSession later = mock();
        when(later.inquire(any())).thenReturn(new Finding.Committed(Receipt.BARE));
        Claim successor = claim();
        assertThat(new Sending(() -> later, successor, breakers)
                        .resume(Trigger.TIMER)
                        .map(Arrival::shipment))
                .contains(new Shipment(null, List.of(paper)));
        assertThat(successor.record().warnings()).containsExactly("Left out empty.csv.");
    }

    private Failure.Blame blameFor(TransportException failure) {
        repository.uploadFailure = failure;
        assertThat(stagedAfter(sending -> sending.send(PARCEL))).isNull();
        return lastProblem.blame();
    }

    private Staged stagedAfter(Consumer<Sending> failingStep) {
        Claim claim = claim();
        lastProblem = catchThrowableOfType(
                        DepositServicesRuntimeException.class, () -> failingStep.accept(handover(claim)))
                .problem();
        return lastProblem.step().apply(claim.record()).staged();
    }
}
