package pass.deposit.operations.report;

import java.io.IOException;
import java.io.Writer;

/** The forms in which a report is written. JSON and CSV hold one entry at a time, so they take any number. */
public enum ReportFormat {
    TEXT,
    JSON,
    CSV,
    HTML;

    public void write(Report report, Writer out) throws IOException {
        switch (this) {
            case TEXT -> out.write(TextReport.write(report));
            case JSON -> JsonReport.write(report, out);
            case CSV -> CsvReport.write(report, out);
            case HTML -> HtmlReport.write(report, out);
        }
        out.flush();
    }
}
