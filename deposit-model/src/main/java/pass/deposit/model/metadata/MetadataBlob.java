package pass.deposit.model.metadata;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** The JSON inside {@code Submission.metadata}, with the blocks of the 2018 form merged into the flat form. */
final class MetadataBlob {
    private static final List<String> FROM_CROSSREF = List.of("doi", "publisher", "publicationDate");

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
        JsonNode root = tree(json.startsWith("\uFEFF") ? json.substring(1) : json, limits);
        if (!root.isContainer()) {
            throw new UnusableSubmissionException(
                    "its metadata is neither a JSON object nor an array of blocks. Correct the Submission's metadata");
        }
        return new MetadataBlob(root.isArray() ? flatten(root) : root, warnings);
    }

    private static JsonNode tree(String json, MetadataLimits limits) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.depth())
                        .build())
                .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
                .build();
        try {
            return JsonMapper.builder(factory)
                    .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                    .build()
                    .readTree(json);
        } catch (StreamConstraintsException e) {
            throw new UnusableSubmissionException(
                    "its metadata nests deeper than the limit of " + limits.depth()
                            + " levels, or has an endless name or number. Correct it, or raise PASS_DEPOSIT_LIMITS_METADATA_DEPTH");
        } catch (JacksonException e) {
            TokenStreamLocation at = e.getLocation();
            throw new UnusableSubmissionException("its metadata is not JSON"
                    + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr()) + " ("
                    + Text.brief(e.getOriginalMessage(), 120) + "). Correct the Submission's metadata");
        }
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

    /** A number stands for its text, and so does a list of one value, which is how Crossref gives titles. */
    @Nullable
    String raw(JsonNode value, String field) {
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
