package pass.deposit.operations.catalogue;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Failure;
import pass.deposit.operations.catalogue.CaseDocuments.Flag;
import pass.deposit.operations.disk.IndexView;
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
    static final RepositoryTotals NONE = new RepositoryTotals(0, 0, 0, false, null, null);

    static Map<URI, RepositoryTotals> byRepository(CaseIndex index) {
        long[] deliveries = index.view().numbers(CaseDocuments.DELIVERED);
        return index.view().terms(CaseDocuments.REPOSITORY).stream()
                .collect(Collectors.toMap(
                        URI::create, id -> of(index.view().having(CaseDocuments.REPOSITORY, id), deliveries, index)));
    }

    private static RepositoryTotals of(BitSet cases, long[] deliveries, CaseIndex index) {
        long latest =
                cases.stream().mapToLong(document -> deliveries[document]).max().orElse(IndexView.ABSENT);
        Instant lastDelivery = latest == IndexView.ABSENT ? null : Instant.ofEpochMilli(latest);
        List<LastTry.Failed> failures = CaseIndex.both(cases, index.flagged(Flag.LAST_TRY_FAILED)).stream()
                .mapToObj(document ->
                        (LastTry.Failed) requireNonNull(index.caseAt(document).lastTry()))
                .filter(failed -> failed.trouble().isAfter(lastDelivery))
                .toList();
        // One package that causes a server error is probably at fault itself. Two in a row are probably not.
        boolean isAtFault =
                failures.size() > 1 || failures.stream().anyMatch(failed -> failed.blame() == Failure.Blame.REPOSITORY);
        return new RepositoryTotals(
                CaseIndex.both(cases, index.withStatus(ListStatus.PENDING)).cardinality(),
                CaseIndex.both(cases, index.withStatus(ListStatus.SUBMITTED)).cardinality(),
                CaseIndex.both(cases, index.flagged(Flag.NEEDS_ATTENTION)).cardinality(),
                cases.intersects(index.flagged(Flag.HOLDS_REPOSITORY)),
                lastDelivery,
                failures.stream()
                        .filter(failed -> isAtFault)
                        .map(LastTry.Failed::trouble)
                        .reduce(Trouble::and)
                        .orElse(null));
    }
}
