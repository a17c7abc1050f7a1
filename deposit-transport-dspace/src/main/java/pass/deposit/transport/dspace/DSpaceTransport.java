package pass.deposit.transport.dspace;

import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.dspace.DSpaceItem;
import pass.deposit.dspace.DSpaceLookup;
import pass.deposit.dspace.DSpaceSearch;
import pass.deposit.dspace.ItemFiles;
import pass.deposit.dspace.ItemHoldings;
import pass.deposit.dspace.ItemReader;
import pass.deposit.dspace.ItemState;
import pass.deposit.dspace.VisitorFiles;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.Staged;
import pass.deposit.settings.Urls;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.FoundItem;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.ItemLookup;
import pass.deposit.transport.PublicView;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;

/** The way to one DSpace. Of a stored or a given address it uses only the item's uuid, so a login goes nowhere else. */
final class DSpaceTransport implements Transport {
    private static final Map<String, DepositStatus> VERDICTS = Map.of(
            ItemState.DRAFT.wire(), DepositStatus.SUBMITTED,
            ItemState.IN_REVIEW.wire(), DepositStatus.SUBMITTED,
            ItemState.RETURNED.wire(), DepositStatus.SUBMITTED,
            ItemState.REJECTED.wire(), DepositStatus.REJECTED,
            ItemState.ARCHIVED.wire(), DepositStatus.ACCEPTED,
            ItemState.WITHDRAWN.wire(), DepositStatus.REJECTED);

    private final DSpaceSettings settings;
    private final DSpaceApi api;
    private final ItemReader items;
    private final DSpaceSearch search;

    DSpaceTransport(DSpaceSettings settings, TransportContext context) {
        this.settings = settings;
        api = new DSpaceApi(settings.account(), settings.userAgent(), context);
        items = new ItemReader(api);
        search = new DSpaceSearch(settings.userAgent(), context);
    }

    @Override
    public TransportSession open() throws TransportException {
        api.token();
        return new DSpaceSession(settings, api, items);
    }

    @Override
    public boolean reportsStatus() {
        return true;
    }

    @Override
    public Map<String, DepositStatus> verdicts() {
        return VERDICTS;
    }

    /** A SWORD statement's address has the uuid too, so Deposits that were made before a change of protocol go on. */
    @Override
    public RemoteStatus status(String statusRef, @Nullable Staged staged) throws TransportException {
        String uuid = itemIn(statusRef);
        DSpaceItem item;
        try {
            item = items.read(uuid);
        } catch (TransportException e) {
            // A changed password or a wrong address says nothing of the item, and must not stall every Deposit at once.
            throw e.kind() == Kind.REFUSED ? new TransportException(Kind.UNAVAILABLE, e.getMessage()) : e;
        }
        boolean archived = item.orNeedsPerson().state() == ItemState.ARCHIVED;
        URI page = archived ? URI.create(settings.website(api) + "/items/" + uuid) : null;
        return new RemoteStatus(item.state().wire(), page, archived, returnedBecause(item));
    }

    private static @Nullable String returnedBecause(DSpaceItem item) {
        return switch (item.state()) {
            case REJECTED -> DSpaceItem.provenanceOf(item.json()).rejection().orElse(null);
            case RETURNED ->
                "its review was ended with no verdict. Submit it again from the account's workspace in DSpace";
            case DRAFT -> "it is a draft. Submit it from the account's workspace in DSpace";
            default -> null;
        };
    }

    @Override
    public Optional<PublicView> publicView(String statusRef, @Nullable Staged staged) throws TransportException {
        return Optional.of(new VisitorFiles(api).of(itemIn(statusRef), Map.of()));
    }

    @Override
    public ItemLookup lookUp(URI item) throws TransportException {
        return new DSpaceLookup(api, settings.website(api)).at(item);
    }

    @Override
    public boolean searchesByDoi() {
        return true;
    }

    @Override
    public Optional<List<FoundItem>> findByDoi(String doi) throws TransportException {
        return Optional.of(search.findByDoi(settings.api(), doi)
                .orElseThrow(() ->
                        new TransportException(Kind.UNAVAILABLE, settings.api() + " answered the search with 404")));
    }

    /** The person's address comes first, since they may have deposited the files by hand. */
    @Override
    public Optional<String> statusRefOf(@Nullable URI item, @Nullable Staged staged) throws TransportException {
        return (item == null ? Optional.<String>empty() : items.uuidOf(item))
                .or(() -> Optional.ofNullable(staged)
                        .flatMap(WorkspaceReference::in)
                        .map(WorkspaceReference::itemUuid))
                .map(uuid -> api.address(DSpaceItem.path(uuid)));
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
        return new ItemHoldings(api, List.of(settings.website(api)), ItemFiles.NO_STATEMENT).of(item);
    }

    @Override
    public boolean download(HeldFile file, OutputStream sink) throws TransportException {
        return api.download(file, sink);
    }

    private static String itemIn(String statusRef) throws TransportException {
        return DSpaceItem.uuidIn(statusRef)
                .orElseThrow(
                        () -> new TransportException(
                                Kind.REFUSED,
                                Text.quoted(Urls.withoutLogin(statusRef))
                                        + " names no item by its uuid. Find the item in DSpace, and end the Deposit with resolve"));
    }
}
