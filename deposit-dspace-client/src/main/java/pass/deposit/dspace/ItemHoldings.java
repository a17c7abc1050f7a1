package pass.deposit.dspace;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.Holding;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;

/**
 * Tells an audit what has become of an accepted item. Of a stored address it uses only the uuid or the handle.
 *
 * @param otherAddresses those of this DSpace that the binding names, beside the API's
 */
public record ItemHoldings(DSpaceApi api, List<String> otherAddresses, ItemFiles.Statement statement) {

    private static final String RESOLVER = "https://hdl.handle.net";

    public Holding of(DeliveredItem item) throws TransportException {
        for (String reference : item.references()) {
            Matcher handle = ItemReader.HANDLE.matcher(reference);
            if (handle.find()) {
                return withHandle(item, handle.group(1));
            }
            Optional<String> uuid = DSpaceItem.uuidIn(reference);
            if (uuid.isPresent()) {
                return withUuid(item, uuid.get());
            }
        }
        return new Holding.NothingToAsk("neither the Deposit nor its copy names an item by its uuid or its handle");
    }

    /** The 404 for a deleted item's handle has no document. It counts only if DSpace resolves its own site's handle. */
    private Holding withHandle(DeliveredItem item, String handle) throws TransportException {
        DSpaceReply reply = resolve(handle);
        if (reply.status() == 404 && resolve(siteHandle()).location().orElse("").contains("/core/sites/")) {
            reply = resolve(handle);
            if (reply.status() == 404) {
                return item.unknownTo(ownAddresses(), "the item " + handle + " was deleted");
            }
        }
        Optional<String> uuid =
                reply.location().filter(found -> found.contains("/core/items/")).flatMap(DSpaceItem::uuidIn);
        if (uuid.isPresent()) {
            return withUuid(item, uuid.get());
        }
        throw new TransportException(
                Kind.UNAVAILABLE,
                reply.describe("the request for the handle's item")
                        + (reply.isOwnError(500)
                                ? ". DSpace does that if the account may not see the item"
                                : ", which names no item"));
    }

    private DSpaceReply resolve(String handle) throws TransportException {
        return api.get("/pid/find?id=" + handle);
    }

    private String siteHandle() throws TransportException {
        return DSpaceApi.encode(api.get("/core/sites")
                .page("the request for the site")
                .at("/_embedded/sites/0/handle")
                .asString(""));
    }

    private Holding withUuid(DeliveredItem item, String uuid) throws TransportException {
        DSpaceReply reply = api.get(DSpaceItem.path(uuid));
        if (reply.isOwnError(404)) {
            // Another application in DSpace's place could send the same document.
            api.confirmLogin();
            return item.unknownTo(ownAddresses(), "the item " + uuid + " was deleted");
        }
        if (reply.isOwnError(403)) {
            api.confirmLogin();
            return new Holding.Held(List.of(), true, URI.create(api.address("")), null);
        }
        JsonNode json = reply.resource("item", "the request for the item");
        if (json.path("withdrawn").asBoolean(false)) {
            return new Holding.Gone("the item " + uuid + " was withdrawn");
        }
        if (json.path("inArchive").asBoolean(false)) {
            return held(files(uuid), null);
        }
        return json.path("handle").asString("").isEmpty() ? neverArchived(uuid) : replaced(uuid);
    }

    /** Other software, and a person with {@code resolve}, may call a Deposit accepted that is still in review. */
    private Holding neverArchived(String uuid) throws TransportException {
        return switch (new ItemReader(api).read(uuid).state()) {
            case IN_REVIEW -> new Holding.Unlisted("it is still in review");
            case DRAFT, RETURNED, REJECTED ->
                new Holding.Gone("the item " + uuid + " is among the depositor's drafts, and not in the archive");
            default -> throw new TransportException(Kind.UNAVAILABLE, "the item " + uuid + " moved while it was read");
        };
    }

    /** It has left the archive, and keeps its address and its files. Those count, unless a successor is shown. */
    private Holding replaced(String uuid) throws TransportException {
        Optional<String> newest = archivedVersionOf(uuid);
        if (newest.isEmpty()) {
            return held(files(uuid), null);
        }
        return held(files(newest.get()).after(files(uuid)), URI.create(api.address(DSpaceItem.path(newest.get()))));
    }

    /** A site may show the history to administrators alone. It lists the newest first, and none that is withdrawn. */
    private Optional<String> archivedVersionOf(String uuid) throws TransportException {
        DSpaceReply version = api.get(DSpaceItem.path(uuid) + "/version?embed=versionhistory");
        if (version.status() == 204 || version.isOwnError(403) || version.isOwnError(404)) {
            return Optional.empty();
        }
        long history = version.resource("version", "the request for the item's version")
                .at("/_embedded/versionhistory/id")
                .asLong(-1);
        DSpaceReply versions = api.get("/versioning/versionhistories/" + history + "/versions?embed=item");
        if (versions.isOwnError(403)) {
            return Optional.empty();
        }
        return versions.page("the request for the item's versions")
                .at("/_embedded/versions")
                .valueStream()
                .map(one -> one.at("/_embedded/item"))
                .filter(one -> one.path("inArchive").asBoolean(false))
                .flatMap(one -> DSpaceItem.uuidIn(one.path("uuid").asString("")).stream())
                .findFirst();
    }

    private ItemFiles.Listing files(String uuid) throws TransportException {
        return new ItemFiles(api, statement).of(uuid);
    }

    private Holding held(ItemFiles.Listing listing, @Nullable URI newerVersion) {
        return new Holding.Held(
                listing.files(), listing.mostHidden(), listing.packages(), URI.create(api.address("")), newerVersion);
    }

    private List<String> ownAddresses() throws TransportException {
        List<String> addresses = new ArrayList<>(otherAddresses);
        addresses.addAll(List.of(api.address(""), RESOLVER));
        api.statedAddress("dspaceUI").ifPresent(addresses::add);
        api.statedAddress("dspaceServer").ifPresent(addresses::add);
        return addresses;
    }
}
