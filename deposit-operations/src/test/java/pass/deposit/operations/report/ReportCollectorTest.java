package pass.deposit.operations.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.operations.state.Attention;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ReportCollectorTest {
    private static final Instant NOW = Instant.parse("2030-03-10T12:00:00Z");
    private static final int MANY = 3 * DiskBackedValues.IN_MEMORY;

    @TempDir
    private Path folder;

    /** Each is older than the one before. Its title has half of a surrogate pair, as a title that was cut short may. */
    private static ReportEntry entry(int number) {
        Instant since = NOW.minusSeconds(number).minusMillis(7);
        return new ReportEntry(
                ReportEntry.DEPOSIT,
                "deposit/" + number,
                "submission/" + number,
                "Étang \"du\" Nord \uD83E",
                "pmc",
                "failed",
                Attention.UNKNOWN_OUTCOME,
                since,
                "why",
                2,
                NOW,
                "state",
                "retry",
                "item",
                "package",
                List.of("a warning"),
                "close",
                List.of(new HistoryEntry(since, "unknown", "line\nbreak")));
    }

    @Test
    void entriesBeyondTheHeapsShareComeBackWholeInOrderAndOnce() throws IOException {
        try (DiskBackedValues values = new DiskBackedValues(folder)) {
            ReportCollector collector = new ReportCollector(values, MetadataLimits.DEFAULT, mock());
            IntStream.range(0, 2 * MANY).forEach(turn -> collector.add(entry(turn * 7 % MANY), true));
            collector.add(entry(MANY), false);
            List<ReportEntry> entries = collector.inOrder(false);
            assertThat(entries)
                    .isEqualTo(IntStream.range(0, MANY)
                            .mapToObj(ReportCollectorTest::entry)
                            .toList());

            StringWriter out = new StringWriter();
            ReportFormat.JSON.write(new Report(NOW, entries, false), out);
            JsonNode json = new JsonMapper().readTree(out.toString());
            assertThat(json.at("/counts/pmc/failed").asInt()).isEqualTo(MANY);
            assertThat(json.path("entries")).hasSize(MANY);
            assertThat(json.at("/entries/" + (MANY - 1) + "/attention").asString())
                    .isEqualTo("unknown-outcome");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void onlyALongReportNeedsTheSpoolAndItSaysSo() throws IOException {
        try (DiskBackedValues values = new DiskBackedValues(Files.createFile(folder.resolve("not a folder")))) {
            ReportCollector collector = new ReportCollector(values, MetadataLimits.DEFAULT, mock());
            IntStream.range(0, DiskBackedValues.IN_MEMORY).forEach(number -> collector.add(entry(number), true));
            assertThatThrownBy(() -> collector.add(entry(MANY), true)).hasMessageContaining("PASS_DEPOSIT_SPOOL_DIR");
        }
    }
}
