package pass.deposit.operations.catalogue;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import pass.deposit.model.Embargo;
import pass.deposit.model.content.WrittenDate;
import pass.deposit.operations.compliance.Placement;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/** The form in which the catalogue keeps its values. No other process reads it, so it is free to change. */
final class CatalogueJson {
    private static final JsonMapper JSON = JsonMapper.builder()
            .addMixIn(LastTry.class, Sealed.class)
            .addMixIn(Placement.class, Sealed.class)
            .addMixIn(Embargo.class, Sealed.class)
            .addMixIn(WrittenDate.class, Sealed.class)
            .changeDefaultVisibility(rule -> rule.withIsGetterVisibility(JsonAutoDetect.Visibility.NONE))
            .changeDefaultPropertyInclusion(rule -> rule.withValueInclusion(JsonInclude.Include.NON_NULL))
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
    private interface Sealed {}

    private CatalogueJson() {}

    static String write(Object value) {
        return JSON.writeValueAsString(value);
    }

    static <T> T read(String json, Class<T> type) {
        return JSON.readValue(json, type);
    }
}
