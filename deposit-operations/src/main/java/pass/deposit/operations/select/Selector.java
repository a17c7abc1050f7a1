package pass.deposit.operations.select;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.content.Text;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.destination.Destinations;

/** Turns a selection into ids, and says whether a Deposit belongs to it. */
public final class Selector {
    private final PassStore store;
    private final Destinations destinations;
    private final Map<URI, Optional<Repository>> repositories = new ConcurrentHashMap<>();

    public Selector(PassStore store, Destinations destinations) {
        this.store = store;
        this.destinations = destinations;
    }

    /** Fails at once if the store is away, or if the repository's key is a typing error that would select nothing. */
    public List<String> ids(Selection selection, Query... otherwise) {
        return ids(selection, () -> store.search(otherwise));
    }

    public List<String> ids(Selection selection, Supplier<List<String>> otherwise) {
        store.ping();
        String key = selection.repository();
        if (key != null
                && destinations.all().stream()
                        .noneMatch(destination -> destination.key().equalsIgnoreCase(key))
                && store.repositories().stream().noneMatch(repository -> destinations.isCalled(repository, key))) {
            throw new ConfigurationException(
                    "--repository: nothing is called " + Text.quoted(key) + ". The keys in repositories.json are "
                            + destinations.all().stream()
                                    .map(destination -> Text.quoted(destination.key()))
                                    .collect(joining(", ")));
        }
        List<String> ids = selection.uris().isEmpty() ? otherwise.get() : selection.uris();
        return ids.stream()
                .map(id -> store.parseId(id).map(URI::toString).orElse(id))
                .distinct()
                .toList();
    }

    /** The resource as the store has it. Only a hit of a search may turn out to be gone. */
    public Optional<Stored<PassEntity>> read(String id, Selection selection) {
        URI address = store.requireId(id);
        return selection.uris().isEmpty()
                ? store.find(address, PassEntity.class)
                : Optional.of(store.read(address, PassEntity.class));
    }

    /** For a resource that is known to be no Deposit. */
    public static Submission submission(PassEntity entity) {
        if (entity instanceof Submission submission) {
            return submission;
        }
        throw new UnreadableResourceException(entity.id(), "it is neither a Deposit nor a Submission");
    }

    /** Further candidates, if the selection leaves the choice to a search. */
    public List<String> more(Selection selection, Query... queries) {
        return selection.uris().isEmpty() ? store.search(queries) : List.of();
    }

    public boolean includes(Selection selection, @Nullable URI repository) {
        String key = selection.repository();
        return key == null
                || (repository != null
                        && repositories
                                .computeIfAbsent(
                                        repository,
                                        id -> store.find(id, Repository.class).map(Stored::entity))
                                .filter(found -> destinations.isCalled(found, key))
                                .isPresent());
    }
}
