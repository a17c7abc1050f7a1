package pass.deposit.state;

import java.util.concurrent.ConcurrentHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pass.deposit.store.PassStore;
import pass.deposit.model.Repository;
import pass.deposit.store.StoreUnavailableException;
import java.net.URI;
import pass.deposit.store.UnreadableResourceException;
/** Remembers what each Repository is called, for messages. Decisions are always made on a fresh reading. */
public final class RepositoryNames {
    private final PassStore store;
    private final Map<URI, String> known = new ConcurrentHashMap<>();

    public RepositoryNames(PassStore store) {
        this.store = store;
    }

    /** Never fails: the id will do if the name cannot be had. */
    public String of(@Nullable URI repository) {
        if (repository == null) {
            return "no repository";
        }
        try {
            return known.computeIfAbsent(repository, id -> store.read(id, Repository.class).entity().label());
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            return repository.toString();
        }
    }
}
