package pass.deposit.operations.compliance;

import java.io.IOException;
import java.io.Writer;
import pass.deposit.operations.report.JsonReport;
import pass.deposit.operations.words.Ages;
import tools.jackson.core.JsonGenerator;

/** The report that programs read. Its names are only ever added to. */
final class ComplianceJson {
    private ComplianceJson() {}

    static void write(ComplianceReport report, Writer out) throws IOException {
        JsonReport.writeObject(out, json -> {
            json.writeStringProperty("generated", Ages.time(report.asOf()))
                    .writeStringProperty("zone", report.filter().days().zone().getId())
                    .writePOJOProperty("limits", report.limits())
                    .writeObjectPropertyStart("total");
            counts(report.totals().all(), json);
            json.writeEndObject().writeArrayPropertyStart("funders");
            for (ComplianceTotals.Total total : report.totals().funders()) {
                boolean hasFunder = !total.group().equals(ComplianceRow.AwardCells.NONE.funderGroup());
                counts(total, json.writeStartObject().writeStringProperty("funder", hasFunder ? total.funder() : null));
                json.writeEndObject();
            }
            json.writeEndArray().writeArrayPropertyStart("rows");
            report.rows().forEach(row -> row(row, json));
            json.writeEndArray();
        });
    }

    private static void counts(ComplianceTotals.Total total, JsonGenerator json) {
        json.writeNumberProperty("papers", total.papers()).writeNumberProperty("rows", total.rows());
        ComplianceTotals.allCounts()
                .forEach(count -> json.writeNumberProperty(count.name(), total.count(count.name())));
    }

    private static void row(ComplianceRow row, JsonGenerator json) {
        json.writeStartObject();
        for (ComplianceColumn column : ComplianceColumn.values()) {
            json.writePOJOProperty(column.jsonName(), column.value(row));
        }
        json.writeStringProperty("state", row.state()).writeEndObject();
    }
}
