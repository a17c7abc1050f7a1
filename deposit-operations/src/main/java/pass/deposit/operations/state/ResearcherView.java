package pass.deposit.operations.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionStatus;

/**
 * What PASS shows the researcher. Its other programs write that too, so it can differ from what the Deposits say.
 *
 * @param copies the status of each Deposit's copy, by the Deposit's id
 */
public record ResearcherView(@Nullable SubmissionStatus status, Map<String, CopyStatus> copies) {

    public static ResearcherView of(Submission submission, List<Deposit> deposits, LinkedResources resources) {
        Map<String, CopyStatus> copies = new HashMap<>();
        deposits.forEach(deposit -> resources
                .find(deposit.copy(), RepositoryCopy.class)
                .map(RepositoryCopy::status)
                .ifPresent(status -> copies.put(deposit.id().toString(), status)));
        return new ResearcherView(submission.submissionStatus(), Map.copyOf(copies));
    }
}
