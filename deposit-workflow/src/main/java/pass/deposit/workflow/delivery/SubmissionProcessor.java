package pass.deposit.workflow.delivery;

import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.store.PassStore;
import pass.deposit.store.Started;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.platform.Lazy;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.DepositServicesRuntimeException;
import pass.deposit.workflow.state.Problem;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.Trigger;

/** Starts a Submission, or finishes one whose start was interrupted. Running it twice, or twice at once, is harmless. */
public final class SubmissionProcessor {
    private final PassStore store;
    private final CriticalPath critical;
    private final DepositSubmissionBuilder builder;
    private final Dispatcher dispatcher;
    private final RepositoryNames names;
    private final EmbargoChanges embargoChanges;
    private final Platform platform;

    /** A Submission that is in progress, with a Deposit for each of its Repositories. */
    private record Plan(SubmissionOrder order, List<Dispatcher.Target> targets) {}

    public SubmissionProcessor(
            PassStore store,
            CriticalPath critical,
            DepositSubmissionBuilder builder,
            Dispatcher dispatcher,
            RepositoryNames names,
            EmbargoChanges embargoChanges,
            Platform platform) {
        this.embargoChanges = embargoChanges;
        this.store = store;
        this.critical = critical;
        this.builder = builder;
        this.dispatcher = dispatcher;
        this.names = names;
        this.platform = platform;
    }

    /**
     * Offers the Submission's Deposits to the workers, if there is anything to do. If someone else changes it first, it
     * is judged again as it is then.
     *
     * @throws DepositServicesRuntimeException if the Submission cannot be started
     */
    public Dispatch process(URI id, Trigger trigger) {
        return process(id, trigger, null);
    }

    public Dispatch process(URI id, Trigger trigger, @Nullable Requester requester) {
        return critical.untilWritten(first -> plan(id, trigger))
                .map(plan -> dispatcher.deliver(plan.order().by(requester), plan.targets()))
                .orElse(Dispatch.NOTHING);
    }

    private Optional<Plan> plan(URI id, Trigger trigger) throws UpdateConflictException {
        long readAt = platform.nanoTime();
        SubmissionGraph graph = store.graph(id);
        SubmissionOrder order = order(graph, trigger, readAt);
        Submission submission = graph.submission().entity();
        if (mayStart(submission, trigger)) {
            return Optional.of(startNew(graph, order));
        }
        if (submission.record() != null || submission.isTerminal()) {
            embargoChanges.note(graph);
        }
        // Without our record it was started by earlier software, or is being worked on by it.
        if (submission.status() == AggregatedDepositStatus.IN_PROGRESS
                && (trigger.isOperator() || (!submission.isClosed() && wasStartedHere(graph)))) {
            return Optional.of(start(graph, order, repositories(graph), graph.deposits()));
        }
        return Optional.empty();
    }

    /** Another program may have erased the Submission's record. A Deposit of ours then still shows it. */
    private static boolean wasStartedHere(SubmissionGraph graph) {
        return graph.submission().entity().record() != null
                || graph.deposits().stream()
                        .anyMatch(deposit -> deposit.entity().isOurs());
    }

    /** Sends one Deposit again, if the trigger allows it. */
    public Dispatch resend(Stored<Deposit> stored, Trigger trigger) {
        return resend(stored, trigger, null);
    }

    public Dispatch resend(Stored<Deposit> stored, Trigger trigger, @Nullable Requester requester) {
        Deposit deposit = stored.entity();
        if (deposit.submission() == null || deposit.repository() == null) {
            throw new UnreadableResourceException(deposit.id(), "it lacks its link to a Submission or to a Repository");
        }
        long readAt = platform.nanoTime();
        SubmissionGraph graph = store.graph(deposit.submission());
        URI chosen = theDeposit(graph.deposits(), deposit.repository())
                .map(Stored::id)
                .orElse(deposit.id());
        if (!chosen.equals(deposit.id()) && trigger != Trigger.FORCED && !deposit.needsRepair()) {
            throw new UnreadableResourceException(
                    deposit.id(),
                    chosen
                            + " is for the same Submission and repository, and only that one is sent. Delete the Deposit that is left over");
        }
        Repository repository = graph.read(deposit.repository(), Repository.class);
        names.note(repository);
        return dispatcher.deliver(
                order(graph, trigger, readAt).by(requester), List.of(new Dispatcher.Target(repository, stored)));
    }

    public static boolean mayStart(Submission submission, Trigger trigger) {
        return (submission.isEligible() && (!submission.isClosed() || trigger.isOperator()))
                || (trigger.isOperator()
                        && submission.isSubmitted()
                        && submission.status() == AggregatedDepositStatus.FAILED);
    }

    /**
     * A store may serve a Submission that is being changed with its new fields, and its old version and Files. So nothing
     * is decided on a reading whose version turns out to be old.
     */
    private Plan startNew(SubmissionGraph graph, SubmissionOrder order) throws UpdateConflictException {
        Submission submission = graph.submission().entity();

        List<Repository> repositories;
        List<Stored<Deposit>> deposits;
        try {
            if (submission.request().repositories().isEmpty()) {
                throw new UnusableSubmissionException("it names no repository. Add one to its repositories");
            }
            deposits = graph.deposits();
            repositories = repositories(graph);
            // Gathered now, so that a fault fails the Submission. One that sends nothing needs no files.
            if (!repositories.isEmpty() && !graph.isTest()) {
                var unused = order.contents().get();
            }
        } catch (UnusableSubmissionException | UnreadableResourceException e) {
            if (!store.read(submission.id(), Submission.class)
                    .version()
                    .equals(graph.submission().version())) {
                throw new UpdateConflictException(submission.id());
            }
            throw new DepositServicesRuntimeException(
                    Problem.refused(String.valueOf(e.getMessage())), submission, null);
        } catch (StoreUnavailableException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            throw DepositServicesRuntimeException.unexpected(submission, e);
        }
        Submission started = submission.started(platform.clock().instant());
        return start(graph, order.of(started), repositories, deposits);
    }

    private Plan start(
            SubmissionGraph graph, SubmissionOrder order, List<Repository> repositories, List<Stored<Deposit>> existing)
            throws UpdateConflictException {
        repositories.forEach(names::note);
        List<URI> missing = repositories.stream()
                .map(Repository::id)
                .filter(id -> theDeposit(existing, id).isEmpty())
                .distinct()
                .toList();
        Started started = store.start(graph, order.submission(), missing);
        critical.written(graph.submission().entity(), started.submission().entity());
        List<Stored<Deposit>> deposits =
                Stream.concat(existing.stream(), started.deposits().stream()).toList();
        return new Plan(
                order,
                repositories.stream()
                        .map(repository -> new Dispatcher.Target(
                                repository,
                                theDeposit(deposits, repository.id()).orElseThrow()))
                        .toList());
    }

    private SubmissionOrder order(SubmissionGraph graph, Trigger trigger, long readAt) {
        return new SubmissionOrder(
                graph.submission().entity(),
                trigger,
                graph.isTest(),
                new Lazy<>(platform, () -> builder.build(graph)),
                null,
                readAt);
    }

    private static List<Repository> repositories(SubmissionGraph graph) {
        return graph.submission().entity().request().repositories().stream()
                .map(id -> graph.read(id, Repository.class))
                .filter(repository -> !repository.isWebLink())
                .toList();
    }

    /** Earlier software sometimes made several. The one that counts is one that has or may have arrived, or else the first. */
    private static Optional<Stored<Deposit>> theDeposit(List<Stored<Deposit>> deposits, URI repository) {
        return deposits.stream()
                .filter(deposit -> repository.equals(deposit.entity().repository()))
                .min(Comparator.comparing(
                                (Stored<Deposit> deposit) -> !deposit.entity().wasDelivered())
                        .thenComparing(deposit -> !deposit.entity().hasUnknownOutcome()
                                && deposit.entity().delivery().staged() == null)
                        .thenComparing(Stored::id));
    }
}
