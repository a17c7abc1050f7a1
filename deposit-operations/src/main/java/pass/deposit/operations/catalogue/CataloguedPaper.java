package pass.deposit.operations.catalogue;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.compliance.PaperPlacements;
import pass.deposit.operations.state.CaseState;

/**
 * What one view adds to the compliance report.
 *
 * @param unreadable why each Submission could not be read. Several Deposits may stand alone for one. A deleted one is no paper
 */
record CataloguedPaper(String id, @Nullable PaperPlacements placements, Map<String, String> unreadable) {
    static CataloguedPaper of(SubmissionView view) {
        Map<String, String> reasons = new HashMap<>();
        CaseView own = view.submission();
        if (own == null && !view.isOrphan()) {
            view.deposits().stream()
                    .flatMap(deposit -> Stream.ofNullable(deposit.entry().submission()))
                    .forEach(submission -> reasons.put(submission, "The submission cannot be read in full."));
        } else if (own != null && own.state() == CaseState.UNREADABLE) {
            reasons.put(view.id(), String.valueOf(own.reported()));
        }
        return new CataloguedPaper(view.id(), view.placements(), reasons);
    }
}
