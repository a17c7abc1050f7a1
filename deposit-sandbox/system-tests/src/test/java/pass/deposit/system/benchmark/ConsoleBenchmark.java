package pass.deposit.system.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.console.Visitor;
import pass.deposit.system.passcore.PassCoreSite;

/** The console at two sizes, each in a new process with a 96 MB heap. */
class ConsoleBenchmark {
    private static final int TURNS = 200;

    @AutoClose
    private final LongHistory history = new LongHistory();

    private final PassCoreSite site = history.site;

    @Test
    void consolePages() throws Exception {
        Map<String, Double> few = measure(LongHistory.FEW);
        history.growTenfold();
        measure(LongHistory.MANY)
                .forEach((what, many) -> Measure.row(
                        "console, %s | %.1f with %,d Deposits | %.1f with %,d | %.2f times",
                        what, many, LongHistory.MANY, few.get(what), LongHistory.FEW, many / few.get(what)));
    }

    private Map<String, Double> measure(int accepted) throws Exception {
        Map<String, Double> figures = new LinkedHashMap<>();
        URI address = Visitor.enableConsole(site);
        site.env.put("PASS_DEPOSIT_CONSOLE_REFRESH_MS", "3600000");
        site.env.put("PASS_DEPOSIT_SPOOL_DIR", site.home.resolve("spool").toString());
        long began = System.nanoTime();
        try (Jvm service = site.listen()) {
            Visitor manager = new Visitor(address).loggedIn();
            await(manager, Duration.ofMillis(250), "All unfinished work and open alerts have been read");
            figures.put("s from the start to all that needs attention", (System.nanoTime() - began) / 1e9);
            assertThat(manager.open("").text()).contains(LongHistory.FAILED + " cases need your attention");
            await(manager, Duration.ofSeconds(3), "your attention As of");
            figures.put("s from the start to whole lists", (System.nanoTime() - began) / 1e9);
            assertThat(manager.open("").text()).contains(String.format(Locale.ENGLISH, "%,d", accepted));
            figures.put("ms for the first compliance page after a change", millis(manager, "compliance"));
            Map<String, String> pages = pages(accepted);
            for (int round = 0; round < 2; round++) { // The first round warms the JVM up.
                for (Map.Entry<String, String> page : pages.entrySet()) {
                    Visitor fresh = new Visitor(address).loggedIn();
                    figures.put(
                            "ms for " + page.getKey(),
                            Measure.median(Stream.generate(() -> millis(fresh, page.getValue()))
                                    .limit(TURNS)
                                    .toList()));
                }
            }
            figures.put("MB of the heap in use", megabytesInUse(service));
            figures.put(
                    "MB in the spool",
                    FileUtils.sizeOfDirectory(site.home.resolve("spool").toFile()) / 1e6);
            figures.put("ms for the list as CSV", millis(manager, "deposits.csv"));
            figures.put("ms for the list as a compliance report", millis(manager, "deposits-report.csv"));
            figures.put("ms for the compliance report, read afresh", millis(manager, "compliance.csv"));
            assertThat(service.output()).doesNotContain("OutOfMemoryError", "not being kept up to date");
        }
        return figures;
    }

    private static Map<String, String> pages(int accepted) {
        Map<String, String> pages = new LinkedHashMap<>();
        pages.put("the home page", "");
        pages.put("the middle page of the list", "deposits?page=" + accepted / 50);
        pages.put("a search for one award", "deposits?q=R01AB123456");
        pages.put("a search for a rare word", "deposits?q=pond+abc12");
        pages.put("a search that finds nearly all", "deposits?q=paper+pond&status=accepted");
        pages.put("the middle page of compliance", "compliance?page=" + accepted / 50);
        return pages;
    }

    private static void await(Visitor manager, Duration between, String text) {
        Waiting.until(
                () -> text,
                Duration.ofMinutes(20),
                between,
                () -> manager.open("").text().contains(text));
    }

    private static double millis(Visitor manager, String page) {
        long began = System.nanoTime();
        assertThat(manager.get(page).status()).isEqualTo(200);
        return (System.nanoTime() - began) / 1e6;
    }

    /** What is alive after a full collection. */
    private static double megabytesInUse(Jvm service) throws IOException {
        Process jcmd = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        "" + service.pid(),
                        "GC.class_histogram")
                .start();
        return Long.parseLong(new String(jcmd.getInputStream().readAllBytes(), UTF_8)
                        .strip()
                        .replaceFirst("(?s).*\\s", ""))
                / 1e6;
    }
}
