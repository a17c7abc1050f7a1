package pass.deposit.transport.sword;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import pass.deposit.dspace.DSpaceAccount;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.dspace.DSpaceItem;
import pass.deposit.dspace.DSpaceReply;
import pass.deposit.dspace.ItemReader;
import pass.deposit.dspace.ItemState;
import pass.deposit.settings.Urls;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;

/** Asks the REST API that DSpace 7 and later serve beside SWORD, for what SWORD cannot tell. */
final class RestFallback {
    private final SwordSettings settings;
    private final TransportContext context;
    private final ServiceDocuments documents;
    private final Map<String, DSpaceApi> located = new ConcurrentHashMap<>();

    RestFallback(SwordSettings settings, TransportContext context, ServiceDocuments documents) {
        this.settings = settings;
        this.context = context;
        this.documents = documents;
    }

    /** The API, or nothing if the server shows that it has none. A refusal to say is thrown. */
    Optional<DSpaceApi> locate(DSpaceAddress item) throws TransportException {
        if (located.containsKey(item.base())) {
            return Optional.of(located.get(item.base()));
        }
        DSpaceReply other = null;
        for (String address : item.restApis()) {
            BasicLogin login = settings.loginToDeposit(SwordHttp.trusted(address, settings::loginToDeposit))
                    .orElseThrow();
            DSpaceApi api = new DSpaceApi(
                    new DSpaceAccount(address, login.username(), login.password(), Map.of()),
                    settings.userAgent(),
                    context);
            DSpaceReply root = api.asVisitor("");
            if (root.json().has("dspaceUI")) {
                located.put(item.base(), api);
                return Optional.of(api);
            }
            other = root.isGone() ? other : root;
        }
        if (other != null) {
            // A login or maintenance page does not show that there is no API behind it.
            throw new TransportException(
                    Kind.UNAVAILABLE, other.describe("the request for DSpace's REST API") + ", which is not that API");
        }
        // Nor does a 404, unless the repository is there to answer.
        documents.top();
        return Optional.empty();
    }

    /** Returns the API's address if the depositor's items can be followed there, and otherwise refuses. */
    String requireUsable(DSpaceAddress item) throws TransportException {
        if (settings.onBehalfOf() != null) {
            throw unusable(
                    item,
                    Kind.REFUSED,
                    "its REST API does not show an item that was deposited on-behalf-of someone else");
        }
        DSpaceApi api = api(item);
        try {
            api.token();
        } catch (TransportException e) {
            throw unusable(item, e.kind(), e.getMessage());
        }
        return api.address("");
    }

    /** The optional fields that the registry of the collection's DSpace lacks, or nothing if that cannot be read. */
    Optional<Set<String>> unregisteredFields(String collection) {
        try {
            DSpaceAddress dspace = DSpaceAddress.unusedBeside(collection).orElse(null);
            return dspace == null
                    ? Optional.empty()
                    : Optional.of(api(dspace)
                            .registry()
                            .lacking(settings.optionalFields().names()));
        } catch (TransportException notShown) {
            return Optional.empty();
        }
    }

    DSpaceItem read(DSpaceAddress item) throws TransportException {
        return new ItemReader(api(item)).read(item.uuid());
    }

    /** The item's state in SWORD's words. */
    static String state(DSpaceItem item) throws TransportException {
        return switch (item.orNeedsPerson().state()) {
            case ARCHIVED -> DSpaceAddress.ARCHIVED;
            case WITHDRAWN -> DSpaceAddress.WITHDRAWN;
            case IN_REVIEW -> DSpaceAddress.IN_REVIEW;
            default -> DSpaceAddress.DRAFT;
        };
    }

    /** What the item's receipt would say. DSpace adds the handle's address as the last identifier. */
    static ItemLinks links(DSpaceAddress address, DSpaceItem item) {
        URI page = item.values("dc.identifier.uri").stream()
                .reduce((earlier, later) -> later)
                .filter(last -> item.state() == ItemState.ARCHIVED)
                .flatMap(Urls::http)
                .orElse(null);
        return new ItemLinks(
                address.edit(),
                null,
                address.statement("atom"),
                address.statement("rdf"),
                page,
                DSpaceItem.provenanceOf(item.json()));
    }

    /** Whether the item came from a package with one of these names. */
    boolean cameFrom(DSpaceAddress address, DSpaceItem item, List<String> fileNames) throws TransportException {
        List<String> slugs = item.values("dc.identifier.slug");
        return (!slugs.isEmpty() || item.state() == ItemState.ARCHIVED)
                ? slugs.stream().anyMatch(fileNames::contains)
                : keptPackages(address)
                        .anyMatch(file -> fileNames.contains(file.path("name").asString("")));
    }

    /** The MD5 of the package that DSpace has kept for the item, if it shows one. */
    Optional<String> keptMd5(DSpaceAddress item) {
        try {
            return keptPackages(item)
                    .map(file -> file.path("checkSum"))
                    .filter(sum -> sum.path("checkSumAlgorithm").asString("").equalsIgnoreCase("MD5"))
                    .map(sum -> sum.path("value").asString(""))
                    .findFirst();
        } catch (TransportException notShown) {
            return Optional.empty();
        }
    }

    /** A kept package shows only until its item is archived. */
    private Stream<JsonNode> keptPackages(DSpaceAddress item) throws TransportException {
        return api(item)
                .get(DSpaceItem.path(item.uuid()) + "/bundles?embed=bitstreams")
                .page("the request for the item's files")
                .at("/_embedded/bundles")
                .valueStream()
                .filter(bundle -> bundle.path("name").asString("").equals("SWORD"))
                .flatMap(bundle ->
                        bundle.at("/_embedded/bitstreams/_embedded/bitstreams").valueStream());
    }

    void removeDraft(DSpaceAddress address) throws TransportException {
        DSpaceItem item = read(address);
        if (item.state() != ItemState.DRAFT) {
            throw new TransportException(Kind.REFUSED, item.address() + " is no draft any more, and was not removed");
        }
        new ItemReader(api(address)).removeDraft(item.workspaceId(), item.uuid(), context.stallTimeout());
    }

    /**
     * What DSpace itself tells a visitor of the item, if the API can be asked: that it is deleted or withdrawn, or else
     * that it is there. SWORD's 404 and 403 come with no document, so this is their control.
     */
    boolean showsAsPresent(DSpaceAddress item, boolean evenIfWithdrawn) {
        try {
            DSpaceReply reply = api(item).asVisitor(DSpaceItem.path(item.uuid()));
            return reply.isOwnError(401)
                    || !reply.resource("item", "a visitor's request")
                            .path("withdrawn")
                            .asBoolean(false)
                    || evenIfWithdrawn;
        } catch (TransportException notShown) {
            return false;
        }
    }

    private DSpaceApi api(DSpaceAddress item) throws TransportException {
        Optional<DSpaceApi> api;
        try {
            api = locate(item);
        } catch (TransportException e) {
            throw unusable(item, e.kind(), e.getMessage());
        }
        return api.orElseThrow(() -> unusable(
                item, Kind.REFUSED, "it has no REST API at " + item.restApis().get(0)));
    }

    private static TransportException unusable(DSpaceAddress item, Kind kind, String why) {
        return new TransportException(
                kind,
                "DSpace at " + item.base() + " refuses its own SWORD links, so no item can be followed there. "
                        + DSpaceAddress.LINKS_CURE + ". There is no other way, since " + why);
    }
}
