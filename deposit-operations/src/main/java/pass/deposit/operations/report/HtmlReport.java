package pass.deposit.operations.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;
import pass.deposit.assembler.Checksum;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.operations.state.Attention;
import pass.deposit.operations.words.Ages;

/** Fills {@code report/report.html}, which calls the public methods. The page fetches nothing. */
public final class HtmlReport {
    private final Report report;
    private final Map<String, Map<String, Long>> counts;

    private HtmlReport(Report report) {
        this.report = report;
        counts = report.counts();
    }

    static String write(Report report) {
        HtmlReport page = new HtmlReport(report);
        String script = PageAssets.read("report/report.js");
        Context model = new Context(Locale.ENGLISH);
        model.setVariable("page", page);
        model.setVariable("report", report);
        model.setVariable(
                "generated", Ages.time(report.generated()).replace('T', ' ').replace("Z", " UTC"));
        model.setVariable("statuses", DepositChart.STACKING);
        model.setVariable("repositories", page.counts.keySet());
        model.setVariable("chart", DepositChart.of(report.entries(), report.generated()));
        model.setVariable("styles", PageAssets.sharedStyles());
        model.setVariable("script", script);
        String digest =
                Base64.getEncoder().encodeToString(Checksum.SHA256.start().digest(script.getBytes(UTF_8)));
        model.setVariable(
                "policy", "default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-" + digest + "'");
        TemplateEngine engine = new TemplateEngine();
        engine.setTemplateResolver(templates("report/"));
        return engine.process("report", model);
    }

    /** Finds the templates in one folder of the class path. The chart, which the console shows too, is in "report/". */
    public static ClassLoaderTemplateResolver templates(String folder) {
        ClassLoaderTemplateResolver templates = new ClassLoaderTemplateResolver(HtmlReport.class.getClassLoader());
        templates.setPrefix(folder);
        templates.setSuffix(".html");
        templates.setCharacterEncoding(UTF_8.name());
        templates.setCheckExistence(true);
        return templates;
    }

    public long count(String repository, String status) {
        return counts.getOrDefault(repository, Map.of()).getOrDefault(status, 0L);
    }

    public long total(String status) {
        return counts.keySet().stream()
                .mapToLong(repository -> count(repository, status))
                .sum();
    }

    public @Nullable String why(ReportEntry entry) {
        Attention attention = entry.attention();
        return attention == null ? null : attention.heading() + ": " + Text.brief(String.valueOf(entry.reason()), 140);
    }

    public String age(ReportEntry entry) {
        return entry.ageAt(report.generated()).map(Ages::inWords).orElse("");
    }

    public String time(HistoryEntry event) {
        return Ages.time(event.at());
    }
}
