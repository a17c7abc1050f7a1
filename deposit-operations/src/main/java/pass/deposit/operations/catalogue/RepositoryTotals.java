package pass.deposit.operations.catalogue;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.state.CaseState;

/**
 * What the Deposits to one repository add up to.
 *
 * @param waiting those that will be sent without anyone's help
 * @param lastFailure the latest of those that could not be sent, if nothing has been delivered since
 */
public record RepositoryTotals(
        long waiting,
        long awaitingVerdict,
        long needingAttention,
        boolean hasOpenEmbargo,
        @Nullable Instant lastDelivery,
        @Nullable CaseView lastFailure) {
    static final RepositoryTotals NONE = of(List.of(), 0);

    static Map<URI, RepositoryTotals> byRepository(List<CaseView> cases, List<URI> lacking) {
        Map<URI, List<CaseView>> grouped = new HashMap<>();
        lacking.forEach(repository -> grouped.putIfAbsent(repository, new ArrayList<>()));
        for (CaseView view : cases) {
            if (view.repository() != null) {
                grouped.computeIfAbsent(view.repository(), first -> new ArrayList<>())
                        .add(view);
            }
        }
        Map<URI, RepositoryTotals> totals = new HashMap<>();
        grouped.forEach(
                (repository, own) -> totals.put(repository, of(own, Collections.frequency(lacking, repository))));
        return totals;
    }

    private static RepositoryTotals of(List<CaseView> cases, int lacking) {
        Optional<Instant> lastDelivery = cases.stream()
                .map(CaseView::deliveredAt)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder());
        Function<CaseView, Instant> failedAt = view -> requireNonNullElse(view.lastEvent(), Instant.MIN);
        return new RepositoryTotals(
                lacking
                        + in(cases, CaseState.WAITING, CaseState.SENDING, CaseState.RETRYING)
                                .count(),
                cases.stream()
                        .filter(view ->
                                view.entry().status().equals("submitted") && view.state() != CaseState.CLOSED_DELIVERED)
                        .count(),
                cases.stream().filter(CaseView::needsAttention).count(),
                in(cases, CaseState.OPEN_EMBARGO).findAny().isPresent(),
                lastDelivery.orElse(null),
                in(cases, CaseState.FAILED, CaseState.RETRYING)
                        .filter(view -> failedAt.apply(view).isAfter(lastDelivery.orElse(Instant.MIN)))
                        .max(Comparator.comparing(failedAt))
                        .orElse(null));
    }

    private static Stream<CaseView> in(List<CaseView> cases, CaseState... states) {
        Set<CaseState> wanted = Set.of(states);
        return cases.stream().filter(view -> wanted.contains(view.state()));
    }
}
