package pass.deposit.operations.compliance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.util.Map;
import pass.deposit.operations.report.HtmlReport;
import pass.deposit.operations.report.PageAssets;
import pass.deposit.operations.report.ReportFormat;

/** Writes a report in any format, one row at a time. */
public final class ComplianceFormats {
    /** The page has every row, and its script shows those of the count that the address names. */
    public record WithinPage() implements CountLinks {
        @Override
        public String to(String funderGroup, String count) {
            return "#of=" + URLEncoder.encode(funderGroup, UTF_8) + "&count=" + count;
        }
    }

    private ComplianceFormats() {}

    public static void write(ComplianceReport report, ReportFormat format, Writer out) throws IOException {
        switch (format) {
            case TEXT -> ComplianceText.write(report, out);
            case JSON -> ComplianceJson.write(report, out);
            case CSV -> ComplianceCsv.write(report, "", "", out);
            case HTML -> html(report, out);
        }
    }

    private static void html(ComplianceReport report, Writer out) throws IOException {
        HtmlReport.writePage(
                "compliance-report",
                "report/compliance.js",
                Map.of(
                        "report",
                        report,
                        "rows",
                        report.rows().iterator(),
                        "countLinks",
                        new WithinPage(),
                        "ownStyles",
                        PageAssets.read("report/compliance.css")),
                out);
    }
}
