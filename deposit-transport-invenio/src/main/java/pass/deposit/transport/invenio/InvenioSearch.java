package pass.deposit.transport.invenio;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import pass.deposit.model.content.Text;
import pass.deposit.transport.FoundItem;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.http.BoundedHttp;
import tools.jackson.databind.JsonNode;

/** Finds the published records that are a paper with some DOI, or a version of it. */
record InvenioSearch(InvenioApi api) {
    /** A record that cites the paper, or is its data, is no duplicate. */
    private static final Set<String> SAME_WORK = Set.of(
            "isversionof",
            "hasversion",
            "isidenticalto",
            "isvariantformof",
            "isoriginalformof",
            "ispreviousversionof",
            "isnewversionof");

    /** OpenSearch refuses a longer regular expression. */
    private static final int LONGEST_PATTERN = 1_000;

    private static final int PAGE_SIZE = 25;
    private static final int MOST_PAGES = 8;
    private static final String WHAT = "the search";

    /** It has a rate limit of its own, since a site may allow fewer searches, and that must hold up no delivery. */
    static InvenioSearch of(InvenioSettings.Account account, TransportContext context, Clock clock) {
        TransportContext brief = context.forSearch();
        return new InvenioSearch(new InvenioApi(
                account,
                brief,
                new BoundedHttp(brief, brief.userAgent()),
                new RateLimit(account.api(), clock),
                brief.stallTimeout(),
                () -> true));
    }

    List<FoundItem> findByDoi(String doi) throws TransportException {
        List<FoundItem> found = new ArrayList<>();
        for (int page = 1; page <= MOST_PAGES; page++) {
            List<JsonNode> hits = hits(doi, page);
            for (JsonNode hit : hits) {
                if (dois(hit).anyMatch(value -> FoundItem.spellsDoi(value, doi))) {
                    found.add(describe(hit));
                }
            }
            if (!found.isEmpty() || hits.size() < PAGE_SIZE) {
                return found;
            }
        }
        throw new TransportException(
                Kind.UNAVAILABLE,
                api.address("/records") + " has more than " + MOST_PAGES * PAGE_SIZE + " records that name this DOI");
    }

    private List<JsonNode> hits(String doi, int page) throws TransportException {
        String parameters = "?size=" + PAGE_SIZE + "&page=" + page + "&q=" + InvenioApi.encode(query(doi));
        try {
            return api.get("/records" + parameters).hits(WHAT);
        } catch (TransportException e) {
            // The query would fill the message.
            throw new TransportException(e.kind(), e.getMessage().replace(parameters, ""));
        }
    }

    /** A related identifier is indexed as it was written, so only a pattern finds it in any case, or as a link. */
    private static String query(String doi) {
        String phrase = "\"" + doi.replaceAll("[\"\\\\]", "\\\\$0") + "\"";
        String pattern = doi.codePoints()
                .mapToObj(InvenioSearch::anySpelling)
                .collect(joining("", "(https?...(dx.)?doi.org.)?", ""));
        return "pids.doi.identifier:" + phrase + " OR metadata.identifiers.identifier:" + phrase
                + " OR metadata.related_identifiers.identifier:"
                + (pattern.length() <= LONGEST_PATTERN ? "/" + pattern + "/" : phrase);
    }

    /** Punctuation stands as any character, which spares escaping it for three parsers. */
    private static String anySpelling(int character) {
        if (Character.isLetter(character)) {
            return "[" + Character.toString(Character.toLowerCase(character))
                    + Character.toString(Character.toUpperCase(character)) + "]";
        }
        return Character.isDigit(character) ? Character.toString(character) : "(.|%..)";
    }

    private static Stream<String> dois(JsonNode hit) {
        Stream<JsonNode> own = Stream.concat(
                Stream.of(hit.at("/pids/doi")), hit.at("/metadata/identifiers").valueStream());
        Stream<JsonNode> related = hit.at("/metadata/related_identifiers")
                .valueStream()
                .filter(entry ->
                        SAME_WORK.contains(entry.at("/relation_type/id").asString("")));
        return Stream.concat(own, related).map(entry -> entry.path("identifier").asString(""));
    }

    private FoundItem describe(JsonNode hit) throws TransportException {
        InvenioRecord record = InvenioRecord.of(hit)
                .orElseThrow(() -> new TransportException(
                        Kind.UNAVAILABLE,
                        api.address("/records") + " answered " + WHAT + " with an unreadable record"));
        URI page = record.page();
        return new FoundItem(
                record.id(),
                page != null ? page : api.address(InvenioRecord.path(record.id())),
                Text.brief(hit.at("/metadata/title").asString(""), 400));
    }
}
