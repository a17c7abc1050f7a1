package pass.deposit.model.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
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
        return afterAnAbandonedAttempt().forgetting(List.of(new Attempt(1, T)));
    }

    @Test
    void abandonedAttemptOutlastsTheDeliveryAndNeedsVersionThree() {
        DeliveryRecord delivered = afterAnAbandonedAttempt().delivered(T, "");
        assertThat(RecordJson.write(delivered)).contains("\"version\":3", "\"abandoned\":[{\"number\":1,");
        assertThat(RecordJson.read(RecordJson.write(delivered)).mayHaveLeftDrafts())
                .containsExactly(new Attempt(1, T));
    }

    private static DeliveryRecord afterAnAbandonedAttempt() {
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
        assertThatThrownBy(() -> RecordJson.read(VERSION_1.replace("\"version\":1", "\"version\":4")))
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

    private static Shipment shipment(int files, int nameLength) {
        return new Shipment(
                LocalDate.parse("2031-01-01"),
                IntStream.range(0, files)
                        .mapToObj(number ->
                                new ShippedFile("n".repeat(nameLength), 1L << 40, "5".repeat(32), "6".repeat(64)))
                        .toList());
    }

    @Test
    void versionThreeIsWrittenAndReadAsDocumented() {
        DeliveryRecord record = DeliveryRecord.orBlank(null)
                .committing(
                        new Staged("draft/7", 9),
                        new Shipment(LocalDate.parse("2031-01-01"), List.of(new ShippedFile("a.pdf", 9, "m", "s"))),
                        List.of())
                .delivered(T, "there")
                .knownAs("item-7")
                .alerted(Alert.Kind.EMBARGO_CHANGED, "later", T)
                .alertsClosed(T);
        String stored = """
                {"version":3,"phase":"delivered","unswept":[],"staged":{"reference":"draft/7","size":9},"deliveredAt":"@","warnings":[],\
                "history":[{"at":"@","event":"delivered","detail":"there"},{"at":"@","event":"embargo-changed","detail":"later"}],\
                "itemId":"item-7","alerts":[{"kind":"embargo-changed","detail":"later","since":"@","closedAt":"@"}],\
                "shipment":{"embargoEnd":"2031-01-01","files":[{"name":"a.pdf","size":9,"md5":"m","sha256":"s"}]}}""".replace("@", T.toString());

        assertThat(RecordJson.write(record)).isEqualTo(stored);
        assertThat(RecordJson.read(stored)).isEqualTo(record);
    }

    @Test
    void itemThatAnEarlierReleaseFollowedForOtherSoftwareIsDelivered() {
        DeliveryRecord record = RecordJson.read("""
                {"version":2,"phase":"preparing","remoteState":"archived","concern":{"kind":"open-embargo","detail":"public"}}""");

        assertThat(record.state()).isInstanceOf(DeliveryPhase.Delivered.class);
        assertThat(record.remoteState()).isEqualTo("archived");
        assertThat(record.has(Concern.Kind.OPEN_EMBARGO)).isTrue();
        assertThat(record.deliveredAt()).isNull();
    }

    /** No format gives a file a name of more than 240 bytes. */
    @Test
    void recordOfAThousandFilesStaysWithinItsStatedSize() {
        DeliveryRecord record = committing()
                .committing(new Staged("x", 1), shipment(1_000, 240), Collections.nCopies(5000, "w".repeat(5_000)));
        for (int i = 0; i < 500; i++) {
            record = record.claimed(new Lease("a", T), T)
                    .retryRequested(T, "cron")
                    .noted(T, "not-sent", i + "x".repeat(10_000));
        }

        assertThat(RecordJson.write(record)).hasSizeLessThan(550_000);
        assertThat(RecordJson.write(committing().committing(new Staged("x", 1), shipment(1_000, 20), List.of())))
                .hasSizeLessThan(180_000);
    }

    @Test
    void decisionsAndTheDeliveryOutlastAnyNumberOfRoutineEntries() {
        DeliveryRecord record = committing()
                .resolved(T, "as closed, by ada: withdrawn")
                .retryForced(T, "kit")
                .retryForced(T, "kit");
        for (int i = 0; i < 50; i++) {
            record = record.retryRequested(T, i < 25 ? "ada" : "kit")
                    .failed(Failure.lasting(Outcome.REFUSED, T), T, "no " + i);
        }
        record = record.delivered(T, "there");
        for (int i = 0; i < 50; i++) {
            record = record.checkRequested(T.plusSeconds(i + 1), "lee")
                    .observed("state " + i, T.plusSeconds(i + 1), "state " + i);
        }

        assertThat(record.history())
                .extracting(entry -> entry.event() + " " + entry.detail())
                .startsWith(
                        "not-sent down",
                        "resolved as closed, by ada: withdrawn",
                        "retry-forced by kit",
                        "retry-forced by kit",
                        "retry-requested by ada",
                        "retry-requested by kit",
                        "delivered there",
                        "check-requested by lee")
                .endsWith("check-requested by lee", "status state 49")
                .hasSize(8 + 12);
        assertThat(record.version()).as("an earlier release would drop entries").isEqualTo(3);
    }

    @Test
    void closedAlertComesBackOnlyWithOtherFacts() {
        DeliveryRecord closed = committing()
                .delivered(T, "there")
                .alerted(Alert.Kind.EMBARGO_CHANGED, "2032", T)
                .alertsClosed(T);

        assertThat(closed.alerted(Alert.Kind.EMBARGO_CHANGED, "2032", T.plusSeconds(9)))
                .isEqualTo(closed);
        assertThat(closed.alerted(Alert.Kind.EMBARGO_CHANGED, "2033", T).alerts())
                .singleElement()
                .matches(Alert::isOpen);
    }

    @Test
    void mailAddressesThatARepositoryOrASubmissionGivesStayOut() {
        String said = "ask Ada.O'Neil+x@mail.example.org.";
        DeliveryRecord record = committing()
                .committing(new Staged("x", 1), List.of(said))
                .delivered(T, "there")
                .warned("And " + said)
                .observed("WARNING", T, said)
                .concerned(new Concern(Concern.Kind.RETURNED, said), T)
                .alerted(Alert.Kind.REPOSITORY_WARNING, said, T);

        assertThat(RecordJson.write(record)).contains("ask [address].").doesNotContain("Neil", "example.org");
    }
}
