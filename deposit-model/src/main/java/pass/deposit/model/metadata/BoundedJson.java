package pass.deposit.model.metadata;

import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Reads the metadata's JSON into a tree whose size has a bound. */
final class BoundedJson {
    /** No package has affiliations, and they are most of a long list of authors. */
    private static final String UNUSED = "affiliation";

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final JsonParser parser;
    private final MetadataLimits limits;
    private int values;

    private BoundedJson(JsonParser parser, MetadataLimits limits) {
        this.parser = parser;
        this.limits = limits;
    }

    static JsonNode read(String json, MetadataLimits limits) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.depth())
                        .build())
                .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
                .build();
        try (JsonParser parser =
                factory.createParser(ObjectReadContext.empty(), json.startsWith("\uFEFF") ? json.substring(1) : json)) {
            JsonNode root = parser.nextToken() == null ? NODES.missingNode() : new BoundedJson(parser, limits).value();
            if (parser.nextToken() != null) {
                throw new StreamReadException(parser, "more follows its end");
            }
            return root;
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

    /** A number or a boolean stands for its text, as it was written. */
    private JsonNode value() {
        limits.checkValues(++values);
        return switch (parser.currentToken()) {
            case START_OBJECT -> object();
            case START_ARRAY -> array();
            case VALUE_NULL -> NODES.nullNode();
            default -> {
                limits.checkText(parser.getStringLength());
                yield NODES.stringNode(parser.getString());
            }
        };
    }

    private JsonNode object() {
        ObjectNode object = NODES.objectNode();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            parser.nextToken();
            if (key.equals(UNUSED)) {
                parser.skipChildren();
            } else {
                object.set(key, value());
            }
        }
        return object;
    }

    private JsonNode array() {
        ArrayNode array = NODES.arrayNode();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            array.add(value());
        }
        return array;
    }
}
