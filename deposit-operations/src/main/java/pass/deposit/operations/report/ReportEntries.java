package pass.deposit.operations.report;

import java.net.URI;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.operations.state.Attention;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.operations.state.Triage;
import pass.deposit.operations.words.StateWords;
import pass.deposit.workflow.state.RepositoryNames;

/**
 * Makes the entry of a Deposit or a Submission whose state is known.
 *
 * @param withHistory false where many entries are kept in memory
 */
public record ReportEntries(RepositoryNames names, LinkedResources resources, boolean withHistory) {
    public ReportEntry of(Deposit deposit, CaseState state, @Nullable String title, @Nullable String remoteState) {
        DeliveryRecord record = deposit.delivery();
        Attention attention = state.attention();
        // Closing an open embargo would release the Deposits that wait, so it is not offered.
        boolean mayClose = attention != null && state != CaseState.OPEN_EMBARGO;
        return new ReportEntry(
                ReportEntry.DEPOSIT,
                deposit.id().toString(),
                Objects.toString(deposit.submission(), null),
                title,
                names.of(deposit.repository()),
                deposit.status() == null ? "pending" : deposit.status().wire(),
                attention,
                Triage.since(deposit).orElse(null),
                StateWords.reason(deposit, state),
                record.attempt() == null ? 0 : record.attempt().number(),
                deposit.status() == DepositStatus.FAILED ? record.dueAt().orElse(null) : null,
                remoteState,
                attention == null ? null : StateWords.command(deposit, state),
                item(deposit),
                record.packageName(),
                record.warnings(),
                mayClose ? StateWords.close(state == CaseState.MIXED ? deposit.submission() : deposit.id()) : null,
                withHistory ? record.history() : List.of());
    }

    public ReportEntry of(Submission submission, CaseState state, @Nullable String title) {
        Attention attention = state.attention();
        String status =
                submission.status() == null ? "none" : submission.status().wire();
        return new ReportEntry(
                "submission",
                submission.id().toString(),
                submission.id().toString(),
                title,
                null,
                state == CaseState.SUBMISSION_INCOMPLETE || state == CaseState.SUBMISSION_TOO_OLD ? "pending" : status,
                attention,
                Triage.since(submission).orElse(null),
                StateWords.reason(submission, state),
                0,
                null,
                null,
                attention == null ? null : StateWords.command(submission),
                null,
                null,
                List.of(),
                attention == null ? null : StateWords.close(submission.id()),
                withHistory ? DeliveryRecord.orBlank(submission.record()).history() : List.of());
    }

    private @Nullable String item(Deposit deposit) {
        boolean mayHaveAddress = deposit.statusRef() != null
                || deposit.isTerminal()
                || deposit.delivery().wasResolved();
        return resources
                .find(mayHaveAddress ? deposit.copy() : null, RepositoryCopy.class)
                .map(RepositoryCopy::accessUrl)
                .map(URI::toString)
                .orElse(null);
    }
}
