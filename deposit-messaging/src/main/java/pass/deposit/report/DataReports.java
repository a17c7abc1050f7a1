package pass.deposit.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The reports that programs read. Their names and columns are only ever added to. */
final class DataReports {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
            .enable(SerializationFeature.INDENT_OUTPUT)
            .build();
    private static final List<String> COLUMNS = List.of(
            "type",
            "id",
            "submission",
            "title",
            "repository",
            "status",
            "attention",
            "since",
            "ageSeconds",
            "reason",
            "attempts",
            "nextRetry",
            "remoteState",
            "command",
            "item",
            "packageName",
            "warnings",
            "closeCommand");
    private static final Pattern FORMULA = Pattern.compile("(?U)[\\t\\r\\n]|\\s*[=+\\-@＝＋－＠]");

    private DataReports() {}

    static String json(Report report) {
        ObjectNode root = JSON.createObjectNode()
                .put("generated", Ages.time(report.generated()))
                .put("needAttention", report.needingAttention());
        root.set("counts", JSON.valueToTree(report.counts()));
        ArrayNode entries = root.putArray("entries");
        report.entries().forEach(entry -> entries.add(fields(entry, report)));
        return JSON.writeValueAsString(root) + "\n";
    }

    static String csv(Report report) {
        StringBuilder out = new StringBuilder();
        try (CSVPrinter csv = new CSVPrinter(out, CSVFormat.RFC4180)) {
            csv.printRecord(COLUMNS);
            for (ReportEntry entry : report.entries()) {
                ObjectNode fields = fields(entry, report).put("warnings", String.join(" ", entry.warnings()));
                csv.printRecord(COLUMNS.stream()
                        .map(column -> cell(fields.path(column).asString("")))
                        .toList());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private static ObjectNode fields(ReportEntry entry, Report report) {
        ObjectNode fields = JSON.valueToTree(entry);
        return fields.put(
                "ageSeconds",
                entry.ageAt(report.generated()).map(Duration::toSeconds).orElse(null));
    }

    /** An apostrophe keeps a spreadsheet from running the text. Where the separator is a semicolon, one begins a cell too. */
    private static String cell(String text) {
        return ((FORMULA.matcher(text).lookingAt() ? "'" : "") + text)
                .replaceAll("([;\\t\\r\\n]\\s*\"*)(?=[=+\\-@])", "$1'");
    }
}
