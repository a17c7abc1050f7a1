package pass.deposit.workflow.embargo;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Clock;
import java.util.function.UnaryOperator;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Embargo;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryPhase;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.workflow.state.CriticalPath;

/** Tells a person when PASS has another embargo than the one that was handed over. No repository lets us change that one. */
public final class EmbargoChanges {
    private final PassStore store;
    private final EmbargoReader reader;
    private final CriticalPath critical;
    private final Clock clock;

    public EmbargoChanges(PassStore store, EmbargoReader reader, CriticalPath critical, Clock clock) {
        this.store = store;
        this.reader = reader;
        this.critical = critical;
        this.clock = clock;
    }

    /** Whether the record says which embargo the repository got. */
    public static boolean isComparable(Deposit deposit) {
        return deposit.delivery().state() instanceof DeliveryPhase.Delivered delivered
                && delivered.shipment() != null
                && deposit.status() != DepositStatus.REJECTED;
    }

    /** The Deposit with the alert that it should have. This writes nothing, so a report is right before any message has come. */
    public Deposit compared(Deposit deposit, Submission submission) {
        return isComparable(deposit) ? compared(deposit, reader.of(submission)) : deposit;
    }

    /** The same for many Deposits of one Submission, which need not be kept in memory for it. */
    public UnaryOperator<Deposit> against(Submission submission) {
        Embargo inPass = reader.of(submission);
        return deposit -> isComparable(deposit) ? compared(deposit, inPass) : deposit;
    }

    /** Brings the alerts of a Submission's Deposits up to date. */
    public void note(SubmissionGraph graph) {
        for (Stored<Deposit> stored : graph.deposits()) {
            if (isComparable(stored.entity())) {
                write(stored.entity(), reader.of(graph.submission().entity()));
            }
        }
    }

    /** The same for one Deposit. It returns the Deposit afterwards. */
    public Deposit note(Deposit deposit) {
        return isComparable(deposit) ? write(deposit, reader.read(deposit.submission())) : deposit;
    }

    private Deposit write(Deposit known, Embargo inPass) {
        return compared(known, inPass).equals(known) ? known : critical.untilWritten(first -> writeAfresh(known.id()));
    }

    /** PASS is read after the Deposit, so that an old reading cannot undo what a newer one has written. */
    private Deposit writeAfresh(URI id) throws UpdateConflictException {
        Stored<Deposit> stored = store.read(id, Deposit.class);
        Deposit before = stored.entity();
        Deposit compared = isComparable(before) ? compared(before, reader.read(before.submission())) : before;
        Deposit after = compared.equals(before)
                ? before
                : store.record(stored, critical.amended(before, compared, Deposit.class))
                        .entity();
        critical.written(before, after);
        return after;
    }

    private Deposit compared(Deposit deposit, Embargo inPass) {
        DeliveryRecord record = deposit.delivery();
        Embargo sent = Embargo.of(requireNonNull(record.shipment()).embargoEnd());
        return deposit.with(
                sent.agreesWith(inPass, reader.today())
                        ? record.withoutAlert(Alert.Kind.EMBARGO_CHANGED)
                        : record.alerted(
                                Alert.Kind.EMBARGO_CHANGED,
                                "it was delivered with " + sent.describe() + ", and PASS now has " + inPass.describe(),
                                clock.instant()));
    }
}
