package pass.deposit.operations.report;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import tools.jackson.databind.node.ObjectNode;

/** Writes entries for a spreadsheet, one at a time. The columns are the fields of the JSON report, and are only ever added to. */
public final class CsvReport {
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

    private final CSVPrinter csv;
    private final Instant generated;

    /** Writes the header, which ends with the caller's own columns. */
    public CsvReport(Appendable out, Instant generated, List<String> moreColumns) throws IOException {
        this.csv = new CSVPrinter(out, CSVFormat.RFC4180);
        this.generated = generated;
        csv.printRecord(Stream.concat(COLUMNS.stream(), moreColumns.stream()).toList());
    }

    static void write(Report report, Appendable out) throws IOException {
        CsvReport csv = new CsvReport(out, report.generated(), List.of());
        for (ReportEntry entry : report.entries()) {
            csv.add(entry, List.of());
        }
    }

    public void add(ReportEntry entry, List<String> more) throws IOException {
        ObjectNode fields = JsonReport.fields(entry, generated).put("warnings", String.join(" ", entry.warnings()));
        csv.printRecord(Stream.concat(
                        COLUMNS.stream().map(column -> fields.path(column).asString("")), more.stream())
                .map(SpreadsheetText::withoutFormula)
                .toList());
    }
}
