package pass.deposit.operations.report;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import pass.deposit.model.content.Text;
import pass.deposit.operations.state.Attention;
import pass.deposit.operations.words.Ages;

/** A report for a terminal or a mail from cron: the counts, and then only what needs a person. */
final class TextReport {
    private static final int LONGEST_LINE = 3000;

    private final Report report;
    private final StringBuilder out = new StringBuilder();

    private TextReport(Report report) {
        this.report = report;
    }

    static String write(Report report) {
        TextReport text = new TextReport(report);
        if (report.detailed()) {
            report.entries().forEach(text::tellAll);
        } else {
            text.counts();
            Arrays.stream(Attention.values()).forEach(text::section);
        }
        long needing = report.needingAttention();
        return text.out
                + (needing == 0
                        ? "Nothing needs attention.\n"
                        : needing + (needing == 1 ? " needs" : " need") + " attention.\n");
    }

    private void counts() {
        Map<String, Map<String, Long>> counts = report.counts();
        int width = Math.min(
                60, counts.keySet().stream().mapToInt(String::length).reduce("Repository".length(), Math::max));
        BiConsumer<String, Stream<?>> row =
                (name, cells) -> out.append(("%-" + width + "s").formatted(Text.brief(name, width)))
                        .append(cells.map("%11s"::formatted).collect(joining()))
                        .append('\n');
        out.append("Deposits at ").append(Ages.time(report.generated())).append("\n\n");
        row.accept("Repository", ReportRequest.STATUSES.stream());
        counts.forEach((repository, statuses) -> row.accept(
                repository, ReportRequest.STATUSES.stream().map(status -> statuses.getOrDefault(status, 0L))));
        out.append('\n');
    }

    private void section(Attention attention) {
        List<ReportEntry> entries = report.entries().stream()
                .filter(entry -> entry.attention() == attention)
                .toList();
        if (!entries.isEmpty()) {
            out.append(attention.heading()).append(" (").append(entries.size()).append(")\n\n");
            entries.forEach(entry -> describe(entry).append('\n'));
        }
    }

    private void tellAll(ReportEntry entry) {
        describe(entry);
        line(
                "Status",
                entry.status()
                        + (entry.attention() == null
                                ? ""
                                : " (needs attention: "
                                        + entry.attention().heading().toLowerCase(Locale.ROOT) + ")"));
        entry.warnings().forEach(warning -> line("Warning", warning));
        entry.history()
                .forEach(event -> line(
                        "History",
                        Ages.time(event.at()) + " " + event.event()
                                + (event.detail().isEmpty() ? "" : ": " + event.detail())));
        out.append('\n');
    }

    private StringBuilder describe(ReportEntry entry) {
        out.append(Text.quoted(requireNonNullElse(entry.title(), "No title")))
                .append(entry.repository() == null ? "" : " to " + Text.brief(entry.repository(), 200))
                .append('\n');
        line(entry.isDeposit() ? "Deposit" : "Id", entry.id());
        entry.facts(report.generated()).forEach(fact -> line(fact.label(), fact.text()));
        Optional.ofNullable(entry.item()).ifPresent(item -> line("Item", item));
        return out;
    }

    private void line(String label, String value) {
        out.append("  %-13s %s\n".formatted(label + ":", Text.brief(value, LONGEST_LINE)));
    }
}
