package pass.deposit.workflow.schedule;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.Submission;
import pass.deposit.store.Hit;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.AgeLimit;

/** Takes a job through the hits of a search. One that cannot be handled keeps no other waiting, and is reported once. */
public final class SearchHits {
    private static final Logger LOG = LoggerFactory.getLogger(SearchHits.class);

    private final PassStore store;
    private final Platform platform;
    private final Consumer<Deposit> seen;
    private final Set<String> reported = ConcurrentHashMap.newKeySet();

    /** The last argument is shown each Deposit that a job reads. */
    public SearchHits(PassStore store, Platform platform, Consumer<Deposit> seen) {
        this.store = store;
        this.platform = platform;
        this.seen = seen;
    }

    Deposit read(URI id) {
        Deposit deposit = store.read(id, Deposit.class).entity();
        seen.accept(deposit);
        return deposit;
    }

    void forEach(Consumer<URI> work, Query... queries) {
        forEachOf(store.search(queries), (hit, id) -> work.accept(id));
    }

    Submission readSubmission(URI id) {
        return store.read(id, Submission.class).entity();
    }

    void leave(URI id, AgeLimit age) {
        if (reported.add(id.toString())) {
            LOG.warn(
                    "{} is not sent unasked, since it is older than {} days or has no date. To send it, run: retry --uri={}",
                    id,
                    age.longest().toDays(),
                    id);
        }
    }

    /** The work says whether there will be nothing more to do for a resource until it changes. It is then left out. */
    void forEachChanged(IdleResources idle, Predicate<URI> work, Query... queries) {
        Map<String, Hit> changed = idle.changedAmong(store.fingerprints(queries));
        forEachOf(changed.keySet(), (hit, id) -> {
            if (work.test(id)) {
                idle.add(requireNonNull(changed.get(hit)));
            }
        });
    }

    private void forEachOf(Collection<String> found, BiConsumer<String, URI> work) {
        List<String> hits = new ArrayList<>(found);
        // In a fixed order, a few items that always fail would pause the polls before the same others each time.
        Collections.shuffle(hits, new Random(platform.random().nextLong()));
        for (String hit : hits) {
            try {
                work.accept(hit, store.requireId(hit));
            } catch (UnreadableResourceException | StoreUnavailableException e) {
                store.ping();
                passOver(hit, String.valueOf(e.getMessage()));
            }
        }
    }

    void passOver(String hit, String why) {
        if (reported.add(hit)) {
            LOG.warn("A job passed over a hit of its search: {}", why);
        }
    }
}
