package pass.deposit.operations.compliance;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.operations.paper.Paper;
import pass.deposit.operations.paper.PaperReader;
import pass.deposit.operations.report.DiskBackedValues;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.operations.state.Triage;
import pass.deposit.store.PassStore;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

/**
 * Reads a report afresh from the store, and asks no repository. If the store fails at any point there is no report: the
 * failure is thrown. A Submission that the store serves, but that cannot be understood, has a row that says so.
 */
public record ComplianceReader(
        PassStore store,
        RepositoryNames names,
        StatusPoller poller,
        EmbargoChanges embargoChanges,
        EmbargoLimits embargoLimits,
        SubmissionLimits limits,
        AgeLimit age,
        Clock clock) {

    /**
     * How one report is read.
     *
     * @param overdue how long a delivered Deposit may wait for its verdict before it needs a person
     * @param values the report's rows can be had until these are closed
     */
    public record Reading(Duration overdue, ParallelWork parallel, DiskBackedValues values) {}

    private record PaperRows(@Nullable Instant submitted, List<ComplianceRow> rows) {}

    public ComplianceReport read(ComplianceFilter filter, Reading how) {
        return read(filter, List.of(), how);
    }

    /** Also reads the known Submissions, which the search misses if it lags or their award is unreadable. */
    public ComplianceReport read(ComplianceFilter filter, List<String> known, Reading how) {
        ReportInProgress report = new ReportInProgress(filter, how);
        return report.read(Stream.concat(store.submissions(filter.search()).stream(), known.stream()));
    }

    /** One report, while it is read. */
    private final class ReportInProgress {
        private final Instant now = clock.instant();
        private final SharedResources shared = new SharedResources();
        private final Reading how;
        private final ComplianceRows rows;

        ReportInProgress(ComplianceFilter filter, Reading how) {
            this.how = how;
            rows = new ComplianceRows(filter, embargoLimits, now);
            // A Repository that could not be asked for later would pass for one that the service sends to.
            store.ping();
            store.repositories().forEach(names::note);
        }

        ComplianceReport read(Stream<String> hits) {
            List<String> ids = hits.map(
                            id -> store.parseId(id).map(URI::toString).orElse(id))
                    .distinct()
                    .toList();
            ComplianceCollector collector = new ComplianceCollector(rows);
            Function<List<String>, Map<URI, SubmissionGraph>> previews = store.graphPreviews(true);
            how.parallel()
                    .forEachGroup(ids, PassStore.LARGEST_GRAPH_PREVIEW, group -> readGroup(group, previews), paper -> {
                        Supplier<PaperRows> kept = how.values().keep(paper, PaperRows.class);
                        collector.add(
                                paper.submitted(),
                                paper.rows(),
                                () -> kept.get().rows());
                    });
            return collector.report();
        }

        private List<PaperRows> readGroup(
                List<String> group, Function<List<String>, Map<URI, SubmissionGraph>> previews) {
            Map<URI, SubmissionGraph> preview = previews.apply(group);
            return group.stream()
                    .flatMap(id -> read(id, preview).stream())
                    .filter(paper -> !paper.rows().isEmpty())
                    .toList();
        }

        private Optional<PaperRows> read(String text, Map<URI, SubmissionGraph> preview) {
            try {
                URI id = store.requireId(text);
                return Optional.ofNullable(preview.get(id))
                        .or(() -> graph(id).map(shared::around))
                        .flatMap(this::placements)
                        .map(paper -> new PaperRows(paper.paper().submittedAt(), rows.of(paper)));
            } catch (UnreadableResourceException e) {
                return Optional.of(
                        new PaperRows(null, List.of(ComplianceRows.unreadable(text, String.valueOf(e.getMessage())))));
            }
        }

        /** A hit of a search may have been deleted since. */
        private Optional<SubmissionGraph> graph(URI id) {
            try {
                return Optional.of(store.graph(id));
            } catch (UnreadableResourceException e) {
                if (store.find(id, PassEntity.class).isEmpty()) {
                    return Optional.empty();
                }
                throw e;
            }
        }

        private Optional<PaperPlacements> placements(SubmissionGraph graph) {
            Submission submission = graph.submission().entity();
            LinkedResources resources = new LinkedResources(graph);
            Triage triage = new Triage(now, how.overdue(), age, names, poller, resources);
            Paper paper = PaperReader.read(
                    submission, resources, limits.metadata(), LocalDate.ofInstant(now, ZoneOffset.UTC));
            List<Deposit> deposits;
            try {
                deposits = resources.depositsOf(submission);
            } catch (UnreadableResourceException e) {
                return Optional.of(PaperPlacements.unreadable(paper, submission, triage));
            }
            return PaperPlacements.of(
                    paper,
                    graph,
                    deposits.stream().map(embargoChanges.against(submission)).toList(),
                    triage);
        }
    }
}
