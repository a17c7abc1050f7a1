package pass.deposit.transport.dspace;

import java.util.Set;
import org.junit.jupiter.api.Tag;
import pass.deposit.assembler.Assembler;
import pass.deposit.sandbox.DSpaceRestConfigs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Servers;
import pass.deposit.transport.contract.HttpTransportContract;
import pass.deposit.transport.contract.Plugins;
import tools.jackson.databind.node.ObjectNode;

@Tag("full")
class DSpaceContractIT extends HttpTransportContract {
    private final DSpaceServer dspace = Servers.dspace();
    private final Set<String> earlierDrafts = dspace.drafts();

    private DSpaceServer.Collection collection = DSpaceServer.Collection.DIRECT;

    @Override
    protected ObjectNode binding() {
        return DSpaceRestConfigs.binding(dspace.port(), collection);
    }

    @Override
    protected Assembler assembler() {
        return Plugins.assemblerOf(DSpaceRestConfigs.bareMember());
    }

    @Override
    protected boolean hasOneStepMode() {
        return false;
    }

    @Override
    protected int serverPort() {
        return dspace.port();
    }

    @Override
    protected ObjectNode through(int port) {
        return DSpaceRestConfigs.binding(port, collection);
    }

    /** DSpace always shows a depositor its drafts. The most that it can deny is the archived item. */
    @Override
    protected void denyQuestions() {
        collection = DSpaceServer.Collection.CLOSED;
    }

    @Override
    protected ObjectNode unreachable() {
        return DSpaceRestConfigs.binding(Ports.free(), collection);
    }

    @Override
    protected int finished() {
        return (int) dspace.items(title).stream()
                .filter(item -> item.state().equals("archived"))
                .count();
    }

    @Override
    protected int unfinished() {
        return (int) dspace.drafts().stream()
                .filter(id -> !earlierDrafts.contains(id))
                .count();
    }

    @Override
    protected void takeAway() {
        dspace.curate("delete", dspace.items(title).get(0));
    }
}
