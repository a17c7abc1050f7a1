package pass.deposit.operations.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.operations.compliance.ComplianceFilter;
import pass.deposit.operations.compliance.ComplianceReport;
import pass.deposit.operations.compliance.ComplianceRow;
import pass.deposit.operations.compliance.EmbargoLimits;
import pass.deposit.operations.compliance.Standing;
import pass.deposit.operations.paper.FundingFilter;
import pass.deposit.settings.Variables;
import pass.deposit.store.Query;
import pass.deposit.store.UnreadableResourceException;

class CatalogueComplianceTest extends CatalogueFixture {
    private final CatalogueCompliance compliance =
            new CatalogueCompliance(EmbargoLimits.read(Variables.of(Map.of())), clock);

    private static CaseFilter list(String query, String award, ListStatus status) {
        return new CaseFilter(
                query, FundingFilter.of(award, null, null), null, status, false, CaseFilter.ALL.days(), false);
    }

    @Test
    void exportOfAListHasOnlyItsPapersAwardsAndStates() {
        URI portal = store.put(new Repository(store.newId("repositories"), "Portal", "portal", "web-link"))
                .id();
        accepted(submit("{'title': 'Newts'}", null, List.of(grant("2045678"), grant("123456")), repository, portal));
        accepted(submit("Frogs", grant("2045678")));
        after(INTERVAL);

        assertThat(compliance
                        .ofList(catalogue.snapshot(), list("newts", "2045678", null), now)
                        .rows())
                .extracting(row -> row.award().number(), ComplianceRow::standing)
                .containsExactly(tuple("2045678", Standing.DEPOSITED), tuple("2045678", Standing.BY_HAND));
        assertThat(compliance
                        .ofList(catalogue.snapshot(), list("", null, ListStatus.ACCEPTED), now)
                        .rows())
                .extracting(ComplianceRow::standing)
                .containsExactly(Standing.DEPOSITED, Standing.DEPOSITED, Standing.DEPOSITED);
    }

    @Test
    void depositWhoseSubmissionIsGoneIsNoPaper() {
        Submission kept = submit("Newts");
        accepted(kept);
        store.put(Deposit.blank(store.newId("deposits"), store.newId("submissions"), repository));
        after(INTERVAL);

        assertThat(catalogue.snapshot().find(CaseFilter.ALL)).hasSize(2);
        assertThat(compliance.papersIn(
                        catalogue.snapshot(), ComplianceFilter.of(null, null, null, CaseFilter.ALL.days())))
                .containsExactly(kept.id().toString());
    }

    @Test
    void paperThatCannotBeReadHasOneRow() {
        Submission paper = submit("Newts");
        accepted(paper);
        accepted(paper);
        // The store in memory would otherwise read the graph for its search.
        doReturn(store.fingerprints(Query.ALL_DEPOSITS)).when(store).fingerprints(any(Query[].class));
        doThrow(new UnreadableResourceException(paper.id(), "it is damaged"))
                .when(store)
                .graph(paper.id());
        after(INTERVAL);

        assertThat(compliance
                        .report(catalogue.snapshot(), ComplianceFilter.of("2045678", null, null, CaseFilter.ALL.days()))
                        .rows())
                .extracting(row -> row.paper().id(), ComplianceRow::standing)
                .containsExactly(tuple(paper.id().toString(), Standing.IN_TROUBLE));
    }

    @Test
    void everyPageOfEveryCountHasTheRowsThatTheWholeReportHasThere() {
        for (int number = 0; number < 9; number++) {
            now = now.plusSeconds(1);
            Submission paper = submit("Newts " + number, grant("20456" + number), grant("123456"));
            deposit(
                    paper,
                    number % 3 == 0 ? DepositStatus.REJECTED : DepositStatus.ACCEPTED,
                    record -> record.delivered(now, ""));
        }
        ComplianceReport report =
                compliance.report(after(INTERVAL), ComplianceFilter.of(null, null, null, CaseFilter.ALL.days()));
        List<ComplianceRow> troubled = report.rows()
                .filter(row -> row.standing() == Standing.IN_TROUBLE)
                .toList();
        assertThat(troubled)
                .extracting(row -> row.paper().title())
                .containsExactly("Newts 6", "Newts 6", "Newts 3", "Newts 3", "Newts 0", "Newts 0");
        for (int skipped = 0; skipped <= troubled.size(); skipped++) {
            assertThat(report.rows("", "in-trouble", skipped)).isEqualTo(troubled.subList(skipped, troubled.size()));
        }
    }

    @Test
    void totalsAreCountedAgainOnlyAfterAChange() {
        ComplianceFilter all = ComplianceFilter.of(null, null, null, CaseFilter.ALL.days());
        accepted(submit("Newts"));
        ComplianceReport first = compliance.report(after(INTERVAL), all);
        assertThat(compliance.report(after(INTERVAL.multipliedBy(6)), all)).isSameAs(first);
        accepted(submit("Toads"));
        assertThat(compliance.report(after(INTERVAL), all).totals().all().papers())
                .isEqualTo(2);
    }
}
