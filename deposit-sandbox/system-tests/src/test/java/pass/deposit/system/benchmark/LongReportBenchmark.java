package pass.deposit.system.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.PassCore;
import pass.deposit.sandbox.Web;
import pass.deposit.system.passcore.PassCoreSite;
import tools.jackson.databind.JsonNode;

/** The reports at two sizes, with a 96 MB heap. Each time includes the start of the JVM. */
class LongReportBenchmark {
    private static final String PEOPLE =
            "publication,submitter,grants.pi,grants.coPis,grants.primaryFunder,grants.directFunder";
    private static final int PAGE = 500;

    @AutoClose
    private final LongHistory history = new LongHistory();

    private final PassCoreSite site = history.site;

    @Test
    void longReport() throws Exception {
        // The stand-in's own JVM is cold.
        run("report", "json", LongHistory.FEW + LongHistory.FAILED);
        Map<String, Double> few = measure(LongHistory.FEW);
        history.growTenfold();
        Map<String, Double> many = measure(LongHistory.MANY);
        double deposits = Measure.seconds(() -> pageThrough("deposit", "repositoryCopy"));
        Map<String, Double> bare = Map.of(
                "report",
                deposits + Measure.seconds(() -> pageThrough("submission", "publication")),
                "compliance",
                deposits + Measure.seconds(() -> pageThrough("submission", PEOPLE)));
        many.forEach((work, seconds) -> {
            if (work.contains("--")) {
                Measure.row(
                        "%s | %.1f s | %.1f s at a tenth of the size | %.2f times the time",
                        work, seconds, few.get(work), seconds / few.get(work));
            } else {
                double bareSeconds = bare.get(work.split(" ")[0]);
                Measure.row(
                        "%s, %,d Deposits | %.0f s | %.0f s at a tenth of the size, %.0f s bare | %.2f times the time for each, %.2f times a bare client",
                        work,
                        LongHistory.MANY,
                        seconds,
                        few.get(work),
                        bareSeconds,
                        seconds / few.get(work) / 10,
                        seconds / bareSeconds);
            }
        });
        for (String mode : List.of("report", "compliance")) {
            for (String format : List.of("text", "html")) {
                int lines = mode.equals("report") && format.equals("text")
                        ? LongHistory.FAILED
                        : LongHistory.MANY + LongHistory.FAILED;
                Measure.row(
                        "%s as %s, %,d Deposits | %.0f s | | whole",
                        mode, format, LongHistory.MANY, run(mode, format, lines));
            }
        }
    }

    private Map<String, Double> measure(int accepted) throws Exception {
        Map<String, Double> seconds = new LinkedHashMap<>();
        for (String mode : List.of("report", "compliance")) {
            for (String format : List.of("csv", "json")) {
                seconds.put(mode + " as " + format, run(mode, format, accepted + LongHistory.FAILED));
            }
        }
        seconds.put("report --attention", run("report --attention", "csv", LongHistory.FAILED));
        seconds.put("compliance --award", run("compliance --award=" + LongHistory.AWARD.replace(" ", ""), "csv", 1));
        return seconds;
    }

    /** Returns the seconds. So many lines must have a paper's title. */
    private double run(String command, String format, int titles) throws Exception {
        Path file = site.home.resolve("report." + format);
        double seconds = Measure.seconds(() -> {
            Jvm report = site.start((command + " --output=" + file).split(" "));
            assertThat(report.awaitExit(Duration.ofMinutes(10)))
                    .as(report::output)
                    .isZero();
        });
        try (Stream<String> lines = Files.lines(file)) {
            assertThat(lines.filter(line -> line.contains(site.name + " paper")).count())
                    .as(command + " as " + format)
                    .isEqualTo(titles);
        }

        return seconds;
    }

    /** The baseline asks for one page after another, in pass-core's usual size, and looks only at the last id of each. */
    private void pageThrough(String type, String include) {
        JsonNode rows = null;
        while (rows == null || rows.size() == PAGE) {
            String last = rows == null ? "0" : rows.get(PAGE - 1).path("id").asString();
            URI page = site.pass
                    .core
                    .base()
                    .resolve("data/" + type + "?filter%5B" + type + "%5D=id%3E" + last + "&sort=id&include=" + include);
            rows = Web.JSON
                    .readTree(
                            Web.send(Web.to(page).header("Authorization", Web.basic(PassCore.USER, PassCore.PASSWORD))))
                    .path("data");
        }
    }
}
