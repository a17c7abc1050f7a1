package pass.deposit.operations.compliance;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import pass.deposit.model.content.Text;

/** The report for a terminal or a mail: the totals, and then each paper with its rows. */
final class ComplianceText {
    private static final int WIDEST_FUNDER = 50;
    private static final int LONGEST_LINE = 3000;
    private static final Set<ComplianceColumn> OF_PAPER = EnumSet.of(
            ComplianceColumn.DOI, ComplianceColumn.SUBMITTER, ComplianceColumn.SUBMITTED, ComplianceColumn.SUBMISSION);
    private static final Set<ComplianceColumn> IN_HEADINGS = EnumSet.of(
            ComplianceColumn.TITLE, ComplianceColumn.AWARD, ComplianceColumn.REPOSITORY, ComplianceColumn.STANDING);

    private ComplianceText() {}

    static void write(ComplianceReport report, Writer out) throws IOException {
        out.write("Compliance as of " + report.asOfInWords() + "\n"
                + report.filter().inWords() + "\n");
        for (String limit : report.limits()) {
            out.write("Longest embargo for " + Text.brief(limit, LONGEST_LINE) + "\n");
        }
        if (report.papers().isEmpty()) {
            out.write("\nNo paper matches.\n");
            return;
        }
        totals(report.totals(), out);
        for (ComplianceReport.ReportedPaper paper : report.papers()) {
            paper(paper.rows().get(), out);
        }
    }

    private static void totals(ComplianceTotals totals, Writer out) throws IOException {
        List<ComplianceTotals.Total> lines = Stream.concat(totals.funders().stream(), Stream.of(totals.all()))
                .toList();
        int width = Math.min(
                WIDEST_FUNDER,
                lines.stream().mapToInt(total -> total.funder().length()).max().orElseThrow());
        String name = "%-" + width + "s";
        List<ComplianceTotals.Count> counts = totals.counts();
        out.write("\n" + name.formatted("Funder") + "  Papers"
                + counts.stream().map(count -> "  " + count.label()).collect(joining()) + "\n");
        for (ComplianceTotals.Total total : lines) {
            out.write(name.formatted(Text.brief(total.funder(), width)) + "%8s".formatted(total.papers())
                    + counts.stream()
                            .map(count ->
                                    ("%" + (count.label().length() + 2) + "s").formatted(total.count(count.name())))
                            .collect(joining())
                    + "\n");
        }
        out.write("After the first column, a paper counts once for each award and repository.\n");
    }

    private static void paper(List<ComplianceRow> rows, Writer out) throws IOException {
        ComplianceRow first = rows.get(0);
        out.write("\n" + Text.brief(requireNonNullElse(first.paper().title(), "(No title)"), LONGEST_LINE) + "\n");
        for (ComplianceColumn column : OF_PAPER) {
            line("  ", column, first, out);
        }
        for (ComplianceRow row : rows) {
            out.write("  " + requireNonNullElse(row.award().number(), "No award number")
                    + (row.repository().isEmpty() ? "" : " in " + row.repository()) + ": "
                    + row.standing().label() + "\n");
            for (ComplianceColumn column : ComplianceColumn.values()) {
                if (!OF_PAPER.contains(column) && !IN_HEADINGS.contains(column)) {
                    line("    ", column, row, out);
                }
            }
        }
    }

    private static void line(String indent, ComplianceColumn column, ComplianceRow row, Writer out) throws IOException {
        String text = column.text(row);
        if (!text.isEmpty()) {
            out.write("%-21s %s\n".formatted(indent + column.heading() + ":", Text.brief(text, LONGEST_LINE)));
        }
    }
}
