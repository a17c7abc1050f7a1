package pass.deposit.operations.audit;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static pass.deposit.model.record.Alert.Kind.ITEM_GONE;
import static pass.deposit.model.record.Alert.Kind.REPOSITORY_WARNING;
import static pass.deposit.model.record.Alert.Kind.STILL_CLOSED;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.contract.MemoryStore;

class OpenAlertTallyTest {
    private static final Instant NOW = Instant.parse("2030-03-10T13:00:00Z");

    private final MemoryStore store = new MemoryStore();
    private final OpenAlertTally tally = new OpenAlertTally(store);

    private static DeliveryRecord alerted(Alert.Kind kind) {
        return DeliveryRecord.orBlank(null).delivered(NOW, "").alerted(kind, "so it is", NOW);
    }

    private void put(URI id, DepositStatus status, DeliveryRecord record) {
        store.put(new Deposit(
                id, store.newId("submissions"), store.newId("repositories"), status, null, null, record, NOW, true));
    }

    @Test
    void alertCountsUntilItIsClosedOrItsDepositIsRejected() {
        URI gone = store.newId("deposits");
        put(gone, DepositStatus.ACCEPTED, alerted(ITEM_GONE));
        put(store.newId("deposits"), DepositStatus.SUBMITTED, alerted(REPOSITORY_WARNING));
        put(store.newId("deposits"), DepositStatus.REJECTED, alerted(REPOSITORY_WARNING));
        assertThat(tally.count()).containsOnly(entry(ITEM_GONE, 1L), entry(REPOSITORY_WARNING, 1L));

        put(gone, DepositStatus.ACCEPTED, alerted(ITEM_GONE).alertsClosed(NOW));
        assertThat(tally.count()).containsOnly(entry(REPOSITORY_WARNING, 1L));
    }

    @Test
    void alertsThatGiveWayToOthersAreNoticedAFewAtATime() {
        long some = OpenAlertTally.READ_AGAIN;
        List<URI> ids =
                Stream.generate(() -> store.newId("deposits")).limit(2 * some).toList();
        ids.forEach(id -> put(id, DepositStatus.ACCEPTED, alerted(STILL_CLOSED)));
        assertThat(tally.count()).containsOnly(entry(STILL_CLOSED, 2 * some));

        ids.forEach(id -> put(id, DepositStatus.ACCEPTED, alerted(ITEM_GONE)));
        assertThat(tally.count()).containsOnly(entry(STILL_CLOSED, some), entry(ITEM_GONE, some));
        assertThat(tally.count()).containsOnly(entry(ITEM_GONE, 2 * some));
    }
}
