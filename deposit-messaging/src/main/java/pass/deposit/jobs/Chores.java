package pass.deposit.jobs;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.index.PassIndex;
import pass.deposit.index.Query;
import pass.deposit.listen.Agenda;
import pass.deposit.listen.JmsDepositProcessor;
import pass.deposit.model.Deposit;
import pass.deposit.model.content.Text;
import pass.deposit.state.Aggregator;
import pass.deposit.store.Locations;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.PollQueues;

/** The work of the three jobs. */
public final class Chores {
    private static final Logger LOG = LoggerFactory.getLogger(Chores.class);

    private final Supplier<PassIndex> index;
    private final Locations locations;
    private final PassStore store;
    private final Consumer<Deposit> seen;
    private final Set<String> reported = ConcurrentHashMap.newKeySet();

    /** The last argument is shown each Deposit that a job reads. */
    public Chores(Supplier<PassIndex> index, Locations locations, PassStore store, Consumer<Deposit> seen) {
        this.seen = seen;
        this.index = index;
        this.locations = locations;
        this.store = store;
    }

    /**
     * Has the status read of every SUBMITTED Deposit whose first reading is past, and of every one that failed after its
     * delivery. It does not wait for the repositories.
     */
    public Runnable refresh(PollQueues polls, JmsDepositProcessor events) {
        return () -> forEach(
                id -> {
                    Deposit deposit = read(id);
                    if (deposit.status() != null
                            && !deposit.isTerminal()
                            && deposit.wasDelivered()
                            && events.firstPollAfterNow(deposit).isEmpty()) {
                        var unused = polls.poll(deposit)
                                .whenComplete((result, failure) -> Optional.ofNullable(failure)
                                        .ifPresent(cause -> passOver(id.toString(), Text.cause(cause))));
                    }
                },
                Query.SUBMITTED_DEPOSITS,
                Query.FAILED_DEPOSITS);
    }

    /** Repairs aggregates, and finishes Submissions that lack a Deposit. */
    public Runnable aggregate(Aggregator aggregator, Agenda submissions) {
        return () -> forEach(
                id -> {
                    if (aggregator.update(id)) {
                        submissions.lookAt(Instant.EPOCH, id);
                    }
                },
                Query.SUBMISSIONS_IN_PROGRESS,
                Query.ACCEPTED_SUBMISSIONS_NOT_COMPLETE);
    }

    /** Takes up Submissions whose message never came, leases that have run out, and retries from before a restart. */
    public Runnable recover(Agenda submissions, AutomaticRetries retries) {
        return () -> {
            forEach(id -> submissions.lookAt(Instant.EPOCH, id), Query.WAITING_SUBMISSIONS);
            forEach(id -> retries.consider(read(id)), Query.DEPOSITS_WITHOUT_STATUS, Query.FAILED_DEPOSITS);
        };
    }

    private Deposit read(URI id) {
        Deposit deposit = store.read(id, Deposit.class).entity();
        seen.accept(deposit);
        return deposit;
    }

    /** One resource that cannot be handled does not keep the others waiting, and is reported once. */
    private void forEach(Consumer<URI> chore, Query... queries) {
        List<String> hits = new ArrayList<>(index.get().find(queries));
        // In a fixed order, a few items that always fail would pause the polls before the same others each time.
        Collections.shuffle(hits);
        for (String hit : hits) {
            try {
                chore.accept(locations.require(hit));
            } catch (UnreadableResourceException | StoreUnavailableException e) {
                store.ping();
                passOver(hit, String.valueOf(e.getMessage()));
            }
        }
    }

    private void passOver(String hit, String why) {
        if (reported.add(hit)) {
            LOG.warn("A job passed over a hit of the index: {}", why);
        }
    }
}
