package pass.deposit.store.passcore;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.store.StoreUnavailableException;
import tools.jackson.databind.JsonNode;

/** One resource as JSON:API gives it. Its links are the numbers of other resources. */
record JsonApiRow(String type, String number, JsonNode attributes, Map<String, List<String>> links) {
    static JsonApiRow of(JsonNode data) {
        Map<String, List<String>> links = new HashMap<>();
        data.path("relationships")
                .forEachEntry((name, link) -> links.put(
                        name, each(link.path("data")).map(JsonApiRow::numberOf).toList()));
        return new JsonApiRow(data.path("type").asString(""), numberOf(data), data.path("attributes"), links);
    }

    /** JSON:API gives null, one value or an array. */
    static Stream<JsonNode> each(JsonNode data) {
        return data.isArray()
                ? data.valueStream()
                : Stream.of(data).filter(one -> !one.isNull() && !one.isMissingNode());
    }

    private static String numberOf(JsonNode data) {
        String number = data.path("id").asString("");
        if (!number.matches(ResourceIds.NUMBER)) {
            throw new StoreUnavailableException(
                    "pass-core gave the id " + Text.quoted(number) + ", which is not a number");
        }
        return number;
    }

    @Nullable
    String text(String attribute) {
        return attributes.hasNonNull(attribute) ? attributes.get(attribute).asString("") : null;
    }

    List<String> texts(String attribute) {
        return each(attributes.path(attribute))
                .map(value -> value.asString(""))
                .sorted()
                .toList();
    }

    @Nullable
    String link(String name) {
        return links(name).stream().findFirst().orElse(null);
    }

    List<String> links(String name) {
        return links.getOrDefault(name, List.of());
    }

    long version() {
        return attributes.path("version").asLong(0);
    }
}
