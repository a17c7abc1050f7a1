package pass.deposit.operations.report;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import pass.deposit.operations.words.Ages;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The report that programs read. Its names are only ever added to. */
public final class JsonReport {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
            .enable(SerializationFeature.INDENT_OUTPUT)
            .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    private JsonReport() {}

    static void write(Report report, Writer out) throws IOException {
        writeObject(out, json -> {
            json.writeStringProperty("generated", Ages.time(report.generated()))
                    .writeNumberProperty("needAttention", report.needingAttention())
                    .writePOJOProperty("counts", report.counts())
                    .writeArrayPropertyStart("entries");
            report.entries().forEach(entry -> json.writePOJO(fields(entry, report.generated())));
            json.writeEndArray();
        });
    }

    /** Writes one object, whose members need not be in memory together. */
    public static void writeObject(Writer out, Consumer<JsonGenerator> members) throws IOException {
        try (JsonGenerator json = JSON.createGenerator(out)) {
            members.accept(json.writeStartObject());
            json.writeEndObject();
        } catch (JacksonIOException e) {
            throw e.getCause();
        }
        out.write('\n');
    }

    static ObjectNode fields(ReportEntry entry, Instant generated) {
        ObjectNode fields = JSON.valueToTree(entry);
        return fields.put(
                "ageSeconds", entry.ageAt(generated).map(Duration::toSeconds).orElse(null));
    }
}
