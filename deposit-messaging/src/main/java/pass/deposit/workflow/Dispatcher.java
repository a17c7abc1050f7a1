package pass.deposit.workflow;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.Ids;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Text;
import pass.deposit.spool.SpooledContent;
import pass.deposit.state.DepositRepair;
import pass.deposit.state.NextStep;
import pass.deposit.state.Trigger;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;

/** Hands one {@link DepositTask} for each Repository to the workers. It does not wait for them. */
public final class Dispatcher {
    private final Workshop shop;
    private final Workers workers;
    private final DepositRepair repair;

    /** A Repository, and its Deposit if there is one yet. */
    record Target(Repository repository, @Nullable Stored<Deposit> deposit) {}

    public Dispatcher(Workshop shop, Workers workers, DepositRepair repair) {
        this.shop = shop;
        this.workers = workers;
        this.repair = repair;
    }

    Dispatch deliver(
            Submission submission, List<Target> targets, Trigger trigger, Supplier<DepositSubmission> contents) {
        Instant now = shop.clock().instant();
        Map<Boolean, List<Target>> open = targets.stream()
                .collect(Collectors.partitioningBy(target -> target.deposit() == null
                        || trigger.mayClaim(target.deposit().entity(), now)));
        List<Deposit> idle = requireNonNull(open.get(false)).stream()
                .map(target -> repair.repair(requireNonNull(target.deposit()).entity()))
                .toList();
        // Only tasks that begin at once share the files. One that waits would keep them in the spool meanwhile.
        List<Target> prompt = requireNonNull(open.get(true)).stream()
                .filter(target -> workers.hasFreeWorker(keyOf(target)))
                .toList();
        SpooledContent shared = files(prompt.size() > 1);
        List<CompletableFuture<Optional<Deposit>>> sharing = new ArrayList<>();
        List<CompletableFuture<Optional<Deposit>>> results = new ArrayList<>();
        Set<String> full = new TreeSet<>();
        for (Target target : requireNonNull(open.get(true))) {
            SpooledContent files = prompt.contains(target) ? shared : files(false);
            DepositOrder order = new DepositOrder(
                    deposit(submission, target),
                    target.deposit(),
                    submission,
                    target.repository(),
                    trigger,
                    contents,
                    files);
            CompletableFuture<Optional<Deposit>> result =
                    workers.offer(new DepositTask(shop, order)).orElse(null);
            if (result == null) {
                full.add(keyOf(target));
                continue;
            }
            if (prompt.contains(target)) {
                sharing.add(result);
            } else {
                result = result.whenComplete((after, failure) -> files.close());
            }
            results.add(result.thenApply(after -> after.or(() -> current(order))));
        }
        CompletableFuture<?> closed = all(sharing).whenComplete((done, failure) -> shared.close());
        return new Dispatch(
                idle,
                CompletableFuture.allOf(closed, all(results))
                        .thenApply(done -> results.stream()
                                .flatMap(result -> result.join().stream())
                                .toList()),
                full);
    }

    private static CompletableFuture<Void> all(List<? extends CompletableFuture<?>> futures) {
        return CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new));
    }

    private String keyOf(Target target) {
        return shop.destinations().keyOf(target.repository());
    }

    private SpooledContent files(boolean shared) {
        return new SpooledContent(
                shop.content(), shop.spool(), shared, shop.settings().limits().packageBytes());
    }

    /** A task that never ran, as at shutdown, leaves its Deposit to be made. Only a deleted one is given up. */
    private Optional<Deposit> current(DepositOrder order) {
        URI id = order.deposit().id();
        Optional<Deposit> found = shop.store().find(id, Deposit.class).map(Stored::entity);
        if (found.isPresent() || !shop.store().wasDeleted(id)) {
            return Optional.of(found.orElse(order.deposit()));
        }
        UnreadableResourceException deleted = new UnreadableResourceException(
                id,
                "this Deposit to " + Text.quoted(order.repository().label()) + " was deleted. To have it sent, delete "
                        + id + "/fcr:tombstone, then run: " + NextStep.command(order.submission()));
        if (order.trigger().isOperator()) {
            throw deleted;
        }
        shop.errors().handleError(deleted);
        return Optional.empty();
    }

    private Deposit deposit(Submission submission, Target target) {
        URI repository = target.repository().id();
        return target.deposit() != null
                ? target.deposit().entity()
                : new Deposit(
                        Ids.deposit(shop.store().base(), submission.id(), repository),
                        submission.id(),
                        repository,
                        null,
                        null,
                        null,
                        null,
                        null);
    }
}
