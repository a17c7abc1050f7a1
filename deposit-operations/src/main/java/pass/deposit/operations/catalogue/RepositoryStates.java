package pass.deposit.operations.catalogue;

import java.net.URI;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Ids;
import pass.deposit.model.Repository;
import pass.deposit.model.WireValue;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.destination.CircuitBreakers.Trouble;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.state.RepositoryNames;

/** Says of each repository whether deposits are getting through to it. It asks neither the store nor the repository. */
public record RepositoryStates(Destinations destinations, CircuitBreakers breakers, RepositoryNames names) {

    /** The worst that applies. */
    public enum Condition implements WireValue {
        UNCONFIGURED,
        PAUSED,
        EMBARGO_HOLD,
        FAILING,
        /** Nothing waits, so nothing will show whether the trouble is over. */
        LAST_FAILED,
        WORKING,
        UNUSED
    }

    /** One repository, with a name that no other has. */
    public record RepositoryState(
            URI id,
            String name,
            Condition condition,
            @Nullable Trouble trouble,
            RepositoryTotals totals) {}

    /** Each repository that has a Deposit, and each of the others that would get one. */
    public List<RepositoryState> of(CatalogueSnapshot snapshot, List<Repository> inPass) {
        Map<URI, Repository> known = new HashMap<>();
        inPass.forEach(repository -> known.put(repository.id(), repository));
        inPass.forEach(names::note);
        Stream<URI> unused = inPass.stream()
                .filter(repository ->
                        !repository.isWebLink() && destinations.find(repository).isPresent())
                .map(Repository::id);
        List<Repository> shown = Stream.concat(snapshot.repositories().keySet().stream(), unused)
                .distinct()
                .map(id -> Optional.ofNullable(known.get(id))
                        .or(() -> names.known(id))
                        .orElse(new Repository(id, null, null, null)))
                .filter(repository -> !repository.isWebLink())
                .toList();
        return shown.stream()
                .map(repository -> state(
                        repository,
                        nameAmong(shown, repository),
                        snapshot.repositories().getOrDefault(repository.id(), RepositoryTotals.NONE)))
                .sorted(Comparator.comparing(RepositoryState::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    private static String nameAmong(List<Repository> all, Repository one) {
        boolean isShared =
                all.stream().filter(other -> other.label().equals(one.label())).count() > 1;
        return isShared ? one.label() + " (" + Ids.lastSegment(one.id()) + ")" : one.label();
    }

    private RepositoryState state(Repository repository, String name, RepositoryTotals totals) {
        if (destinations.find(repository).isEmpty()) {
            return new RepositoryState(repository.id(), name, Condition.UNCONFIGURED, null, totals);
        }
        String key = destinations.keyOf(repository);
        Instant delivered = totals.lastDelivery();
        // The records tell of other instances and earlier runs. The breaker tells of Deposits that have been settled
        // since.
        Trouble trouble = Stream.concat(Stream.ofNullable(totals.trouble()), breakers.troubleOf(key).stream())
                .filter(seen -> seen.isAfter(delivered))
                .reduce(Trouble::and)
                .map(all -> delivered == null || all.since().isAfter(delivered)
                        ? all
                        : new Trouble(delivered, all.last(), all.reason()))
                .orElse(null);
        return new RepositoryState(
                repository.id(), name, condition(totals, trouble != null, breakers.isPaused(key)), trouble, totals);
    }

    private static Condition condition(RepositoryTotals totals, boolean hasFailed, boolean isPaused) {
        boolean isFailing = hasFailed && totals.waiting() > 0;
        if (isFailing && isPaused) {
            return Condition.PAUSED;
        }
        if (totals.hasOpenEmbargo()) {
            return Condition.EMBARGO_HOLD;
        }
        if (hasFailed) {
            return isFailing ? Condition.FAILING : Condition.LAST_FAILED;
        }
        return totals.lastDelivery() == null ? Condition.UNUSED : Condition.WORKING;
    }
}
