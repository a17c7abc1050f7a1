package pass.deposit.transport.sword;

import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.dspace.ItemHoldings;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.TransportException;

/** Tells an audit what has become of an item. SWORD gives no sizes and no digests, so DSpace's REST API is asked. */
record SwordHoldings(SwordSettings settings, SwordItems items) {

    Holding of(DeliveredItem item) throws TransportException {
        DSpaceAddress server = server().orElse(null);
        DSpaceApi api = server == null ? null : items.rest().locate(server).orElse(null);
        if (server == null || api == null) {
            return byStatement(item);
        }
        return new ItemHoldings(api, ownAddresses(), uuid -> named(new DSpaceAddress(server.base(), uuid), api))
                .of(item);
    }

    boolean download(HeldFile file, OutputStream sink) throws TransportException {
        DSpaceAddress server = server().orElse(null);
        Optional<DSpaceApi> api =
                server == null ? Optional.empty() : items.rest().locate(server);
        return api.isPresent() && api.get().download(file, sink);
    }

    private Optional<DSpaceAddress> server() {
        return DSpaceAddress.unusedBeside(settings.defaultCollection().toString());
    }

    private Set<String> named(DSpaceAddress item, DSpaceApi api) throws TransportException {
        return StatementFiles.in(items.states().text(item.statement("rdf"), settings::loginToPoll), api)
                .keySet();
    }

    /** A server with no such API tells only whether the item is there. */
    private Holding byStatement(DeliveredItem item) throws TransportException {
        if (item.statusRef() == null) {
            return new Holding.NothingToAsk("the Deposit links to no statement, and the server has no REST API");
        }
        String statement = settings.repair(item.statusRef());
        if (items.states().isDeleted(statement, settings::loginToPoll)) {
            return item.unknownTo(ownAddresses(), "the item was deleted");
        }
        return items.status(statement, item.staged()).state().matches("(?i).*withdrawn")
                ? new Holding.Gone("the item was withdrawn")
                : new Holding.Unlisted("SWORD gives no sizes or digests, and the server has no REST API of DSpace's");
    }

    private List<String> ownAddresses() {
        return List.of(
                settings.defaultCollection().toString(),
                settings.depositor().url().toString());
    }
}
