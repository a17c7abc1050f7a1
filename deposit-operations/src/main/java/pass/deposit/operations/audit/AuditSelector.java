package pass.deposit.operations.audit;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import pass.deposit.model.Deposit;
import pass.deposit.model.record.Audit;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.operations.select.Selection;
import pass.deposit.operations.select.Selector;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.store.PassStore;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.audit.Auditor;

/** Chooses the Deposits for the {@code audit} mode. */
public record AuditSelector(PassStore store, Selector selector, Auditor auditor, ParallelWork parallel) {
    private static final int PAGE = 500;

    private record Candidate(String id, Instant turn) {}

    /** Those that the selection names, or else all that are accepted. */
    public List<String> all(Selection selection) {
        List<String> ids = new ArrayList<>(selector.ids(selection));
        boolean hasMore = selection.uris().isEmpty();
        while (hasMore) {
            List<String> page = store.acceptedAfter(ids.isEmpty() ? "" : ids.get(ids.size() - 1), PAGE);
            ids.addAll(page);
            hasMore = page.size() == PAGE;
        }
        return ids;
    }

    /**
     * Those that have waited longest, so that repeated runs come round to all. Any that cannot be asked about come last.
     * Only their records tell, and the reading ends once enough have been found that were never audited.
     */
    public List<String> longestWaiting(Selection selection, int limit) {
        List<String> ids = all(selection);
        if (!selection.uris().isEmpty() && ids.size() <= limit) {
            return ids;
        }
        List<Candidate> candidates = new ArrayList<>();
        int step = Math.min(PAGE, Math.max(limit, PassStore.LARGEST_PREVIEW));
        for (int start = 0; start < ids.size() && neverAudited(candidates) < limit; start += step) {
            parallel.forEachGroup(
                    ids.subList(start, Math.min(start + step, ids.size())),
                    PassStore.LARGEST_PREVIEW,
                    group -> read(group, selection),
                    candidates::add);
        }
        return candidates.stream()
                .sorted(Comparator.comparing(Candidate::turn).thenComparing(Candidate::id))
                .limit(limit)
                .map(Candidate::id)
                .toList();
    }

    private static long neverAudited(List<Candidate> candidates) {
        return candidates.stream().filter(one -> one.turn.equals(Instant.MIN)).count();
    }

    private List<Candidate> read(List<String> group, Selection selection) {
        LinkedResources resources = new LinkedResources(
                store,
                store.preview(
                        group.stream().flatMap(id -> store.parseId(id).stream()).toList()));
        List<Candidate> candidates = new ArrayList<>();
        for (String id : group) {
            try {
                resources
                        .find(store.requireId(id), Deposit.class)
                        .filter(deposit -> selector.includes(selection, deposit.repository()))
                        .ifPresent(deposit -> candidates.add(new Candidate(
                                id,
                                auditor.obstacle(deposit).isEmpty()
                                        ? turnOf(deposit.delivery().audit())
                                        : Instant.MAX)));
            } catch (UnreadableResourceException e) {
                // It must not take the place of another at each run. The audit tells of it if there is room.
                candidates.add(new Candidate(id, Instant.MAX));
            }
        }
        return candidates;
    }

    /** One that got no answer, or whose item cannot be located, goes to the back for the same reason. */
    private static Instant turnOf(Audit audit) {
        if (audit.at() == null && audit.unchecked().isEmpty()) {
            return Instant.MIN;
        }
        LocalDate again = audit.again();
        return audit.failingSince() != null && again != null
                ? again.atStartOfDay(ZoneOffset.UTC).toInstant()
                : requireNonNullElse(audit.at(), Instant.MAX);
    }
}
