package pass.deposit.embargo;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.Repository;
import pass.deposit.state.Change;
import pass.deposit.state.CriticalPath;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;

/**
 * Keeps embargoed Deposits away from a repository that has let the public read one. The Repository links to the Deposit,
 * so that every instance finds the hold with no index, and the Deposit says whether it still stands.
 */
public final class EmbargoHolds {
    private static final Logger LOG = LoggerFactory.getLogger(EmbargoHolds.class);

    private final PassStore store;
    private final CriticalPath critical;
    private final Map<URI, Trial> trials = new ConcurrentHashMap<>();

    /** Until one embargoed Deposit has got through, they go one at a time, so that a burst exposes only the first. */
    private static final class Trial {
        final ReentrantLock lock = new ReentrantLock();
        volatile boolean passed;
    }

    public EmbargoHolds(PassStore store, CriticalPath critical) {
        this.store = store;
        this.critical = critical;
    }

    /** Links the Deposit from its Repository, or removes the link. */
    public void set(Deposit deposit, boolean open) {
        URI repository = deposit.repository();
        if (repository == null) {
            return;
        }
        if (open) {
            trial(repository).passed = false;
        }
        try {
            critical.perform(
                    repository,
                    Repository.class,
                    Change.when(any -> true, current -> current.withOpenEmbargo(deposit.id(), open)));
        } catch (UnreadableResourceException | StoreUnavailableException e) {
            store.ping();
            // The Deposit must still be told, and the next job tries this again.
            LOG.error("The hold on embargoed Deposits to {} could not be written: {}", repository, e.getMessage());
        }
    }

    /** Why embargoed Deposits to the repository must wait, if they must. */
    public Optional<String> reason(Repository repository) {
        return repository.openEmbargoes().stream()
                .filter(id -> store.find(id, Deposit.class)
                        .filter(found -> found.entity().hasOpenEmbargo())
                        .isPresent())
                .findFirst()
                .map(open -> "embargoed Deposits to this repository wait, because it let the public read the embargoed"
                        + " files of " + open
                        + ". Close those files and fix its embargo settings, then run: refresh --uri="
                        + open);
    }

    /** Runs a delivery and its proof. The work is given the reason why it must send nothing, if there is one. */
    public Deposit guard(URI repository, Function<Optional<String>, Deposit> work) {
        Trial trial = trial(repository);
        trial.lock.lock();
        try {
            if (trial.passed) {
                trial.lock.unlock();
            }
            Optional<String> hold =
                    reason(store.read(repository, Repository.class).entity());
            if (hold.isPresent()) {
                trial.passed = false;
            }
            Deposit after = work.apply(hold);
            if (trial.lock.isHeldByCurrentThread()) {
                trial.passed = hold.isEmpty()
                        && after.wasDelivered()
                        && after.concern().isEmpty()
                        && after.delivery().pollErrorsSince() == null;
            }
            return after;
        } finally {
            if (trial.lock.isHeldByCurrentThread()) {
                trial.lock.unlock();
            }
        }
    }

    private Trial trial(URI repository) {
        return trials.computeIfAbsent(repository, first -> new Trial());
    }
}
