package pass.deposit.operations.receipt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Audit;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.model.record.Shipment;
import pass.deposit.model.record.ShippedFile;
import pass.deposit.model.record.Staged;
import pass.deposit.operations.receipt.DeliveryReceipt.EmbargoSource;
import pass.deposit.operations.receipt.DeliveryReceipt.EmbargoTerms;
import pass.deposit.operations.receipt.DeliveryReceipt.Finding;
import pass.deposit.operations.receipt.DeliveryReceipt.TimeSource;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.workflow.destination.Destinations;
import tools.jackson.databind.json.JsonMapper;

class ReceiptReaderTest {
    private static final Instant MAY = Instant.parse("2030-05-01T10:00:00Z");
    private static final Instant JUNE = Instant.parse("2030-06-01T10:00:00Z");
    private static final Instant JULY = Instant.parse("2030-07-01T10:00:00Z");
    private static final LocalDate END = LocalDate.parse("2031-01-01");
    private static final URI DEPOSIT = MemoryStore.BASE.resolve("deposits/d");
    private static final URI SUBMISSION = MemoryStore.BASE.resolve("submissions/s");
    private static final URI REPOSITORY = MemoryStore.BASE.resolve("repositories/r");
    private static final URI COPY = MemoryStore.BASE.resolve("repositoryCopies/c");
    private static final DeliveryRecord STAGED = DeliveryRecord.orBlank(null)
            .named("newts.zip")
            .committing(
                    new Staged("draft", 9),
                    new Shipment(END, List.of(new ShippedFile("paper.pdf", 7, "a1", "b2"))),
                    List.of());
    private static final DeliveryRecord SENT = STAGED.delivered(MAY, "there");

    private final MemoryStore store = new MemoryStore();
    private final ReceiptReader reader = new ReceiptReader(
            store,
            new Destinations(List.of()),
            new SubmissionLimits(MetadataLimits.DEFAULT, 10, 1000),
            Clock.fixed(JULY, ZoneOffset.UTC));

    ReceiptReaderTest() {
        store.put(new Repository(REPOSITORY, "Archive", "archive", "full"));
        copyAt("https://archive.example/1");
        embargoInPass(END);
    }

    private void copyAt(String address) {
        store.put(new RepositoryCopy(
                COPY, null, REPOSITORY, CopyStatus.COMPLETE, URI.create(address), List.of(address, "hdl:1/2")));
    }

    private void embargoInPass(Object end) {
        String metadata = "{\"title\": \"Newts\", \"under-embargo\": \"true\", \"Embargo-end-date\": \"" + end + "\"}";
        store.put(new Submission(
                SUBMISSION,
                new Submission.Request(
                        true, "pass", MAY, metadata, false, null, List.of(REPOSITORY), List.of(), null, null, null),
                AggregatedDepositStatus.ACCEPTED,
                null,
                null));
    }

    private DeliveryReceipt receipt(DepositStatus status, DeliveryRecord record) throws NoReceiptException {
        URI copy = status == DepositStatus.FAILED ? null : COPY;
        store.put(new Deposit(DEPOSIT, SUBMISSION, REPOSITORY, status, null, copy, record, MAY, record != null));
        return reader.read(DEPOSIT).orElseThrow();
    }

    @Test
    void jsonHasTheseNamesAndKeepsAFindingThatWasClosed() throws Exception {
        DeliveryRecord record = SENT.audited(new Audit(JULY, JUNE, null, List.of(), List.of(), null, null))
                .alerted(Alert.Kind.ITEM_GONE, "withdrawn", JULY)
                .alertsClosed(JULY);

        JsonMapper json = new JsonMapper();
        assertThat(json.readTree(receipt(DepositStatus.ACCEPTED, record).toJson()))
                .isEqualTo(json.readTree("""
                {"generated": "2030-07-01T10:00:00Z", "deposit": "http://pass.test/rest/deposits/d",
                 "paper": {"submission": "http://pass.test/rest/submissions/s", "title": "Newts", "doi": null,
                           "submitter": null, "awards": []},
                 "delivery": {"repository": "Archive", "status": "accepted", "at": "2030-05-01T10:00:00Z", "source": "service",
                              "packageName": "newts.zip", "item": "https://archive.example/1", "externalIds": ["hdl:1/2"]},
                 "files": [{"name": "paper.pdf", "size": 7, "md5": "a1", "sha256": "b2"}],
                 "embargo": {"end": "2031-01-01", "source": "delivered"},
                 "audit": {"last": "2030-07-01T10:00:00Z", "lastWhole": "2030-06-01T10:00:00Z", "lastDownloaded": null,
                           "findings": [{"attention": "item-gone", "detail": "withdrawn",
                                         "since": "2030-07-01T10:00:00Z", "closed": "2030-07-01T10:00:00Z"}]},
                 "notes": []}"""));
    }

    @Test
    void embargoThatWasDeliveredStandsWhenPassChanges() throws Exception {
        embargoInPass("2032-02-02");
        DeliveryReceipt receipt = receipt(DepositStatus.ACCEPTED, SENT);

        assertThat(receipt.embargo()).isEqualTo(new EmbargoTerms(END, EmbargoSource.DELIVERED));
        assertThat(receipt.notes()).singleElement().asString().contains("PASS now has an embargo until 2032-02-02");
    }

    @Test
    void depositOfOtherSoftwareClaimsNoFilesAndAnUnreadableEmbargoIsNotNone() throws Exception {
        DeliveryReceipt receipt = receipt(DepositStatus.ACCEPTED, null);

        assertThat(receipt.files()).isNull();
        assertThat(receipt.delivery().source()).isEqualTo(TimeSource.CREATION);
        assertThat(receipt.embargo()).isEqualTo(new EmbargoTerms(END, EmbargoSource.PASS));
        embargoInPass("soon");
        assertThat(receipt(DepositStatus.ACCEPTED, null).embargo())
                .isEqualTo(new EmbargoTerms(null, EmbargoSource.UNKNOWN));
    }

    @Test
    void personsWordIsNotPassedOffAsTheServices() throws Exception {
        DeliveryReceipt told = receipt(
                DepositStatus.SUBMITTED,
                STAGED.delivered(JUNE, "as a person has seen").resolved(JUNE, "as delivered, by ines"));
        DeliveryReceipt decided =
                receipt(DepositStatus.ACCEPTED, STAGED.decided().resolved(JUNE, "as accepted, by ines"));

        assertThat(told.delivery().source()).isEqualTo(TimeSource.PERSON);
        assertThat(decided.delivery().at()).isNull();
        assertThat(List.of(told, decided))
                .allMatch(receipt -> receipt.notes().get(0).contains("did not see the delivery"));
    }

    @Test
    void openEmbargoBeforeTheVerdictIsShown() throws Exception {
        DeliveryRecord open = SENT.concerned(new Concern(Concern.Kind.OPEN_EMBARGO, "anyone can read it"), JUNE);

        assertThat(receipt(DepositStatus.SUBMITTED, open).audit().findings())
                .containsExactly(new Finding("open-embargo", "anyone can read it", null, null));
    }

    @Test
    void whatIsNotKnownToHaveArrivedHasNone() {
        assertThatThrownBy(() ->
                        receipt(DepositStatus.FAILED, STAGED.failed(Failure.lasting(Outcome.UNKNOWN, MAY), MAY, "cut")))
                .hasMessageContaining("not known whether");
        assertThatThrownBy(
                        () -> receipt(DepositStatus.REJECTED, STAGED.decided().resolved(JUNE, "as rejected, by ines")))
                .hasMessageContaining("No delivery");
    }

    @Test
    void proofOutlastsItsSubmissionAndLinksOnlyToAWebPage() throws Exception {
        copyAt("javascript:alert(1)");
        URI gone = MemoryStore.BASE.resolve("submissions/gone");
        store.put(new Deposit(DEPOSIT, gone, REPOSITORY, DepositStatus.ACCEPTED, null, COPY, SENT, MAY, true));
        DeliveryReceipt receipt = reader.read(DEPOSIT).orElseThrow();

        assertThat(receipt.files()).hasSize(1);
        assertThat(receipt.notes()).contains("The Deposit's Submission is no longer in PASS.");
        assertThat(receipt.delivery().itemLink()).isNull();
    }
}
