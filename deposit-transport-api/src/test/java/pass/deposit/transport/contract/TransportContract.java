package pass.deposit.transport.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Waiting;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;
import tools.jackson.databind.node.ObjectNode;

/** What every transport must do, judged by what its real server holds. A new transport's test extends this. */
public abstract class TransportContract extends TransportTrial {
    /** One whose server cannot be reached for now. */
    protected ObjectNode unreachable() {
        return binding().put("server-port", Ports.free());
    }

    /** One whose server turns us away for good. */
    protected ObjectNode refused() {
        return binding().put("password", "wrong-Secret-1");
    }

    protected abstract int finished();

    protected abstract int unfinished();

    /** Removes the finished package, as a repository does when it takes one in. */
    protected abstract void takeAway() throws IOException;

    /** A proxy in front of the server. A transport whose binding has no {@code server-port} overrides this and the next. */
    protected FaultProxy proxy() {
        assumeTrue(binding().has("server-port"), "this transport's test puts no proxy in front of its server");
        return new FaultProxy(Integer.parseInt(binding().get("server-port").asString()));
    }

    /** A binding whose commits go through the proxy. */
    protected ObjectNode through(FaultProxy proxy) {
        return binding().put("server-port", proxy.port());
    }

    /** The way on which replies are lost. A transport that has no socket to put a proxy before overrides this. */
    protected LossyRoute lossyRoute() {
        FaultProxy proxy = proxy();
        return new LossyRoute(through(proxy), proxy::cutAtReply, proxy::disarm, proxy::close);
    }

    /** A binding that loses the nth reply after {@code loseReply}, unless {@code restore} comes first. */
    public record LossyRoute(ObjectNode binding, IntConsumer loseReply, Runnable restore, Runnable end)
            implements AutoCloseable {
        @Override
        public void close() {
            end.run();
        }
    }

    /** From now on the account may deliver, but is denied as many questions about its packages as the server can deny. */
    protected void denyQuestions() throws IOException {
        abort("this transport's test has no account that may write and not read");
    }

    /** A protocol that always stages says no, and must then refuse {@code "two-step": false}. */
    protected boolean hasOneStepMode() {
        return true;
    }

    protected boolean isRefusedAtStartUp(boolean twoStep) {
        if (twoStep || hasOneStepMode()) {
            return false;
        }
        assertThatThrownBy(() -> transport(binding().put("two-step", false)))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("two-step");
        return true;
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
        try (TransportSession session = transport(binding()).open()) {
            assertThatThrownBy(() -> session.discard(committed)).isInstanceOf(TransportException.class);
        }
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    @Test
    void sweepRemovesOnlyWhatTheNamedAttemptsLeftUnfinished() throws TransportException {
        stage(FIRST);
        Staged current = stage(SECOND);
        with(binding(), session -> session.sweep(parcel, List.of(FIRST)));
        assertThat(unfinished()).isOne();
        commit(current);
        with(binding(), session -> session.sweep(parcel, List.of(FIRST, SECOND)));
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    @Test
    void draftsAreFoundByTheirAttemptsAloneAndACommittedItemNever() throws TransportException {
        stage(FIRST);
        Staged current = stage(SECOND);
        Parcel gone = Parcel.withoutBytes(
                parcel.name(), parcel.spooled().options(), parcel.spooled().article());
        if (!transport(binding()).keepsDrafts()) {
            assertThat(drafts(gone, FIRST, SECOND)).isEmpty();
            return;
        }
        await().pollDelay(Duration.ZERO)
                .atMost(Waiting.PATIENCE)
                .until(() -> drafts(gone, FIRST, SECOND).size() == 2);
        assertThat(drafts(gone, new Attempt(3, FIRST.startedAt()))).isEmpty();
        List<Staged> first = drafts(gone, FIRST);
        commit(current);
        assertThat(drafts(gone, FIRST, SECOND)).hasSize(1).isEqualTo(first);
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 1);
        try (TransportSession session = transport(binding()).open()) {
            session.discard(first.get(0));
        }
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    private List<Staged> drafts(Parcel of, Attempt... attempts) throws TransportException {
        return with(binding(), session -> session.findDrafts(of, List.of(attempts)));
    }

    @Test
    void oneStepModeSendsNothingBeforeTheCommitAndCanBeAskedAbout() throws TransportException {
        if (isRefusedAtStartUp(false)) {
            return;
        }
        ObjectNode oneStep = binding().put("two-step", false);
        Staged staged = with(oneStep, session -> session.stage(parcel, FIRST));
        assertThat(finished() + unfinished()).isZero();
        assertThat(inquire(staged)).isInstanceOf(Finding.NoTrace.class);
        Receipt receipt = deliver(oneStep);
        assertThat(inquire(staged)).isEqualTo(new Finding.Committed(receipt));
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    @ParameterizedTest(name = "two-step: {0}")
    @ValueSource(booleans = {true, false})
    protected void lastCheckThatFailsCommitsNothing(boolean twoStep) throws TransportException {
        if (isRefusedAtStartUp(twoStep)) {
            return;
        }
        try (TransportSession session =
                transport(binding().put("two-step", twoStep)).open()) {
            Staged staged = session.stage(parcel, FIRST);
            assertThatThrownBy(() -> session.commit(staged, () -> {
                        throw new TransportException(Kind.UNAVAILABLE, "a hold").at(TransportException.Reach.NOT_BEGUN);
                    }))
                    .hasMessageContaining("a hold")
                    .extracting("reach")
                    .isEqualTo(TransportException.Reach.NOT_BEGUN);
        }
        with(binding(), session -> session.sweep(parcel, List.of(FIRST)));
        assertThat(finished() + unfinished()).isZero();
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
        assertThat(check(binding()).untested()).as("a delivery, at least").isNotEmpty();
        assertThat(finished() + unfinished()).isZero();
    }

    /** Loses the commit's first reply, then its second, and so on, until the commit needs no more. */
    @ParameterizedTest(name = "two-step: {0}")
    @ValueSource(booleans = {true, false})
    protected void whicheverReplyIsLostNoErrorAfterAnEffectPassesForNoEffect(boolean twoStep) throws Exception {
        if (isRefusedAtStartUp(twoStep)) {
            return;
        }
        int lost = 0;
        try (LossyRoute route = lossyRoute()) {
            ObjectNode binding = route.binding().put("two-step", twoStep);
            while (commitFailsAtReply(lost + 1, route, binding)) {
                lost++;
                assertThat(lost).as("replies to one commit").isLessThan(30);
            }
        }
        assertThat(lost).as("failures that the proxy caused").isPositive();
        assertThat(finished()).isOne();
    }

    private boolean commitFailsAtReply(int nth, LossyRoute route, ObjectNode binding) throws Exception {
        Staged staged;
        TransportException failure;
        try (TransportSession session = transport(binding).open()) {
            staged = session.stage(parcel, new Attempt(nth, FIRST.startedAt()));
            route.loseReply().accept(nth);
            failure = catchThrowableOfType(TransportException.class, () -> session.commit(staged));
            route.restore().run();
        }
        if (failure == null) {
            return false;
        }
        Finding finding = afterLostConnection(session -> session.inquire(staged));
        assertThat(finding instanceof Finding.Committed)
                .as("%s after: %s", finding, failure)
                .isEqualTo(finished() == 1);
        if (finding instanceof Finding.Committed) {
            assertThat(failure.kind().hadNoEffect()).as("%s", failure).isFalse();
            takeAway();
        } else if (finding instanceof Finding.Waiting) {
            with(binding(), session -> session.sweep(parcel, List.of(new Attempt(nth, FIRST.startedAt()))));
        }
        return true;
    }

    /** A server that limits connections may count a broken one for a moment longer. */
    private <T> T afterLostConnection(Use<T> use) {
        return await().pollDelay(Duration.ZERO)
                .atMost(Waiting.PATIENCE)
                .ignoreExceptionsMatching(
                        e -> e instanceof TransportException failed && failed.kind() == Kind.UNAVAILABLE)
                .until(() -> with(binding(), use), Objects::nonNull);
    }

    @ParameterizedTest(name = "two-step: {0}")
    @ValueSource(booleans = {true, false})
    protected void deniedQuestionProvesNothing(boolean twoStep) throws Exception {
        if (isRefusedAtStartUp(twoStep)) {
            return;
        }
        denyQuestions();
        Staged staged = with(binding().put("two-step", twoStep), session -> {
            Staged ready = session.stage(parcel, FIRST);
            session.commit(ready);
            return ready;
        });
        assertThat(inquire(staged)).isInstanceOfAny(Finding.Committed.class, Finding.NoTrace.class);
        with(binding(), session -> session.sweep(parcel, List.of(FIRST)));
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    @Test
    protected void stagedPackageThatCannotBeSeenIsNeitherTakenForDeliveredNorGivenUp() throws Exception {
        denyQuestions();
        Staged staged = stage(FIRST);
        assertThat(inquire(staged))
                .matches(finding -> finding instanceof Finding.Waiting
                        || (finding instanceof Finding.NoTrace none && none.mayBeWaiting()));
        commit(staged);
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }
}
