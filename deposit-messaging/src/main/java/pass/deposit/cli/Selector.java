package pass.deposit.cli;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pass.deposit.config.Destinations;
import pass.deposit.index.PassIndex;
import pass.deposit.index.Query;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.content.Text;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.store.Locations;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;

/** Turns a selection into ids, and says whether a Deposit belongs to it. */
public final class Selector {
    private final Supplier<PassIndex> index;
    private final PassStore store;
    private final Locations locations;
    private final Destinations destinations;
    private final Map<URI, Optional<Repository>> repositories = new ConcurrentHashMap<>();

    public Selector(Supplier<PassIndex> index, PassStore store, Locations locations, Destinations destinations) {
        this.index = index;
        this.store = store;
        this.locations = locations;
        this.destinations = destinations;
    }

    /** Fails at once if Fedora is away, or if the repository's key is a typing error that would select nothing. */
    public List<String> ids(Selection selection, Query... otherwise) {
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
        List<String> ids = selection.uris().isEmpty() ? index.get().find(otherwise) : selection.uris();
        return ids.stream()
                .map(id -> locations.inFedora(id).map(URI::toString).orElse(id))
                .distinct()
                .toList();
    }

    /** The resource as Fedora has it. Only a hit of the index may turn out to be gone. */
    public Optional<Stored<PassEntity>> read(String id, Selection selection) {
        URI address = locations.require(id);
        return selection.uris().isEmpty()
                ? store.find(address, PassEntity.class)
                : Optional.of(store.read(address, PassEntity.class));
    }

    /** Further candidates, if the selection leaves the choice to the index. */
    public List<String> more(Selection selection, Query... queries) {
        return selection.uris().isEmpty() ? index.get().find(queries) : List.of();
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
