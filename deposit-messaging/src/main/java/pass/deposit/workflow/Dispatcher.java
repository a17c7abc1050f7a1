package pass.deposit.workflow;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.Ids;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Text;
import pass.deposit.spool.SpooledContent;
import pass.deposit.state.DepositServicesRuntimeException;
import pass.deposit.state.NextStep;
import pass.deposit.state.Problem;
import pass.deposit.state.Trigger;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;

/** Hands one {@link DepositTask} for each Repository to the workers, and waits until they have ended. */
public final class Dispatcher {
    private final Workshop shop;
    private final Workers workers;

    /** A Repository, and its Deposit if there is one yet. */
    record Target(Repository repository, @Nullable Stored<Deposit> deposit) {}

    public Dispatcher(Workshop shop, Workers workers) {
        this.shop = shop;
        this.workers = workers;
    }

    /** Returns the Deposits as they stand afterwards, less any that somebody has deleted. */
    List<Deposit> deliver(
            Submission submission, List<Target> targets, Trigger trigger, Supplier<DepositSubmission> contents) {
        Instant now = shop.clock().instant();
        Map<Boolean, List<Target>> open = targets.stream()
                .collect(Collectors.partitioningBy(target -> target.deposit() == null
                        || trigger.mayClaim(target.deposit().entity(), now)));
        List<Deposit> deposits = new ArrayList<>(run(submission, requireNonNull(open.get(true)), trigger, contents));
        requireNonNull(open.get(false))
                .forEach(target -> deposits.add(
                        settleIfAbandoned(requireNonNull(target.deposit()).entity())));
        return deposits;
    }

    private List<Deposit> run(
            Submission submission, List<Target> targets, Trigger trigger, Supplier<DepositSubmission> contents) {
        try (SpooledContent files = new SpooledContent(
                shop.content(),
                shop.spool(),
                targets.size() > 1,
                shop.settings().limits().packageBytes())) {
            List<DepositOrder> orders = targets.stream()
                    .map(target -> new DepositOrder(
                            deposit(submission, target),
                            target.deposit(),
                            submission,
                            target.repository(),
                            trigger,
                            contents,
                            files))
                    .toList();
            List<Optional<Deposit>> results = workers.runAll(
                    orders.stream().map(order -> new DepositTask(shop, order)).toList());
            return IntStream.range(0, orders.size())
                    .boxed()
                    .flatMap(i -> results.get(i).or(() -> current(orders.get(i))).stream())
                    .toList();
        }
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

    private Deposit settleIfAbandoned(Deposit deposit) {
        if (!deposit.isAbandoned()) {
            return deposit;
        }
        if (deposit.wasDelivered()) {
            return shop.verdicts().resume(deposit.id());
        }
        shop.errors()
                .handleError(new DepositServicesRuntimeException(
                        new Problem(
                                Problem.Kind.UNSETTLED,
                                "it is unknown whether the package arrived: earlier software left this Deposit with no status and no record"),
                        deposit,
                        null));
        return shop.store().read(deposit.id(), Deposit.class).entity();
    }
}
