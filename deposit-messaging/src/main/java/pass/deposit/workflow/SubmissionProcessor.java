package pass.deposit.workflow;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import java.net.URI;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.state.Change;
import pass.deposit.state.CriticalPath;
import pass.deposit.state.CriticalResult;
import pass.deposit.state.DepositServicesRuntimeException;
import pass.deposit.state.NextStep;
import pass.deposit.state.Problem;
import pass.deposit.state.Trigger;
import pass.deposit.store.Family;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;

/** Starts a Submission, or finishes one whose start was interrupted. Running it twice, or twice at once, is harmless. */
public final class SubmissionProcessor {
    private final PassStore store;
    private final CriticalPath critical;
    private final DepositSubmissionBuilder builder;
    private final Dispatcher dispatcher;
    private final Clock clock;

    public SubmissionProcessor(
            PassStore store,
            CriticalPath critical,
            DepositSubmissionBuilder builder,
            Dispatcher dispatcher,
            Clock clock) {
        this.store = store;
        this.critical = critical;
        this.builder = builder;
        this.dispatcher = dispatcher;
        this.clock = clock;
    }

    /**
     * Offers the Submission's Deposits to the workers, if there is anything to do.
     *
     * @throws DepositServicesRuntimeException if the Submission cannot be started
     */
    public Dispatch process(URI id, Trigger trigger) {
        Family family = store.family(id);
        Submission submission = family.submission().entity();
        if (mayStart(submission, trigger)) {
            return start(family, trigger);
        }
        // Without our record it was started by earlier software, or is being worked on by it.
        if (submission.status() == AggregatedDepositStatus.IN_PROGRESS
                && (trigger.isOperator() || (!submission.isClosed() && wasStartedHere(family)))) {
            return dispatcher.deliver(
                    submission, targets(family), trigger, Suppliers.memoize(() -> builder.build(family)));
        }
        return Dispatch.NOTHING;
    }

    /** Another program may have erased the Submission's record. A Deposit at our own id then still shows it. */
    private static boolean wasStartedHere(Family family) {
        return family.submission().entity().record() != null
                || family.deposits().stream()
                        .anyMatch(deposit -> deposit.entity().isOurs());
    }

    /** Sends one Deposit again, if the trigger allows it. */
    public Dispatch resend(Stored<Deposit> stored, Trigger trigger) {
        Deposit deposit = stored.entity();
        if (deposit.submission() == null || deposit.repository() == null) {
            throw new UnreadableResourceException(deposit.id(), "it lacks its link to a Submission or to a Repository");
        }
        Family family = store.family(deposit.submission());
        URI chosen = theDeposit(family.deposits(), deposit.repository())
                .map(Stored::id)
                .orElse(deposit.id());
        if (!chosen.equals(deposit.id()) && trigger != Trigger.FORCED && !deposit.needsRepair()) {
            throw new UnreadableResourceException(
                    deposit.id(),
                    chosen
                            + " is for the same Submission and repository, and only that one is sent. Delete the Deposit that is left over");
        }
        Dispatcher.Target target = new Dispatcher.Target(
                store.read(deposit.repository(), Repository.class).entity(), stored);
        return dispatcher.deliver(family.submission().entity(), List.of(target), trigger, () -> builder.build(family));
    }

    public static boolean mayStart(Submission submission, Trigger trigger) {
        return (submission.isEligible() && (!submission.isClosed() || trigger.isOperator()))
                || (trigger.isOperator()
                        && submission.isHandedIn()
                        && submission.status() == AggregatedDepositStatus.FAILED);
    }

    /**
     * Fedora may serve a Submission that is being changed with its new fields, and its old version and Files. So nothing is
     * decided on a reading whose version turns out to be old.
     */
    private Dispatch start(Family family, Trigger trigger) {
        Submission submission = family.submission().entity();
        List<Dispatcher.Target> targets;
        DepositSubmission contents;
        try {
            if (submission.request().repositories().isEmpty()) {
                throw new UnusableSubmissionException("it names no repository. Add one to its repositories");
            }
            targets = targets(family);
            // A Submission that goes only to web-link repositories needs no files.
            contents = targets.isEmpty() ? null : builder.build(family);
        } catch (UnusableSubmissionException | UnreadableResourceException e) {
            if (!store.read(submission.id(), Submission.class)
                    .version()
                    .equals(family.submission().version())) {
                return process(submission.id(), trigger);
            }
            throw new DepositServicesRuntimeException(
                    new Problem(Problem.Kind.LASTING, String.valueOf(e.getMessage())), submission, null);
        } catch (StoreUnavailableException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            throw DepositServicesRuntimeException.unexpected(submission, e);
        }
        AtomicBoolean reread = new AtomicBoolean();
        CriticalResult<Submission> started = critical.perform(
                family.submission(),
                Submission.class,
                Change.when(
                                (Submission current) -> !reread.getAndSet(true) && mayStart(current, trigger),
                                current -> current.started(clock.instant()))
                        .ensuring(current -> current.status() == AggregatedDepositStatus.IN_PROGRESS));
        // If someone else got there first, or changed it, it is judged again as it is now.
        return started.success()
                ? dispatcher.deliver(started.entity(), targets, trigger, () -> requireNonNull(contents))
                : process(submission.id(), trigger);
    }

    private List<Dispatcher.Target> targets(Family family) {
        List<URI> repositories = family.submission().entity().request().repositories();
        List<Stored<Deposit>> deposits = family.deposits();
        return repositories.stream()
                .map(id -> store.read(id, Repository.class).entity())
                .filter(repository -> !repository.isWebLink())
                .map(repository -> new Dispatcher.Target(
                        repository, theDeposit(deposits, repository.id()).orElse(null)))
                .toList();
    }

    /** Earlier software sometimes made several. The one that counts is one that has or may have arrived, or else the first. */
    private static Optional<Stored<Deposit>> theDeposit(List<Stored<Deposit>> deposits, URI repository) {
        return deposits.stream()
                .filter(deposit -> repository.equals(deposit.entity().repository()))
                .min(Comparator.comparing(
                                (Stored<Deposit> deposit) -> !deposit.entity().wasDelivered())
                        .thenComparing(deposit -> !NextStep.isUnknown(deposit.entity())
                                && deposit.entity().delivery().staged() == null)
                        .thenComparing(Stored::id));
    }
}
