package pass.deposit.operations.report;

import java.io.IOException;
import java.io.Writer;

/** The forms in which a report is written. Each holds one entry at a time, and so takes any number. */
public enum ReportFormat {
    TEXT,
    JSON,
    CSV,
    HTML;

    public void write(Report report, Writer out) throws IOException {
        switch (this) {
            case TEXT -> TextReport.write(report, out);
            case JSON -> JsonReport.write(report, out);
            case CSV -> CsvReport.write(report, out);
            case HTML -> HtmlReport.write(report, out);
        }
        out.flush();
    }
}
