package pass.deposit.transport.invenio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.Fixtures;
import pass.deposit.model.content.DepositFile;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.InvenioEdits;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.contract.HoldingQuestions;

/** What InvenioRDM tells an audit where the jar's own test does not go: behind a gateway, and to other accounts. */
@Tag("invenio")
class HoldingsIT extends InvenioTrial {

    private final DepositFile[] files = Samples.files(2);

    @AutoClose
    private final Gateway gateway = new Gateway(server.port());

    private HoldingQuestions delivered() throws Exception {
        pack(Fixtures.submission(files));
        return new HoldingQuestions(transport(account.bindingThrough(gateway.port())), deliver(binding()));
    }

    @Test
    void gatewaysAnswerShowsNothingOfTheRecordItsVersionsOrItsBytes() throws Exception {
        HoldingQuestions audit = delivered();
        HeldFile first = named(audit, "file-0.pdf");
        assertThat(first.md5()).isEqualTo(Samples.md5(files[0]));
        assertThat(audit.download(first)).hasValue(Fixtures.bytes(files[0]));

        InvenioEdits newer = new InvenioEdits(account, audit.item().itemId()).newVersion(Map.of(), "file-1.pdf");

        assertThat(audit.held().newerVersion()).asString().endsWith(newer.id());
        assertThat(audit.held().files())
                .singleElement()
                .extracting(HeldFile::copies)
                .isEqualTo(List.of(first.address()));
        audit.assertNothingIsLearntFrom(gateway);
        audit.assertNoDownloadIsMadeUpBy(gateway, first);

        server.removeRecord(newer.id());
        assertThat(audit.held().files())
                .as("the delivered version is the newest again")
                .hasSize(2);
    }

    @Test
    void downloadThatIsRedirectedToStorageCarriesNoTokenAndNamesNoSignature() throws Exception {
        HoldingQuestions audit = delivered();
        HeldFile first = named(audit, "file-0.pdf");
        try (Gateway storage = new Gateway(server.port())) {
            String signed =
                    "http://127.0.0.1:" + storage.port() + first.address().getPath() + "?sig=hush";
            gateway.answer(Gateway.matching("/content"), Gateway.PassOn.NEVER, Gateway.Answer.redirect(signed));

            assertThat(audit.download(first)).hasValue(Fixtures.bytes(files[0]));
            assertThat(storage.requests().get(0).headers()).doesNotContainKey("Authorization");

            storage.answer(request -> true, Gateway.PassOn.NEVER, 403);
            assertThatThrownBy(() -> audit.download(first))
                    .hasMessageContaining("answered 403")
                    .hasMessageNotContaining("hush");
        }
    }

    @Test
    void recordThatIsClosedToAnotherAccountIsToldFromARevokedToken() throws Exception {
        HoldingQuestions audit = delivered();
        String id = audit.item().itemId();
        HoldingQuestions stranger = new HoldingQuestions(
                        transport(server.newAccount().bindingThrough(gateway.port())), audit.item())
                .knownOnlyAt("http://127.0.0.1/records/" + id + "/latest");
        HeldFile first = named(stranger, "file-0.pdf");

        for (String record : List.of("public", "restricted")) {
            new InvenioEdits(account, id).setAccess(record, "restricted");

            assertThat(audit.download(first)).isPresent();
            assertThat(stranger.held().hidesFiles()).isTrue();
            assertThat(stranger.download(first)).isEmpty();
            assertThatThrownBy(() ->
                            transport(binding().put("api-token", "revoked")).holding(audit.item()))
                    .isInstanceOf(TransportException.class);
        }
        assertThat(audit.knownOnlyAt("http://127.0.0.1/records/aaaaa-bbbbb").holding())
                .isInstanceOf(Holding.Gone.class);
        assertThat(audit.knownOnlyAt("https://earlier.example.org/records/aaaaa-bbbbb")
                        .holding())
                .isInstanceOf(Holding.NothingToAsk.class);
    }

    private static HeldFile named(HoldingQuestions audit, String name) throws TransportException {
        return audit.held().files().stream()
                .filter(file -> file.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
