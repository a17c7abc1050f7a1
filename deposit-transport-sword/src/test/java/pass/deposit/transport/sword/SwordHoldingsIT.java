package pass.deposit.transport.sword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pass.deposit.transport.contract.HoldingQuestions.statusForVisitor;

import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.archive.Packager;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Gateway.PassOn;
import pass.deposit.sandbox.Servers;
import pass.deposit.transport.Holding;
import pass.deposit.transport.ItemLookup;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.contract.HoldingQuestions;
import pass.deposit.transport.contract.Plugins;
import pass.deposit.transport.contract.TransportTrial;
import tools.jackson.databind.node.ObjectNode;

/** What an audit learns of an item that came by SWORD: with its bundle closed, and with no REST API to ask. */
@Tag("full")
class SwordHoldingsIT extends TransportTrial {

    private final DSpaceServer dspace = Servers.dspace();

    @AutoClose
    private final Gateway gateway = new Gateway(dspace.port());

    @Override
    protected ObjectNode binding() {
        return Configs.sword(dspace.sword(), DSpaceServer.DIRECT);
    }

    @Override
    protected Assembler assembler() {
        return Plugins.assemblerOf(Configs.dspace(binding()));
    }

    private ObjectNode throughGateway() {
        return Configs.sword(dspace.sword().replace(":" + dspace.port(), ":" + gateway.port()), DSpaceServer.DIRECT);
    }

    private void curate(String action) {
        dspace.curate(action, dspace.items(title).get(0));
    }

    @Test
    void filesOfAClosedBundleAreCountedAndOneThatIsOpenedByItselfIsListed() throws Exception {
        String end = LocalDate.now(ZoneOffset.UTC).plusYears(1).toString();
        parcel = new Parcel(
                new Packager(assembler(), Fixtures.CONTENT, Long.MAX_VALUE)
                        .build(
                                Fixtures.submission(Map.of("title", title, "Embargo-end-date", end)),
                                "embargoed",
                                Instant.now(),
                                folder.resolve("embargoed")),
                () -> true);
        HoldingQuestions audit = new HoldingQuestions(transport(throughGateway()), deliver(binding()));

        assertThat(audit.held().files()).isEmpty();
        assertThat(audit.held().mostHidden()).isOne();
        audit.assertNothingIsLearntFrom(gateway);

        curate("open-package");
        assertThat(audit.held().packages()).singleElement().matches(kept -> statusForVisitor(kept) == 200);

        curate("open-file");
        assertThat(audit.held().hidesFiles()).isFalse();
        assertThat(audit.held().files()).singleElement().matches(file -> statusForVisitor(file.address()) == 200);
    }

    @Test
    void withNoRestApiTheStatementTellsOnlyWhetherTheItemIsThere() throws Exception {
        String statement = deliver(binding()).statusRef().replace(":" + dspace.port(), ":" + gateway.port());
        HoldingQuestions audit = new HoldingQuestions(transport(throughGateway()), new Receipt(statement, null, true));

        gateway.answer(request -> true, PassOn.NEVER, 404);
        assertThatThrownBy(audit::holding).isInstanceOf(TransportException.class);

        gateway.restore();
        gateway.answer(Gateway.matching("/api"), PassOn.NEVER, 404);
        gateway.alterReplyBodies(body -> body.replace(":" + dspace.port(), ":" + gateway.port()));
        assertThat(audit.holding()).isInstanceOf(Holding.Unlisted.class);
        assertThat(transport(throughGateway()).lookUp(URI.create(statement)))
                .isInstanceOf(ItemLookup.Unsupported.class);

        curate("withdraw");
        assertThat(audit.holding()).isEqualTo(new Holding.Gone("the item was withdrawn"));

        curate("delete");
        assertThat(audit.holding()).isEqualTo(new Holding.Gone("the item was deleted"));
        assertThat(transport(throughGateway()).lookUp(URI.create(statement))).isInstanceOf(ItemLookup.Missing.class);
    }
}
