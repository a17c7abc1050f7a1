package pass.deposit.transport.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Gateway.Answer;
import pass.deposit.sandbox.Gateway.PassOn;
import pass.deposit.sandbox.Gateway.Request;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.TransportSession;
import tools.jackson.databind.node.ObjectNode;

/** What a transport over HTTP must do besides: believe no answer that a gateway in front of its server has made up. */
public abstract class HttpTransportContract extends TransportContract {
    private static final List<Answer> MADE_UP = Stream.concat(
                    Stream.of(200, 201, 204, 400, 401, 403, 404, 410, 422, 429, 500, 503)
                            .map(Answer::of),
                    Stream.of(
                            Answer.redirect("/maintenance"),
                            Answer.of(200, "application/json", "{}"),
                            Answer.of(404, "application/json", "{\"message\":\"no Route matched\"}")))
            .toList();

    private static final Predicate<Request> WRITE =
            request -> !request.method().equals("GET") && !request.path().endsWith("/login");
    private static final Predicate<Request> REMOVAL = Gateway.matching("^DELETE ");

    private Gateway gateway;

    protected abstract int serverPort();

    /** A binding that works, and whose requests all go to this port. */
    protected abstract ObjectNode through(int port);

    @Override
    protected FaultProxy proxy() {
        return new FaultProxy(serverPort());
    }

    @Override
    protected ObjectNode through(FaultProxy proxy) {
        return through(proxy.port());
    }

    /** The test's gateway in front of the server. */
    protected Gateway gateway() {
        if (gateway == null) {
            gateway = new Gateway(serverPort());
        }
        return gateway;
    }

    @AfterEach
    protected void stopGateway() {
        Optional.ofNullable(gateway).ifPresent(Gateway::close);
    }

    private Transport behindGateway(boolean twoStep) {
        return transport(through(gateway().port()).put("two-step", twoStep));
    }

    private static <T> T use(Transport transport, Use<T> use) throws TransportException {
        try (TransportSession session = transport.open()) {
            return use.of(session);
        }
    }

    @ParameterizedTest(name = "two-step: {0}")
    @ValueSource(booleans = {true, false})
    protected void madeUpAnswerToACommitShowsNeitherThatItHappenedNorThatItDidNot(boolean twoStep) throws Exception {
        if (isRefusedAtStartUp(twoStep)) {
            return;
        }
        Transport transport = behindGateway(twoStep);
        Staged draft = twoStep ? use(transport, session -> session.stage(parcel, FIRST)) : null;
        for (Answer answer : MADE_UP) {
            for (Predicate<Request> chosen : List.of(WRITE, Gateway.from(WRITE))) {
                try (TransportSession session = transport.open()) {
                    Staged staged = twoStep ? draft : session.stage(parcel, FIRST);
                    gateway().answer(chosen, PassOn.NEVER, answer);
                    assertThatThrownBy(() -> session.commit(staged), "after %s", answer)
                            .isInstanceOf(TransportException.class)
                            .extracting("reach")
                            .as("after %s", answer)
                            .isNotEqualTo(Reach.NOT_BEGUN);
                }
                gateway().restore();
            }
        }
        use(transport, session -> session.sweep(parcel, List.of(FIRST)));
        assertThat(finished()).isZero();
    }

    @ParameterizedTest(name = "two-step: {0}, passed on {1}, answered {2}")
    @CsvSource({
        "true,FIRST,403",
        "true,FIRST,429",
        "true,LATE,404",
        "true,LATE,201",
        "false,FIRST,403",
        "false,LATE,404"
    })
    protected void commitThatAGatewayHidesIsFoundOnceTheServerCanBeAsked(boolean twoStep, PassOn passOn, int status)
            throws Exception {
        if (isRefusedAtStartUp(twoStep)) {
            return;
        }
        Transport transport = behindGateway(twoStep);
        Staged staged = use(transport, session -> {
            Staged ready = session.stage(parcel, FIRST);
            gateway().answer(WRITE, passOn, status);
            gateway().answer(request -> gateway().requests().stream().anyMatch(WRITE), PassOn.NEVER, status);
            gateway().forgetRequests();
            TransportException failure = catchThrowableOfType(TransportException.class, () -> session.commit(ready));
            assertThat(failure.reach()).as("%s", failure).isNotEqualTo(Reach.NOT_BEGUN);
            return ready;
        });
        for (Transport asking : List.of(transport, behindGateway(twoStep))) {
            assertThatThrownBy(() -> use(asking, session -> session.inquire(staged)))
                    .extracting("kind")
                    .isEqualTo(Kind.UNAVAILABLE);
        }
        gateway().restore();
        gateway().passOnLate();

        Finding finding = use(transport, session -> session.inquire(staged));
        assertThat(finding).isInstanceOf(Finding.Committed.class);
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    @Test
    protected void oneStepCommitThatFindsNoServerHasNotBegun() throws TransportException {
        if (isRefusedAtStartUp(false)) {
            return;
        }
        try (TransportSession session = behindGateway(false).open()) {
            Staged staged = session.stage(parcel, FIRST);
            gateway().close();
            assertThatThrownBy(() -> session.commit(staged)).extracting("reach").isEqualTo(Reach.NOT_BEGUN);
        }
    }

    @Test
    protected void madeUpAnswerToAQuestionIsAFailureToAsk() throws TransportException {
        Transport transport = behindGateway(true);
        Staged staged = use(transport, session -> session.stage(parcel, FIRST));
        try (TransportSession session = transport.open()) {
            askAtEachFault(
                    () -> session.inquire(staged), finding -> assertTrueOrUnseen(finding, Finding.Waiting.class));
            Receipt receipt = session.commit(staged);
            askAtEachFault(
                    () -> session.inquire(staged), finding -> assertTrueOrUnseen(finding, Finding.Committed.class));

            if (receipt.statusRef() != null) {
                RemoteStatus truth = transport.status(receipt.statusRef(), staged);
                askAtEachFault(
                        () -> transport.status(receipt.statusRef(), staged),
                        status -> assertThat(status.state()).isEqualTo(truth.state()));
            }
        }
    }

    /** A lasting denial of one address, while the server answers others, looks like an account that may not read. */
    private static void assertTrueOrUnseen(Finding finding, Class<? extends Finding> truth) {
        assertThat(finding)
                .matches(found ->
                        truth.isInstance(found) || (found instanceof Finding.NoTrace none && none.mayBeWaiting()));
    }

    private interface Question<T> {
        T ask() throws TransportException;
    }

    /** Each of the question's requests gets each made-up answer: once for that address alone, and once for all that follow. */
    private <T> void askAtEachFault(Question<T> question, Consumer<T> judge) throws TransportException {
        gateway().restore();
        judge.accept(question.ask());
        for (String line : gateway().seen().stream().distinct().toList()) {
            Predicate<Request> same = request -> request.line().equals(line);
            for (Answer answer : MADE_UP) {
                for (Predicate<Request> chosen : List.of(same, Gateway.from(same))) {
                    gateway().restore();
                    gateway().answer(chosen, PassOn.NEVER, answer);
                    try {
                        judge.accept(question.ask());
                    } catch (TransportException e) {
                        assertThat(e.kind()).as("%s to %s: %s", answer, line, e).isNotEqualTo(Kind.REFUSED);
                    } catch (AssertionError e) {
                        throw new AssertionError(answer + " to " + line + " was believed", e);
                    }
                }
            }
        }
        gateway().restore();
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 204, 404, 410})
    protected void madeUpAnswerDoesNotPassForARemoval(int status) throws TransportException {
        Transport transport = behindGateway(true);
        Staged staged = use(transport, session -> session.stage(parcel, FIRST));
        Use<Staged> discard = session -> {
            session.discard(staged);
            return staged;
        };
        for (Use<?> removal : List.<Use<?>>of(discard, session -> session.sweep(parcel, List.of(FIRST)))) {
            for (Predicate<Request> chosen : List.<Predicate<Request>>of(REMOVAL, Gateway.from(REMOVAL), any -> true)) {
                try (TransportSession session = transport.open()) {
                    gateway().answer(chosen, PassOn.NEVER, status);
                    assertThatThrownBy(() -> removal.of(session)).isInstanceOf(TransportException.class);
                }
                gateway().restore();
            }
        }
        assertThat(unfinished()).isOne();
        use(transport, discard);
        assertThat(finished() + unfinished()).isZero();
    }

    @Test
    protected void packageThatALateCommitHandsOverDuringItsRemovalIsNotDiscarded() throws TransportException {
        Transport transport = behindGateway(true);
        Staged staged = use(transport, session -> session.stage(parcel, FIRST));
        gateway().answer(WRITE, PassOn.LATE, 504);
        assertThatThrownBy(() -> use(transport, session -> session.commit(staged)))
                .isInstanceOf(TransportException.class);
        gateway().restore();
        gateway().beforeEach(request -> {
            if (REMOVAL.test(request)) {
                gateway().passOnLate();
            }
        });
        gateway().answer(REMOVAL, PassOn.FIRST, 204);

        try (TransportSession session = transport.open()) {
            assertThatThrownBy(() -> session.discard(staged)).isInstanceOf(TransportException.class);
        }
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }
}
