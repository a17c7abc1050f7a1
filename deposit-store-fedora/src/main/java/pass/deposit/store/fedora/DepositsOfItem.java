package pass.deposit.store.fedora;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonPrimitive;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the Deposits that may be linked to an item. Mappings differ, so it asks for phrases. */
record DepositsOfItem(PassIndex index) {
    List<String> candidates(@Nullable String statusRef, List<URI> addresses) {
        List<String> copies = find(addresses.stream().map(address -> phrase("accessUrl", address.toString())));
        return find(Stream.concat(
                Stream.ofNullable(statusRef).map(reference -> phrase("depositStatusRef", reference)),
                copies.stream().map(copy -> phrase("repositoryCopy", copy))));
    }

    private List<String> find(Stream<String> phrases) {
        String any = phrases.collect(joining(", "));
        List<String> ids = new ArrayList<>();
        if (!any.isEmpty()) {
            index.forEach(
                    "{\"bool\": {\"should\": [" + any + "]}}",
                    List.of(PassIndex.ID),
                    source -> ids.add(source.get(PassIndex.ID).getAsString()));
        }
        return ids;
    }

    private static String phrase(String field, String text) {
        return "{\"match_phrase\": {\"" + field + "\": " + new JsonPrimitive(text) + "}}";
    }
}
