package pass.deposit.workflow.state;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Repository;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;

/** Remembers each Repository, for messages and labels. Decisions are always made on a fresh reading. */
public final class RepositoryNames {
    private final PassStore store;
    private final Map<URI, Repository> known = new ConcurrentHashMap<>();

    public RepositoryNames(PassStore store) {
        this.store = store;
    }

    /** Never fails: the id will do if the name cannot be had. */
    public String of(@Nullable URI repository) {
        return repository(repository)
                .map(Repository::label)
                .orElse(repository == null ? "no repository" : repository.toString());
    }

    /** Only if it has been read before, so that an outage costs no time. */
    public Optional<Repository> known(URI id) {
        return Optional.ofNullable(known.get(id));
    }

    /** Takes in a reading that was made anyway, which saves a request and shows a new name. */
    public void note(Repository repository) {
        known.put(repository.id(), repository);
    }

    public Optional<Repository> repository(@Nullable URI id) {
        try {
            if (id != null && !known.containsKey(id)) {
                known.put(id, store.read(id, Repository.class).entity());
            }
            return Optional.ofNullable(id).map(known::get);
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            return Optional.empty();
        }
    }
}
