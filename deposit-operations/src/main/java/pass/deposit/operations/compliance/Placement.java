package pass.deposit.operations.compliance;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Embargo;
import pass.deposit.model.record.Alert;
import pass.deposit.operations.paper.DepositDates;
import pass.deposit.operations.state.CaseState;

/** Where one paper stands with one repository. {@link PaperPlacements} makes them. */
public sealed interface Placement {
    /** Absent if the Submission names none that the service sends to. */
    @Nullable
    URI repository();

    String repositoryName();

    /** The researcher deposits it on the repository's own site, and PASS is not told whether they have. */
    record ByHand(URI repository, String repositoryName) implements Placement {}

    /** Nothing has been made to send. The state is that of the Submission. */
    record WithoutDeposit(@Nullable URI repository, String repositoryName, CaseState state) implements Placement {}

    /**
     * The service, or earlier software, has made a Deposit.
     *
     * @param sent the embargo that the repository was given, if the record has it
     * @param others how many more Deposits another program has made of the paper to this repository
     */
    record WithDeposit(
            @Nullable URI repository,
            String repositoryName,
            String deposit,
            CaseState state,
            DepositDates dates,
            @Nullable Embargo sent,
            Copy copy,
            LastAudit audit,
            int others)
            implements Placement {

        /** That a repository cannot be audited says nothing against the one item that carries the alert. */
        boolean isAccepted() {
            return state == CaseState.ACCEPTED || state == CaseState.REPOSITORY_UNAUDITED;
        }
    }

    /** What PASS knows of the item in the repository. */
    record Copy(
            boolean isReadable,
            @Nullable CopyStatus status,
            @Nullable String address,
            @Nullable String nihmsId,
            @Nullable String pmcid) {

        /** PASS's NIHMS loader stalls a copy while NIH calls the paper non-compliant, whatever its Deposit says. */
        boolean isInTrouble() {
            return status == CopyStatus.STALLED || status == CopyStatus.REJECTED;
        }
    }

    /**
     * What audits have shown of the item.
     *
     * @param at when the repository last told of the item
     * @param isComplete whether that audit could check everything
     * @param findings also those that a person has closed, since they are still true
     */
    record LastAudit(@Nullable Instant at, boolean isComplete, boolean isFailing, List<Alert.Kind> findings) {}
}
