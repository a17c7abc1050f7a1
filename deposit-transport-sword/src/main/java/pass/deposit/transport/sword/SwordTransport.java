package pass.deposit.transport.sword;

import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.dspace.DSpaceItem;
import pass.deposit.dspace.DSpaceLookup;
import pass.deposit.dspace.ItemReader;
import pass.deposit.dspace.VisitorFiles;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.Finding;
import pass.deposit.transport.FoundItem;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.ItemLookup;
import pass.deposit.transport.PublicView;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;

/** The way to one SWORD server. */
final class SwordTransport implements Transport {
    private final SwordSettings settings;
    private final SwordHttp http;
    private final ServiceDocuments documents;
    private final RestFallback rest;
    private final SwordItems items;
    private final SwordSearch search;

    SwordTransport(SwordSettings settings, TransportContext context) {
        this.settings = settings;
        http = new SwordHttp(settings, context);
        documents = new ServiceDocuments(settings, http);
        rest = new RestFallback(settings, context, documents);
        items = new SwordItems(settings, http, new StateReader(settings, http, documents, rest), rest);
        search = new SwordSearch(settings, context);
    }

    @Override
    public TransportSession open() throws TransportException {
        return new SwordSession(settings, http, documents, items);
    }

    @Override
    public boolean reportsStatus() {
        return true;
    }

    @Override
    public RemoteStatus status(String statusRef, @Nullable Staged staged) throws TransportException {
        return items.status(settings.repair(statusRef), staged);
    }

    @Override
    public Optional<PublicView> publicView(String statusRef, @Nullable Staged staged) throws TransportException {
        DSpaceAddress item = DSpaceAddress.of(settings.repair(statusRef))
                .filter(named -> named.uuid().matches("[\\w-]+"))
                .orElse(null);
        DSpaceApi api = item == null ? null : rest.locate(item).orElse(null);
        if (item == null || api == null) {
            return Optional.empty();
        }
        // SWORD's own addresses always ask for a login, so they prove nothing.
        String statement = items.states().text(item.statement("rdf"), settings::loginToPoll);
        return Optional.of(new VisitorFiles(api).of(item.uuid(), StatementFiles.in(statement, api)));
    }

    /** SWORD itself shows an account only its own items, so the REST API is asked. */
    @Override
    public ItemLookup lookUp(URI item) throws TransportException {
        DSpaceAddress beside = DSpaceAddress.unusedBeside(
                        settings.defaultCollection().toString())
                .orElse(null);
        DSpaceApi api = beside == null ? null : rest.locate(beside).orElse(null);
        String website = api == null ? null : api.statedAddress("dspaceUI").orElse(null);
        if (api != null && website != null) {
            return new DSpaceLookup(api, website).at(item);
        }
        // With no such API, the statement shows only whether there is an item.
        String statement = statusRefOf(item, null).orElse(null);
        return statement != null && items.states().isDeleted(statement, settings::loginToPoll)
                ? new ItemLookup.Missing("DSpace has no item at that address")
                : new ItemLookup.Unsupported();
    }

    @Override
    public boolean searchesByDoi() {
        return search.mayBeOffered();
    }

    @Override
    public Optional<List<FoundItem>> findByDoi(String doi) throws TransportException {
        return search.findByDoi(doi);
    }

    /** The person's address comes first, since they may have deposited the package by hand. */
    @Override
    public Optional<String> statusRefOf(@Nullable URI item, @Nullable Staged staged) throws TransportException {
        DSpaceAddress beside = DSpaceAddress.unusedBeside(
                        settings.defaultCollection().toString())
                .orElse(null);
        Optional<String> named = item == null || beside == null
                ? Optional.empty()
                : uuidOf(item, beside).map(uuid -> new DSpaceAddress(beside.base(), uuid).statement("atom"));
        if (named.isPresent() || staged == null) {
            return named;
        }
        try (TransportSession session = open()) {
            Finding finding = session.inquire(staged);
            if (finding instanceof Finding.Committed committed) {
                return Optional.ofNullable(committed.receipt().statusRef());
            }
        }
        return Optional.empty();
    }

    @Override
    public boolean keepsDrafts() {
        return true;
    }

    @Override
    public boolean reportsHoldings() {
        return true;
    }

    @Override
    public Holding holding(DeliveredItem item) throws TransportException {
        return new SwordHoldings(settings, items).of(item);
    }

    @Override
    public boolean download(HeldFile file, OutputStream sink) throws TransportException {
        return new SwordHoldings(settings, items).download(file, sink);
    }

    private Optional<String> uuidOf(URI page, DSpaceAddress server) throws TransportException {
        Optional<String> written = DSpaceItem.uuidIn(page.toString());
        Optional<DSpaceApi> api = written.isPresent() ? Optional.empty() : rest.locate(server);
        return api.isPresent() ? new ItemReader(api.get()).uuidOf(page) : written;
    }
}
