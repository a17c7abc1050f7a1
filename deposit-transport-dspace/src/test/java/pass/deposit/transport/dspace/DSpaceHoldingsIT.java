package pass.deposit.transport.dspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pass.deposit.transport.contract.HoldingQuestions.statusForVisitor;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.Fixtures;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Gateway;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.contract.HoldingQuestions;

/** What DSpace tells an audit where the jar's own test does not go: behind a gateway, and of items known by address. */
@Tag("full")
class DSpaceHoldingsIT extends DSpaceTrial {

    @AutoClose
    private final Gateway gateway = new Gateway(dspace.port());

    private HoldingQuestions delivered() throws TransportException {
        return new HoldingQuestions(transport(through(gateway.port())), deliver(binding()));
    }

    @Test
    void gatewaysAnswerShowsNothingOfTheItemItsVersionsOrItsBytes() throws Exception {
        pack(Map.of(), manuscript);
        HoldingQuestions audit = delivered();
        DSpaceServer.Item item = item();
        HeldFile file = audit.held().files().get(0);
        assertThat(file.md5()).isEqualTo(item.files().get(0).md5());
        dspace.endLogins();
        assertThat(audit.download(file)).hasValue(Fixtures.bytes(manuscript));

        dspace.curate("replace", item);

        assertThat(audit.held().files().get(0).copies()).containsExactly(file.address());
        audit.assertNothingIsLearntFrom(gateway);
        audit.assertNoDownloadIsMadeUpBy(gateway, file);
        try (var unused = dspace.set("versioning.item.history.view.admin", "true")) {
            assertThat(audit.held().files()).as("with no history to read").containsExactly(file);
        }
    }

    @Test
    void itemOfOtherSoftwareIsFoundByItsPageOrItsHandleUntilItIsDeleted() throws Exception {
        HoldingQuestions audit = delivered();
        DSpaceServer.Item item = item();
        HoldingQuestions byHandle = audit.knownOnlyAt("https://hdl.handle.net/" + item.handle());
        HoldingQuestions ofAnotherServer = audit.knownOnlyAt("https://earlier.example.org/items/" + item.id());
        List<HoldingQuestions> ways = List.of(
                audit.knownOnlyByStatusRef(),
                audit.knownOnlyAt(dspace.website() + "/items/" + item.id()),
                audit.knownOnlyAt(dspace.website() + "/handle/" + item.handle()),
                byHandle);
        for (HoldingQuestions way : ways) {
            assertThat(way.holding()).isEqualTo(audit.held());
        }
        assertThat(ofAnotherServer.holding()).as("the server has only moved").isEqualTo(audit.held());
        assertThat(audit.knownOnlyAt("https://doi.org/10.5555/pond").holding())
                .isInstanceOf(Holding.NothingToAsk.class);
        byHandle.assertNothingIsLearntFrom(gateway);

        dspace.curate("delete", item);

        for (HoldingQuestions way : ways) {
            assertThat(way.holding()).isInstanceOf(Holding.Gone.class);
        }
        assertThat(ofAnotherServer.holding()).isInstanceOf(Holding.NothingToAsk.class);
    }

    @Test
    void embargoedFileIsListedWithItsTextAndAClosedBundleIsNotTakenForAnEmptyOne() throws Exception {
        packEmbargoed(NEXT_YEAR);
        HoldingQuestions audit = delivered();
        dspace.curate("derive", item());

        List<HeldFile> files = audit.held().files();
        assertThat(files).extracting(HeldFile::name).containsExactly("paper.pdf", "data.csv");
        assertThat(statusForVisitor(files.get(0).address())).isEqualTo(401);
        assertThat(files.get(0).copies()).singleElement().matches(text -> statusForVisitor(text) == 401);
        assertThat(audit.download(files.get(0))).isEmpty();

        dspace.curate("hide-bundle", item());
        assertThat(audit.held().files()).isEmpty();
        assertThat(audit.held().hidesFiles()).isTrue();

        dspace.curate("remove-file", item());
        dspace.curate("remove-file", item());
        assertThat(audit.held().hidesFiles()).isFalse();
    }

    @Test
    void itemThatWasCalledAcceptedDuringItsReviewIsGoneOnlyOnceItIsRejected() throws Exception {
        HoldingQuestions audit =
                new HoldingQuestions(transport(binding()), deliver(to(DSpaceServer.Collection.REVIEWED)));
        assertThat(audit.holding()).isEqualTo(new Holding.Unlisted("it is still in review"));

        dspace.curate("reject", item());

        assertThat(audit.holding()).isInstanceOf(Holding.Gone.class);
        assertThatThrownBy(() -> transport(binding().put("password", "wrong")).holding(audit.item()))
                .isInstanceOf(TransportException.class);
    }
}
