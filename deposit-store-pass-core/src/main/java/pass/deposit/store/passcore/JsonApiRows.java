package pass.deposit.store.passcore;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a search found, and the resources that were included with it. */
record JsonApiRows(List<JsonApiRow> hits, List<JsonApiRow> included) {
    static final JsonApiRows NONE = new JsonApiRows(List.of(), List.of());

    static JsonApiRows of(JsonNode document) {
        return new JsonApiRows(
                JsonApiRow.each(document.path("data")).map(JsonApiRow::of).toList(),
                JsonApiRow.each(document.path("included")).map(JsonApiRow::of).toList());
    }

    Optional<JsonApiRow> find(String type, @Nullable String number) {
        return Stream.concat(included.stream(), hits.stream())
                .filter(row -> row.number().equals(number) && row.type().equals(type))
                .findFirst();
    }
}
