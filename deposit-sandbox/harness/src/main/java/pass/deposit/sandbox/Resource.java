package pass.deposit.sandbox;

import com.apicatalog.rdf.api.RdfConsumerException;
import com.apicatalog.rdf.api.RdfQuadConsumer;
import com.apicatalog.rdf.nquads.NQuadsReader;
import com.apicatalog.rdf.nquads.NQuadsReaderException;
import java.io.StringReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/** A PASS resource as Fedora holds it: its fields by name, and the resources that link to it. */
public record Resource(URI id, String type, Map<String, List<String>> fields, List<URI> referrers) {
    public static final String PASS = "http://oapass.org/ns/pass#";
    /** The name under which the service's private literal appears among the fields. */
    public static final String RECORD = "deliveryRecord";

    static final String RECORD_PREDICATE = "urn:deposit-services:ns#" + RECORD;

    static Resource parse(URI id, String triples) {
        Map<String, List<String>> fields = new TreeMap<>();
        List<URI> referrers = new ArrayList<>();
        StringBuilder type = new StringBuilder();
        RdfQuadConsumer collector = new RdfQuadConsumer() {
            @Override
            public RdfQuadConsumer quad(
                    String subject,
                    String predicate,
                    String object,
                    String datatype,
                    String language,
                    String direction,
                    String graph) {
                if (!subject.equals(id.toString())) {
                    referrers.add(URI.create(subject));
                } else if (predicate.startsWith(PASS) || predicate.equals(RECORD_PREDICATE)) {
                    fields.computeIfAbsent(predicate.substring(predicate.indexOf('#') + 1), field -> new ArrayList<>())
                            .add(object);
                } else if (object.startsWith(PASS)) {
                    type.append(object.substring(PASS.length()));
                }
                return this;
            }
        };
        try {
            new NQuadsReader(new StringReader(triples)).provide(collector);
        } catch (NQuadsReaderException | RdfConsumerException e) {
            throw new IllegalStateException("Fedora's description of " + id + " is unreadable", e);
        }
        return new Resource(id, type.toString(), fields, referrers);
    }

    public List<String> all(String field) {
        return fields.getOrDefault(field, List.of());
    }

    /** The field's value: empty if it has none, and joined by commas if it has several. */
    public String get(String field) {
        return String.join(",", all(field));
    }

    public URI link(String field) {
        return URI.create(get(field));
    }

    public JsonNode record() {
        return Web.JSON.readTree(get(RECORD));
    }

    /** What the delivery record's history says happened, oldest first. */
    public List<String> events() {
        return record().path("history")
                .valueStream()
                .map(entry -> entry.path("event").asString())
                .toList();
    }

    /** The reason in the last entry of the delivery record's history. */
    public String reason() {
        JsonNode history = record().path("history");
        return history.path(history.size() - 1).path("detail").asString("");
    }
}
