package pass.deposit.workflow.status;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Repository;
import pass.deposit.model.record.Staged;
import pass.deposit.store.PassStore;
import pass.deposit.transport.TransportException;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.embargo.EmbargoProof;
import pass.deposit.workflow.state.Change;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.Trigger;
import pass.deposit.workflow.state.Verdicts;
import pass.deposit.workflow.status.PollResult.NotAsked.Cause;

/** Reads a delivered item's state, and applies the repository's mapping to it. */
public final class StatusPoller {
    private static final Logger LOG = LoggerFactory.getLogger(StatusPoller.class);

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
    public PollResult poll(Deposit known, Trigger trigger) {
        if (known.hasOpenEmbargo() && !trigger.isOperator()) {
            return inspector.keepHold(known);
        }
        if (known.delivery().isClosed() && !known.isTerminal() && trigger == Trigger.FORCED) {
            Change<Deposit> reopening = Change.when(
                    current -> !current.isTerminal(),
                    current -> current.with(current.delivery().reopened()));
            return poll(critical.changeDeposit(known.id(), reopening).entity(), Trigger.OPERATOR);
        }
        if (known.isTerminal() || known.delivery().isClosed()) {
            return new PollResult.NotAsked(known, known.isTerminal() ? Cause.ENDED : Cause.CLOSED);
        }
        PollResult asked = ask(known, trigger);
        Deposit after =
                asked.deposit().isTerminal() || asked.deposit().concern().isPresent()
                        ? asked.deposit()
                        : verdicts.followCopy(asked.deposit());
        return after.equals(asked.deposit()) ? asked : new PollResult.EndedByCopy(after, asked);
    }

    private PollResult ask(Deposit deposit, Trigger trigger) {
        if (deposit.statusRef() != null && deposit.repository() != null) {
            Repository repository =
                    store.read(deposit.repository(), Repository.class).entity();
            Destination destination = destinations.find(repository).orElse(null);
            if (destination == null) {
                String reason = destinations.explainMissing(repository);
                return new PollResult.Unread(noteFailedPoll(deposit, reason), reason, false);
            }
            if (inspector.hasToAsk(deposit, destination)) {
                return poll(deposit, deposit.statusRef(), destination);
            }
        }
        return new PollResult.NotAsked(
                deposit.status() == DepositStatus.SUBMITTED || !trigger.isOperator()
                        ? deposit
                        : verdicts.resume(deposit.id()),
                Cause.REPORTS_NO_STATUS);
    }

    /** The item's state as the repository tells it now, or why it does not. This changes nothing. */
    public Optional<String> peek(Deposit deposit) {
        String statusRef = deposit.statusRef();
        Optional<Destination> destination = statusRef == null ? Optional.empty() : destinationOf(deposit);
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

    /** Makes the first reading of a Deposit that has just been found delivered, so that its embargo is proved at once. */
    public Deposit verifyEmbargo(Deposit delivered) {
        if (delivered.statusRef() != null) {
            return poll(delivered, Trigger.MESSAGE).deposit();
        }
        return destinationOf(delivered)
                        .filter(found -> found.transport().reportsStatus())
                        .isPresent()
                ? inspector.flagUnverifiable(delivered)
                : delivered;
    }

    /** What the public gets of the item now, if an embargo applies and its repository can be asked. This changes nothing. */
    Optional<EmbargoProof> proveEmbargo(Deposit deposit) {
        return destinationOf(deposit)
                .filter(found -> found.transport().reportsStatus())
                .flatMap(found -> inspector.prove(deposit, found));
    }

    /** Whether the Repository tells the status of an item whose address is known. */
    public boolean canFollow(Repository repository) {
        return destinations
                .find(repository)
                .filter(found -> found.transport().reportsStatus())
                .isPresent();
    }

    /** Whether a poll would ask nobody. For a Repository that is not set up, a poll has at least that to tell. */
    public boolean asksNothing(Deposit deposit, Repository repository) {
        return deposit.statusRef() == null
                || (deposit.concern().isEmpty()
                        && destinations
                                .find(repository)
                                .filter(found -> !found.polled())
                                .isPresent());
    }

    /** Where the status of an item that a person has found can be read, if its repository can say. */
    Optional<String> locate(Deposit deposit, @Nullable URI item, @Nullable Staged staged) {
        Destination destination = destinationOf(deposit).orElse(null);
        try {
            return destination == null
                    ? Optional.empty()
                    : destination.transport().statusRefOf(item, staged);
        } catch (TransportException e) {
            LOG.warn("The item of {} was not found in its repository: {}", deposit.id(), e.getMessage());
            return Optional.empty();
        }
    }

    /** Whether the repository's last word is one that the mapping says to leave the Deposit submitted at. */
    public boolean hasExpectedWord(Deposit deposit, Repository repository) {
        String word = deposit.delivery().remoteState();
        return word != null
                && destinations
                        .find(repository)
                        .filter(found -> found.mapping().states().get(word) == DepositStatus.SUBMITTED)
                        .isPresent();
    }

    String keyOf(Repository repository) {
        return destinations.keyOf(repository);
    }

    Optional<Destination> destinationOf(Deposit deposit) {
        return Optional.ofNullable(deposit.repository())
                .flatMap(id -> store.find(id, Repository.class))
                .flatMap(found -> destinations.find(found.entity()));
    }

    private PollResult poll(Deposit deposit, String statusRef, Destination destination) {
        try {
            return inspector.inspect(deposit, statusRef, destination);
        } catch (TransportException e) {
            if (e.kind() == TransportException.Kind.REFUSED) {
                return new PollResult.Unread(stall(deposit, e.getMessage()), e.getMessage(), false);
            }
            // An error from the server may be this one item's fault.
            boolean unreachable = e.kind() != TransportException.Kind.SERVER_ERROR;
            return new PollResult.Unread(noteFailedPoll(deposit, e.getMessage()), e.getMessage(), unreachable);
        }
    }

    /** A failure that may pass stalls the Deposit only once it has lasted. */
    private Deposit noteFailedPoll(Deposit deposit, String reason) {
        Instant now = clock.instant();
        Instant since = deposit.delivery().pollErrorsSince();
        if (deposit.status() == DepositStatus.SUBMITTED && since != null && now.isAfter(since.plus(patience))) {
            return stall(deposit, "it has failed since " + since + ": " + reason);
        }
        return critical.changeDeposit(
                        deposit.id(),
                        Change.when(
                                current -> current.status() == DepositStatus.SUBMITTED,
                                current -> current.with(
                                        current.delivery().pollFailed(now, "its status could not be read: " + reason))))
                .entity();
    }

    private Deposit stall(Deposit deposit, String reason) {
        return verdicts.stall(deposit.id(), "it was delivered, but its status cannot be read: " + reason);
    }
}
