package pass.deposit.operations.compliance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;

import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Audit;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.model.record.Shipment;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;

class ComplianceReaderTest extends ComplianceFixture {
    private static final LocalDate LAST_OF_NOVEMBER = LocalDate.parse("2030-11-30");

    private ComplianceRow onlyRow() {
        List<ComplianceRow> rows = report().rows().toList();
        assertThat(rows).hasSize(1);
        return rows.get(0);
    }

    @Test
    void eachKindOfPaperHasItsStanding() {
        accepted(submit("Accepted"), record -> record);
        deposit(submit("Delivered"), DepositStatus.SUBMITTED, record -> record.delivered(NOW, ""));
        deposit(
                submit("Retried"),
                DepositStatus.FAILED,
                record -> record.failed(
                        new Failure(Outcome.NOT_SENT, 1, 0, NOW, NOW.plusSeconds(30), null, null), NOW, "down"));
        deposit(
                submit("Refused"),
                DepositStatus.FAILED,
                record -> record.failed(
                        new Failure(Outcome.REFUSED, 1, 0, NOW, null, null, null), NOW, "ftp.example.org said no"));
        deposit(submit("Rejected"), DepositStatus.REJECTED, record -> record.delivered(NOW, ""));
        deposit(submit("Given up"), DepositStatus.FAILED, record -> record.closed(NOW));
        accepted(submit("Withdrawn"), record -> record.alerted(Alert.Kind.ITEM_GONE, "gone", NOW));
        accepted(
                submit("Withdrawn for good"),
                record -> record.alerted(Alert.Kind.ITEM_GONE, "gone", NOW).alertsClosed(NOW));
        store.put(submit("No files").failed(NOW, "it has no files"));
        store.put(submit("{'title': 'No repository'}", List.of()).failed(NOW, "it names no repository"));
        submit("{'title': 'By hand'}", List.of(), repository("Portal", "web-link"));
        submit("Just submitted");

        assertThat(report().rows())
                .extracting(row -> row.paper().title(), ComplianceRow::standing, ComplianceRow::stateInWords)
                .containsExactlyInAnyOrder(
                        tuple("Accepted", Standing.DEPOSITED, "Accepted"),
                        tuple("Delivered", Standing.WAITING, "Delivered, and awaiting a verdict"),
                        tuple("Retried", Standing.WAITING, "Could not be sent yet, and will be tried again"),
                        tuple("Refused", Standing.IN_TROUBLE, "Could not be sent"),
                        tuple("Rejected", Standing.IN_TROUBLE, "Rejected by the repository"),
                        tuple("Given up", Standing.CLOSED, "Closed by staff, with no known delivery"),
                        tuple("Withdrawn", Standing.IN_TROUBLE, "Accepted, and later withdrawn or deleted"),
                        tuple("Withdrawn for good", Standing.CLOSED, "Accepted, and later withdrawn or deleted"),
                        tuple("No files", Standing.IN_TROUBLE, "The submission failed before anything was sent"),
                        tuple("No repository", Standing.IN_TROUBLE, "The submission failed before anything was sent"),
                        tuple(
                                "By hand",
                                Standing.BY_HAND,
                                "The researcher must deposit it by hand. PASS is not told whether they have"),
                        tuple("Just submitted", Standing.WAITING, "Waiting to be sent"));
    }

    @Test
    void rowHasTheIdsOfTheCopyTheLastAuditAndDaysInTheSitesZone() {
        Deposit deposit = accepted(
                submit("Newts"), record -> record.audited(new Audit(NOW, NOW, null, List.of(), List.of(), null, null)));
        URI item = URI.create("https://pmc.example/articles/PMC0765/");
        RepositoryCopy copy = store.put(new RepositoryCopy(
                store.newId("repositoryCopies"), null, archive, CopyStatus.COMPLETE, item, List.of("nihms 123")));
        store.put(deposit.withLinks(null, copy.id()));

        assertThat(onlyRow().paper().submitted()).isEqualTo(LAST_OF_NOVEMBER);
        assertThat(onlyRow().deposit())
                .isEqualTo(new ComplianceRow.DepositCells(
                        deposit.id().toString(),
                        LAST_OF_NOVEMBER,
                        LAST_OF_NOVEMBER,
                        item.toString(),
                        "NIHMS123",
                        "PMC0765",
                        LAST_OF_NOVEMBER,
                        "Nothing wrong"));

        store.put(new RepositoryCopy(copy.id(), null, archive, CopyStatus.STALLED, item, List.of()));
        assertThat(onlyRow().standing()).isEqualTo(Standing.IN_TROUBLE);
        assertThat(onlyRow().note()).isEqualTo("PASS shows the item as stalled.");
    }

    @Test
    void embargoThatWasSentCountsAndNotTheOneThatPassHasNow() {
        LocalDate sent = LocalDate.parse("2031-06-01");
        deposit(
                submit("No embargo now"),
                DepositStatus.ACCEPTED,
                record -> record.delivered(NOW, "", null, new Shipment(sent, List.of())));
        assertThat(onlyRow())
                .extracting(ComplianceRow::standing, ComplianceRow::embargoEnd)
                .containsExactly(Standing.UNDER_EMBARGO, sent);
    }

    @Test
    void ofTwoDepositsToOneRepositoryTheOneThatArrivedIsShown() {
        Submission paper = submit("Twice");
        accepted(paper, record -> record);
        deposit(paper, DepositStatus.FAILED, record -> record);
        assertThat(onlyRow().standing()).isEqualTo(Standing.DEPOSITED);
        assertThat(onlyRow().note()).contains("PASS has 2 deposits");
    }

    @Test
    void totalsJoinTheSpellingsOfAFunderAndAnAwardHasOnlyItsOwnRows() {
        accepted(
                submit("Two awards", grant("2045678", "Reed Trust"), grant("12045678", "REED TRUST")),
                record -> record);
        submit("Another", grant("R01 AB123456", "Pond Institute"), grant("5R01AB123456-03", "Pond Institute"));
        submit("None");

        assertThat(report().totals().funders())
                .extracting(
                        ComplianceTotals.Total::funder, ComplianceTotals.Total::papers, ComplianceTotals.Total::rows)
                .containsExactly(
                        tuple("Reed Trust", 1L, 2L), tuple("Pond Institute", 1L, 1L), tuple("No funder", 1L, 1L));
        assertThat(report(ComplianceFilter.of("2045678", null, null, ANY_DAY)).rows())
                .extracting(row -> row.award().number())
                .containsExactly("2045678");
    }

    @Test
    void storeThatFailsPartWayGivesNoReportAndWhatIsUnreadableIsInEvery() {
        accepted(submit("Newts"), record -> record);
        URI frogs = submit("Frogs").id();
        doThrow(new StoreUnavailableException("away")).when(store).graph(frogs);
        assertThatThrownBy(this::report).isInstanceOf(StoreUnavailableException.class);

        doThrow(new UnreadableResourceException(frogs, "it is damaged"))
                .when(store)
                .graph(frogs);
        assertThat(report(ComplianceFilter.of("2045678", null, null, ANY_DAY)).rows())
                .singleElement()
                .satisfies(row -> {
                    assertThat(row.standing()).isEqualTo(Standing.IN_TROUBLE);
                    assertThat(row.note()).contains("it might belong", "it is damaged");
                });
    }

    @ParameterizedTest
    @CsvSource({
        "W81XWH-17-1-0123,w81xwh1710123",
        "N000141912345,N00014-19-1-2345",
        "FA9550-19-C-0123,FA955019C0123",
        "HDTRA11810042,HDTRA1 18 1 0042"
    })
    void defenseAwardMatchesWithOrWithoutItsHyphens(String stored, String asked) {
        submit("Newts", grant(stored, "Reed Trust"));
        submit("Frogs", grant(stored + "4", "Reed Trust"));
        ComplianceFilter filter = ComplianceFilter.of(asked, null, null, ANY_DAY);
        assertThat(report(filter).rows()).extracting(row -> row.paper().title()).containsExactly("Newts");
        assertThat(filter.search().award().fragments()).anyMatch(stored::contains);
    }

    @Test
    void paperThatThePageListsIsReadAlthoughTheSearchMissesIt() {
        String newts = submit("Newts", grant("2045678", "Reed Trust")).id().toString();
        String corrected = submit("Frogs", grant("123456", "Reed Trust")).id().toString();
        doReturn(List.of()).when(store).submissions(any());
        assertThat(report(ComplianceFilter.of("2045678", null, null, ANY_DAY), newts, corrected)
                        .rows())
                .extracting(row -> row.paper().title())
                .containsExactly("Newts");
    }

    @Test
    void rowsThatWaitOnDiskComeBackAsTheOthersDo() {
        accepted(
                submit("Étude", grant("0012345", "Fondation Léa")),
                record -> record.alerted(Alert.Kind.ITEM_GONE, "gone", NOW));
        ComplianceRow inMemory = onlyRow();
        IntStream.range(0, 1000).forEach(number -> values.keep(number, Integer.class));
        assertThat(onlyRow()).isEqualTo(inMemory);
        assertThat(report().papers().get(0))
                .satisfies(paper ->
                        assertThat(paper.rows().get()).isNotSameAs(paper.rows().get()));
    }
}
