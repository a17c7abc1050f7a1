package pass.deposit.operations.simulation;

import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.PassFile;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.operations.simulation.repository.Link;
import pass.deposit.operations.simulation.repository.Link.Handler;
import pass.deposit.operations.simulation.repository.Link.Method;
import pass.deposit.store.CopyChange;
import pass.deposit.store.Hit;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.SharedNote;
import pass.deposit.store.Started;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.transport.TransportException;

/** The store as one process reaches it. What takes the real store several requests takes several here. */
final class RemoteStore implements PassStore {
    static final String SEARCH = "find";

    private final MemoryStore memory;
    private final MemoryStore index;
    private final boolean batches;
    private final Link link;
    private final Link searchLink;

    RemoteStore(Site site, Network network, Machine machine) {
        memory = site.store;
        index = site.index;
        batches = site.hasBatches();
        link = network.link(machine, Network.STORE);
        searchLink = batches ? link : network.link(machine, Network.SEARCH);
    }

    <R> R get(String verb, Object subject, Handler<R, RuntimeException> handler) {
        return send(Method.READ, verb, subject, handler);
    }

    private <R> R write(String verb, Object subject, Handler<R, UpdateConflictException> handler)
            throws UpdateConflictException {
        return send(Method.WRITE, verb, subject, handler);
    }

    private <R, X extends Exception> R send(Method method, String verb, Object subject, Handler<R, X> handler)
            throws X {
        try {
            return link.send(method, verb, subject, handler);
        } catch (TransportException e) {
            throw new StoreUnavailableException(e.getMessage());
        }
    }

    @Override
    public String name() {
        return memory.name();
    }

    @Override
    public URI base() {
        return memory.base();
    }

    @Override
    public void ping() {
        get("ping", "", () -> true);
    }

    @Override
    public URI requireId(String text) {
        return memory.requireId(text);
    }

    @Override
    public <T extends PassEntity> Optional<Stored<T>> find(URI id, Class<T> type) {
        return get("read", id, () -> memory.find(id, type));
    }

    @Override
    public SubmissionGraph graph(URI id) {
        return get("read", id, () -> new Graph(memory.graph(id)));
    }

    @Override
    public List<Repository> repositories() {
        return get("list", "repositories", memory::repositories);
    }

    @Override
    public Optional<URI> submissionEndingIn(String segment) {
        return get("find submission", segment, () -> memory.submissionEndingIn(segment));
    }

    @Override
    public List<String> search(Query... queries) {
        return searched(queries, () -> index.search(queries));
    }

    @Override
    public List<Hit> fingerprints(Query... queries) {
        return searched(queries, () -> index.fingerprints(queries));
    }

    private <R> R searched(Query[] queries, Handler<R, RuntimeException> handler) {
        try {
            return searchLink.send(Method.READ, SEARCH, List.of(queries), handler);
        } catch (TransportException e) {
            throw batches
                    ? new StoreUnavailableException(e.getMessage())
                    : new SearchUnavailableException(e.getMessage());
        }
    }

    @Override
    public List<URI> candidatesForPaper(URI publication, String doi, boolean decisive) {
        return get("find submissions of", publication, () -> memory.candidatesForPaper(publication, doi, decisive));
    }

    @Override
    public Started start(SubmissionGraph read, Submission started, List<URI> repositories)
            throws UpdateConflictException {
        boolean writes = !started.equals(read.submission().entity()) || (batches && !repositories.isEmpty());
        return writes
                ? write("start", started.id(), () -> memory.start(read, started, repositories))
                : memory.start(read, started, repositories);
    }

    @Override
    public Stored<Submission> recordSubmission(Stored<Submission> before, Submission after)
            throws UpdateConflictException {
        return write("write", before.id(), () -> memory.recordSubmission(before, after));
    }

    @Override
    public Optional<Stored<Deposit>> claim(Stored<Deposit> before, Deposit claimed) throws UpdateConflictException {
        return write("claim", before.id(), () -> memory.claim(before, claimed));
    }

    @Override
    public Stored<Deposit> record(Stored<Deposit> before, Deposit after) throws UpdateConflictException {
        return write("write", before.id(), () -> memory.record(before, after));
    }

    @Override
    public Stored<Deposit> finish(Stored<Deposit> before, Deposit after, CopyChange copy)
            throws UpdateConflictException {
        if (batches) {
            return write("write with its copy", before.id(), () -> memory.finish(before, after, copy));
        }
        URI copyId = write("write the copy of", before.id(), () -> memory.writeCopy(after, copy));
        Deposit linked = after.withLinks(after.statusRef(), copyId);
        return linked.equals(before.entity()) ? before : record(before, linked);
    }

    @Override
    public Stored<RepositoryCopy> recordCopy(Deposit deposit, Stored<RepositoryCopy> before, RepositoryCopy after)
            throws UpdateConflictException {
        return write("write", before.id(), () -> memory.recordCopy(deposit, before, after));
    }

    @Override
    public Optional<Stored<RepositoryCopy>> createdCopy(Deposit deposit) {
        return get("read the copy of", deposit.id(), () -> memory.createdCopy(deposit));
    }

    @Override
    public boolean hasOwnCopy(Deposit deposit) {
        return memory.hasOwnCopy(deposit);
    }

    @Override
    public Optional<String> howToUndelete(Deposit deposit) {
        return get("look for the tombstone of", deposit.id(), () -> memory.howToUndelete(deposit));
    }

    @Override
    public void noteOpenEmbargo(Deposit deposit, boolean open) throws UpdateConflictException {
        if (!batches) {
            write(open ? "hold for" : "end the hold for", deposit.id(), () -> {
                memory.noteOpenEmbargo(deposit, open);
                return true;
            });
        }
    }

    @Override
    public SharedNote readNote(String name) {
        return get("read the note", name, () -> memory.readNote(name));
    }

    @Override
    public SharedNote writeNote(SharedNote before, String text) throws UpdateConflictException {
        return write("write the note", before.name(), () -> memory.writeNote(before, text));
    }

    @Override
    public List<URI> auditsOn(LocalDate day) {
        return get("read the audits of", day, () -> memory.auditsOn(day));
    }

    @Override
    public List<URI> openEmbargoes(URI repository) {
        return get("read the holds on", repository, () -> memory.openEmbargoes(repository));
    }

    /** Fedora lists the Deposits with the Submission, and each is read later. pass-core has one search for them all. */
    private final class Graph implements SubmissionGraph {
        private final SubmissionGraph live;
        private final List<Stored<Deposit>> listed;
        private final Map<URI, PassEntity> copies = new HashMap<>();
        private List<Stored<Deposit>> deposits;

        Graph(SubmissionGraph live) {
            this.live = live;
            listed = live.deposits();
        }

        @Override
        public Stored<Submission> submission() {
            return live.submission();
        }

        @Override
        public List<PassFile> files() {
            return live.files();
        }

        @Override
        public List<Stored<Deposit>> deposits() {
            if (deposits == null) {
                deposits = batches ? get("find the deposits of", submission().id(), this::withCopies) : oneByOne();
            }
            return deposits;
        }

        private List<Stored<Deposit>> withCopies() {
            memory.all(RepositoryCopy.class).forEach(copy -> copies.put(copy.id(), copy.entity()));
            return live.deposits();
        }

        private List<Stored<Deposit>> oneByOne() {
            List<Stored<Deposit>> found = new ArrayList<>();
            listed.forEach(one -> found.add(RemoteStore.this.read(one.id(), Deposit.class)));
            return found;
        }

        /** Of what a Submission links to, only copies change here, so nothing else needs a request. */
        @Override
        public <T extends PassEntity> Optional<T> find(URI id, Class<T> type) {
            if (type != RepositoryCopy.class) {
                return live.find(id, type);
            }
            return copies.containsKey(id)
                    ? Optional.of(type.cast(copies.get(id)))
                    : RemoteStore.this.find(id, type).map(Stored::entity);
        }

        @Override
        public <T extends PassEntity> T read(URI id, Class<T> type) {
            return find(id, type).orElseThrow();
        }
    }
}
