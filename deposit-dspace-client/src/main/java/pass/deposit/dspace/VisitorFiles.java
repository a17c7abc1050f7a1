package pass.deposit.dspace;

import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import pass.deposit.transport.PublicView;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;

/** Finds the addresses at which a visitor would ask for an item's files. DSpace lists a closed file, and refuses its bytes. */
public record VisitorFiles(DSpaceApi api) {
    /** DSpace leaves these open under an embargo, and they hold nothing of the manuscript. */
    static final Set<String> OPEN_BUNDLES = Set.of("LICENSE", "CC-LICENSE", "METADATA", "THUMBNAIL");

    static final int MOST_PAGES = 200;

    /**
     * Files that were added in review, and text that DSpace has extracted, are among them.
     *
     * @param known the names, by uuid, of further files that a visitor may not be told of
     */
    public PublicView of(String item, Map<String, String> known) throws TransportException {
        Map<String, String> names = new LinkedHashMap<>(known);
        for (JsonNode bundle : shown(DSpaceItem.path(item), "bundles")) {
            boolean open = OPEN_BUNDLES.contains(bundle.path("name").asString(""));
            for (JsonNode file : shown("/core/bundles/" + DSpaceApi.encode(uuid(bundle)), "bitstreams")) {
                if (open) {
                    names.remove(uuid(file));
                } else {
                    names.put(uuid(file), file.path("name").asString(""));
                }
            }
        }
        List<PublicView.File> files = new ArrayList<>();
        names.forEach((uuid, name) -> files.add(new PublicView.File(
                name, URI.create(api.address("/core/bitstreams/" + DSpaceApi.encode(uuid) + "/content")))));
        return new PublicView(URI.create(api.address("")), files);
    }

    /** A visitor is refused the list of an item or a bundle that is closed as a whole. */
    private List<JsonNode> shown(String owner, String list) throws TransportException {
        List<JsonNode> all = new ArrayList<>();
        for (int page = 0, pages = 1; page < pages; page++) {
            DSpaceReply reply = api.asVisitor(owner + "/" + list + "?size=100&page=" + page);
            if (reply.isOwnError(401)) {
                break;
            }
            JsonNode json = reply.page("a visitor's request for the " + list);
            json.at("/_embedded/" + list).forEach(all::add);
            pages = json.at("/page/totalPages").asInt(0);
            if (pages > MOST_PAGES) {
                throw new TransportException(Kind.REFUSED, reply.address() + " has more than " + MOST_PAGES + " pages");
            }
        }
        return all;
    }

    private static String uuid(JsonNode object) {
        return object.path("uuid").asString("");
    }
}
