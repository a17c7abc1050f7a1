package pass.deposit.model.record;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import tools.jackson.core.JacksonException;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The stored form of the delivery record. */
public final class RecordJson {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
            .changeDefaultPropertyInclusion(rule -> rule.withValueInclusion(JsonInclude.Include.NON_NULL))
            .changeDefaultVisibility(rule -> rule.withIsGetterVisibility(JsonAutoDetect.Visibility.NONE))
            .withConfigOverride(
                    List.class, lists -> lists.setNullHandling(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    private RecordJson() {}

    public static String write(DeliveryRecord record) {
        return JSON.writeValueAsString(StoredRecord.of(record, record.version()));
    }

    /** With the latest version, although a lower one could express it, so that every earlier release leaves it alone. */
    public static String writeAsLatest(DeliveryRecord record) {
        return JSON.writeValueAsString(StoredRecord.of(record, DeliveryRecord.VERSION));
    }

    /** Reads a record, or throws IllegalArgumentException: acting on one that is not understood could send twice. */
    public static DeliveryRecord read(String json) {
        try {
            JsonNode tree = JSON.readTree(json);
            int version = tree.path("version").asInt(0);
            if (version > DeliveryRecord.VERSION) {
                throw new IllegalArgumentException(
                        "its delivery record has version " + version + ", from a later release. Upgrade this instance");
            }
            if (version < 1 || !tree.hasNonNull("phase")) {
                throw new IllegalArgumentException("its delivery record has no version or no phase");
            }
            return JSON.treeToValue(tree, StoredRecord.class).toRecord();
        } catch (JacksonException e) {
            throw new IllegalArgumentException("its delivery record is damaged: " + e.getOriginalMessage(), e);
        }
    }
}
