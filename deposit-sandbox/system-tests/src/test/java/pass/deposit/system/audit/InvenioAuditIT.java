package pass.deposit.system.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static pass.deposit.system.audit.AuditTrial.CHANGED;
import static pass.deposit.system.audit.AuditTrial.CLOSED;
import static pass.deposit.system.audit.AuditTrial.GONE;
import static pass.deposit.system.audit.AuditTrial.OPEN;
import static pass.deposit.system.audit.AuditTrial.PARTIAL;
import static pass.deposit.system.audit.AuditTrial.WHOLE;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.InvenioAccount;
import pass.deposit.sandbox.InvenioAdmin;
import pass.deposit.sandbox.InvenioEdits;
import pass.deposit.sandbox.InvenioServer;
import pass.deposit.system.audit.AuditTrial.Paper;
import pass.deposit.system.site.FedoraSite;

/** Each finding of {@code audit}, and each thing that is none, in InvenioRDM. */
@Tag("invenio")
class InvenioAuditIT {
    private static final String PAPER = "paper.pdf";

    private final InvenioAdmin server = InvenioServer.shared();
    private final InvenioAccount account = server.newAccount();

    @AutoClose
    private final FedoraSite site = new FedoraSite();

    @AutoClose
    private final Gateway gateway = new Gateway(server.port());

    private final URI rdm = site.repository("rdm", InvenioAccount.member(account.bindingThrough(gateway.port())));
    private final AuditTrial trial = new AuditTrial(site);

    @AfterEach
    void restoreSettings() {
        server.restoreSettings();
    }

    @Test
    void findsWhatIsWrongAndNothingElse() throws Throwable {
        server.set(Map.of("RECORDS_RESOURCES_ALLOW_EMPTY_FILES", false));
        URI oneStep = site.repository(
                "rdm-at-once", InvenioAccount.member(account.binding().put("two-step", false)));
        List<Paper> lighter = List.of(
                trial.paper("an empty file left out", rdm, WHOLE).withSupplement(0),
                trial.paper("an empty file left out in one step", oneStep, WHOLE)
                        .withSupplement(0));
        addFindings();
        addHarmlessFates();
        trial.deliver();
        gateway.forgetRequests();

        trial.audit();
        trial.audit("--deep");

        assertThat(gateway.requests())
                .isNotEmpty()
                .allMatch(request -> List.of("GET", "HEAD").contains(request.method()));
        for (Paper paper : lighter) {
            assertThat(site.store
                            .read(paper.deposit())
                            .record()
                            .at("/shipment/files")
                            .findValuesAsString("name"))
                    .containsExactly(PAPER, "newt.png");
        }
        gateway.answer(request -> true, Gateway.PassOn.NEVER, 404);
        assertThat(trial.run("audit").out()).contains("unanswered").doesNotContain(GONE);
        trial.assertReported();
    }

    private void addFindings() {
        trial.paper("removed", rdm, GONE)
                .then(edit(record -> server.removeRecord(record.id())))
                .inherited(GONE);
        trial.paper("removed unseen", rdm, GONE).then(edit(record -> server.removeRecordUnseen(record.id())));
        trial.paper("a file removed", rdm, CHANGED).then(edit(record -> record.changeFile(PAPER, "remove")));
        trial.paper("a file swapped", rdm, CHANGED).then(edit(record -> record.changeFile(PAPER, "swap")));
        trial.paper("a file rotten", rdm, WHOLE)
                .then(edit(record -> record.changeFile(PAPER, "rot")))
                .deep(CHANGED);
        trial.paper("a version without the file", rdm, CHANGED)
                .then(edit(record -> record.newVersion(Map.of(), PAPER)));
        trial.paper("opened early", rdm, OPEN)
                .embargoEndsIn(730)
                .then(edit(record -> record.setAccess("public", "public")))
                .inherited(OPEN);
        trial.paper("never opened", rdm, CLOSED)
                .embargoEndsIn(-3)
                .then(edit(record -> record.setAccess("public", "restricted")));
        trial.paper("closed with no embargo", rdm, CLOSED)
                .then(edit(record -> record.setAccess("restricted", "restricted")))
                .inherited(CLOSED);
    }

    private void addHarmlessFates() {
        trial.paper("embargoed", rdm, WHOLE).embargoEndsIn(365).inherited(PARTIAL);
        trial.paper("edited", rdm, WHOLE).then(edit(InvenioEdits::editMetadata)).inherited(PARTIAL);
        trial.paper("a version that adds a file and renames one", rdm, WHOLE)
                .then(submission -> edit(record -> record.newVersion(
                                Map.of("erratum.txt", "Erratum", "final.pdf", "%PDF-1.4 " + site.titleOf(submission)),
                                PAPER))
                        .accept(submission));
        trial.paper("no digest listed", rdm, PARTIAL)
                .then(edit(record -> record.changeFile(PAPER, "multipart")))
                .deep(WHOLE);
    }

    private ThrowingConsumer<URI> edit(Consumer<InvenioEdits> change) {
        return submission -> {
            String item = site.copyOf(site.store.deposit(submission, rdm).orElseThrow())
                    .get("accessUrl");
            change.accept(new InvenioEdits(account, item.substring(item.lastIndexOf('/') + 1)));
        };
    }
}
