package pass.deposit.operations.simulation;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import pass.deposit.assembler.ArchiveFormat;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.assembler.PackageWriter;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.operations.action.RefreshAction;
import pass.deposit.operations.action.RequestNotes;
import pass.deposit.operations.action.ResolveAction;
import pass.deposit.operations.action.RetryAction;
import pass.deposit.operations.simulation.repository.MemoryArchive;
import pass.deposit.store.ContentException;
import pass.deposit.store.FileSource;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.workflow.audit.AbandonedDrafts;
import pass.deposit.workflow.audit.AuditOutages;
import pass.deposit.workflow.audit.Auditor;
import pass.deposit.workflow.audit.Expectations;
import pass.deposit.workflow.audit.ItemExaminer;
import pass.deposit.workflow.delivery.Clearances;
import pass.deposit.workflow.delivery.DeliveryRecorder;
import pass.deposit.workflow.delivery.DepositSubmissionBuilder;
import pass.deposit.workflow.delivery.DepositTask;
import pass.deposit.workflow.delivery.Dispatcher;
import pass.deposit.workflow.delivery.Duplicates;
import pass.deposit.workflow.delivery.EmbargoGuard;
import pass.deposit.workflow.delivery.PackageSpooler;
import pass.deposit.workflow.delivery.Resubmissions;
import pass.deposit.workflow.delivery.SubmissionProcessor;
import pass.deposit.workflow.delivery.Workers;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.destination.StatusMapping;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.embargo.EmbargoHolds;
import pass.deposit.workflow.embargo.EmbargoReader;
import pass.deposit.workflow.embargo.EmbargoVerifier;
import pass.deposit.workflow.embargo.PublicAccess;
import pass.deposit.workflow.spool.PackageBuilder;
import pass.deposit.workflow.spool.Spool;
import pass.deposit.workflow.state.Aggregator;
import pass.deposit.workflow.state.Claims;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.DepositRepair;
import pass.deposit.workflow.state.DepositServicesErrorHandler;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.state.RetryPolicy;
import pass.deposit.workflow.state.StoreGate;
import pass.deposit.workflow.state.Verdicts;
import pass.deposit.workflow.status.ItemChecker;
import pass.deposit.workflow.status.ItemInspector;
import pass.deposit.workflow.status.Resolver;
import pass.deposit.workflow.status.StatusPoller;

/** The workflow in one process, put together as the application's {@code DepositConfig} does it. */
final class Service {
    static final Duration LEASE = Duration.ofSeconds(30);
    static final Duration STALL_TIMEOUT = Duration.ofSeconds(60);
    static final RetryPolicy RETRIES =
            new RetryPolicy(Duration.ofSeconds(30), Duration.ofMinutes(5), Duration.ofDays(5));
    static final StatusMapping MAPPING = new StatusMapping(Map.of(
            MemoryArchive.State.ARCHIVED.word(), DepositStatus.ACCEPTED,
            MemoryArchive.State.WITHDRAWN.word(), DepositStatus.REJECTED));

    private static final SubmissionLimits LIMITS = new SubmissionLimits(MetadataLimits.DEFAULT, 10, 1 << 20);

    final Machine machine;
    final Setup setup;
    final RemoteStore store;
    final StoreGate gate;
    final CriticalPath critical;
    final Aggregator aggregator;
    final Verdicts verdicts;
    final EmbargoChanges changes;
    final DepositServicesErrorHandler errors;
    final DepositRepair repair;
    final Claims claims;
    final CircuitBreakers breakers;
    final StatusPoller poller;
    final RetryAction retry;
    final RefreshAction refresh;
    final ResolveAction resolve;
    final Auditor auditor;
    final AbandonedDrafts drafts;
    final Workers workers;
    final SubmissionProcessor processor;

    /** What all processes of one history share. The two numbers are small, so that queues fill. */
    record Setup(Site site, Network network, StandingPromises promises, Spool spool, int workers, int places) {}

    Service(Machine machine, Setup setup) {
        this.machine = machine;
        this.setup = setup;
        Clock clock = machine.clock();
        store = new RemoteStore(setup.site, setup.network, machine);
        gate = new StoreGate(store, machine);
        critical = new CriticalPath(store, machine);
        aggregator = new Aggregator(store, critical);
        verdicts = new Verdicts(store, critical, aggregator, clock);
        errors = new DepositServicesErrorHandler(critical, verdicts, RETRIES, clock);
        repair = new DepositRepair(store, critical, verdicts, clock);
        claims = new Claims(store, critical, machine, LEASE, setup.workers);
        breakers = new CircuitBreakers(Duration.ofSeconds(30), STALL_TIMEOUT, STALL_TIMEOUT, clock);

        Destinations destinations = new Destinations(
                setup.site.targets.stream().map(this::destination).toList());
        EmbargoHolds holds = new EmbargoHolds(store, critical, machine);
        EmbargoReader embargoes = new EmbargoReader(store, LIMITS, clock);
        changes = new EmbargoChanges(store, embargoes, critical, clock);
        ItemInspector inspector =
                new ItemInspector(verdicts, new EmbargoVerifier(embargoes, this::visit, clock), holds, changes, clock);
        poller = new StatusPoller(store, critical, destinations, verdicts, inspector, Duration.ofMinutes(2), clock);
        FileSource files = new Files(store);
        PackageBuilder packages = new PackageBuilder(files, setup.spool, LIMITS, machine);
        Resubmissions resubmissions = new Resubmissions(store, LIMITS);
        DepositTask task = new DepositTask(
                claims,
                breakers,
                new Clearances(
                        gate,
                        resubmissions,
                        new Duplicates(resubmissions, machine),
                        new EmbargoGuard(embargoes, holds, poller, changes, machine)),
                new PackageSpooler(store, destinations, packages),
                new DeliveryRecorder(store, gate, aggregator, errors));
        workers = new Workers(setup.workers, setup.places, task, errors, machine);
        processor = new SubmissionProcessor(
                store,
                critical,
                new DepositSubmissionBuilder(files, LIMITS, clock),
                new Dispatcher(store, destinations, packages, workers, repair, clock),
                new RepositoryNames(store),
                changes,
                machine);

        auditor = auditor(destinations, embargoes);
        drafts = new AbandonedDrafts(
                store, critical, destinations, new DepositSubmissionBuilder(files, LIMITS, clock), clock);
        RequestNotes notes = new RequestNotes(critical, clock);
        refresh = new RefreshAction(poller, verdicts, changes, notes, clock);
        retry = new RetryAction(processor, refresh, errors, resubmissions, notes, machine);
        resolve = new ResolveAction(
                store,
                new Resolver(critical, verdicts, poller, holds, clock),
                new ItemChecker(store, poller, LIMITS),
                changes);
    }

    /** A repository's first failure is reported, since a history lasts only minutes. */
    private Auditor auditor(Destinations destinations, EmbargoReader embargoes) {
        return new Auditor(
                store,
                critical,
                destinations,
                new RepositoryNames(store),
                new ItemExaminer(new Expectations(store, embargoes), this::visit, machine.clock()),
                new AuditOutages(store, critical, Duration.ZERO, machine.clock()));
    }

    private Destination destination(Site.Target target) {
        String key = target.server().name();
        return new Destination(
                key,
                new PlainTar(),
                new WatchedTransport(
                        target.server().transport(setup.network.link(machine, key), target.isTwoStep()),
                        target,
                        setup.promises),
                target.archive().isPresent(),
                MAPPING);
    }

    private PublicAccess.Answer visit(URI address) {
        MemoryArchive archive = setup.site.targets.stream()
                .flatMap(target -> target.archive().stream())
                .filter(one -> address.getHost().startsWith(one.name()))
                .findFirst()
                .orElseThrow();
        return archive.visit(setup.network.link(machine, archive.name()), address);
    }

    private record Files(RemoteStore store) implements FileSource {
        @Override
        public URI locate(String uri) {
            return URI.create(uri);
        }

        @Override
        public Download open(DepositFile file) throws IOException {
            try {
                return store.get(
                        "download", file.location(), () -> new Download(10, new ByteArrayInputStream(new byte[10])));
            } catch (StoreUnavailableException e) {
                throw ContentException.interrupted(file, "could not be fetched: " + e.getMessage());
            }
        }
    }

    /** Its names have the time in them, as NIHMS's do, so a forgotten package does not keep out a second. */
    private record PlainTar() implements Assembler {
        @Override
        public PackageOptions options() {
            return new PackageOptions("plain", ArchiveFormat.TAR, List.of());
        }

        @Override
        public String packageName(URI submission, Instant now) {
            return Site.packagePrefix(submission) + now.getEpochSecond() % 10_000 + ".tar";
        }

        @Override
        public void assemble(DepositSubmission submission, LocalDate today, PackageWriter out) throws IOException {
            for (DepositFile file : submission.files()) {
                out.add(file.name(), file);
            }
        }
    }
}
