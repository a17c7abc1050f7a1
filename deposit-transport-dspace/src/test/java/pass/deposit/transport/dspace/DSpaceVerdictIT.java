package pass.deposit.transport.dspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Web;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.node.ObjectNode;

@Tag("full")
class DSpaceVerdictIT extends DSpaceTrial {
    private RemoteStatus status(Receipt receipt) throws TransportException {
        return transport(binding()).status(receipt.statusRef(), null);
    }

    private DepositStatus verdict(Receipt receipt) throws TransportException {
        return transport(binding()).verdicts().get(status(receipt).state());
    }

    @Test
    void archivedItemIsAcceptedAtOnceWithAnAddressThatShowsIt() throws TransportException {
        Receipt receipt = deliver(binding());

        assertThat(receipt.accepted()).isTrue();
        assertThat(receipt.item()).hasToString(dspace.website() + "/items/" + item().id());
        assertThat(Web.send(Web.to(receipt.item()))).contains(title);
        assertThat(transport(binding().put("website-url", "http://repository.test/"))
                        .status(receipt.statusRef(), null)
                        .item())
                .hasToString("http://repository.test/items/" + item().id());
    }

    @Test
    void itemInReviewStaysSubmittedUntilItIsApproved() throws TransportException {
        Receipt receipt = deliver(to(DSpaceServer.Collection.REVIEWED));
        assertThat(receipt)
                .isEqualTo(new Receipt(dspace.api() + "/core/items/" + item().id(), null, false, item().id()));
        assertThat(status(receipt)).isEqualTo(new RemoteStatus("in-review", null));
        assertThat(verdict(receipt)).isEqualTo(DepositStatus.SUBMITTED);

        dspace.curate("approve", item());

        assertThat(status(receipt))
                .isEqualTo(new RemoteStatus(
                        "archived", URI.create(dspace.website() + "/items/" + item().id()), true, null));
        assertThat(verdict(receipt)).isEqualTo(DepositStatus.ACCEPTED);
    }

    @Test
    void rejectedItemHasItsReasonAndIsNeverCommittedOrSweptAsADraft() throws TransportException {
        ObjectNode reviewed = to(DSpaceServer.Collection.REVIEWED);
        Staged staged = with(reviewed, session -> session.stage(parcel, FIRST));
        Receipt receipt = commit(staged);

        dspace.curate("reject", item());

        assertThat(status(receipt)).isEqualTo(new RemoteStatus("rejected", null, false, "Not suitable"));
        assertThat(verdict(receipt)).isEqualTo(DepositStatus.REJECTED);
        assertThat(inquire(staged)).isEqualTo(new Finding.Committed(receipt));
        assertThatThrownBy(() -> commit(staged)).hasMessageContaining("no draft any more");
        Optional<Receipt> found = with(reviewed, session -> session.sweep(parcel, List.of(FIRST)));
        assertThat(found).hasValue(receipt);
        assertThat(item().state()).isEqualTo("draft");
    }

    @Test
    void reviewThatWasEndedWithNoVerdictIsNoRejection() throws TransportException {
        Receipt receipt = deliver(to(DSpaceServer.Collection.REVIEWED));

        dspace.curate("send-back", item());

        assertThat(status(receipt).returnedBecause()).contains("no verdict");
        assertThat(verdict(receipt)).isEqualTo(DepositStatus.SUBMITTED);
    }

    @Test
    void withdrawnItemIsRejectedAndADeletedOneNeedsAPerson() throws TransportException {
        Receipt receipt = deliver(binding());

        dspace.curate("withdraw", item());
        assertThat(status(receipt)).isEqualTo(new RemoteStatus("withdrawn", null));
        assertThat(verdict(receipt)).isEqualTo(DepositStatus.REJECTED);

        dspace.curate("delete", item());
        assertThatThrownBy(() -> status(receipt))
                .hasMessageContaining("has been deleted")
                .extracting("kind")
                .isEqualTo(Kind.REFUSED);
    }

    @Test
    void wrongPasswordOrAddressSaysNothingOfTheItem() throws TransportException {
        Receipt receipt = deliver(binding());

        for (ObjectNode wrong : List.of(
                binding().put("password", "changed"),
                binding().put("api-url", dspace.api().replace("/server", "/gone")))) {
            assertThatThrownBy(() -> transport(wrong).status(receipt.statusRef(), null))
                    .hasMessageNotContaining("deleted")
                    .extracting("kind")
                    .isEqualTo(Kind.UNAVAILABLE);
        }
    }

    @Test
    void strandedItemNeedsAPersonAndIsNotSentAgain() throws TransportException {
        Staged staged = stage(FIRST);
        Receipt receipt = commit(staged);

        dspace.curate("strand", item());

        assertThatThrownBy(() -> status(receipt))
                .hasMessageContainingAll("is stranded", item().handle())
                .extracting("kind")
                .isEqualTo(Kind.REFUSED);
        assertThat(inquire(staged)).isInstanceOf(Finding.Committed.class);
    }

    @Test
    void itemThatANewerVersionHasReplacedIsStillArchived() throws TransportException {
        Receipt receipt = deliver(binding());
        RemoteStatus before = status(receipt);
        dspace.curate("replace", item());

        assertThat(Web.JSON
                        .readTree(Web.send(Web.to(URI.create(receipt.statusRef()))))
                        .path("inArchive")
                        .asBoolean())
                .isFalse();
        assertThat(status(receipt)).isEqualTo(before);
    }

    @Test
    void itemThatIsApprovedBetweenTwoQuestionsIsNotTakenForStranded() throws Exception {
        Receipt receipt = deliver(to(DSpaceServer.Collection.REVIEWED));
        try (Gateway gateway = new Gateway(dspace.port())) {
            gateway.beforeEach(request -> {
                if (request.line().endsWith("/workflowitems/search/item")
                        && item().state().equals("review")) {
                    dspace.curate("approve", item());
                }
            });

            assertThat(transport(through(gateway.port()))
                            .status(receipt.statusRef(), null)
                            .state())
                    .isEqualTo("archived");
        }
    }

    @Test
    void itemThatIsHiddenFromItsDepositorIsArchived() throws TransportException {
        Receipt receipt = deliver(to(DSpaceServer.Collection.CLOSED));

        assertThat(verdict(receipt)).isEqualTo(DepositStatus.ACCEPTED);
        assertThat(transport(binding())
                        .publicView(receipt.statusRef(), null)
                        .orElseThrow()
                        .files())
                .isEmpty();
    }

    @Test
    void itemIsFoundByItsPageItsHandleItsDraftOrASwordStatementAndNoOtherHostIsAsked() throws TransportException {
        Staged staged = stage(FIRST);
        Receipt receipt = commit(staged);
        Transport transport = transport(binding());
        try (FakeWeb other = new FakeWeb()) {
            assertThat(List.of(
                            transport.statusRefOf(URI.create(other.url("/items/" + item().id())), null),
                            transport.statusRefOf(URI.create(other.url("/handle/" + item().handle())), null),
                            transport.statusRefOf(null, staged)))
                    .containsOnly(Optional.of(receipt.statusRef()));
            assertThat(transport
                            .status(other.url("/swordv2/statement/" + item().id() + ".atom"), null)
                            .state())
                    .isEqualTo("archived");
            assertThat(other.seen).isEmpty();
        }
    }
}
