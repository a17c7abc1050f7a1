package pass.deposit.system.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.archive.Packager;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.FileRole;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.Collaboration;
import pass.deposit.transport.contract.Plugins;

/** From the metadata's text to a package for DSpace, at one size and at ten times that size. */
class MetadataBenchmark {
    private static final int ROUNDS = 7;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final String PARAGRAPH = "<jats:p>5 × 10<jats:sup>−7</jats:sup> <jats:italic>E. coli</jats:italic>"
            + " (&amp;lt;1 M) at<mml:math><mml:mfrac><mml:mn>1</mml:mn><mml:mi>x</mml:mi></mml:mfrac></mml:math></jats:p>";

    @TempDir
    Path folder;

    private record Cost(double millis, double megabytes) {}

    @Test
    void metadata() throws Exception {
        compare("authors", 1500, size -> Map.of("title", "T", "authors", Collaboration.authors(size)));
        compare("paragraphs with markup", 500, size -> Map.of("title", "T", "abstract", PARAGRAPH.repeat(size)));
    }

    private void compare(String what, int size, IntFunction<Map<String, ?>> fields) throws Exception {
        String smallInput = Web.JSON.writeValueAsString(fields.apply(size));
        String largeInput = Web.JSON.writeValueAsString(fields.apply(10 * size));
        // The first pass only warms the JVM up.
        cost(largeInput);
        Cost small = cost(smallInput);
        Cost large = cost(largeInput);
        Measure.row(
                "%,d %s | %.0f ms, %.0f MB allocated | %.1f ms, %.1f MB for %,d | %.2f times the time and %.2f times the memory for each",
                10 * size,
                what,
                large.millis(),
                large.megabytes(),
                small.millis(),
                small.megabytes(),
                size,
                large.millis() / small.millis() / 10,
                large.megabytes() / small.megabytes() / 10);
    }

    private Cost cost(String metadata) throws Exception {
        Packager packager = new Packager(
                Plugins.assemblerOf(Configs.nihms(Configs.ftp(21))
                        .set("assembler", Configs.object("{\"beanName\": \"dspaceMetsAssembler\"}"))),
                Fixtures.CONTENT,
                Long.MAX_VALUE);
        List<Double> times = new ArrayList<>();
        long before = THREADS.getCurrentThreadAllocatedBytes();
        for (int round = 0; round < ROUNDS; round++) {
            times.add(Measure.seconds(() -> assertThat(packager.build(
                                    submission(metadata), "name", Fixtures.NOW, folder.resolve("p" + System.nanoTime()))
                            .size())
                    .isPositive()));
        }
        return new Cost(
                Measure.median(times) * 1000, (THREADS.getCurrentThreadAllocatedBytes() - before) / 1e6 / ROUNDS);
    }

    private static DepositSubmission submission(String metadata) {
        Article article = MetadataReader.read(
                metadata, Fixtures.NO_RECORDS, MetadataLimits.DEFAULT, LocalDate.EPOCH, new Warnings());
        List<Award> awards = List.of(new Award("R01", null, null, Fixtures.SUBMITTER, List.of()));
        return new DepositSubmission(
                Fixtures.ID,
                null,
                metadata,
                article,
                null,
                awards,
                List.of(Fixtures.file("paper.pdf", FileRole.MANUSCRIPT, null)),
                List.of());
    }
}
