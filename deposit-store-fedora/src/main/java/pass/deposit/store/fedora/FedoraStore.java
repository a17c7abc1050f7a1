package pass.deposit.store.fedora;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.store.CopyChange;
import pass.deposit.store.Hit;
import pass.deposit.store.PaperSearch;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.SharedNote;
import pass.deposit.store.Started;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.SubmissionSearch;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.store.Version;
import pass.deposit.store.fedora.FedoraRequests.View;

/**
 * PASS's resources in Fedora, which changes one resource at a time. A Deposit and its copy get derived ids and are
 * created only if absent, so racing instances meet at the same two resources.
 */
final class FedoraStore implements PassStore {
    static final String NAME = "Fedora";

    private final FedoraResources resources;
    private final Supplier<PassIndex> index;
    private final DoiSearch dois;
    private final SubmissionLimits limits;
    private final AuditLists auditLists;

    FedoraStore(FedoraResources resources, Supplier<PassIndex> index, DoiSearch dois, SubmissionLimits limits) {
        this.resources = resources;
        this.index = index;
        this.dois = dois;
        this.limits = limits;
        auditLists = new AuditLists(resources);
    }

    static UnreadableResourceException absent(URI id) {
        return new UnreadableResourceException(id, "it is not in " + NAME);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public URI base() {
        return resources.base();
    }

    @Override
    public void ping() {
        resources.ping();
    }

    @Override
    public void prepare() {
        resources.prepare();
    }

    @Override
    public URI requireId(String text) {
        return resources.locations().require(text);
    }

    @Override
    public <T extends PassEntity> Optional<Stored<T>> find(URI id, Class<T> type) {
        return resources.find(id, type);
    }

    @Override
    public SubmissionGraph graph(URI id) {
        Description description = describe(id, View.WITH_REFERRERS);
        return new FedoraGraph(
                resources.require(description, Submission.class), description.referrers(), resources, limits);
    }

    @Override
    public List<String> submissions(SubmissionSearch search) {
        return new IndexedSubmissions(index.get(), resources).find(search);
    }

    @Override
    public List<Repository> repositories() {
        return resources.those(resources.childrenOf("repositories"), Repository.class).stream()
                .map(Stored::entity)
                .toList();
    }

    @Override
    public Optional<URI> submissionEndingIn(String segment) {
        Stream<URI> minted = segment.matches("\\p{XDigit}{8}-.*")
                ? Stream.of(DerivedIds.minted(base(), "submissions", segment))
                : Stream.empty();
        return Stream.concat(minted, Stream.of(base().resolve("submissions/" + segment)))
                .filter(id -> find(id, Submission.class).isPresent())
                .findFirst();
    }

    @Override
    public List<String> search(Query... queries) {
        return index.get().find(queries);
    }

    @Override
    public List<Hit> fingerprints(Query... queries) {
        return new IndexFingerprints(index.get()).of(queries);
    }

    @Override
    public void forEachPageOfDeposits(Consumer<List<Hit>> pages) {
        new IndexFingerprints(index.get()).forEachPageOfDeposits(pages);
    }

    @Override
    public List<String> rejectedDeposits() {
        return index.get().find(List.of(IndexQueries.REJECTED_DEPOSITS));
    }

    @Override
    public List<URI> candidatesForPaper(@Nullable URI publication, @Nullable String doi, boolean decisive) {
        return searchForPaper(publication, doi, decisive).candidates();
    }

    @Override
    public PaperSearch searchForPaper(@Nullable URI publication, @Nullable String doi, boolean decisive) {
        List<String> linked =
                publication == null ? List.of() : submissionsOf(publication).toList();
        try {
            return new PaperSearch(ids(linked, doi == null ? List.of() : dois.candidates(doi, decisive)), null);
        } catch (SearchUnavailableException e) {
            return new PaperSearch(ids(linked, List.of()), e.getMessage());
        }
    }

    private List<URI> ids(List<String> linked, List<String> hits) {
        return Stream.concat(linked.stream(), hits.stream())
                .flatMap(id -> parseId(id).stream())
                .distinct()
                .toList();
    }

    @Override
    public List<URI> candidatesForItem(@Nullable String statusRef, List<URI> addresses) {
        return new DepositsOfItem(index.get())
                .candidates(statusRef, addresses).stream()
                        .flatMap(id -> parseId(id).stream())
                        .toList();
    }

    /** A damaged Publication must not hide the hits for its DOI. */
    private Stream<String> submissionsOf(URI publication) {
        try {
            return resources
                    .describe(publication.toString(), View.WITH_REFERRERS)
                    .map(description -> resources.outside(description.referrers(), "repositoryCopies"))
                    .orElse(List.of())
                    .stream();
        } catch (UnreadableResourceException e) {
            return Stream.empty();
        }
    }

    /** Creating each Deposit with its first claim saves a request. */
    @Override
    public Started start(SubmissionGraph read, Submission started, List<URI> repositories)
            throws UpdateConflictException {
        Stored<Submission> before = read.submission();
        return new Started(
                started.equals(before.entity()) ? before : resources.update(before, started),
                repositories.stream()
                        .map(repository -> Deposit.blank(
                                DerivedIds.deposit(base(), started.id(), repository), started.id(), repository))
                        .map(deposit -> new Stored<>(deposit, Version.Planned.PLANNED))
                        .toList());
    }

    @Override
    public Stored<Submission> recordSubmission(Stored<Submission> before, Submission after)
            throws UpdateConflictException {
        return resources.update(before, after);
    }

    @Override
    public Optional<Stored<Deposit>> claim(Stored<Deposit> before, Deposit claimed) throws UpdateConflictException {
        return before.isPlanned() ? resources.create(claimed) : Optional.of(record(before, claimed));
    }

    @Override
    public Stored<Deposit> record(Stored<Deposit> before, Deposit after) throws UpdateConflictException {
        return auditLists.around(before.entity(), after, () -> resources.update(before, after));
    }

    @Override
    public Stored<Deposit> recordAudit(Stored<Deposit> before, Deposit after) throws UpdateConflictException {
        return auditLists.around(before.entity(), after, () -> resources.updateQuietly(before, after));
    }

    @Override
    public List<String> acceptedAfter(String last, int most) {
        return index.get().findAfter(IndexQueries.ACCEPTED_DEPOSITS, last, most);
    }

    @Override
    public List<URI> auditsOn(LocalDate day) {
        return auditLists.plannedFor(day);
    }

    @Override
    public List<URI> withOpenAlerts() {
        return auditLists.withAlerts();
    }

    @Override
    public Stored<Deposit> finish(Stored<Deposit> before, Deposit after, CopyChange copy)
            throws UpdateConflictException {
        Deposit linked = after.withLinks(after.statusRef(), write(after, copy).orElse(after.copy()));
        return linked.equals(before.entity()) ? before : record(before, linked);
    }

    private Optional<URI> write(Deposit deposit, CopyChange change) throws UpdateConflictException {
        if (change instanceof CopyChange.Update update) {
            if (!update.after().equals(update.before().entity())) {
                resources.update(update.before(), update.after());
            }
            return Optional.of(update.before().id());
        }
        RepositoryCopy copy = copyId(deposit)
                .map(id -> ((CopyChange.Create) change).toCopy(id, deposit))
                .orElse(null);
        return copy == null ? Optional.empty() : resources.create(copy).map(Stored::id);
    }

    @Override
    public Stored<RepositoryCopy> recordCopy(Deposit deposit, Stored<RepositoryCopy> before, RepositoryCopy after)
            throws UpdateConflictException {
        return resources.update(before, after);
    }

    @Override
    public Optional<Stored<RepositoryCopy>> createdCopy(Deposit deposit) {
        return copyId(deposit).flatMap(id -> find(id, RepositoryCopy.class));
    }

    @Override
    public boolean hasOwnCopy(Deposit deposit) {
        return copyId(deposit).equals(Optional.ofNullable(deposit.copy()));
    }

    private Optional<URI> copyId(Deposit deposit) {
        return deposit.submission() == null || deposit.repository() == null
                ? Optional.empty()
                : Optional.of(DerivedIds.copy(base(), deposit.submission(), deposit.repository()));
    }

    @Override
    public SharedNote readNote(String name) {
        return resources.notes().read(name);
    }

    @Override
    public SharedNote writeNote(SharedNote before, String text) throws UpdateConflictException {
        return resources.notes().write(before, text);
    }

    @Override
    public Optional<String> howToUndelete(Deposit deposit) {
        return resources.wasDeleted(deposit.id())
                ? Optional.of("delete " + deposit.id() + "/fcr:tombstone")
                : Optional.empty();
    }

    @Override
    public Optional<Instant> createdAt(URI id) {
        return Optional.ofNullable(new EntityReader(describe(id, View.PLAIN), resources.locations()).created());
    }

    /** The Repository links to the Deposit, so that every instance finds it with no index. */
    @Override
    public void noteOpenEmbargo(Deposit deposit, boolean open) throws UpdateConflictException {
        Description repository = describe(requireNonNull(deposit.repository()), View.PLAIN);
        List<URI> deposits = new ArrayList<>(new EntityReader(repository, resources.locations()).openEmbargoes());
        if (deposits.contains(deposit.id()) == open) {
            return;
        }
        if (open) {
            deposits.add(deposit.id());
        } else {
            deposits.removeIf(deposit.id()::equals);
        }
        resources.patch(repository.id(), new ETag(repository.version()), EntityWriter.openEmbargoes(deposits));
    }

    @Override
    public List<URI> openEmbargoes(URI repository) {
        return new EntityReader(describe(repository, View.PLAIN), resources.locations()).openEmbargoes();
    }

    private Description describe(URI id, View view) {
        return resources.describe(id.toString(), view).orElseThrow(() -> absent(id));
    }
}
