package pass.deposit.transport.invenio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.Fixtures;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.InvenioAccount;
import pass.deposit.sandbox.InvenioAdmin;
import pass.deposit.sandbox.InvenioServer;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;
import pass.deposit.transport.contract.Plugins;
import pass.deposit.transport.contract.TransportTrial;
import tools.jackson.databind.node.ObjectNode;

/** An account of its own on the real server, for each test. */
abstract class InvenioTrial extends TransportTrial {
    final InvenioAdmin server = InvenioServer.shared();
    final InvenioAccount account = server.newAccount();

    @AutoClose
    final FaultProxy proxy = new FaultProxy(server.port());

    /** What a delivery gave. */
    record Delivered(String id, Receipt receipt, List<String> warnings) {}

    @AfterEach
    void restoreSettings() {
        server.restoreSettings();
    }

    @Override
    protected ObjectNode binding() {
        return account.bindingThrough(proxy.port());
    }

    @Override
    protected Assembler assembler() {
        return Samples.assembler("{}");
    }

    void pack(DepositSubmission contents) throws IOException {
        parcel = Samples.parcel(assembler(), contents, Fixtures.CONTENT, Fixtures.NOW, folder);
    }

    Delivered send(ObjectNode binding) throws TransportException {
        return with(binding, session -> {
            Staged staged = session.stage(parcel, FIRST);
            return new Delivered(id(staged), session.commit(staged), session.warnings());
        });
    }

    /** Fails as the workflow would see it, and cleans up as the workflow would, after which nothing may be left. */
    TransportException failureThatLeavesNothing(ObjectNode binding) throws TransportException {
        try (TransportSession session = transport(binding).open()) {
            TransportException failure =
                    catchThrowableOfType(TransportException.class, () -> session.stage(parcel, FIRST));
            assertThat(failure).isNotNull();
            assertThat(session.sweep(parcel, List.of(FIRST))).isEmpty();
            assertThat(account.held()).isEmpty();
            return failure;
        }
    }

    /** A transport for which it is that day. */
    Transport transportOn(String day, ObjectNode binding) {
        TransportContext context = Plugins.context(Waiting.PATIENCE, Map.of());
        return new InvenioTransport(
                InvenioSettings.read(Fixtures.setting("{\"protocol-binding\": " + binding + "}"), context),
                context,
                Clock.fixed(LocalDate.parse(day).atStartOfDay(ZoneOffset.UTC).toInstant(), ZoneOffset.UTC));
    }

    /** Changes a draft as a person, or a site's own code, might. */
    void edit(String id, Consumer<ObjectNode> change) {
        ObjectNode draft = (ObjectNode) account.get("/records/" + id + "/draft");
        change.accept(draft);
        account.send("PUT", "/records/" + id + "/draft", draft.toString());
    }

    void editBeforeReadBack(Consumer<ObjectNode> change) {
        proxy.on(
                Moment.BEFORE,
                "^GET \\S+/draft ",
                Effect.NONE,
                () -> edit(account.held().get(0).id(), change));
    }

    List<String> statuses() {
        return account.held().stream().map(InvenioAccount.Held::status).toList();
    }

    int statusForVisitor(URI address) {
        return Web.exchange(Web.to(address), HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    int statusForVisitor(String id, String file) {
        return statusForVisitor(
                URI.create(server.api() + "/records/" + id + "/files/" + InvenioApi.encode(file) + "/content"));
    }

    static String id(Staged staged) {
        return StagedDraft.idIn(staged.reference()).orElseThrow();
    }
}
