package pass.deposit.workflow.embargo;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.CriticalPath;

/**
 * Keeps embargoed Deposits away from a repository that has let the public read one. The store lists the Deposit under
 * its Repository, so that every instance finds the hold, and the Deposit says whether it still stands.
 */
public final class EmbargoHolds {
    private static final Logger LOG = LoggerFactory.getLogger(EmbargoHolds.class);

    private final PassStore store;
    private final CriticalPath critical;
    private final Platform platform;
    private final Map<URI, Trial> trials = new ConcurrentHashMap<>();

    /** Until one embargoed Deposit has got through, they go one at a time, so that a burst exposes only the first. */
    private final class Trial {
        final Lock lock = platform.newLock();
        volatile boolean passed;
    }

    public EmbargoHolds(PassStore store, CriticalPath critical, Platform platform) {
        this.store = store;
        this.critical = critical;
        this.platform = platform;
    }

    /** An embargoed Deposit's leave to go. Closing it lets the next one go. */
    public static final class Turn implements AutoCloseable {
        private final @Nullable Trial trial;

        private Turn(@Nullable Trial trial) {
            this.trial = trial;
        }

        /** The Deposit has got through with nothing exposed, so the next ones need not take turns. */
        public void passed() {
            if (trial != null) {
                trial.passed = true;
            }
        }

        @Override
        public void close() {
            if (trial != null) {
                trial.lock.unlock();
            }
        }
    }

    /** Lists the Deposit under its Repository. It must be done before its record shows the embargo as open. */
    public void place(Deposit deposit) {
        list(deposit, true);
    }

    /**
     * Takes a Deposit whose record has ended its hold off the list, if it has ended too. Any other stays listed, since
     * someone may be opening its case again at this moment.
     */
    public void tidy(Deposit before, Deposit after) {
        if (before.hasOpenEmbargo() && after.isTerminal()) {
            list(after, false);
        }
    }

    private void list(Deposit deposit, boolean open) {
        URI repository = deposit.repository();
        if (repository == null) {
            return;
        }
        if (open) {
            trial(repository).passed = false;
        }
        try {
            critical.untilWritten(first -> {
                store.noteOpenEmbargo(deposit, open);
                return deposit;
            });
        } catch (UnreadableResourceException | StoreUnavailableException e) {
            store.ping();
            // The Deposit must still be told, and the next job tries this again.
            LOG.error("The hold on embargoed Deposits to {} could not be written: {}", repository, e.getMessage());
        }
    }

    /** Why embargoed Deposits to the repository must wait, if they must. */
    public Optional<String> reason(URI repository) {
        Optional<String> reason = store.openEmbargoes(repository).stream()
                .flatMap(id -> holdOf(id).stream())
                .findFirst();
        if (reason.isPresent()) {
            trial(repository).passed = false;
        }
        return reason.map("embargoed Deposits to this repository wait, because "::concat);
    }

    /** A listed Deposit that cannot be read, or whose record has been erased, has not said that its hold is over. */
    private Optional<String> holdOf(URI id) {
        String exposed = "it let the public read the embargoed files of " + id;
        try {
            return store.find(id, Deposit.class)
                    .map(Stored::entity)
                    .filter(deposit -> deposit.hasOpenEmbargo() || (deposit.record() == null && !deposit.isTerminal()))
                    .map(open -> exposed + ". Close those files and fix its embargo settings, then run: refresh --uri="
                            + id);
        } catch (UnreadableResourceException e) {
            return Optional.of(exposed + ", and nothing shows that this has been put right: " + e.getMessage());
        }
    }

    /** Waits until the repository's trial has passed, or until this Deposit may be the trial. */
    public Turn awaitTurn(URI repository) {
        Trial trial = trial(repository);
        trial.lock.lock();
        if (trial.passed) {
            trial.lock.unlock();
            return new Turn(null);
        }
        return new Turn(trial);
    }

    private Trial trial(URI repository) {
        return trials.computeIfAbsent(repository, first -> new Trial());
    }
}
