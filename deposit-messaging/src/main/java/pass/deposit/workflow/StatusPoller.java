package pass.deposit.workflow;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import pass.deposit.config.Destination;
import pass.deposit.config.Destinations;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Repository;
import pass.deposit.state.Change;
import pass.deposit.state.CriticalPath;
import pass.deposit.state.Trigger;
import pass.deposit.state.Verdicts;
import pass.deposit.store.PassStore;
import pass.deposit.transport.TransportException;

/** Reads a delivered item's state, and applies the repository's mapping to it. */
public final class StatusPoller {
    /** The Deposit afterwards, and the state that was read or the reason why none was. */
    public record Result(Deposit deposit, boolean failed, String detail) {}

    private final PassStore store;
    private final CriticalPath critical;
    private final Destinations destinations;
    private final Verdicts verdicts;
    private final ItemInspector inspector;
    private final Duration patience;
    private final Clock clock;

    public StatusPoller(
            PassStore store,
            CriticalPath critical,
            Destinations destinations,
            Verdicts verdicts,
            ItemInspector inspector,
            Duration patience,
            Clock clock) {
        this.store = store;
        this.critical = critical;
        this.destinations = destinations;
        this.verdicts = verdicts;
        this.inspector = inspector;
        this.patience = patience;
        this.clock = clock;
    }

    /** The Deposit must have been delivered. It is never sent again from here. */
    public Result poll(Deposit deposit, Trigger trigger) {
        if (deposit.hasOpenEmbargo() && !trigger.isOperator()) {
            return inspector.keepHold(deposit);
        }
        if (deposit.statusRef() != null && deposit.repository() != null) {
            Repository repository =
                    store.read(deposit.repository(), Repository.class).entity();
            Destination destination = destinations.find(repository).orElse(null);
            if (destination == null) {
                return stumbled(deposit, destinations.explainMissing(repository));
            }
            if (inspector.hasToAsk(deposit, destination)) {
                return poll(deposit, deposit.statusRef(), destination);
            }
        }
        return new Result(
                deposit.status() == DepositStatus.SUBMITTED ? deposit : verdicts.resume(deposit.id()),
                false,
                "its repository reports no status that can be polled");
    }

    /** The item's state as the repository tells it now, or why it does not. This changes nothing. */
    public Optional<String> peek(Deposit deposit) {
        String statusRef = deposit.statusRef();
        Optional<Destination> destination = Optional.ofNullable(deposit.repository())
                .flatMap(id -> store.find(id, Repository.class))
                .flatMap(found -> destinations.find(found.entity()));
        if (statusRef == null
                || destination.isEmpty()
                || !destination.get().transport().reportsStatus()) {
            return Optional.empty();
        }
        try {
            return Optional.of(destination
                    .get()
                    .transport()
                    .status(statusRef, deposit.delivery().staged())
                    .state());
        } catch (TransportException e) {
            return Optional.of("unreadable: " + e.getMessage());
        }
    }

    private Result poll(Deposit deposit, String statusRef, Destination destination) {
        try {
            return inspector.inspect(deposit, statusRef, destination);
        } catch (TransportException e) {
            return e.kind() == TransportException.Kind.REFUSED
                    ? stalled(deposit, e.getMessage())
                    : stumbled(deposit, e.getMessage());
        }
    }

    private Result stumbled(Deposit deposit, String reason) {
        Instant now = clock.instant();
        Instant since = deposit.delivery().pollErrorsSince();
        if (since != null && now.isAfter(since.plus(patience))) {
            return stalled(deposit, "it has failed since " + since + ": " + reason);
        }
        Deposit after = critical.perform(
                        deposit.id(),
                        Deposit.class,
                        Change.when(
                                current -> current.status() == DepositStatus.SUBMITTED,
                                current -> current.with(
                                        current.delivery().pollFailed(now, "its status could not be read: " + reason))))
                .entity();
        return new Result(after, true, reason);
    }

    private Result stalled(Deposit deposit, String reason) {
        return new Result(
                verdicts.stall(deposit.id(), "it was delivered, but its status cannot be read: " + reason),
                true,
                reason);
    }
}
