package pass.deposit.operations.simulation;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.operations.action.ActionResult;
import pass.deposit.operations.simulation.Machine.Role;
import pass.deposit.operations.simulation.repository.MemoryArchive.Item;
import pass.deposit.operations.simulation.repository.MemoryArchive.State;
import pass.deposit.operations.words.ResultWords;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.workflow.audit.AuditResult;
import pass.deposit.workflow.audit.Auditor;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.Resolution;
import pass.deposit.workflow.state.Trigger;
import pass.deposit.workflow.status.Resolver;

/**
 * Calls the real actions at any moment, each in a process of its own. What the operator says of
 * a repository was true when they looked.
 */
record Operator(Site site, Function<Role, Service> processes, RandomGenerator random, History history) {
    private static final Requester OPERATOR = Requester.named("the operator");

    void retry() {
        List<Submission> submissions = site.submissions();
        if (!submissions.isEmpty() && random.nextInt(4) == 0) {
            URI id = submissions.get(random.nextInt(submissions.size())).id();
            run(
                    Fault.OPERATOR_RETRIES,
                    Role.COMMAND,
                    id.toString(),
                    service -> service.retry.retry(service.store.read(id, Submission.class), OPERATOR));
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
                    service -> service.refresh.refresh(
                            service.store.read(deposit.id(), Deposit.class).entity(), OPERATOR));
        });
    }

    /** An audit with clear answers must find what was done to the item before it began. */
    void audit() {
        site.deposits().stream()
                .filter(deposit -> deposit.status() == DepositStatus.ACCEPTED
                        && site.itemOf(deposit).isPresent())
                .findFirst()
                .or(this::pick)
                .ifPresent(deposit -> {
                    Optional<Alert.Kind> due = tamperWith(deposit);
                    run(Fault.OPERATOR_AUDITS, Role.COMMAND, deposit.id().toString(), service -> {
                        Auditor.Run run = service.auditor.begin(new Auditor.Options(false, false));
                        AuditResult result = run.audit(service.store.read(deposit.id(), Deposit.class));
                        run.end();
                        due.ifPresent(kind -> requireFound(kind, result));
                        return result;
                    });
                });
    }

    private Optional<Alert.Kind> tamperWith(Deposit deposit) {
        Optional<Item> item = site.itemOf(deposit)
                .filter(one -> deposit.status() == DepositStatus.ACCEPTED && one.state == State.ARCHIVED);
        item.filter(one -> one.tampering == null && random.nextInt(4) > 0).ifPresent(one -> {
            Alert.Kind access = one.embargoEnd == null ? Alert.Kind.STILL_CLOSED : Alert.Kind.OPENED_EARLY;
            one.tampering = List.of(Alert.Kind.ITEM_GONE, Alert.Kind.FILES_CHANGED, access)
                    .get(random.nextInt(3));
            history.note("curator", () -> "makes " + one.address + " " + one.tampering);
        });
        return item.map(one -> one.tampering);
    }

    private void requireFound(Alert.Kind kind, AuditResult result) {
        Deposit deposit = result.deposit();
        if (result instanceof AuditResult.Examined
                && deposit.status() == DepositStatus.ACCEPTED
                && deposit.delivery().audit().failingSince() == null
                && site.isAsRecorded(deposit)
                && deposit.delivery().alert(kind).isEmpty()) {
            history.violated("an audit missed " + kind + ": " + History.describe(deposit));
        }
    }

    void resolve() {
        pick().ifPresent(deposit -> {
            Optional<Item> item =
                    site.itemOf(deposit).or(() -> site.itemsOf(deposit).stream().findFirst());
            List<Resolution> choices = truthful(deposit, item);
            Resolution as = choices.get(random.nextInt(choices.size()));
            site.factsOf(deposit).resolutions.add(as);
            Resolver.Request request = new Resolver.Request(
                    as, OPERATOR, item.map(found -> found.address).orElse(null), null);
            run(
                    Fault.OPERATOR_RESOLVES,
                    as == Resolution.NOT_DELIVERED ? Role.OVERRIDE : Role.COMMAND,
                    deposit.id() + " as " + as.wire(),
                    service -> service.resolve.resolve(service.store.read(deposit.id(), Deposit.class), request));
        });
    }

    private List<Resolution> truthful(Deposit deposit, Optional<Item> item) {
        if (site.arrivalsOf(deposit) == 0) {
            return List.of(Resolution.NOT_DELIVERED, Resolution.NOT_DELIVERED, Resolution.CLOSED);
        }
        List<Resolution> choices = new ArrayList<>(
                List.of(Resolution.DELIVERED, Resolution.DELIVERED, Resolution.REJECTED, Resolution.CLOSED));
        boolean isExposed = site.itemsOf(deposit).stream().anyMatch(Item::isExposed);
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

    private void run(Fault fault, Role role, String subject, Function<Service, Object> command) {
        Service service = processes.apply(role);
        Machine machine = service.machine;
        history.struck(fault, machine.instanceName(), () -> subject);
        machine.start(() -> {
            try {
                Object result = command.apply(service);
                history.note(
                        machine.instanceName(),
                        () -> "ends: "
                                + (result instanceof ActionResult one
                                        ? ResultWords.of(one).word()
                                        : "done"));
            } catch (StoreUnavailableException e) {
                history.note(machine.instanceName(), () -> "fails: " + e.getMessage());
            }
            machine.exit();
        });
    }

    private static ActionResult retry(Service service, URI id, Trigger trigger) {
        return service.retry.retry(service.store.read(id, Deposit.class), trigger, OPERATOR);
    }
}
