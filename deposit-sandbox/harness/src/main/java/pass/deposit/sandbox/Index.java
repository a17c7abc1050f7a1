package pass.deposit.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpRequest;
import java.util.Base64;
import tools.jackson.databind.node.ObjectNode;

/** One index, filled as PASS's indexer fills it. */
public record Index(URI address) {
    public void put(Resource resource) {
        ObjectNode document =
                Web.JSON.createObjectNode().put("@id", resource.id().toString()).put("@type", resource.type());
        resource.fields().forEach((field, values) -> {
            if (!field.equals(Resource.RECORD)) {
                document.put(field, values.get(0));
            }
        });
        String id = Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(resource.id().getPath().getBytes(UTF_8));
        Web.send(Web.to(URI.create(address + "/_doc/" + id)), "PUT", "application/json", document.toString());
    }

    /** Makes all that was put visible to searches. */
    public void refresh() {
        Web.send(Web.to(URI.create(address + "/_refresh")).POST(HttpRequest.BodyPublishers.noBody()));
    }
}
