package pass.deposit.operations.catalogue;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import pass.deposit.operations.report.CsvReport;
import pass.deposit.operations.report.ReportEntry;
import pass.deposit.operations.state.CaseState;

/** Writes a list for programs: the report's columns, and more after them. Columns are only ever added. */
public final class CatalogueCsv {
    private static final List<String> COLUMNS =
            List.of("doi", "awards", "externalIds", "submitter", "submitted", "asOf");

    private CatalogueCsv() {}

    /** As in the report, what cannot be read has a row that says so, since it might belong. */
    public static void write(List<CaseView> found, List<CaseView> undecided, Instant asOf, Instant now, Appendable out)
            throws IOException {
        CsvReport csv = new CsvReport(out, now, COLUMNS);
        for (CaseView row : found) {
            csv.add(row.entry(), cells(row, asOf));
        }
        for (CaseView row : undecided) {
            csv.add(
                    row.state() == CaseState.UNREADABLE
                            ? row.entry()
                            : ReportEntry.unreadable(
                                    row.heading().id(),
                                    "it may belong in this list, but not all that it links to in PASS can be read"),
                    cells(row, asOf));
        }
    }

    private static List<String> cells(CaseView row, Instant asOf) {
        ManuscriptHeading heading = row.heading();
        Instant submitted = heading.submittedAt();
        return List.of(
                requireNonNullElse(heading.doi(), ""),
                String.join(", ", heading.awards()),
                String.join(", ", row.externalIds()),
                requireNonNullElse(heading.submitter(), ""),
                submitted == null ? "" : submitted.toString(),
                asOf.toString());
    }
}
