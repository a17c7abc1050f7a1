package pass.deposit.dspace;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pass.deposit.settings.Urls;
import pass.deposit.transport.ItemLookup;
import pass.deposit.transport.TransportException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Reads what an item says of itself, so that it can be compared with a paper.
 *
 * @param website the address of DSpace's pages, with no slash at its end
 */
public record DSpaceLookup(DSpaceApi api, String website) {
    private static final Pattern IDENTIFYING =
            Pattern.compile("dc\\.(identifier(\\..+)?|relation\\.(isversionof|hasversion))");

    private static final Pattern ITEM_FORM = Pattern.compile("(?i)/(items|entities|handle)/|//hdl\\.handle\\.net/");

    public ItemLookup at(URI address) throws TransportException {
        String uuid = new ItemReader(api).uuidOf(address).orElse(null);
        if (uuid == null && !looksLikeOwn(address)) {
            return new ItemLookup.Elsewhere();
        }
        DSpaceReply reply = uuid == null ? null : api.get(DSpaceItem.path(uuid));
        if (uuid == null || reply == null || reply.isOwnError(404)) {
            // Whatever else answers in DSpace's place has no item either.
            api.confirmLogin();
            return new ItemLookup.Missing("DSpace has no item at that address. An item's own is like " + website
                    + "/items/<id> or " + website + "/handle/<handle>");
        }
        JsonNode json =
                reply.isOwnError(403) ? MissingNode.getInstance() : reply.resource("item", "the request for the item");
        String id = uuid.toLowerCase(Locale.ROOT);
        return new ItemLookup.Found(
                id, values(json, "dc.title"::equals), values(json, IDENTIFYING.asMatchPredicate()), pages(id, json));
    }

    private boolean looksLikeOwn(URI address) {
        return ITEM_FORM.matcher(address.toString()).find()
                || Stream.of(website, api.address(""))
                        .flatMap(own -> Urls.http(own).stream())
                        .anyMatch(own -> Urls.sameOrigin(own, address));
    }

    private List<URI> pages(String uuid, JsonNode json) {
        String handle = json.path("handle").asString("");
        Stream<String> byHandle = handle.isEmpty()
                ? Stream.empty()
                : Stream.concat(
                                Stream.of(website + "/handle/" + handle, "https://hdl.handle.net/" + handle),
                                values(json, "dc.identifier.uri"::equals).stream())
                        .filter(link -> link.endsWith("/" + handle));
        return Stream.concat(
                        Stream.of(URI.create(website + "/items/" + uuid)),
                        byHandle.flatMap(link -> Urls.http(link).stream()))
                .toList();
    }

    private static List<String> values(JsonNode json, Predicate<String> fields) {
        return json.path("metadata").properties().stream()
                .filter(field -> fields.test(field.getKey()))
                .flatMap(field -> field.getValue().valueStream())
                .map(value -> value.path("value").asString(""))
                .toList();
    }
}
