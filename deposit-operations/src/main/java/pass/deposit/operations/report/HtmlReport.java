package pass.deposit.operations.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Writer;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import org.thymeleaf.exceptions.TemplateEngineException;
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

    static void write(Report report, Writer out) throws IOException {
        HtmlReport page = new HtmlReport(report);
        writePage(
                "report",
                "report/report.js",
                Map.of(
                        "page",
                        page,
                        "report",
                        report,
                        "generated",
                        Ages.time(report.generated()).replace('T', ' ').replace("Z", " UTC"),
                        "statuses",
                        DepositChart.STACKING,
                        "repositories",
                        page.counts.keySet(),
                        "chart",
                        DepositChart.of(report.entries(), report.generated())),
                out);
    }

    /** Fills a template in "report/" as it is written out. It also gets the styles, the script, and a policy that allows no more. */
    public static void writePage(String template, String scriptResource, Map<String, Object> variables, Writer out)
            throws IOException {
        String script = PageAssets.read(scriptResource);
        Context model = new Context(Locale.ENGLISH, variables);
        model.setVariable("styles", PageAssets.sharedStyles());
        model.setVariable("script", script);
        String digest =
                Base64.getEncoder().encodeToString(Checksum.SHA256.start().digest(script.getBytes(UTF_8)));
        model.setVariable(
                "policy", "default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-" + digest + "'");
        TemplateEngine engine = new TemplateEngine();
        engine.setTemplateResolver(templates("report/"));
        try {
            engine.process(template, model, out);
        } catch (TemplateEngineException e) {
            // The engine wraps the writer's own failure, such as a full disk.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof IOException failure) {
                    throw failure;
                }
            }
            throw e;
        }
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
