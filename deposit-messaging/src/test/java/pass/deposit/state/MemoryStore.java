package pass.deposit.state;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.PassFile;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.store.Family;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.UpdateConflictException;

/** A store in memory that lets a test step in before any write, which no real server allows. */
public final class MemoryStore implements PassStore {
    public static final URI BASE = URI.create("http://fedora.test/rest/");

    final Map<URI, Stored<PassEntity>> resources = new LinkedHashMap<>();
    public Runnable beforeWrite = () -> {};
    BiConsumer<PassEntity, PassEntity> onWrite = (before, after) -> {};
    private int version;

    <T extends PassEntity> T put(T entity) {
        Stored<PassEntity> before = resources.put(entity.id(), new Stored<>(entity, "v" + ++version));
        onWrite.accept(before == null ? null : before.entity(), entity);
        return entity;
    }

    <T extends PassEntity> T get(URI id, Class<T> type) {
        return read(id, type).entity();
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
    public <T extends PassEntity> Optional<Stored<T>> find(URI id, Class<T> type) {
        return Optional.ofNullable(resources.get(id))
                .map(stored -> new Stored<>(type.cast(stored.entity()), stored.version()));
    }

    @Override
    public boolean wasDeleted(URI id) {
        return false;
    }

    @Override
    public Family family(URI id) {
        Stored<Submission> submission = read(id, Submission.class);
        return new Family() {
            @Override
            public Stored<Submission> submission() {
                return submission;
            }

            @Override
            public List<PassFile> files() {
                return List.of();
            }

            @Override
            public List<Stored<Deposit>> deposits() {
                return resources.values().stream()
                        .filter(stored -> stored.entity() instanceof Deposit)
                        .map(stored -> read(stored.id(), Deposit.class))
                        .toList();
            }
        };
    }

    @Override
    public List<URI> submissionsOf(URI publication) {
        return List.of();
    }

    @Override
    public List<Repository> repositories() {
        return List.of();
    }

    @Override
    public <T extends PassEntity> Optional<Stored<T>> createIfAbsent(T entity, Class<T> type) {
        beforeWrite.run();
        if (!resources.containsKey(entity.id())) {
            put(entity);
        }
        return find(entity.id(), type);
    }

    @Override
    public <T extends PassEntity> Stored<T> update(Stored<T> before, T after) throws UpdateConflictException {
        beforeWrite.run();
        if (!resources.get(before.id()).version().equals(before.version())) {
            throw new UpdateConflictException(before.id());
        }
        return new Stored<>(put(after), resources.get(after.id()).version());
    }
}
