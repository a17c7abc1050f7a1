package pass.deposit.operations.compliance;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.operations.paper.Paper;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.state.Triage;
import pass.deposit.store.SubmissionGraph;

/**
 * A paper, and where it stands with each of its repositories. It holds no metadata and no record, so many can be kept.
 *
 * @param mayHaveOtherFunding whether a Grant, a Funder or an investigator could not be read
 */
public record PaperPlacements(Paper paper, boolean mayHaveOtherFunding, List<Placement> placements) {
    private static final String NO_REPOSITORY = "";

    /** Of several Deposits to one repository, one that arrived tells most, and then one that needs a person. */
    private static final Comparator<Deposit> TELLS_MOST = Comparator.comparing(
                    (Deposit deposit) -> deposit.wasDelivered() && deposit.status() != DepositStatus.REJECTED)
            .thenComparing(deposit ->
                    !deposit.openAlerts().isEmpty() || deposit.concern().isPresent())
            .thenComparing(deposit -> deposit.status() == DepositStatus.ACCEPTED)
            .thenComparing(deposit -> Triage.stateOf(deposit).attention() != null)
            .thenComparing(Deposit::id);

    /**
     * Nothing for a draft, for what came to PASS from elsewhere, and for the site's own tests.
     *
     * @param deposits the graph's, each compared with the embargo that PASS has now
     */
    public static Optional<PaperPlacements> of(
            Paper paper, SubmissionGraph graph, List<Deposit> deposits, Triage triage) {
        Submission submission = graph.submission().entity();
        boolean wasSubmitted = submission.isSubmitted()
                || (!deposits.isEmpty() && "pass".equals(submission.request().source()));
        if (!wasSubmitted || graph.isTest()) {
            return Optional.empty();
        }
        Stream<Placement> made = deposits.stream()
                .collect(groupingBy(deposit -> String.valueOf(deposit.repository()), toList()))
                .values()
                .stream()
                .map(same -> DepositPlacements.of(Collections.max(same, TELLS_MOST), same.size() - 1, triage));
        List<URI> lacking = triage.lacking(submission, deposits);
        CaseState own = triage.diagnose(submission, deposits).recorded();
        Stream<Placement> unmade = submission.request().repositories().stream()
                .filter(id -> deposits.stream().noneMatch(deposit -> id.equals(deposit.repository())))
                .map(id -> withoutDeposit(
                        id,
                        own == CaseState.SUBMISSION_MIXED && lacking.contains(id) ? CaseState.SUBMISSION_WAITING : own,
                        triage));
        return Optional.of(of(paper, submission, Stream.concat(made, unmade), own));
    }

    /** The same paper, with only some of its repositories. */
    public PaperPlacements only(Predicate<Placement> isWanted) {
        return new PaperPlacements(
                paper, mayHaveOtherFunding, placements.stream().filter(isWanted).toList());
    }

    /** For a paper whose Deposits cannot be read. */
    static PaperPlacements unreadable(Paper paper, Submission submission, Triage triage) {
        return of(
                paper,
                submission,
                submission.request().repositories().stream()
                        .map(id -> withoutDeposit(id, CaseState.UNREADABLE, triage)),
                CaseState.UNREADABLE);
    }

    private static PaperPlacements of(Paper paper, Submission submission, Stream<Placement> found, CaseState own) {
        List<Placement> placements = new ArrayList<>(
                found.sorted(Comparator.comparing(Placement::repositoryName)).toList());
        // Otherwise no row would show the paper, or that it needs a person.
        if (placements.stream().allMatch(Placement.ByHand.class::isInstance)
                && (placements.isEmpty() || own.attention() != null)) {
            placements.add(new Placement.WithoutDeposit(null, NO_REPOSITORY, own));
        }
        Submission.Request request = submission.request();
        boolean lacksFunding = paper.unreadable().stream()
                .anyMatch(id -> !id.equals(request.publication()) && !id.equals(request.submitter()));
        return new PaperPlacements(paper, lacksFunding, List.copyOf(placements));
    }

    private static Placement withoutDeposit(URI repository, CaseState state, Triage triage) {
        String name = triage.names().of(repository);
        return triage.names()
                        .repository(repository)
                        .filter(Repository::isWebLink)
                        .isPresent()
                ? new Placement.ByHand(repository, name)
                : new Placement.WithoutDeposit(repository, name, state);
    }
}
