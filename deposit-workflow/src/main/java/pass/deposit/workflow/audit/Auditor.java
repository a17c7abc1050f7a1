package pass.deposit.workflow.audit;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.record.Audit;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.transport.Transport;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.state.Change;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.RepositoryNames;

/** Audits accepted Deposits, and keeps what it finds in their records. It changes no status, and places no hold. */
public record Auditor(
        PassStore store,
        CriticalPath critical,
        Destinations destinations,
        RepositoryNames names,
        ItemExaminer examiner,
        AuditOutages outages) {

    /** A repository's failures since its last answer. They may be of single items only, so quick ones are borne longer. */
    private record FailuresInARow(int count, Instant first, Instant last) {
        private static final int MOST_SLOW = 5;
        private static final int MOST_QUICK = 100;
        private static final Duration SLOW = Duration.ofSeconds(30);

        FailuresInARow and(FailuresInARow more) {
            return new FailuresInARow(count + more.count, first, more.last);
        }

        boolean suggestOutage() {
            return count >= MOST_SLOW;
        }

        boolean areTooMany() {
            return count >= (first.plus(SLOW).isBefore(last) ? MOST_SLOW : MOST_QUICK);
        }
    }

    /** How a run goes about it. */
    public record Options(boolean isDeep, boolean isDryRun) {}

    public Run begin(Options options) {
        return begin(options, Map.of());
    }

    /** The Submissions and copies in the preview are not read again. */
    Run begin(Options options, Map<URI, PassEntity> preview) {
        ItemExaminer informed =
                new ItemExaminer(examiner.expectations().knowing(preview), examiner.visitor(), examiner.clock());
        return new Run(new Auditor(store, critical, destinations, names, informed, outages), options);
    }

    /** Why the Deposit's repository would not be asked, if it would not. */
    public Optional<AuditResult.Cause> obstacle(Deposit deposit) {
        if (deposit.status() != DepositStatus.ACCEPTED) {
            return Optional.of(AuditResult.Cause.NOT_ACCEPTED);
        }
        Destination destination = destinationOf(deposit).orElse(null);
        if (destination == null) {
            return Optional.of(AuditResult.Cause.NOT_CONFIGURED);
        }
        return destination.transport().reportsHoldings()
                ? Optional.empty()
                : Optional.of(AuditResult.Cause.TELLS_NOTHING);
    }

    /** An outage of PASS must not pass for a Repository that has no configuration. */
    private Optional<Destination> destinationOf(Deposit deposit) {
        Optional<Repository> repository = Optional.ofNullable(deposit.repository())
                .flatMap(id -> names.known(id)
                        .or(() -> store.find(id, Repository.class).map(Stored::entity)));
        repository.ifPresent(names::note);
        return repository.flatMap(destinations::find);
    }

    /** Some audits, by any number of threads. A repository that keeps failing is left alone for the rest of them. */
    public static final class Run {
        private final Auditor auditor;
        private final Options options;
        private final Map<URI, FailuresInARow> failuresInARow = new ConcurrentHashMap<>();
        private final Map<URI, AuditOutages.Failure> failures = new ConcurrentHashMap<>();
        private final Set<URI> answering = ConcurrentHashMap.newKeySet();

        private Run(Auditor auditor, Options options) {
            this.auditor = auditor;
            this.options = options;
        }

        /** The last failure of the Deposit's repository, if this run asks it no more. */
        public Optional<String> whyGivenUp(Deposit deposit) {
            return Optional.ofNullable(deposit.repository())
                    .filter(repository -> Optional.ofNullable(failuresInARow.get(repository))
                            .filter(FailuresInARow::areTooMany)
                            .isPresent())
                    .map(failures::get)
                    .map(AuditOutages.Failure::reason);
        }

        boolean hasMetOutage() {
            return failuresInARow.values().stream().anyMatch(FailuresInARow::suggestOutage);
        }

        public AuditResult audit(Stored<Deposit> stored) {
            Deposit deposit = stored.entity();
            Optional<AuditResult.Cause> obstacle = auditor.obstacle(deposit);
            if (obstacle.isPresent()) {
                return new AuditResult.NotAsked(deposit, obstacle.get());
            }
            Examination examination = whyGivenUp(deposit)
                    .map(why -> auditor.examiner.postpone(
                            deposit, "its repository was not asked, since it had just failed"))
                    .orElseGet(() -> examine(deposit));
            Deposit after = options.isDryRun
                    ? deposit.with(examination.recordIn(deposit.delivery()))
                    : record(stored, examination);
            if (examination.isAnswered()) {
                return new AuditResult.Examined(after);
            }
            return examination
                    .doubt()
                    .<AuditResult>map(why -> new AuditResult.Unanswered(after, why))
                    .orElse(new AuditResult.NotLocated(after));
        }

        private Examination examine(Deposit deposit) {
            URI repository = requireNonNull(deposit.repository());
            Transport transport = auditor.destinationOf(deposit).orElseThrow().transport();
            Examination examination = auditor.examiner.examine(deposit, transport, options.isDeep);
            Optional<String> doubt = examination.doubt();
            doubt.ifPresent(why -> failures.put(repository, new AuditOutages.Failure(deposit.id(), why)));
            if (examination.isAnswered()) {
                failuresInARow.remove(repository);
            } else if (doubt.isPresent()) {
                Instant ended = auditor.examiner.clock().instant();
                failuresInARow.merge(repository, new FailuresInARow(1, examination.now(), ended), FailuresInARow::and);
            }
            if (examination.isAnswered() && doubt.isEmpty()) {
                answering.add(repository);
            }
            return examination;
        }

        /** If a later audit has been recorded meanwhile, that one stands. */
        private Deposit record(Stored<Deposit> stored, Examination examination) {
            Audit known = stored.entity().delivery().audit();
            Change<Deposit> change = Change.when(
                    deposit -> deposit.status() == DepositStatus.ACCEPTED
                            && (deposit.delivery().audit().equals(known) || isBefore(deposit, examination)),
                    deposit -> deposit.with(examination.recordIn(deposit.delivery())));
            return auditor.critical
                    .perform(stored, Deposit.class, change, auditor.store::recordAudit)
                    .entity();
        }

        private static boolean isBefore(Deposit deposit, Examination examination) {
            Instant last = deposit.delivery().audit().at();
            return examination.isAnswered() && (last == null || last.isBefore(examination.now()));
        }

        /** Notes which repositories have answered, and which have not. */
        public void end() {
            if (!options.isDryRun) {
                auditor.outages.note(answering, failures);
            }
        }
    }
}
