package pass.deposit.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.assembler.archive.Packager;
import pass.deposit.config.Destination;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.Ports;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;
import tools.jackson.databind.node.ObjectNode;

/** What every transport must do, judged by what its real server holds. A new transport's test extends this. */
abstract class TransportContract {
    static final Attempt FIRST = new Attempt(1, Instant.parse("2030-03-10T23:59:59Z"));
    static final Attempt SECOND = new Attempt(2, Instant.parse("2030-03-11T00:00:01Z"));

    @TempDir
    Path folder;

    final String title = "Contract " + UUID.randomUUID();
    final URI submission = URI.create("http://fedora.test/submissions/" + UUID.randomUUID());
    Parcel parcel;

    /** A binding that works. */
    abstract ObjectNode binding();

    /** One whose server cannot be reached for now. */
    ObjectNode unreachable() {
        return binding().put("server-port", Ports.free());
    }

    /** One whose server turns us away for good. */
    ObjectNode refused() {
        return binding().put("password", "wrong-Secret-1");
    }

    abstract int finished();

    abstract int unfinished();

    /** Removes the finished package, as a repository does when it takes one in. */
    abstract void takeAway() throws IOException;

    @BeforeEach
    void buildPackage() throws IOException {
        Assembler assembler = destination(binding()).assembler();
        parcel = new Parcel(
                new Packager(assembler, Fixtures.CONTENT, Long.MAX_VALUE)
                        .build(
                                Fixtures.submission(Map.of("title", title)),
                                assembler.packageName(submission, Fixtures.NOW),
                                Fixtures.NOW,
                                folder.resolve("spooled")),
                () -> true);
    }

    /** Makes the parcel anew from its file as that now is, and gives it these options. */
    void repack(PackageOptions options) {
        SpooledPackage built = parcel.spooled();
        parcel = new Parcel(
                new SpooledPackage(
                        built.file(),
                        built.name(),
                        built.file().toFile().length(),
                        options,
                        built.article(),
                        List.of()),
                () -> true);
    }

    Destination destination(ObjectNode binding) {
        return Configs.destination(Configs.dspace(binding), Configs.network(Duration.ofSeconds(30), Map.of()));
    }

    interface Use<T> {
        T of(TransportSession session) throws TransportException;
    }

    /** Every step has a session of its own, as it would after a crash. */
    <T> T with(ObjectNode binding, Use<T> use) throws TransportException {
        try (TransportSession session = destination(binding).transport().open()) {
            return use.of(session);
        }
    }

    Staged stage(Attempt attempt) throws TransportException {
        return with(binding(), session -> session.stage(parcel, attempt));
    }

    Receipt commit(Staged staged) throws TransportException {
        return with(binding(), session -> session.commit(staged));
    }

    Finding inquire(Staged staged) throws TransportException {
        return with(binding(), session -> session.inquire(staged));
    }

    TransportException failure(ObjectNode binding) {
        return catchThrowableOfType(
                TransportException.class, () -> with(binding, session -> session.commit(session.stage(parcel, FIRST))));
    }

    @Test
    void stagedPackageIsNotDeliveredUntilItIsCommitted() throws TransportException {
        Staged staged = stage(FIRST);
        assertThat(List.of(finished(), unfinished())).containsExactly(0, 1);
        assertThat(inquire(staged)).isEqualTo(new Finding.Waiting());

        Receipt receipt = commit(staged);
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
        assertThat(inquire(staged)).as("after a lost reply").isEqualTo(new Finding.Committed(receipt));
    }

    @Test
    void secondCommitDeliversNothing() throws TransportException {
        Staged staged = stage(FIRST);
        commit(staged);
        assertThatThrownBy(() -> commit(staged)).isInstanceOf(TransportException.class);
        assertThat(finished()).isOne();
    }

    @Test
    void packageThatWasTakenAwayIsAnUnknownOutcome() throws Exception {
        Staged staged = stage(FIRST);
        commit(staged);
        takeAway();
        assertThat(inquire(staged)).isInstanceOf(Finding.NoTrace.class);
    }

    @Test
    void discardedPackageCanNeverBeCommittedAndACommittedOneNeverDiscarded() throws TransportException {
        Staged discarded = stage(FIRST);
        Use<Staged> discard = session -> {
            session.discard(discarded);
            return discarded;
        };
        with(binding(), discard);
        assertThatThrownBy(() -> commit(discarded)).isInstanceOf(TransportException.class);

        Staged committed = stage(SECOND);
        commit(committed);
        try (TransportSession session = destination(binding()).transport().open()) {
            assertThatThrownBy(() -> session.discard(committed)).isInstanceOf(TransportException.class);
        }
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    @Test
    void sweepRemovesOnlyWhatTheNamedAttemptsLeftUnfinished() throws TransportException {
        stage(FIRST);
        Staged current = stage(SECOND);
        try (TransportSession session = destination(binding()).transport().open()) {
            session.sweep(parcel, List.of(FIRST));
            assertThat(unfinished()).isOne();
            commit(current);
            session.sweep(parcel, List.of(FIRST, SECOND));
        }
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    @Test
    void oneStepModeSendsNothingBeforeTheCommitAndCanBeAskedAbout() throws TransportException {
        try (TransportSession session =
                destination(binding().put("two-step", false)).transport().open()) {
            Staged staged = session.stage(parcel, FIRST);
            assertThat(finished() + unfinished()).isZero();
            assertThat(inquire(staged)).isInstanceOf(Finding.NoTrace.class);
            Receipt receipt = session.commit(staged);
            assertThat(inquire(staged)).isEqualTo(new Finding.Committed(receipt));
        }
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    @Test
    void serverThatIsDownMeansNotSent() {
        assertThat(failure(unreachable()).kind()).isEqualTo(Kind.UNAVAILABLE);
    }

    @Test
    void refusalIsFinalAndShowsNoPassword() {
        TransportException refusal = failure(refused());
        assertThat(refusal.kind()).isEqualTo(Kind.REFUSED);
        assertThat(refusal)
                .hasMessageContaining("repositories.json")
                .hasMessageNotContaining("wrong-Secret-1")
                .hasNoCause();
    }

    @Test
    void holderWhoseLeaseRanOutDeliversNothing() {
        parcel = new Parcel(parcel.spooled(), () -> false);
        assertThat(failure(binding())).hasMessageContaining("no longer holds");
        assertThat(finished()).isZero();
    }

    @Test
    void checkChangesNothing() throws TransportException {
        String found = with(binding(), session -> session.check());
        assertThat(found).isNotBlank();
        assertThat(finished() + unfinished()).isZero();
    }
}
