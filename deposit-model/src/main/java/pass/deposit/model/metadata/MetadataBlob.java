package pass.deposit.model.metadata;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.markup.Markup;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** The JSON inside {@code Submission.metadata}, with the blocks of the 2018 form merged into the flat form. */
final class MetadataBlob {
    private static final List<String> FROM_CROSSREF =
            List.of("doi", "publisher", "publicationDate", "journal-title-short");

    private final JsonNode fields;
    private final Warnings warnings;

    private MetadataBlob(JsonNode fields, Warnings warnings) {
        this.fields = fields;
        this.warnings = warnings;
    }

    static MetadataBlob parse(@Nullable String json, MetadataLimits limits, Warnings warnings) {
        if (json == null || json.isBlank()) {
            throw new UnusableSubmissionException("it has no metadata. Fill in the Submission's metadata");
        }
        if (json.length() > limits.length()) {
            throw limits.tooLong();
        }
        JsonNode root = BoundedJson.read(json, limits);
        if (!root.isContainer()) {
            throw new UnusableSubmissionException(
                    "its metadata is neither a JSON object nor an array of blocks. Correct the Submission's metadata");
        }
        return new MetadataBlob(root.isArray() ? flatten(root) : root, warnings);
    }

    private static JsonNode flatten(JsonNode blocks) {
        ObjectNode flat = JsonNodeFactory.instance.objectNode();
        data(blocks, "common")
                .forEach(data -> data.properties().forEach(field -> take(flat, field.getKey(), field.getValue())));
        data(blocks, "crossref").forEach(data -> FROM_CROSSREF.forEach(key -> take(flat, key, data.path(key))));
        data(blocks, "pmc").forEach(data -> take(flat, "journal-NLMTA-ID", data.path("nlmta")));
        // A repository's own form could ask for the authors and the embargo too.
        for (JsonNode block : blocks) {
            Stream.of("authors", "under-embargo", "Embargo-end-date")
                    .filter(key -> !flat.has(key))
                    .forEach(key -> take(flat, key, block.path("data").path(key)));
        }
        return flat;
    }

    private static Stream<JsonNode> data(JsonNode blocks, String id) {
        return blocks.valueStream()
                .filter(block -> block.path("id").asString("").equals(id))
                .map(block -> block.path("data"));
    }

    private static void take(ObjectNode flat, String key, JsonNode value) {
        boolean absent = value.isMissingNode()
                || value.isNull()
                || (value.isString() && value.asString().isBlank())
                || (value.isContainer() && value.isEmpty());
        if (!absent) {
            flat.set(key, value);
        }
    }

    /** The key's value. If it is not there as spelt, another letter case will do. */
    JsonNode node(String key) {
        return fields.hasNonNull(key)
                ? fields.path(key)
                : fields.properties().stream()
                        .filter(field -> field.getKey().equalsIgnoreCase(key)
                                && !field.getValue().isNull())
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(MissingNode.getInstance());
    }

    @Nullable
    String line(String key) {
        return line(node(key), key);
    }

    @Nullable
    String line(JsonNode value, String field) {
        return Text.line(raw(value, field), field, warnings);
    }

    /** One line of text that may have been given with tags and entities. */
    @Nullable
    String text(String key) {
        return text(node(key), key);
    }

    @Nullable
    String text(JsonNode value, String field) {
        return Markup.line(raw(value, field), field, warnings);
    }

    @Nullable
    String raw(String key) {
        return raw(node(key), key);
    }

    /** A number stands for its text, and so does a list of one value, which is how Crossref gives titles. */
    private @Nullable String raw(JsonNode value, String field) {
        JsonNode single = value.isArray() && value.size() == 1 ? value.path(0) : value;
        if (single.isContainer() && !single.isEmpty()) {
            warnings.add("Left out " + field + ": it should be text, and is " + Text.quoted(single.toString()) + ".");
        }
        return single.isValueNode() && !single.isNull() ? single.asString() : null;
    }

    /** The elements of a list. One value alone counts as a list of one. */
    static List<JsonNode> elements(JsonNode value) {
        if (value.isMissingNode() || value.isNull()) {
            return List.of();
        }
        return value.isArray()
                ? value.valueStream().filter(element -> !element.isNull()).toList()
                : List.of(value);
    }
}
