package pass.deposit.workflow.state;

import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.platform.ResourceLocks;

/**
 * Changes one resource: lock, read, pre-condition, update, conditional write, post-condition. The lock keeps this JVM's
 * threads from racing; the conditional write does the same for other processes. After a conflict, or a write whose
 * reply was lost, the steps run again on a fresh read, so an update must do nothing but compute.
 */
public final class CriticalPath {
    private final PassStore store;
    private final ConflictHandler conflicts;
    private final ResourceLocks locks;
    private final List<StateObserver> observers = new CopyOnWriteArrayList<>();
    private volatile BinaryOperator<PassEntity> amendment = (before, after) -> after;

    /** Reads, decides and writes. It is run again after a conflict. */
    public interface Step<R> {
        R run(boolean isFirstTry) throws UpdateConflictException;
    }

    /** One of the store's conditional writes. */
    public interface Write<T extends PassEntity> {
        Stored<T> to(Stored<T> before, T after) throws UpdateConflictException;
    }

    public CriticalPath(PassStore store, Platform platform) {
        this.store = store;
        conflicts = new ConflictHandler(platform);
        locks = new ResourceLocks(platform);
    }

    public void observe(StateObserver observer) {
        observers.add(observer);
    }

    /** Has something added to each change, in the same write. It is given the resource before and after, again for each try. */
    public void amendWith(BinaryOperator<PassEntity> addition) {
        amendment = addition;
    }

    /** What to write in place of {@code after}. A writer that does not go through {@link #perform} asks just before it writes. */
    public <T extends PassEntity> T amended(T before, T after, Class<T> type) {
        return type.cast(amendment.apply(before, after));
    }

    public CriticalResult<Deposit> changeDeposit(URI id, Change<Deposit> change) {
        return locked(id, () -> changeDeposit(store.read(id, Deposit.class), change));
    }

    /** Starts from a reading that the caller has just made or written, which saves a request. */
    public CriticalResult<Deposit> changeDeposit(Stored<Deposit> known, Change<Deposit> change) {
        return perform(known, Deposit.class, change, store::record);
    }

    public CriticalResult<Submission> changeSubmission(URI id, Change<Submission> change) {
        return locked(id, () -> changeSubmission(store.read(id, Submission.class), change));
    }

    public CriticalResult<Submission> changeSubmission(Stored<Submission> known, Change<Submission> change) {
        return perform(known, Submission.class, change, store::recordSubmission);
    }

    public <T extends PassEntity> CriticalResult<T> perform(
            Stored<T> known, Class<T> type, Change<T> change, Write<T> write) {
        return locked(
                known.id(),
                () -> untilWritten(first -> attempt(first ? known : reread(known, type), type, change, write)));
    }

    /** For a change that is more than one {@link Change}. It must call {@link #written} for what it writes. */
    public <R> R untilWritten(Step<R> step) {
        for (int tries = 1; ; tries++) {
            try {
                return step.run(tries == 1);
            } catch (UpdateConflictException | StoreUnavailableException e) {
                conflicts.beforeAnotherTry(e, tries);
            }
        }
    }

    public void written(PassEntity before, PassEntity after) {
        if (!after.equals(before)) {
            observers.forEach(observer -> observer.changed(before, after));
        }
    }

    /** Keeps this JVM's other threads away from a resource over several steps. */
    public <R> R locked(URI id, Supplier<R> steps) {
        return locks.locked(id, steps);
    }

    private <T extends PassEntity> Stored<T> reread(Stored<T> known, Class<T> type) {
        return known.isPlanned() ? store.find(known.id(), type).orElse(known) : store.read(known.id(), type);
    }

    private <T extends PassEntity> CriticalResult<T> attempt(
            Stored<T> current, Class<T> type, Change<T> change, Write<T> write) throws UpdateConflictException {
        if (!change.precondition().test(current.entity())) {
            return new CriticalResult<>(current, false);
        }
        T updated = amended(current.entity(), change.update().apply(current.entity()), type);
        // Even a write that changes nothing would send an event.
        Stored<T> result = updated.equals(current.entity()) ? current : write.to(current, updated);
        written(current.entity(), result.entity());
        return new CriticalResult<>(result, change.postcondition().test(result.entity()));
    }
}
