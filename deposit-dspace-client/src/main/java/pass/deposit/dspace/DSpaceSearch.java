package pass.deposit.dspace;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Urls;
import pass.deposit.transport.FoundItem;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.http.BoundedHttp;
import tools.jackson.databind.JsonNode;

/**
 * Finds archived items by their DOI, as a visitor. Solr matches a DOI only as a row of words, so the query is loose and
 * each hit's metadata is compared.
 */
public final class DSpaceSearch {
    private static final String CITATION = "dc.identifier.citation";

    /** Where this service puts a DOI, depending on the form, and where other depositors usually do. */
    private static final List<String> FIELDS = List.of(
            "dc.identifier.doi",
            "dc.identifier.uri",
            "dc.identifier.other",
            "dc.identifier",
            CITATION,
            "dc.relation.uri",
            "dc.relation.isversionof",
            "dc.description",
            "dc.description.abstract");

    /** How far the words of a phrase may be from their places. Words that the index has joined take more than one. */
    private static final int SLOP = 10;

    private static final int PAGE_SIZE = 20;
    private static final int MOST_PAGES = 5;
    private static final String WHAT = "the search";

    private final BoundedHttp http;

    public DSpaceSearch(String userAgent, TransportContext context) {
        http = new BoundedHttp(context.forSearch(), userAgent);
    }

    /** Returns nothing if the address answers 404, which alone does not show that there is no REST API. */
    public Optional<List<FoundItem>> findByDoi(String api, String doi) throws TransportException {
        List<FoundItem> found = new ArrayList<>();
        for (int page = 0; page < MOST_PAGES; page++) {
            URI address = URI.create(api + "/discover/search/objects?dsoType=item&size=" + PAGE_SIZE + "&page=" + page
                    + "&query=" + DSpaceApi.encode(query(doi)));
            DSpaceReply reply = ask(address);
            if (reply.isGone()) {
                return Optional.empty();
            }
            JsonNode result = reply.json().at("/_embedded/searchResult");
            if (!reply.isSuccess() || !result.path("page").has("totalPages")) {
                throw new TransportException(Kind.UNAVAILABLE, withoutQuery(address, noResults(reply)));
            }
            result.at("/_embedded/objects")
                    .valueStream()
                    .map(hit -> hit.at("/_embedded/indexableObject"))
                    .filter(item -> item.path("inArchive").asBoolean(false) && hasDoi(item, doi))
                    .forEach(item -> found.add(describe(api, item)));
            if (!found.isEmpty() || page + 1 >= result.at("/page/totalPages").asInt(0)) {
                return Optional.of(found);
            }
        }
        throw new TransportException(
                Kind.UNAVAILABLE, api + " has more than " + MOST_PAGES * PAGE_SIZE + " items with a similar DOI");
    }

    private DSpaceReply ask(URI address) throws TransportException {
        try {
            return new DSpaceReply(http.send(HttpRequest.newBuilder(address), UnaryOperator.identity()), Map.of());
        } catch (TransportException e) {
            throw new TransportException(e.kind(), withoutQuery(address, e.getMessage()));
        }
    }

    private static String noResults(DSpaceReply reply) {
        if (reply.isSuccess()) {
            return reply.address() + " answered " + WHAT + ", but not with DSpace's document";
        }
        // DSpace calls the request invalid when it cannot reach its Solr.
        boolean maybeSolr = reply.isOwnError(400) || reply.isOwnError(500);
        return reply.describe(WHAT) + (maybeSolr ? ". Check that DSpace's Solr is running" : "");
    }

    /** The query would fill the message. */
    private static String withoutQuery(URI address, String message) {
        return message.replace("?" + address.getRawQuery(), "");
    }

    /**
     * The index splits at punctuation and where the case changes, and also holds each run of words joined. So the joined
     * form matches whatever the case. In a link, punctuation may be percent-encoded, which splits in other places.
     */
    private static String query(String doi) {
        String lower = doi.toLowerCase(Locale.ROOT);
        String phrases = Stream.of(lower, DSpaceApi.encode(lower).replace("%2F", "/"))
                .map(spelling -> spelling.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", "-"))
                .flatMap(words -> Stream.of(words, words.replaceAll("(?<=\\p{L})-(?=\\p{L})", "")))
                .distinct()
                .map(words -> "\"" + words + "\"~" + SLOP)
                .collect(joining(" OR ", ":(", ")"));
        return FIELDS.stream().map(field -> field + phrases).collect(joining(" OR "));
    }

    /** Only in a citation does a DOI count among other words. A description that names it may be of another work. */
    private static boolean hasDoi(JsonNode item, String doi) {
        return Stream.concat(
                        FIELDS.stream().flatMap(field -> values(item, field)),
                        values(item, CITATION).flatMap(citation -> Stream.of(citation.split("\\s+", -1))))
                .anyMatch(value -> FoundItem.spellsDoi(value, doi));
    }

    /** DSpace gives an archived item the address of its handle. */
    private static FoundItem describe(String api, JsonNode item) {
        String uuid = item.path("uuid").asString("");
        String handle = "/" + item.path("handle").asString("");
        URI page = values(item, "dc.identifier.uri")
                .filter(address -> address.endsWith(handle))
                .flatMap(address -> Urls.http(address).stream())
                .findFirst()
                .orElseGet(() -> URI.create(api + DSpaceItem.path(DSpaceApi.encode(uuid))));
        return new FoundItem(uuid, page, Text.brief(item.path("name").asString(""), 400));
    }

    private static Stream<String> values(JsonNode item, String field) {
        return item.path("metadata")
                .path(field)
                .valueStream()
                .map(value -> value.path("value").asString(""));
    }
}
