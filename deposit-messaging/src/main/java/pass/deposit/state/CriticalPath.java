package pass.deposit.state;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import pass.deposit.model.PassEntity;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UpdateConflictException;

/**
 * Changes one resource: lock, read, pre-condition, update, conditional write, post-condition. The lock keeps this JVM's
 * threads from racing; the conditional write does the same for other processes. After a conflict, or a write whose
 * reply was lost, the steps run again on a fresh read, so an update must do nothing but compute.
 */
public final class CriticalPath {
    private final PassStore store;
    private final ConflictHandler conflicts;
    private final List<StateObserver> observers = new CopyOnWriteArrayList<>();
    private final LoadingCache<URI, ReentrantLock> locks =
            CacheBuilder.newBuilder().weakValues().build(CacheLoader.from(() -> new ReentrantLock()));

    public CriticalPath(PassStore store, ConflictHandler conflicts) {
        this.store = store;
        this.conflicts = conflicts;
    }

    public void observe(StateObserver observer) {
        observers.add(observer);
    }

    public <T extends PassEntity> CriticalResult<T> perform(URI id, Class<T> type, Change<T> change) {
        return locked(id, () -> perform(store.read(id, type), type, change));
    }

    /** Starts from a reading that the caller has just made or written, which saves a request. */
    public <T extends PassEntity> CriticalResult<T> perform(Stored<T> known, Class<T> type, Change<T> change) {
        return locked(known.id(), () -> {
            Stored<T> current = known;
            for (int tries = 1; ; tries++) {
                try {
                    return attempt(current, change);
                } catch (UpdateConflictException | StoreUnavailableException e) {
                    conflicts.beforeAnotherTry(e, tries);
                    current = store.read(known.id(), type);
                }
            }
        });
    }

    /** Creates the resource unless it exists, and returns what is there now. That is nothing if it was deleted. */
    public <T extends PassEntity> Optional<Stored<T>> create(T entity, Class<T> type) {
        for (int tries = 1; ; tries++) {
            try {
                Optional<Stored<T>> stored = store.createIfAbsent(entity, type);
                stored.ifPresent(
                        there -> observers.forEach(observer -> observer.changed(there.entity(), there.entity())));
                return stored;
            } catch (StoreUnavailableException e) {
                conflicts.beforeAnotherTry(e, tries);
            }
        }
    }

    /** Keeps this JVM's other threads away from a resource over several steps. */
    public <R> R locked(URI id, Supplier<R> steps) {
        ReentrantLock lock = locks.getUnchecked(id);
        lock.lock();
        try {
            return steps.get();
        } finally {
            lock.unlock();
        }
    }

    private <T extends PassEntity> CriticalResult<T> attempt(Stored<T> current, Change<T> change)
            throws UpdateConflictException {
        if (!change.precondition().test(current.entity())) {
            return new CriticalResult<>(current, false);
        }
        T updated = change.update().apply(current.entity());
        Stored<T> result = current;
        // Even a write that changes nothing would send an event.
        if (!updated.equals(current.entity())) {
            result = store.update(current, updated);
            observers.forEach(observer -> observer.changed(current.entity(), updated));
        }
        return new CriticalResult<>(result, change.postcondition().test(result.entity()));
    }
}
