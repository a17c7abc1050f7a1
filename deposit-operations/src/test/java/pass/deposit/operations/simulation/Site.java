package pass.deposit.operations.simulation;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.Embargo;
import pass.deposit.model.PassFile;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Staged;
import pass.deposit.operations.simulation.repository.MemoryArchive;
import pass.deposit.operations.simulation.repository.MemoryFolder;
import pass.deposit.operations.simulation.repository.MemoryRepository;
import pass.deposit.store.Stored;
import pass.deposit.store.contract.MemoryStore;

/** PASS and its repositories as they really are, which the service only ever sees through the network. */
final class Site {
    final MemoryStore store;
    final Embargoes embargoes;

    /** What a search sees. It is the store itself where searches do not lag. */
    final MemoryStore index;

    final List<Target> targets = new ArrayList<>();

    private final Map<URI, Facts> facts = new HashMap<>();
    private int submissions;

    /** How a repository behaves. */
    enum Kind {
        FOLDER,
        FOLDER_THAT_TAKES_AT_ONCE,
        FOLDER_THAT_SHOWS_NOTHING,
        ARCHIVE,
        ARCHIVE_THAT_IGNORES_EMBARGOES
    }

    /** A Repository in PASS, and the server behind it. */
    record Target(URI id, Kind kind, boolean isTwoStep, MemoryRepository server, Map<Staged, SpooledPackage> staged) {
        Optional<MemoryArchive> archive() {
            return server instanceof MemoryArchive archive ? Optional.of(archive) : Optional.empty();
        }

        @Override
        public String toString() {
            return id + " is " + server.name() + ", " + kind + (isTwoStep ? "" : " in one step");
        }
    }

    Site(MemoryStore.Style style, int repositories, RandomGenerator random) {
        store = new MemoryStore(style);
        embargoes = new Embargoes(store);
        index = style == MemoryStore.Style.BATCHES ? store : new MemoryStore(style);
        for (int number = 1; number <= repositories; number++) {
            Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
            URI id = MemoryStore.BASE.resolve("repositories/r" + number);
            MemoryRepository server = server(kind, "r" + number);
            store.put(new Repository(id, server.name(), server.name(), "full"));
            targets.add(new Target(id, kind, random.nextInt(6) > 0, server, new HashMap<>()));
        }
    }

    private static MemoryRepository server(Kind kind, String name) {
        if (kind == Kind.ARCHIVE || kind == Kind.ARCHIVE_THAT_IGNORES_EMBARGOES) {
            return new MemoryArchive(name);
        }
        MemoryFolder folder = new MemoryFolder(name, kind == Kind.FOLDER_THAT_TAKES_AT_ONCE);
        if (kind == Kind.FOLDER_THAT_SHOWS_NOTHING) {
            folder.denyQuestions();
        }
        return folder;
    }

    Set<String> folders() {
        return targets.stream()
                .filter(target -> target.archive().isEmpty())
                .map(target -> target.server.name())
                .collect(Collectors.toSet());
    }

    boolean hasBatches() {
        return index == store;
    }

    /** One with no file cannot be started. */
    Submission submit(URI publication, List<URI> repositories, boolean embargoed, boolean hasFile, Instant now) {
        URI id = URI.create(MemoryStore.BASE + "submissions/s" + ++submissions);
        if (hasFile) {
            store.attach(id, new PassFile(id, "paper.pdf", id + "/paper", null, "manuscript", "application/pdf"));
        }
        Submission.Request request = new Submission.Request(
                true,
                "pass",
                now,
                embargoes.write(id, embargoed ? Embargoes.FIRST : new Embargo.None(), now),
                false,
                publication,
                repositories,
                List.of(),
                null,
                null,
                null);
        return store.put(new Submission(id, request, AggregatedDepositStatus.NOT_STARTED, null, null));
    }

    /** How the name of every package of the Submission begins. */
    static String packagePrefix(URI submission) {
        String id = submission.toString();
        return id.substring(id.lastIndexOf('/') + 1) + "_";
    }

    List<Submission> submissions() {
        return store.all(Submission.class).stream().map(Stored::entity).toList();
    }

    List<Deposit> deposits() {
        return store.all(Deposit.class).stream()
                .map(Stored::entity)
                .filter(deposit -> !Embargoes.isOnlyAHold(deposit))
                .toList();
    }

    /** The Deposit that a package belongs to. */
    Deposit depositOf(Target target, String packageName) {
        return deposits().stream()
                .filter(deposit -> target.id.equals(deposit.repository())
                        && packageName.startsWith(packagePrefix(deposit.submission())))
                .findFirst()
                .orElseThrow();
    }

    Submission submissionOf(Deposit deposit) {
        return store.get(deposit.submission(), Submission.class);
    }

    Optional<RepositoryCopy> copyOf(Deposit deposit) {
        return Optional.ofNullable(deposit.copy()).map(id -> store.get(id, RepositoryCopy.class));
    }

    Target targetOf(Deposit deposit) {
        return targets.stream()
                .filter(target -> target.id.equals(deposit.repository()))
                .findFirst()
                .orElseThrow();
    }

    int arrivalsOf(Deposit deposit) {
        return targetOf(deposit).server.arrivalsOf(packagePrefix(deposit.submission()));
    }

    /** The Deposit's finished items, if it goes to an archive. */
    List<MemoryArchive.Item> itemsOf(Deposit deposit) {
        return targetOf(deposit)
                .archive()
                .map(archive -> archive.finishedItems(packagePrefix(deposit.submission())))
                .orElse(List.of());
    }

    /** The item that the Deposit refers to. */
    Optional<MemoryArchive.Item> itemOf(Deposit deposit) {
        return targetOf(deposit).archive().flatMap(archive -> archive.find(deposit.statusRef()));
    }

    /** Whether the record says what the item was given, and PASS has never said otherwise. */
    boolean isAsRecorded(Deposit deposit) {
        return deposit.delivery().shipment() != null
                && embargoes.editsOf(deposit.submission()) == 0
                && factsOf(deposit).overrides == 0;
    }

    boolean isEmbargoed(Deposit deposit) {
        return embargoes.of(deposit.submission()) instanceof Embargo.Until;
    }

    /** When the Deposit's paper was first submitted to its repository again, if it was. */
    Optional<Instant> submittedAgainAt(Deposit deposit) {
        Submission own = submissionOf(deposit);
        return submissions().stream()
                .filter(other ->
                        other.request().publication().equals(own.request().publication())
                                && other.request().repositories().contains(deposit.repository()))
                .map(Submission::submittedAt)
                .filter(own.submittedAt()::isBefore)
                .findFirst();
    }

    Facts factsOf(Deposit deposit) {
        return facts.computeIfAbsent(deposit.id(), first -> new Facts());
    }
}
