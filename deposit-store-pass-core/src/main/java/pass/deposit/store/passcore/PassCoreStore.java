package pass.deposit.store.passcore;

import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.store.CopyChange;
import pass.deposit.store.Hit;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.SharedNote;
import pass.deposit.store.Started;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.SubmissionSearch;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;

/** PASS's resources in pass-core. Each request costs pass-core a password hash, so requests are few and large. */
final class PassCoreStore implements PassStore {
    static final String NAME = "pass-core";

    private final JsonApi api;
    private final Writes writes;
    private final RowReader entities;
    private final ResourceIds ids;
    private final DepositReader deposits;
    private final Function<String, PassCoreGraph> graphs;
    private final DepositWriter depositWriter;
    private final SubmissionWriter submissionWriter;
    private final Searches searches;

    PassCoreStore(
            JsonApi api,
            Writes writes,
            RowReader entities,
            DepositReader deposits,
            Function<String, PassCoreGraph> graphs) {
        this.api = api;
        this.writes = writes;
        this.entities = entities;
        this.deposits = deposits;
        this.graphs = graphs;
        ids = entities.ids();
        depositWriter = new DepositWriter(writes, deposits, entities);
        submissionWriter = new SubmissionWriter(writes, deposits, entities, graphs);
        searches = new Searches(api, deposits, ids);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public URI base() {
        return ids.base();
    }

    @Override
    public void ping() {
        api.search("repository", "id==0", "name");
    }

    @Override
    public boolean migrateSome() {
        return deposits.unlinkCompanions();
    }

    @Override
    public URI requireId(String text) {
        return ids.parse(text);
    }

    @Override
    public <T extends PassEntity> Optional<Stored<T>> find(URI given, Class<T> type) {
        URI id = ids.parse(given.toString());
        String number = ResourceIds.number(id);
        Optional<? extends Stored<?>> found = switch (ResourceIds.type(id)) {
            case "submission" -> graphs.apply(number).findSubmission();
            case "deposit" -> deposits.find(number).map(rows -> rows.stored(ids));
            default ->
                api.find(ResourceIds.type(id), number)
                        .map(row -> new Stored<>(entities.plain(row), new CopyWrites.Snapshot(row)));
        };
        return found.map(stored -> new Stored<>(RowReader.as(type, stored.entity()), stored.version()));
    }

    @Override
    public Map<URI, PassEntity> preview(List<URI> wanted) {
        return new GraphPreviews(api, entities, graphs, false).entities(wanted);
    }

    @Override
    public Function<List<String>, Map<URI, SubmissionGraph>> graphPreviews(boolean withPeople) {
        GraphPreviews previews = new GraphPreviews(api, entities, graphs, withPeople);
        return hits ->
                previews.of(hits.stream().flatMap(hit -> parseId(hit).stream()).toList());
    }

    @Override
    public List<String> submissions(SubmissionSearch search) {
        return new SubmissionSearches(api, ids).run(search);
    }

    @Override
    public SubmissionGraph graph(URI submission) {
        URI id = ids.parse(submission.toString());
        if (!ResourceIds.type(id).equals("submission")) {
            throw new UnreadableResourceException(id, "it is not a Submission");
        }
        PassCoreGraph graph = graphs.apply(ResourceIds.number(id));
        graph.submission();
        return graph;
    }

    @Override
    public List<Repository> repositories() {
        return api.search("repository", "id>0", "name,repositoryKey,integrationType").stream()
                .map(entities::repository)
                .toList();
    }

    @Override
    public Optional<URI> submissionEndingIn(String segment) {
        return segment.matches(ResourceIds.NUMBER)
                ? api.search("submission", "id==" + segment, "version").stream()
                        .findFirst()
                        .map(row -> ids.of("submission", segment))
                : Optional.empty();
    }

    @Override
    public List<String> search(Query... queries) {
        return searches.run(List.of(queries), false).stream().map(Hit::id).toList();
    }

    @Override
    public List<Hit> fingerprints(Query... queries) {
        return searches.run(List.of(queries), true);
    }

    @Override
    public void forEachPageOfDeposits(Consumer<List<Hit>> pages) {
        searches.forEachPageOfDeposits(pages);
    }

    @Override
    public List<String> rejectedDeposits() {
        return searches.deposits("depositStatus==rejected", false).map(Hit::id).toList();
    }

    @Override
    public List<URI> candidatesForPaper(@Nullable URI publication, @Nullable String doi, boolean decisive) {
        return searches.candidatesForPaper(publication, doi);
    }

    @Override
    public List<URI> candidatesForItem(@Nullable String statusRef, List<URI> addresses) {
        return searches.candidatesForItem(statusRef, addresses);
    }

    @Override
    public Started start(SubmissionGraph read, Submission started, List<URI> repositories)
            throws UpdateConflictException {
        return submissionWriter.start((PassCoreGraph) read, started, repositories);
    }

    @Override
    public Stored<Submission> recordSubmission(Stored<Submission> before, Submission after)
            throws UpdateConflictException {
        return submissionWriter.record(before, after);
    }

    /** Only a Deposit that has been deleted is ever merely planned here. */
    @Override
    public Optional<Stored<Deposit>> claim(Stored<Deposit> before, Deposit claimed) throws UpdateConflictException {
        return before.isPlanned() ? Optional.empty() : Optional.of(record(before, claimed));
    }

    @Override
    public Stored<Deposit> record(Stored<Deposit> before, Deposit after) throws UpdateConflictException {
        return depositWriter.write(before, after, null);
    }

    @Override
    public Stored<Deposit> finish(Stored<Deposit> before, Deposit after, CopyChange copy)
            throws UpdateConflictException {
        return depositWriter.write(before, after, copy);
    }

    @Override
    public Stored<RepositoryCopy> recordCopy(Deposit deposit, Stored<RepositoryCopy> before, RepositoryCopy after)
            throws UpdateConflictException {
        CopyChange change = new CopyChange.Update(before, after);
        if (!CopyWrites.newExternalIds(change).isEmpty()) {
            // A new id may be NIHMS's, which the Deposit's reference must show from the same moment.
            Stored<Deposit> owner = read(deposit.id(), Deposit.class);
            depositWriter.write(owner, owner.entity(), change);
            return read(before.id(), RepositoryCopy.class);
        }
        Operation update = new CopyWrites(api, entities).update(before, after);
        return update.changesSomething()
                ? stored(writes.write(before.id(), List.of(update)).get(0))
                : before;
    }

    @Override
    public Optional<Stored<RepositoryCopy>> createdCopy(Deposit deposit) {
        return deposits.find(ResourceIds.number(deposit.id()))
                .filter(DepositRows::hasFilledCopy)
                .map(DepositRows::ownCopy)
                .map(this::stored);
    }

    @Override
    public boolean hasOwnCopy(Deposit deposit) {
        return deposit.copy() != null
                && createdCopy(deposit)
                        .filter(copy -> copy.id().equals(deposit.copy()))
                        .isPresent();
    }

    @Override
    public SharedNote readNote(String name) {
        return new PassCoreNotes(writes, ids).read(name);
    }

    @Override
    public SharedNote writeNote(SharedNote before, String text) throws UpdateConflictException {
        return new PassCoreNotes(writes, ids).write(before, text);
    }

    @Override
    public Optional<String> howToUndelete(Deposit deposit) {
        URI repository = deposit.repository();
        return Optional.ofNullable(deposit.submission())
                .flatMap(submission -> repository == null
                        ? Optional.empty()
                        : deposits.of(ResourceIds.number(submission)).orphan(ResourceIds.number(repository)))
                .map(companion -> "delete its companion, " + ids.of("deposit", companion.number()));
    }

    @Override
    public List<String> acceptedAfter(String last, int most) {
        return searches.acceptedAfter(last, most);
    }

    @Override
    public List<URI> auditsOn(LocalDate day) {
        return searches.auditsOn(day);
    }

    @Override
    public List<URI> withOpenAlerts() {
        return searches.withOpenAlerts();
    }

    @Override
    public void noteOpenEmbargo(Deposit deposit, boolean open) {
        // The records themselves are searched, so there is no list to keep.
    }

    @Override
    public List<URI> openEmbargoes(URI repository) {
        return searches.openEmbargoes(repository);
    }

    private Stored<RepositoryCopy> stored(JsonApiRow copy) {
        return new Stored<>(entities.copy(copy), new CopyWrites.Snapshot(copy));
    }
}
