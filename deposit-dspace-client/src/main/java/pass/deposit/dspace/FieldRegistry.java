package pass.deposit.dspace;

import static java.util.stream.Collectors.toSet;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import pass.deposit.transport.TransportException;
import tools.jackson.databind.JsonNode;

/** Asks which metadata fields DSpace knows. Any other fails the import of a package, or the change of a draft. */
public final class FieldRegistry {
    private static final int MOST_PAGES = 20;

    private final DSpaceApi api;
    /** DSpace lets nobody remove a field that is in use, so one that is there is not asked for again. */
    private final Set<String> known = ConcurrentHashMap.newKeySet();

    FieldRegistry(DSpaceApi api) {
        this.api = api;
    }

    /** Those of the fields that are not registered. */
    public Set<String> lacking(Set<String> fields) throws TransportException {
        Set<String> lacking = new LinkedHashSet<>(fields);
        lacking.removeAll(known);
        for (String schema :
                lacking.stream().map(field -> field.replaceFirst("\\..*", "")).collect(toSet())) {
            learn(schema);
        }
        lacking.removeAll(known);
        return lacking;
    }

    /** The search by a field's name would need Solr. */
    private void learn(String schema) throws TransportException {
        for (int page = 0, pages = 1; page < Math.min(pages, MOST_PAGES); page++) {
            DSpaceReply reply = api.asVisitor("/core/metadatafields/search/bySchema?size=1000&schema="
                    + DSpaceApi.encode(schema) + "&page=" + page);
            if (reply.status() == 204) {
                return;
            }
            JsonNode json = reply.page("the request for the metadata registry");
            for (JsonNode field : json.at("/_embedded/metadatafields")) {
                String qualifier = field.path("qualifier").isString()
                        ? "." + field.path("qualifier").asString()
                        : "";
                known.add(schema + "." + field.path("element").asString("") + qualifier);
            }
            pages = json.at("/page/totalPages").asInt(0);
        }
    }
}
