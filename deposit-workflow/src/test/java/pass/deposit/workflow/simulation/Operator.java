package pass.deposit.workflow.simulation;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Submission;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.workflow.delivery.Dispatch;
import pass.deposit.workflow.simulation.Machine.Role;
import pass.deposit.workflow.simulation.repository.MemoryArchive.Item;
import pass.deposit.workflow.simulation.repository.MemoryArchive.State;
import pass.deposit.workflow.state.DepositServicesRuntimeException;
import pass.deposit.workflow.state.Resolution;
import pass.deposit.workflow.state.Trigger;
import pass.deposit.workflow.status.Resolver;

/**
 * Runs commands at any moment, each in a process of its own, as the application's runners do. What the operator says of
 * a repository was true when they looked.
 */
record Operator(Site site, Function<Role, Service> processes, RandomGenerator random, History history) {
    void retry() {
        List<Submission> submissions = site.submissions();
        if (!submissions.isEmpty() && random.nextInt(4) == 0) {
            URI id = submissions.get(random.nextInt(submissions.size())).id();
            run(Fault.OPERATOR_RETRIES, Role.COMMAND, id.toString(), service -> retrySubmission(service, id));
        } else {
            pick().ifPresent(deposit -> run(
                    Fault.OPERATOR_RETRIES,
                    Role.COMMAND,
                    deposit.id().toString(),
                    service -> retry(service, deposit.id(), Trigger.OPERATOR)));
        }
    }

    void force() {
        pick().ifPresent(deposit -> run(
                Fault.OPERATOR_FORCES,
                Role.OVERRIDE,
                deposit.id().toString(),
                service -> retry(service, deposit.id(), Trigger.FORCED)));
    }

    /** They may have had the curator close the item's files first. */
    void refresh() {
        pick().ifPresent(deposit -> {
            if (deposit.hasOpenEmbargo() && random.nextBoolean()) {
                site.itemsOf(deposit).forEach(item -> item.isOpen = false);
                history.note("curator", () -> "closes the files of " + deposit.id());
            }
            run(
                    Fault.OPERATOR_REFRESHES,
                    Role.COMMAND,
                    deposit.id().toString(),
                    service -> refresh(service, deposit.id()));
        });
    }

    void resolve() {
        pick().ifPresent(deposit -> {
            Optional<Item> item =
                    site.itemOf(deposit).or(() -> site.itemsOf(deposit).stream().findFirst());
            List<Resolution> choices = truthful(deposit, item);
            Resolution as = choices.get(random.nextInt(choices.size()));
            site.factsOf(deposit).resolutions.add(as);
            Resolver.Request request = new Resolver.Request(
                    as, "the operator", item.map(found -> found.address).orElse(null), null);
            run(
                    Fault.OPERATOR_RESOLVES,
                    as == Resolution.NOT_DELIVERED ? Role.OVERRIDE : Role.COMMAND,
                    deposit.id() + " as " + as.wire(),
                    service -> resolve(service, deposit.id(), request));
        });
    }

    private List<Resolution> truthful(Deposit deposit, Optional<Item> item) {
        if (site.arrivalsOf(deposit) == 0) {
            return List.of(Resolution.NOT_DELIVERED, Resolution.NOT_DELIVERED, Resolution.CLOSED);
        }
        List<Resolution> choices = new ArrayList<>(
                List.of(Resolution.DELIVERED, Resolution.DELIVERED, Resolution.REJECTED, Resolution.CLOSED));
        boolean isExposed =
                site.itemsOf(deposit).stream().anyMatch(Item::isExposed);
        if (!isExposed && site.itemsOf(deposit).stream().allMatch(one -> one.state == State.ARCHIVED)) {
            choices.add(Resolution.ACCEPTED);
        }
        return choices;
    }

    /** Mostly one that {@code report} would list. */
    private Optional<Deposit> pick() {
        List<Deposit> all = site.deposits();
        List<Deposit> troubled = all.stream()
                .filter(deposit -> deposit.status() == null
                        || deposit.status() == DepositStatus.FAILED
                        || deposit.concern().isPresent())
                .toList();
        List<Deposit> some = troubled.isEmpty() || random.nextInt(4) == 0 ? all : troubled;
        return some.isEmpty() ? Optional.empty() : Optional.of(some.get(random.nextInt(some.size())));
    }

    private void run(Fault fault, Role role, String subject, Consumer<Service> command) {
        Service service = processes.apply(role);
        Machine machine = service.machine;
        history.struck(fault, machine.instanceName(), () -> subject);
        machine.start(() -> {
            try {
                command.accept(service);
            } catch (StoreUnavailableException e) {
                history.note(machine.instanceName(), () -> "fails: " + e.getMessage());
            }
            machine.exit();
        });
    }

    private static void retry(Service service, URI id, Trigger trigger) {
        Stored<Deposit> stored = service.store.read(id, Deposit.class);
        Deposit deposit = stored.entity();
        boolean closed = deposit.delivery().isClosed();
        boolean reopens = trigger == Trigger.FORCED && closed && !deposit.isTerminal();
        boolean isUnsettled = deposit.status() == null || deposit.status() == DepositStatus.FAILED;
        if (!reopens && (closed || !isUnsettled)) {
            return;
        }
        if (deposit.wasDelivered()) {
            service.poller.poll(deposit, trigger);
        } else {
            await(service, service.processor.resend(stored, trigger));
        }
    }

    private static void retrySubmission(Service service, URI id) {
        try {
            await(service, service.processor.process(id, Trigger.OPERATOR));
        } catch (DepositServicesRuntimeException e) {
            service.errors.handleError(e);
        }
    }

    private static void await(Service service, Dispatch dispatch) {
        service.machine.awaitEnd(dispatch.worked());
        dispatch.await();
    }

    private static void refresh(Service service, URI id) {
        Deposit deposit = service.store.read(id, Deposit.class).entity();
        if (deposit.status() == DepositStatus.SUBMITTED || deposit.hasOpenEmbargo()) {
            service.poller.poll(deposit, Trigger.OPERATOR);
        } else if (deposit.isTerminal()) {
            service.verdicts.follow(deposit);
        }
    }

    private void resolve(Service service, URI id, Resolver.Request request) {
        try {
            service.resolver.resolveDeposit(service.store.read(id, Deposit.class), request);
        } catch (Resolver.RefusedException e) {
            history.note(service.machine.instanceName(), () -> "refuses: " + e.getMessage());
        }
    }
}
