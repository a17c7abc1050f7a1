package pass.deposit.operations.catalogue;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Failure;
import pass.deposit.operations.state.CaseState;
import pass.deposit.workflow.destination.CircuitBreakers.Trouble;

/**
 * What the cases of one repository add up to. Each count is that of a list.
 *
 * @param waiting those that will be sent without anyone's help
 * @param trouble the repository's own failures since the last delivery, as the Deposits record them
 */
public record RepositoryTotals(
        long waiting,
        long awaitingVerdict,
        long needingAttention,
        boolean hasOpenEmbargo,
        @Nullable Instant lastDelivery,
        @Nullable Trouble trouble) {
    static final RepositoryTotals NONE = of(List.of());

    static Map<URI, RepositoryTotals> byRepository(List<CaseView> cases) {
        Map<URI, List<CaseView>> grouped = new HashMap<>();
        cases.forEach(view -> view.repositories()
                .forEach(repository -> grouped.computeIfAbsent(repository, first -> new ArrayList<>())
                        .add(view)));
        Map<URI, RepositoryTotals> totals = new HashMap<>();
        grouped.forEach((repository, own) -> totals.put(repository, of(own)));
        return totals;
    }

    private static RepositoryTotals of(List<CaseView> cases) {
        Instant lastDelivery = tries(cases, LastTry.Succeeded.class)
                .map(LastTry.Succeeded::at)
                .max(Comparator.naturalOrder())
                .orElse(null);
        List<LastTry.Failed> failures = tries(cases, LastTry.Failed.class)
                .filter(failed -> failed.trouble().isAfter(lastDelivery))
                .toList();
        // One package that causes a server error is probably at fault itself. Two in a row are probably not.
        boolean isAtFault =
                failures.size() > 1 || failures.stream().anyMatch(failed -> failed.blame() == Failure.Blame.REPOSITORY);
        return new RepositoryTotals(
                count(cases, ListStatus.PENDING),
                count(cases, ListStatus.SUBMITTED),
                cases.stream().filter(CaseView::needsAttention).count(),
                cases.stream().anyMatch(view -> view.state() == CaseState.OPEN_EMBARGO),
                lastDelivery,
                failures.stream()
                        .filter(failed -> isAtFault)
                        .map(LastTry.Failed::trouble)
                        .reduce(Trouble::and)
                        .orElse(null));
    }

    private static <T extends LastTry> Stream<T> tries(List<CaseView> cases, Class<T> kind) {
        return cases.stream().map(CaseView::lastTry).filter(kind::isInstance).map(kind::cast);
    }

    private static long count(List<CaseView> cases, ListStatus status) {
        return cases.stream().filter(view -> view.status() == status).count();
    }
}
