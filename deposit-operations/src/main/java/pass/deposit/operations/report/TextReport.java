package pass.deposit.operations.report;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.operations.state.Attention;
import pass.deposit.operations.words.Ages;

/** A report for a terminal or a mail from cron: the counts, and then only what needs a person. */
final class TextReport {
    private static final int LONGEST_LINE = 3000;

    private final Report report;
    private final Writer out;

    private TextReport(Report report, Writer out) {
        this.report = report;
        this.out = out;
    }

    static void write(Report report, Writer out) throws IOException {
        TextReport text = new TextReport(report, out);
        if (report.detailed()) {
            for (ReportEntry entry : report.entries()) {
                text.tellAll(entry);
            }
        } else {
            text.counts();
            text.sections();
        }
        long needing = report.needingAttention();
        out.write(
                needing == 0
                        ? "Nothing needs attention.\n"
                        : needing + (needing == 1 ? " needs" : " need") + " attention.\n");
    }

    private void counts() throws IOException {
        Map<String, Map<String, Long>> counts = report.counts();
        int width = Math.min(
                60, counts.keySet().stream().mapToInt(String::length).reduce("Repository".length(), Math::max));
        out.write("Deposits at " + Ages.time(report.generated()) + "\n\n");
        row("Repository", width, ReportRequest.STATUSES.stream());
        for (Map.Entry<String, Map<String, Long>> repository : counts.entrySet()) {
            row(
                    repository.getKey(),
                    width,
                    ReportRequest.STATUSES.stream()
                            .map(status -> repository.getValue().getOrDefault(status, 0L)));
        }
        out.write('\n');
    }

    private void row(String name, int width, Stream<?> cells) throws IOException {
        out.write(("%-" + width + "s").formatted(Text.brief(name, width))
                + cells.map("%11s"::formatted).collect(joining()) + "\n");
    }

    /** The entries are in the order of their kinds of attention already. */
    private void sections() throws IOException {
        Map<Attention, Long> sizes = report.entries().stream()
                .flatMap(entry -> Stream.ofNullable(entry.attention()))
                .collect(groupingBy(attention -> attention, counting()));
        Attention section = null;
        for (ReportEntry entry : report.entries()) {
            Attention attention = entry.attention();
            if (attention == null) {
                return;
            }
            if (attention != section) {
                out.write(attention.heading() + " (" + sizes.get(attention) + ")\n\n");
                section = attention;
            }
            describe(entry);
            out.write('\n');
        }
    }

    private void tellAll(ReportEntry entry) throws IOException {
        describe(entry);
        line(
                "Status",
                entry.status()
                        + (entry.attention() == null
                                ? ""
                                : " (needs attention: "
                                        + entry.attention().heading().toLowerCase(Locale.ROOT) + ")"));
        for (String warning : entry.warnings()) {
            line("Warning", warning);
        }
        for (HistoryEntry event : entry.history()) {
            line(
                    "History",
                    Ages.time(event.at()) + " " + event.event()
                            + (event.detail().isEmpty() ? "" : ": " + event.detail()));
        }
        out.write('\n');
    }

    private void describe(ReportEntry entry) throws IOException {
        out.write(Text.quoted(requireNonNullElse(entry.title(), "No title"))
                + (entry.repository() == null ? "" : " to " + Text.brief(entry.repository(), 200)) + "\n");
        line(entry.isDeposit() ? "Deposit" : "Id", entry.id());
        for (ReportEntry.LabelledFact fact : entry.facts(report.generated())) {
            line(fact.label(), fact.text());
        }
        if (entry.item() != null) {
            line("Item", entry.item());
        }
    }

    private void line(String label, String value) throws IOException {
        out.write("  %-13s %s\n".formatted(label + ":", Text.brief(value, LONGEST_LINE)));
    }
}
