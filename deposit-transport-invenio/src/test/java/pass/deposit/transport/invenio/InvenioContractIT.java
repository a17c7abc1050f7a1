package pass.deposit.transport.invenio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.assembler.Assembler;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Gateway.PassOn;
import pass.deposit.sandbox.InvenioAccount;
import pass.deposit.sandbox.InvenioAdmin;
import pass.deposit.sandbox.InvenioServer;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Waiting;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;
import pass.deposit.transport.contract.HttpTransportContract;
import tools.jackson.databind.node.ObjectNode;

/** The contract, for records that are published at once. */
@Tag("invenio")
class InvenioContractIT extends HttpTransportContract {
    final InvenioAdmin server = InvenioServer.shared();
    final InvenioAccount account = server.newAccount();

    @Override
    protected ObjectNode binding() {
        return account.binding();
    }

    @Override
    protected Assembler assembler() {
        return Samples.assembler("{}");
    }

    @Override
    protected ObjectNode unreachable() {
        return account.bindingThrough(Ports.free());
    }

    @Override
    protected ObjectNode refused() {
        return binding().put("api-token", "wrong-Secret-1");
    }

    @Override
    protected int serverPort() {
        return server.port();
    }

    @Override
    protected ObjectNode through(int port) {
        return account.bindingThrough(port);
    }

    @Override
    protected int finished() {
        return (int)
                account.held().stream().filter(InvenioAccount.Held::isFinished).count();
    }

    @Override
    protected int unfinished() {
        return account.held().size() - finished();
    }

    @Override
    protected void takeAway() {
        account.held().stream()
                .filter(InvenioAccount.Held::isFinished)
                .forEach(record -> server.removeRecord(record.id()));
    }

    /** No account may write drafts and not read them, so here the token is revoked between the steps. */
    @Override
    @ParameterizedTest(name = "two-step: {0}")
    @ValueSource(booleans = {true, false})
    protected void deniedQuestionProvesNothing(boolean twoStep) throws TransportException {
        Staged staged = with(binding().put("two-step", twoStep), session -> session.stage(parcel, FIRST));
        assertThatThrownBy(() -> with(refused(), session -> session.inquire(staged)))
                .isInstanceOf(TransportException.class)
                .hasMessageContainingAll("403", "INVENIORDM_API_TOKEN");
    }

    @Override
    @Test
    protected void stagedPackageThatCannotBeSeenIsNeitherTakenForDeliveredNorGivenUp() throws TransportException {
        Staged staged = stage(FIRST);
        try (TransportSession session = transport(refused()).open()) {
            assertThatThrownBy(() -> session.discard(staged)).isInstanceOf(TransportException.class);
        }
        commit(staged);
        assertThat(List.of(finished(), unfinished())).containsExactly(1, 0);
    }

    /** In one step the first write makes the draft and commits nothing, so {@link OneStepIT} has that mode. */
    @Override
    @ParameterizedTest
    @ValueSource(booleans = true)
    protected void madeUpAnswerToACommitShowsNeitherThatItHappenedNorThatItDidNot(boolean twoStep) throws Exception {
        super.madeUpAnswerToACommitShowsNeitherThatItHappenedNorThatItDidNot(twoStep);
    }

    @Override
    @ParameterizedTest
    @CsvSource({"true,FIRST,403", "true,FIRST,429", "true,LATE,404", "true,LATE,201"})
    protected void commitThatAGatewayHidesIsFoundOnceTheServerCanBeAsked(boolean twoStep, PassOn passOn, int status)
            throws Exception {
        super.commitThatAGatewayHidesIsFoundOnceTheServerCanBeAsked(twoStep, passOn, status);
    }

    /** A sweep that fails is tried again in the background, so the gateway must not stop before the draft is counted. */
    @Override
    @ParameterizedTest
    @ValueSource(ints = {200, 204, 404, 410})
    protected void madeUpAnswerDoesNotPassForARemoval(int status) throws TransportException {
        try (TransportSession session = transport(through(gateway().port())).open()) {
            Staged staged = session.stage(parcel, FIRST);
            for (String chosen : List.of("^DELETE ", "/draft$", ".")) {
                gateway().answer(Gateway.matching(chosen), PassOn.NEVER, status);
                assertThatThrownBy(() -> session.discard(staged)).isInstanceOf(TransportException.class);
                assertThatThrownBy(() -> session.sweep(parcel, List.of(FIRST))).isInstanceOf(TransportException.class);
            }
            assertThat(unfinished()).isOne();

            gateway().restore();
            Waiting.forValue(account::held, List::isEmpty);
        }
    }
}
