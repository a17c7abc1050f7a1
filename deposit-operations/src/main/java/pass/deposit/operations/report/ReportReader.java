package pass.deposit.operations.report;

import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import pass.deposit.model.Deposit;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.operations.select.Selection;
import pass.deposit.operations.select.Selector;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.operations.state.Triage;
import pass.deposit.operations.words.LikelyItemWords;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.delivery.ItemSearch;
import pass.deposit.workflow.delivery.LikelyItems;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.AttentionSearch;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

/** Reads a report's entries from the store. A search only says where to look. */
public record ReportReader(
        PassStore store,
        Selector selector,
        ParallelWork parallel,
        RepositoryNames names,
        StatusPoller poller,
        LikelyItems likelyItems,
        EmbargoChanges embargoChanges,
        SubmissionLimits limits,
        AgeLimit age,
        Clock clock) {

    private record Candidate(ReportEntry entry, List<URI> repositories) {}

    /** The report's entries can be read until the values are closed. */
    public Report read(ReportRequest request, DiskBackedValues values) {
        Selection selection = request.selection();
        ReportInProgress reading =
                new ReportInProgress(request, new ReportCollector(values, limits.metadata(), embargoChanges));
        reading.gather(selector.ids(
                selection,
                () -> request.onlyAttention()
                        ? new AttentionSearch(store).deposits()
                        : store.search(Query.ALL_DEPOSITS)));
        reading.gather(selector.more(selection, Query.FAILED_SUBMISSIONS, Query.WAITING_SUBMISSIONS));
        reading.gather(selector.more(selection, Query.SUBMISSIONS_IN_PROGRESS).stream()
                .filter(reading.collector::mayLackADeposit)
                .toList());
        return new Report(reading.now, reading.collector.inOrder(request.isDetailed()), request.isDetailed());
    }

    /** One report, while it is read. */
    private final class ReportInProgress {
        private final Instant now = clock.instant();
        private final Function<List<String>, Map<URI, SubmissionGraph>> previews = store.graphPreviews(false);
        private final ReportRequest request;
        private final ReportCollector collector;

        ReportInProgress(ReportRequest request, ReportCollector collector) {
            this.request = request;
            this.collector = collector;
        }

        void gather(List<String> ids) {
            parallel.forEachGroup(
                    ids,
                    PassStore.LARGEST_GRAPH_PREVIEW,
                    this::readGroup,
                    found -> collector.add(found.entry(), isWanted(found)));
        }

        private boolean isWanted(Candidate found) {
            return request.includes(found.entry(), now)
                    && (found.repositories().isEmpty()
                            || found.repositories().stream()
                                    .anyMatch(repository -> selector.includes(request.selection(), repository)));
        }

        private List<Candidate> readGroup(List<String> group) {
            Map<URI, SubmissionGraph> preview = group.size() == 1 ? Map.of() : previews.apply(group);
            return group.stream()
                    .flatMap(id -> read(id, store.parseId(id).map(preview::get)).stream())
                    .toList();
        }

        private List<Candidate> read(String id, Optional<SubmissionGraph> graph) {
            Triage triage = new Triage(
                    now,
                    request.overdue(),
                    age,
                    names,
                    poller,
                    graph.map(LinkedResources::new).orElseGet(() -> new LinkedResources(store, Map.of())));
            try {
                return graph.flatMap(around -> around.member(store.requireId(id)))
                        .or(() -> selector.read(id, request.selection()).map(Stored::entity))
                        .map(entity -> entity instanceof Deposit deposit
                                ? List.of(of(deposit, triage))
                                : withDeposits(Selector.submission(entity), triage))
                        .orElse(List.of());
            } catch (UnreadableResourceException | StoreUnavailableException e) {
                store.ping();
                if (request.isDetailed()) {
                    throw e;
                }
                return List.of(new Candidate(ReportEntry.unreadable(id, String.valueOf(e.getMessage())), List.of()));
            }
        }

        private List<Candidate> withDeposits(Submission submission, Triage triage) {
            List<Deposit> deposits = triage.resources().depositsOf(submission);
            ReportEntry own = new ReportEntries(names, triage.resources(), true)
                    .of(
                            submission,
                            triage.diagnose(submission, deposits).recorded(),
                            collector.titleOf(submission.id(), triage.resources()));
            Stream<Candidate> itself = request.isDetailed() || own.attention() != null
                    ? Stream.of(new Candidate(own, submission.request().repositories()))
                    : Stream.empty();
            return Stream.concat(itself, deposits.stream().map(deposit -> of(deposit, triage)))
                    .toList();
        }

        /** The state of an overdue item is read afresh from its repository. So is the likely item of an unknown outcome. */
        private Candidate of(Deposit stored, Triage triage) {
            Deposit deposit = collector.compared(stored, triage.resources());
            CaseState state = triage.diagnose(deposit, false).recorded();
            boolean asks = state == CaseState.OVERDUE && deposit.status() != null;
            String remoteState = (asks ? poller.peek(deposit) : Optional.<String>empty())
                    .or(() -> likelyItem(deposit, state))
                    .orElse(deposit.delivery().remoteState());
            String title = collector.titleOf(deposit.submission(), triage.resources());
            return new Candidate(
                    new ReportEntries(names, triage.resources(), true).of(deposit, state, title, remoteState),
                    Stream.ofNullable(deposit.repository()).toList());
        }

        /** A list tells only of an item that was found, and leaves out what earlier software failed, which may be much. */
        private Optional<String> likelyItem(Deposit deposit, CaseState state) {
            if (request.isDetailed()) {
                return LikelyItemWords.of(likelyItems.of(deposit));
            }
            return state == CaseState.UNKNOWN
                            && likelyItems.of(deposit) instanceof ItemSearch.Found found
                            && !found.items().isEmpty()
                    ? LikelyItemWords.of(found)
                    : Optional.empty();
        }
    }
}
