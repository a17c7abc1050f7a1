package pass.deposit.jobs;

import pass.deposit.listen.Agenda;
import pass.deposit.state.Aggregator;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import java.time.Instant;
import pass.deposit.listen.JmsDepositProcessor;
import pass.deposit.store.Locations;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.index.PassIndex;
import pass.deposit.store.PassStore;
import pass.deposit.index.Query;
import java.util.Set;
import pass.deposit.workflow.StatusPoller;
import pass.deposit.store.StoreUnavailableException;
import java.util.function.Supplier;
import java.net.URI;
import pass.deposit.store.UnreadableResourceException;
/** The work of the three jobs. */
public final class Chores {
    private static final Logger LOG = LoggerFactory.getLogger(Chores.class);

    private final Supplier<PassIndex> index;
    private final Locations locations;
    private final PassStore store;
    private final Set<String> reported = ConcurrentHashMap.newKeySet();

    public Chores(Supplier<PassIndex> index, Locations locations, PassStore store) {
        this.index = index;
        this.locations = locations;
        this.store = store;
    }

    /** Reads the status of every SUBMITTED Deposit whose first reading is past. */
    public Runnable refresh(StatusPoller poller, JmsDepositProcessor events) {
        return () -> forEach(id -> {
            Deposit deposit = store.read(id, Deposit.class).entity();
            if (deposit.status() == DepositStatus.SUBMITTED && events.firstPollAfterNow(deposit).isEmpty()) {
                poller.poll(deposit);
            }
        }, Query.SUBMITTED_DEPOSITS);
    }

    /** Repairs aggregates, and finishes Submissions that lack a Deposit. */
    public Runnable aggregate(Aggregator aggregator, Agenda submissions) {
        return () -> forEach(id -> {
            if (aggregator.update(id)) {
                submissions.lookAt(Instant.EPOCH, id);
            }
        }, Query.SUBMISSIONS_IN_PROGRESS);
    }

    /** Takes up Submissions whose message never came, leases that have run out, and retries from before a restart. */
    public Runnable recover(Agenda submissions, AutomaticRetries retries) {
        return () -> {
            forEach(id -> submissions.lookAt(Instant.EPOCH, id), Query.WAITING_SUBMISSIONS);
            forEach(retries::consider, Query.DEPOSITS_WITHOUT_STATUS, Query.FAILED_DEPOSITS);
        };
    }

    /** One resource that cannot be handled does not keep the others waiting, and is reported once. */
    private void forEach(Consumer<URI> chore, Query... queries) {
        for (String hit : index.get().find(queries)) {
            try {
                chore.accept(locations.require(hit));
            } catch (UnreadableResourceException | StoreUnavailableException e) {
                store.ping();
                if (reported.add(hit)) {
                    LOG.warn("A job passed over a hit of the index: {}", e.getMessage());
                }
            }
        }
    }
}
