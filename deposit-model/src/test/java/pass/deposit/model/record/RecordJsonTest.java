package pass.deposit.model.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecordJsonTest {
    private static final Instant T = Instant.parse("2030-03-10T14:07:09.120Z");

    /** Version 1 as it is stored. Every later release must read this very text. */
    private static final String VERSION_1 = """
            {"version":1,"phase":"committing","attempt":{"number":2,"startedAt":"2030-03-10T14:07:09.120Z"},\
            "lease":{"holder":"b","until":"2030-03-10T14:07:39.120Z"},"packageName":"p.tar.gz",\
            "unswept":[{"number":2,"startedAt":"2030-03-10T14:07:09.120Z"}],"staged":{"reference":"/in/p.tar.gz.try2.part","size":7},\
            "failure":{"outcome":"not-sent","count":1,"serverErrors":0,"since":"2030-03-10T14:07:09.120Z","nextRetry":"2030-03-10T14:07:39.120Z"},\
            "warnings":["r\\u00E9named"],"history":[{"at":"2030-03-10T14:07:09.120Z","event":"not-sent","detail":"down"}]}""";

    private static DeliveryRecord committing() {
        return DeliveryRecord.orBlank(null)
                .claimed(new Lease("a", T), T)
                .named("p.tar.gz")
                .failed(new Failure(Outcome.NOT_SENT, 1, 0, T, T.plusSeconds(30)), T, "down")
                .claimed(new Lease("b", T.plusSeconds(30)), T)
                .named("another name")
                .committing(new Staged("/in/p.tar.gz.try2.part", 7), List.of("rénamed"));
    }

    @Test
    void versionOneIsWrittenAndReadAsDocumented() {
        assertThat(RecordJson.write(committing())).isEqualTo(VERSION_1);
        assertThat(RecordJson.read(VERSION_1)).isEqualTo(committing());
    }

    @Test
    void deliveredRecordSurvivesStoring() {
        DeliveryRecord delivered = committing()
                .delivered(T, "there")
                .observed("inreview", T, "inreview")
                .pollFailed(T, "down");
        assertThat(RecordJson.read(RecordJson.write(delivered))).isEqualTo(delivered);
        assertThat(RecordJson.write(delivered))
                .contains("\"deliveredAt\"", "\"remoteState\":\"inreview\"", "\"pollErrorsSince\"");
    }

    @Test
    void recordIsVersionTwoOnlyWhileItHoldsWhatVersionOneWouldLose() {
        DeliveryRecord open = committing().concerned(new Concern(Concern.Kind.OPEN_EMBARGO, "public"), T);

        assertThat(RecordJson.write(open))
                .contains("\"version\":2", "\"concern\":{\"kind\":\"open-embargo\",\"detail\":\"public\"}");
        assertThat(RecordJson.read(RecordJson.write(open))).isEqualTo(open);
        assertThat(RecordJson.write(open.concerned(null, T))).startsWith("{\"version\":1");
    }

    /** The first release's own classes wrote this file. It has every phase and every outcome. */
    @Test
    void everyRecordOfTheFirstReleaseOpensWholeAndIsWrittenBackAlike() throws IOException {
        List<String> stored = Files.readAllLines(Path.of("src/test/resources/version-1-records.jsonl"));
        List<DeliveryRecord> records = stored.stream().map(RecordJson::read).toList();

        assertThat(records.stream().map(RecordJson::write)).isEqualTo(stored);
        assertThat(records).extracting(DeliveryRecord::phase).contains(DeliveryRecord.Phase.values());
        assertThat(Outcome.values()).allMatch(outcome -> records.stream().anyMatch(record -> record.ended(outcome)));
        assertThat(records.stream().map(record -> RecordJson.write(record.closed(T))))
                .allMatch(closed -> closed.startsWith("{\"version\":2")
                        && RecordJson.read(closed).isClosed());
    }

    @Test
    void recordThatIsNotUnderstoodIsRefused() {
        assertThatThrownBy(() -> RecordJson.read(VERSION_1.replace("\"version\":1", "\"version\":3")))
                .hasMessageContaining("later release");
        assertThatThrownBy(() -> RecordJson.read(VERSION_1.replace("committing", "flying")))
                .hasMessageContaining("damaged");
        assertThatThrownBy(() -> RecordJson.read("{}")).hasMessageContaining("no version");
    }

    @Test
    void recordStaysSmallHoweverMuchGoesWrong() {
        DeliveryRecord record = committing().committing(new Staged("x", 1), Collections.nCopies(5000, "w".repeat(100)));
        for (int i = 0; i < 500; i++) {
            record = record.claimed(new Lease("a", T), T).noted(T, "not-sent", i + "x".repeat(10_000));
        }
        assertThat(RecordJson.write(record)).hasSizeLessThan(40_000);
        assertThat(record.lastDetail()).startsWith("499x");
    }
}
