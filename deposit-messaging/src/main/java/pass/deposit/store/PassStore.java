package pass.deposit.store;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;

/**
 * PASS's resources. Every method may throw {@link StoreUnavailableException}, and every read
 * {@link UnreadableResourceException}.
 */
public interface PassStore {
    URI base();

    /** Returns only if the store answers and accepts the login. */
    void ping();

    /** Readies the store for our writes. It is done before the first anyway, but is safest while nothing else goes on. */
    default void prepare() {}

    /** The resource, unless it was never there or has been deleted. */
    <T extends PassEntity> Optional<Stored<T>> find(URI id, Class<T> type);

    default <T extends PassEntity> Stored<T> read(URI id, Class<T> type) {
        return find(id, type).orElseThrow(() -> new UnreadableResourceException(id, "it is not in Fedora"));
    }

    /** Whether the resource was there once. Its id cannot be used again. */
    boolean wasDeleted(URI id);

    Family family(URI submission);

    /** The Submissions that link to the Publication. */
    List<URI> submissionsOf(URI publication);

    /** The Repositories in PASS. */
    List<Repository> repositories();

    /** Creates the resource unless it exists, and returns what is there now. That is nothing if it was deleted. */
    <T extends PassEntity> Optional<Stored<T>> createIfAbsent(T entity, Class<T> type);

    /** Writes what differs, if nobody has changed the resource since it was read. */
    <T extends PassEntity> Stored<T> update(Stored<T> before, T after) throws UpdateConflictException;
}
