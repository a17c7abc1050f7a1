package pass.deposit.store.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Audit;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Shipment;
import pass.deposit.store.CopyChange;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.UpdateConflictException;

/** The part of {@link StoreContract} by which audits find their Deposits. */
abstract class AuditContract {
    private static final Instant NOW = Instant.parse("2030-03-10T12:00:00Z");

    private final StoreFixture fixture;
    private final PassStore store;

    AuditContract(StoreFixture fixture) {
        this.fixture = fixture;
        store = fixture.store();
    }

    private Stored<Deposit> accepted(LocalDate embargoEnd) throws UpdateConflictException {
        URI repository = fixture.newRepository("Audited");
        URI publication = fixture.newPublication("10.5555/" + UUID.randomUUID());
        URI submission = fixture.newSubmission(publication, List.of(repository));
        Stored<Deposit> stored = store.read(fixture.newForeignDeposit(submission, repository), Deposit.class);
        DeliveryRecord record =
                stored.entity().delivery().delivered(NOW, "there", null, new Shipment(embargoEnd, List.of()));
        return store.finish(
                stored,
                stored.entity().with(DepositStatus.ACCEPTED, record),
                new CopyChange.Create(publication, CopyStatus.COMPLETE, null, List.of()));
    }

    private static Deposit changed(Stored<Deposit> stored, UnaryOperator<DeliveryRecord> change) {
        return stored.entity().with(change.apply(stored.entity().delivery()));
    }

    @Test
    void pagesOfAcceptedDepositsHaveEachOnce() throws UpdateConflictException {
        List<URI> accepted =
                List.of(accepted(null).id(), accepted(null).id(), accepted(null).id());
        fixture.awaitSearch(accepted);
        List<String> all = new ArrayList<>();
        for (List<String> page = store.acceptedAfter("", 2);
                !page.isEmpty();
                page = store.acceptedAfter(all.get(all.size() - 1), 2)) {
            assertThat(page).hasSizeLessThanOrEqualTo(2).noneMatch(all::contains);
            all.addAll(page);
        }
        assertThat(all).map(store::requireId).containsAll(accepted);
    }

    @Test
    void depositIsFoundByItsEmbargosEndAndThenByTheDayThatAnAuditPlans() throws UpdateConflictException {
        LocalDate end = LocalDate.parse("2031-05-06");
        LocalDate again = end.plusDays(2);
        Stored<Deposit> deposit = accepted(end);
        assertThat(store.auditsOn(end)).contains(deposit.id());
        assertThat(store.auditsOn(again)).doesNotContain(deposit.id());

        Audit audit = new Audit(NOW, NOW, null, List.of(), List.of(), null, again);
        store.recordAudit(deposit, changed(deposit, record -> record.audited(audit)));
        assertThat(store.auditsOn(again)).contains(deposit.id());
        assertThat(store.read(deposit.id(), Deposit.class).entity().delivery().audit())
                .isEqualTo(audit);
        assertThatThrownBy(() -> store.recordAudit(deposit, changed(deposit, record -> record.warned("late"))))
                .isInstanceOf(UpdateConflictException.class);
    }

    @Test
    void depositIsListedForAsLongAsItsFindingIsOpen() throws UpdateConflictException {
        Stored<Deposit> deposit = accepted(null);
        assertThat(store.withOpenAlerts()).doesNotContain(deposit.id());
        Stored<Deposit> opened = store.recordAudit(
                deposit, changed(deposit, record -> record.alerted(Alert.Kind.OPENED_EARLY, "open", NOW)));
        assertThat(store.withOpenAlerts()).contains(deposit.id());
        assertThat(store.openEmbargoes(deposit.entity().repository())).isEmpty();

        store.record(opened, changed(opened, record -> record.alertsClosed(NOW)));
        assertThat(store.withOpenAlerts()).doesNotContain(deposit.id());
    }
}
