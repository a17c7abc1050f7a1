package pass.deposit.store.contract;

import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Ids;
import pass.deposit.model.PassEntity;
import pass.deposit.model.PassFile;
import pass.deposit.model.Publication;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionStatus;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.CopyChange;
import pass.deposit.store.Hit;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.SharedNote;
import pass.deposit.store.Started;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.store.Version;

/** A store in memory that lets a test step in before any write, which no real server allows. It passes the contract. */
public final class MemoryStore implements PassStore {
    public static final URI BASE = URI.create("http://pass.test/rest/");

    /** Which real store it behaves like. */
    public enum Style {
        /** As Fedora: ids are derived, a Deposit is created by its first claim, and each write changes one resource. */
        ONE_BY_ONE,
        /** As pass-core: the store picks the ids, a start creates the Deposits, and an intent is one transaction. */
        BATCHES
    }

    private record Serial(int number) implements Version {}

    public Runnable beforeWrite = () -> {};
    public BiConsumer<PassEntity, PassEntity> onWrite = (before, after) -> {};

    private final Style style;
    private final Map<URI, Stored<PassEntity>> resources = new LinkedHashMap<>();
    private final Map<URI, List<PassFile>> files = new HashMap<>();
    private final Map<URI, Set<URI>> openEmbargoes = new HashMap<>();
    private final Map<URI, Deposit> deleted = new HashMap<>();
    private final Map<String, SharedNote> notes = new HashMap<>();
    private int serial;

    public MemoryStore() {
        this(Style.ONE_BY_ONE);
    }

    public MemoryStore(Style style) {
        this.style = style;
    }

    /** Writes as another program would, whatever is there. */
    public synchronized <T extends PassEntity> T put(T entity) {
        Stored<PassEntity> before = resources.put(entity.id(), new Stored<>(entity, new Serial(++serial)));
        onWrite.accept(before == null ? null : before.entity(), entity);
        return entity;
    }

    public synchronized void attach(URI submission, PassFile file) {
        files.computeIfAbsent(submission, first -> new ArrayList<>()).add(file);
    }

    public synchronized void delete(Deposit deposit) {
        resources.remove(deposit.id());
        deleted.put(deposit.id(), deposit);
    }

    public synchronized URI newId(String container) {
        return BASE.resolve(container + "/" + ++serial);
    }

    public <T extends PassEntity> T get(URI id, Class<T> type) {
        return read(id, type).entity();
    }

    public synchronized <T extends PassEntity> List<Stored<T>> all(Class<T> type) {
        return resources.values().stream()
                .filter(stored -> type.isInstance(stored.entity()))
                .map(stored -> read(stored.id(), type))
                .toList();
    }

    @Override
    public String name() {
        return "the store in memory";
    }

    @Override
    public URI base() {
        return BASE;
    }

    @Override
    public void ping() {
        // It is always there.
    }

    @Override
    public URI requireId(String text) {
        if (!text.startsWith(BASE.toString())) {
            throw new UnreadableResourceException(text, "it is not under " + BASE);
        }
        return URI.create(text);
    }

    @Override
    public synchronized <T extends PassEntity> Optional<Stored<T>> find(URI id, Class<T> type) {
        Stored<PassEntity> stored = resources.get(id);
        if (stored != null && !type.isInstance(stored.entity())) {
            throw new UnreadableResourceException(id, "it is not a " + type.getSimpleName());
        }
        return Optional.ofNullable(stored).map(found -> new Stored<>(type.cast(found.entity()), found.version()));
    }

    @Override
    public SubmissionGraph graph(URI id) {
        Stored<Submission> submission = read(id, Submission.class);
        return new SubmissionGraph() {
            @Override
            public Stored<Submission> submission() {
                return submission;
            }

            @Override
            public List<PassFile> files() {
                return List.copyOf(files.getOrDefault(id, List.of()));
            }

            @Override
            public List<Stored<Deposit>> deposits() {
                return all(Deposit.class).stream()
                        .filter(deposit -> id.equals(deposit.entity().submission()))
                        .toList();
            }

            @Override
            public <T extends PassEntity> Optional<T> find(URI linked, Class<T> type) {
                return MemoryStore.this.find(linked, type).map(Stored::entity);
            }

            @Override
            public <T extends PassEntity> T read(URI linked, Class<T> type) {
                return get(linked, type);
            }
        };
    }

    @Override
    public List<Repository> repositories() {
        return all(Repository.class).stream().map(Stored::entity).toList();
    }

    @Override
    public Optional<URI> submissionEndingIn(String segment) {
        return all(Submission.class).stream()
                .map(Stored::id)
                .filter(id -> Ids.lastSegment(id).equals(segment))
                .findFirst();
    }

    @Override
    public List<String> search(Query... queries) {
        return all(PassEntity.class).stream()
                .filter(stored -> Stream.of(queries).anyMatch(query -> isHit(query, stored.entity())))
                .map(stored -> stored.id().toString())
                .toList();
    }

    @Override
    public List<String> rejectedDeposits() {
        return all(Deposit.class).stream()
                .filter(stored -> stored.entity().status() == DepositStatus.REJECTED)
                .map(stored -> stored.id().toString())
                .toList();
    }

    @Override
    public synchronized List<Hit> fingerprints(Query... queries) {
        return search(queries).stream()
                .map(id -> new Hit(id, fingerprint(get(URI.create(id), PassEntity.class))))
                .toList();
    }

    /** As a real search, it sees no record. */
    private String fingerprint(PassEntity entity) {
        if (entity instanceof Deposit deposit) {
            return deposit.status() + " " + deposit.statusRef() + " " + resources.get(deposit.copy());
        }
        Submission submission = (Submission) entity;
        return submission.status() + " " + submission.submissionStatus()
                + graph(entity.id()).deposits().stream()
                        .map(deposit -> fingerprint(deposit.entity()))
                        .toList();
    }

    private static boolean isHit(Query query, PassEntity entity) {
        if (entity instanceof Deposit deposit) {
            return switch (query) {
                case FAILED_DEPOSITS -> deposit.status() == DepositStatus.FAILED;
                case DEPOSITS_WITHOUT_STATUS -> deposit.status() == null;
                case UNFINISHED_DEPOSITS ->
                    deposit.status() == null
                            || (deposit.status() == DepositStatus.FAILED
                                    && deposit.delivery().dueAt().isPresent());
                case SUBMITTED_DEPOSITS -> deposit.status() == DepositStatus.SUBMITTED;
                default -> query == Query.ALL_DEPOSITS;
            };
        }
        return entity instanceof Submission submission && isHit(query, submission);
    }

    private static boolean isHit(Query query, Submission submission) {
        return switch (query) {
            case WAITING_SUBMISSIONS -> submission.isEligible();
            case SUBMISSIONS_IN_PROGRESS -> submission.status() == AggregatedDepositStatus.IN_PROGRESS;
            case ACCEPTED_SUBMISSIONS_NOT_COMPLETE ->
                submission.status() == AggregatedDepositStatus.ACCEPTED
                        && submission.submissionStatus() != SubmissionStatus.COMPLETE;
            case FAILED_SUBMISSIONS -> submission.status() == AggregatedDepositStatus.FAILED;
            default -> false;
        };
    }

    @Override
    public List<URI> candidatesForPaper(URI publication, String doi, boolean decisive) {
        return all(PassEntity.class).stream()
                .filter(stored -> stored.entity() instanceof Submission submission
                        ? publication != null
                                && publication.equals(submission.request().publication())
                        : stored.entity() instanceof Publication other && doi != null && doi.equals(other.doi()))
                .map(Stored::id)
                .toList();
    }

    @Override
    public List<URI> candidatesForItem(String statusRef, List<URI> addresses) {
        return all(Deposit.class).stream().map(Stored::id).toList();
    }

    @Override
    public Started start(SubmissionGraph read, Submission started, List<URI> repositories)
            throws UpdateConflictException {
        boolean creates = style == Style.BATCHES && !repositories.isEmpty();
        boolean writes = creates || !started.equals(read.submission().entity());
        if (writes) {
            beforeWrite.run();
        }
        synchronized (this) {
            Stored<Submission> after = writes ? replace(read.submission(), started) : read.submission();
            return new Started(
                    after,
                    repositories.stream()
                            .map(repository -> newDeposit(started.id(), repository))
                            .toList());
        }
    }

    private Stored<Deposit> newDeposit(URI submission, URI repository) {
        if (style == Style.ONE_BY_ONE) {
            URI id = BASE.resolve("deposits/" + Ids.lastSegment(submission) + "-" + Ids.lastSegment(repository));
            return new Stored<>(Deposit.blank(id, submission, repository), Version.Planned.PLANNED);
        }
        return deleted.values().stream()
                .filter(gone -> submission.equals(gone.submission()) && repository.equals(gone.repository()))
                .map(gone -> new Stored<>(Deposit.blank(gone.id(), submission, repository), Version.Planned.PLANNED))
                .findFirst()
                .orElseGet(() -> write(Deposit.blank(newId("deposits"), submission, repository)));
    }

    @Override
    public Stored<Submission> recordSubmission(Stored<Submission> before, Submission after)
            throws UpdateConflictException {
        beforeWrite.run();
        return replace(before, after);
    }

    @Override
    public Optional<Stored<Deposit>> claim(Stored<Deposit> before, Deposit claimed) throws UpdateConflictException {
        beforeWrite.run();
        synchronized (this) {
            if (before.isPlanned()) {
                return deleted.containsKey(before.id()) ? Optional.empty() : Optional.of(create(claimed));
            }
            return Optional.of(replace(before, claimed));
        }
    }

    @Override
    public Stored<Deposit> record(Stored<Deposit> before, Deposit after) throws UpdateConflictException {
        beforeWrite.run();
        return replace(before, after);
    }

    @Override
    public Stored<Deposit> finish(Stored<Deposit> before, Deposit after, CopyChange copy)
            throws UpdateConflictException {
        beforeWrite.run();
        if (style == Style.ONE_BY_ONE) {
            Deposit linked = after.withLinks(after.statusRef(), writeCopy(after, copy));
            return linked.equals(before.entity()) ? before : record(before, linked);
        }
        synchronized (this) {
            requireCurrent(before);
            return replace(before, after.withLinks(after.statusRef(), writeCopy(after, copy)));
        }
    }

    /** The first half of {@link #finish}, which in the style ONE_BY_ONE is a request of its own. */
    public URI writeCopy(Deposit deposit, CopyChange change) throws UpdateConflictException {
        if (change instanceof CopyChange.Update update) {
            return update.after().equals(update.before().entity())
                    ? update.after().id()
                    : replace(update.before(), update.after()).id();
        }
        return create(((CopyChange.Create) change).toCopy(copyId(deposit), deposit))
                .id();
    }

    @Override
    public Stored<RepositoryCopy> recordCopy(Deposit deposit, Stored<RepositoryCopy> before, RepositoryCopy after)
            throws UpdateConflictException {
        beforeWrite.run();
        return replace(before, after);
    }

    @Override
    public Optional<Stored<RepositoryCopy>> createdCopy(Deposit deposit) {
        return find(copyId(deposit), RepositoryCopy.class);
    }

    @Override
    public boolean hasOwnCopy(Deposit deposit) {
        return copyId(deposit).equals(deposit.copy());
    }

    private static URI copyId(Deposit deposit) {
        return BASE.resolve("repositoryCopies/" + Ids.lastSegment(deposit.id()));
    }

    @Override
    public synchronized SharedNote readNote(String name) {
        return notes.getOrDefault(name, SharedNote.unwritten(name));
    }

    @Override
    public SharedNote writeNote(SharedNote before, String text) throws UpdateConflictException {
        beforeWrite.run();
        synchronized (this) {
            if (!readNote(before.name()).equals(before)) {
                throw new UpdateConflictException(BASE.resolve(before.name()));
            }
            notes.put(before.name(), new SharedNote(before.name(), text, new Serial(++serial)));
            return readNote(before.name());
        }
    }

    @Override
    public List<URI> auditsOn(LocalDate day) {
        return depositsWith(record -> record.auditDay().equals(Optional.of(day)));
    }

    @Override
    public List<URI> withOpenAlerts() {
        return depositsWith(DeliveryRecord::hasOpenAlert);
    }

    private List<URI> depositsWith(Predicate<DeliveryRecord> wanted) {
        return all(Deposit.class).stream()
                .filter(stored -> wanted.test(stored.entity().delivery()))
                .map(Stored::id)
                .toList();
    }

    @Override
    public synchronized Optional<String> howToUndelete(Deposit deposit) {
        return Optional.ofNullable(deleted.get(deposit.id())).map(gone -> "start another store");
    }

    @Override
    public synchronized void noteOpenEmbargo(Deposit deposit, boolean open) {
        Set<URI> deposits = openEmbargoes.computeIfAbsent(deposit.repository(), first -> new LinkedHashSet<>());
        if (open) {
            deposits.add(deposit.id());
        } else {
            deposits.remove(deposit.id());
        }
    }

    @Override
    public synchronized List<URI> openEmbargoes(URI repository) {
        if (style == Style.BATCHES) {
            return all(Deposit.class).stream()
                    .filter(stored -> repository.equals(stored.entity().repository())
                            && stored.entity().hasOpenEmbargo())
                    .map(Stored::id)
                    .toList();
        }
        return List.copyOf(openEmbargoes.getOrDefault(repository, Set.of()));
    }

    private synchronized <T extends PassEntity> Stored<T> create(T entity) throws UpdateConflictException {
        if (resources.containsKey(entity.id())) {
            throw new UpdateConflictException(entity.id());
        }
        return write(entity);
    }

    private synchronized <T extends PassEntity> Stored<T> replace(Stored<T> before, T after)
            throws UpdateConflictException {
        requireCurrent(before);
        return write(after);
    }

    private void requireCurrent(Stored<?> read) throws UpdateConflictException {
        Stored<PassEntity> now = resources.get(read.id());
        if (now == null || !now.version().equals(read.version())) {
            throw new UpdateConflictException(read.id());
        }
    }

    private <T extends PassEntity> Stored<T> write(T entity) {
        put(entity);
        return new Stored<>(entity, resources.get(entity.id()).version());
    }
}
