package pass.deposit.operations.catalogue;

import static java.util.stream.Collectors.toSet;

import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pass.deposit.operations.compliance.ComplianceFilter;
import pass.deposit.operations.compliance.ComplianceReport;
import pass.deposit.operations.compliance.EmbargoLimits;
import pass.deposit.operations.compliance.PaperPlacements;
import pass.deposit.operations.compliance.Placement;
import pass.deposit.operations.state.CaseState;

/** The compliance report of what the catalogue holds. It asks the store nothing, and is as fresh as the lists are. */
public record CatalogueCompliance(SubmissionCatalogue catalogue, EmbargoLimits limits, Clock clock) {

    public ComplianceReport report(ComplianceFilter filter) {
        List<SubmissionView> views = catalogue.views();
        List<PaperPlacements> papers = views.stream()
                .flatMap(view -> Stream.ofNullable(view.placements()))
                .toList();
        return ComplianceReport.of(papers, unreadable(views), filter, limits, clock.instant());
    }

    /** The Submissions that have rows in the {@link #report}. */
    public List<String> papersIn(ComplianceFilter filter) {
        return report(filter).rows().map(row -> row.paper().id()).distinct().toList();
    }

    /**
     * The cases of a list. Unless the list selects by repository or state, a paper brings all its rows.
     *
     * @param asOf when all in the catalogue was last known to be true
     */
    public ComplianceReport ofList(CaseFilter filter, Instant asOf) {
        CatalogueSnapshot snapshot = catalogue.snapshot();
        List<CaseView> found = snapshot.find(filter);
        Set<String> cases = Stream.concat(found.stream(), snapshot.undecided(filter, found).stream())
                .map(CaseView::id)
                .collect(toSet());
        List<SubmissionView> views = catalogue.views().stream()
                .filter(view -> view.cases().stream().map(CaseView::id).anyMatch(cases::contains))
                .toList();
        List<PaperPlacements> papers = views.stream()
                .flatMap(view ->
                        Stream.ofNullable(view.placements()).map(paper -> paper.only(isListed(view, filter, cases))))
                .toList();
        return ComplianceReport.of(
                papers,
                unreadable(views),
                ComplianceFilter.of(filter.funding(), filter.days().zone()),
                limits,
                asOf);
    }

    private static Predicate<Placement> isListed(SubmissionView view, CaseFilter filter, Set<String> cases) {
        if (filter.repositories() == null && filter.status() == null && !filter.needingAttention()) {
            return placement -> true;
        }
        return placement -> {
            if (placement instanceof Placement.WithDeposit made) {
                return cases.contains(made.deposit());
            }
            return placement instanceof Placement.WithoutDeposit
                    && cases.contains(view.id())
                    && (filter.repositories() == null
                            || placement.repository() == null
                            || filter.repositories().contains(placement.repository()));
        };
    }

    /** Why each Submission could not be read. Several Deposits may stand alone for one. A deleted one is no paper. */
    private static Map<String, String> unreadable(List<SubmissionView> views) {
        Map<String, String> reasons = new HashMap<>();
        for (SubmissionView view : views) {
            CaseView own = view.submission();
            if (own == null && !view.isOrphan()) {
                view.deposits().stream()
                        .flatMap(deposit -> Stream.ofNullable(deposit.entry().submission()))
                        .forEach(submission ->
                                reasons.putIfAbsent(submission, "The submission cannot be read in full."));
            } else if (own != null && own.state() == CaseState.UNREADABLE) {
                reasons.put(view.id(), String.valueOf(own.reported()));
            }
        }
        return reasons;
    }
}
