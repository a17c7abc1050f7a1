package pass.deposit.workflow.delivery;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.Repository;
import pass.deposit.model.content.Text;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.spool.PackageBuilder;
import pass.deposit.workflow.spool.SpooledContent;
import pass.deposit.workflow.state.DepositRepair;

/** Offers one {@link DepositTask} for each Repository to the workers. It does not wait for them. */
public final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    private final PassStore store;
    private final Destinations destinations;
    private final PackageBuilder packages;
    private final Workers workers;
    private final DepositRepair repair;
    private final Clock clock;

    /** A Repository and its Deposit. */
    record Target(Repository repository, Stored<Deposit> deposit) {}

    public Dispatcher(
            PassStore store,
            Destinations destinations,
            PackageBuilder packages,
            Workers workers,
            DepositRepair repair,
            Clock clock) {
        this.store = store;
        this.destinations = destinations;
        this.packages = packages;
        this.workers = workers;
        this.repair = repair;
        this.clock = clock;
    }

    Dispatch deliver(SubmissionOrder parent, List<Target> targets) {
        Instant now = clock.instant();
        List<Target> open = targets.stream()
                .filter(target -> parent.trigger().mayClaim(target.deposit().entity(), now))
                .toList();
        List<Deposit> idle = targets.stream()
                .filter(target -> !open.contains(target))
                .map(target -> repair.repair(target.deposit().entity()))
                .toList();
        SpooledContent files = packages.files(open.size() > 1);
        List<CompletableFuture<Optional<Deposit>>> results = new ArrayList<>();
        Set<String> full = new TreeSet<>();
        for (Target target : open) {

            DepositOrder order = new DepositOrder(
                    parent,
                    target.deposit(),
                    target.repository(),
                    destinations.find(target.repository()).orElse(null),
                    files);
            CompletableFuture<Optional<Deposit>> result = workers.offer(order).orElse(null);
            if (result == null) {
                full.add(order.repositoryKey());
                continue;
            }

            results.add(result.thenApply(after -> after.or(() -> current(order))));
        }
        CompletableFuture<List<Deposit>> worked = CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
                .whenComplete((done, failure) -> files.close())
                .thenApply(done -> results.stream()
                        .flatMap(result -> result.join().stream())
                        .toList());
        return new Dispatch(idle, worked, full, workers.roomBefore(worked, full));
    }

    /** A task that never ran, as at shutdown, leaves its Deposit to be made. Only a deleted one is given up. */
    private Optional<Deposit> current(DepositOrder order) {
        Deposit known = order.stored().entity();
        Optional<Deposit> found = store.find(known.id(), Deposit.class).map(Stored::entity);
        Optional<String> undelete = found.isPresent() ? Optional.empty() : store.howToUndelete(known);
        if (undelete.isEmpty()) {
            return Optional.of(found.orElse(known));
        }
        UnreadableResourceException deleted = new UnreadableResourceException(
                known.id(),
                "this Deposit to " + Text.quoted(order.repository().label()) + " was deleted. To have it sent, "
                        + undelete.get() + ", then run: retry --uri="
                        + order.submission().id());
        if (order.trigger().isOperator()) {
            throw deleted;
        }
        LOG.warn("{}", deleted.getMessage());
        return Optional.empty();
    }
}
