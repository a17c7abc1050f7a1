package pass.deposit.transport.invenio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Gateway.PassOn;
import pass.deposit.sandbox.InvenioAccount;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.TransportSession;

/** The commit that also makes the draft, behind a gateway that makes answers up. */
@Tag("invenio")
class OneStepIT extends InvenioTrial {
    @AutoClose
    private final Gateway gateway = new Gateway(server.port());

    private final Transport transport =
            transport(account.bindingThrough(gateway.port()).put("two-step", false));

    private Staged failCommit(Reach expected) throws TransportException {
        try (TransportSession session = transport.open()) {
            Staged staged = session.stage(parcel, FIRST);
            assertThat(catchThrowableOfType(TransportException.class, () -> session.commit(staged))
                            .reach())
                    .isEqualTo(expected);
            return staged;
        }
    }

    private Finding ask(Staged staged) throws TransportException {
        try (TransportSession session = transport.open()) {
            return session.inquire(staged);
        }
    }

    @ParameterizedTest
    @CsvSource({"FIRST,403", "FIRST,429", "LATE,404", "LATE,202"})
    void publicationThatIsHiddenIsFoundOnceTheServerCanBeAsked(PassOn passOn, int status) throws Exception {
        gateway.answer(Gateway.matching("/actions/publish"), passOn, status);
        Staged staged = failCommit(Reach.UNSTATED);
        gateway.answer(request -> true, PassOn.NEVER, status);

        assertThat(catchThrowableOfType(TransportException.class, () -> ask(staged))
                        .kind())
                .isEqualTo(Kind.UNAVAILABLE);

        gateway.restore();
        gateway.passOnLate();
        assertThat(ask(staged)).isInstanceOf(Finding.Committed.class);
        assertThat(statuses()).containsExactly("published");
    }

    @Test
    void publicationThatComesAfterTheQuestionFindsNoDraft() throws Exception {
        gateway.answer(Gateway.matching("/actions/publish"), PassOn.LATE, 504);

        assertThat(ask(failCommit(Reach.UNSTATED))).isEqualTo(new Finding.Incomplete());

        assertThat(gateway.passOnLate()).containsExactly(404);
        assertThat(account.held()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {201, 403, 429})
    void draftWhoseCreationIsHiddenWasNotCommittedAndIsRemoved(int status) throws Exception {
        gateway.answer(Gateway.matching("^POST /api/records$"), PassOn.FIRST, status);
        Staged staged = failCommit(Reach.NOT_BEGUN);
        gateway.restore();
        assertThat(account.held()).isNotEmpty();

        assertThat(ask(staged)).isEqualTo(new Finding.Incomplete());
        assertThat(account.held()).isEmpty();
    }

    @Test
    void lastCheckComesAfterTheFilesAndWarningsAreThereAfterTheCommit() throws Exception {
        server.set(Map.of("RDM_RECORDS_RELATED_IDENTIFIERS_SCHEMES", Map.of()));
        try (TransportSession session = transport.open()) {
            Receipt receipt = session.commit(session.stage(parcel, FIRST), gateway::forgetRequests);

            assertThat(gateway.seen())
                    .containsExactly("POST /api/records/" + receipt.itemId() + "/draft/actions/publish");
            assertThat(session.warnings()).anyMatch(warning -> warning.contains("10.5555/pond.12.3"));
            assertThat(account.held()).extracting(InvenioAccount.Held::id).containsExactly(receipt.itemId());
        }
    }
}
