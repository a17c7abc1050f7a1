package pass.deposit.operations.compliance;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import pass.deposit.operations.report.SpreadsheetText;

/** The rows for a spreadsheet. Days are for it to read as dates, and all else must stay text. */
public final class ComplianceCsv {
    private ComplianceCsv() {}

    /** Writes the rows of one count, as in {@link ComplianceReport#rows(String, String)}. */
    public static void write(ComplianceReport report, String funderGroup, String count, Writer out) throws IOException {
        // Without the mark, Excel reads a CSV file in a legacy code page.
        CSVPrinter csv = new CSVPrinter(out.append('\uFEFF'), CSVFormat.RFC4180);
        csv.printRecord(
                Stream.concat(Stream.of(ComplianceColumn.values()).map(ComplianceColumn::heading), Stream.of("As of"))
                        .toList());
        String asOf = report.asOfInWords();
        for (Iterator<ComplianceRow> rows = report.rows(funderGroup, count).iterator(); rows.hasNext(); ) {
            ComplianceRow row = rows.next();
            csv.printRecord(Stream.concat(
                            Stream.of(ComplianceColumn.values()).map(column -> cell(column, row)), Stream.of(asOf))
                    .toList());
        }
    }

    private static String cell(ComplianceColumn column, ComplianceRow row) {
        return column.value(row) instanceof LocalDate day ? day.toString() : SpreadsheetText.literal(column.text(row));
    }
}
