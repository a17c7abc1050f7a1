package pass.deposit.operations.catalogue;

import java.net.URI;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Repository;
import pass.deposit.model.WireValue;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.state.RepositoryNames;

/** Says of each repository whether deposits are getting through to it. It asks neither the store nor the repository. */
public record RepositoryStates(Destinations destinations, CircuitBreakers breakers, RepositoryNames names) {

    /** The worst that applies. */
    public enum Condition implements WireValue {
        UNCONFIGURED,
        PAUSED,
        EMBARGO_HOLD,
        LAST_FAILED,
        WORKING,
        UNUSED
    }

    /** One repository. The reason is in the server's own words. */
    public record RepositoryState(
            String name, Condition condition, @Nullable String reason, RepositoryTotals totals) {}

    /** Each repository that has a Deposit, and each of the others that would get one. */
    public List<RepositoryState> of(CatalogueSnapshot snapshot, List<Repository> inPass) {
        Map<URI, Repository> known = new HashMap<>();
        inPass.forEach(repository -> known.put(repository.id(), repository));
        Stream<URI> unused = inPass.stream()
                .filter(repository ->
                        !repository.isWebLink() && destinations.find(repository).isPresent())
                .map(Repository::id);
        return Stream.concat(snapshot.repositories().keySet().stream(), unused)
                .distinct()
                .map(id -> Optional.ofNullable(known.get(id))
                        .or(() -> names.known(id))
                        .orElse(new Repository(id, null, null, null)))
                .filter(repository -> !repository.isWebLink())
                .map(repository ->
                        state(repository, snapshot.repositories().getOrDefault(repository.id(), RepositoryTotals.NONE)))
                .sorted(Comparator.comparing(RepositoryState::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    private RepositoryState state(Repository repository, RepositoryTotals totals) {
        String name = repository.label();
        if (destinations.find(repository).isEmpty()) {
            return new RepositoryState(name, Condition.UNCONFIGURED, null, totals);
        }
        Optional<String> pause = breakers.whyPaused(destinations.keyOf(repository));
        if (pause.isPresent()) {
            return new RepositoryState(name, Condition.PAUSED, pause.get(), totals);
        }
        if (totals.hasOpenEmbargo()) {
            return new RepositoryState(name, Condition.EMBARGO_HOLD, null, totals);
        }
        CaseView failure = totals.lastFailure();
        if (failure != null) {
            return new RepositoryState(
                    name, Condition.LAST_FAILED, failure.entry().reason(), totals);
        }
        return new RepositoryState(
                name, totals.lastDelivery() == null ? Condition.UNUSED : Condition.WORKING, null, totals);
    }
}
