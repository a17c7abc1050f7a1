package pass.deposit.operations.notice;

import java.time.Instant;
import java.util.Optional;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.model.record.Notice;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.workflow.state.Change;
import pass.deposit.workflow.state.CriticalPath;

/**
 * Marks the researcher's mail for a verdict that no {@link NoticeMarker} saw: one of a command with no mail settings, or of
 * PASS's NIHMS loader.
 *
 * @param since when this process started. The mail may have been off before that
 */
public record UnmarkedVerdicts(NoticeMarker marker, CaseReader reader, CriticalPath critical, Instant since) {
    /** Takes a Deposit that has ended and was just announced, before its Submission follows. */
    public void mark(Deposit ended) {
        if (marker.tellsSubmitters() && isUnmarkedNews(ended)) {
            critical.changeDeposit(ended.id(), Change.when(this::isUnmarkedNews, marker::marked));
        }
    }

    private boolean isUnmarkedNews(Deposit deposit) {
        Notice.Kind kind = NoticeMarker.kindOf(deposit).orElse(null);
        if (kind == null
                || deposit.delivery().notice(kind).isPresent()
                || reader.age().isInherited(deposit)) {
            return false;
        }
        Optional<Instant> time = kind == Notice.Kind.ACCEPTED ? reader.acceptedAt(deposit) : rejectedAt(deposit);
        return time.map(at -> !at.isBefore(since)).orElseGet(() -> isNewsFromTheLoader(deposit));
    }

    private static Optional<Instant> rejectedAt(Deposit deposit) {
        return deposit.delivery().history().stream()
                .filter(entry ->
                        entry.event().equals("status") || entry.detail().startsWith("as rejected"))
                .map(HistoryEntry::at)
                .reduce((earlier, later) -> later);
    }

    /** The loader records no time, but an acceptance that the Submission has followed is old. */
    private boolean isNewsFromTheLoader(Deposit deposit) {
        if (deposit.submission() == null) {
            return false;
        }
        SubmissionGraph graph = reader.store().graph(deposit.submission());
        return graph.submission().entity().status() == AggregatedDepositStatus.IN_PROGRESS
                && NoticeMarker.acceptedByTheLoader(graph).stream()
                        .anyMatch(one -> one.id().equals(deposit.id()));
    }
}
