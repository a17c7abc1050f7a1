package pass.deposit.operations.state;

import java.util.EnumSet;
import java.util.Set;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Repository;
import pass.deposit.model.WireValue;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

/** What changes the advice on a Deposit, or the actions that help, within its {@link CaseState}. The weightiest first. */
public enum Circumstance implements WireValue {
    /** Its outcome is unknown, and a person has its package. */
    BY_HAND,
    /** Its next automatic retry may find that it must not send, as after a forced retry that met an outage. */
    MAY_NOT_SEND,
    /** Its repository could tell its status, but nobody has said which item it is. */
    NO_ADDRESS,
    /** A poll would ask nobody. */
    NOTHING_TO_ASK,
    /** It failed since no package could be made of its Submission. */
    NO_PACKAGE,
    /** The audit has found its item gone. That stays true when a person closes the case. */
    GONE,
    /** Its repository knows its item, whether or not that has a public address. */
    FOLLOWED,
    DELIVERED;

    static Set<Circumstance> of(Deposit deposit, RepositoryNames names, StatusPoller poller) {
        return deposit.wasDelivered() ? afterDelivery(deposit, names, poller) : beforeDelivery(deposit.delivery());
    }

    private static Set<Circumstance> beforeDelivery(DeliveryRecord record) {
        Set<Circumstance> found = EnumSet.noneOf(Circumstance.class);
        if (record.isLeftToAPerson()) {
            found.add(BY_HAND);
        }
        if (mayNotSend(record)) {
            found.add(MAY_NOT_SEND);
        }
        if (record.failure() != null && record.failure().publicReason() != null) {
            found.add(NO_PACKAGE);
        }
        return found;
    }

    /** An automatic retry has no force, and first asks what became of a package that is on record. */
    public static boolean mayNotSend(DeliveryRecord record) {
        return record.dueAt().isPresent() && (record.staged() != null || record.wasForced());
    }

    private static Set<Circumstance> afterDelivery(Deposit deposit, RepositoryNames names, StatusPoller poller) {
        Set<Circumstance> found = EnumSet.of(DELIVERED);
        if (deposit.delivery().alert(Alert.Kind.ITEM_GONE).isPresent()) {
            found.add(GONE);
        }
        Repository repository = names.repository(deposit.repository()).orElse(null);
        boolean canFollow = repository != null && poller.canFollow(repository);
        if (canFollow && deposit.statusRef() != null) {
            found.add(FOLLOWED);
        }
        if (repository != null
                && deposit.status() == DepositStatus.SUBMITTED
                && poller.asksNothing(deposit, repository)) {
            found.add(NOTHING_TO_ASK);
            if (canFollow && deposit.statusRef() == null) {
                found.add(NO_ADDRESS);
            }
        }
        return found;
    }
}
