package pass.deposit.operations.simulation;

import java.time.Instant;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Staged;
import pass.deposit.workflow.state.Resolution;

/** What has happened to one Deposit that the store does not show, and by which the promises are judged. */
final class Facts {
    /** Each resolution that an operator has asked for. */
    final Set<Resolution> resolutions = EnumSet.noneOf(Resolution.class);

    /** How often an operator has overruled the doubt whether a package arrived. */
    int overrides;

    boolean recordWasErased;

    /** Its terminal status was cleared, and its copy does not tell what that was. */
    boolean verdictWasLost;

    boolean copyWasEndedByCommand;

    boolean wasEditedAfterDelivery;
    /** The staged packages that the service has set about removing while its record still named them. */
    final Set<Staged> withdrawn = new HashSet<>();

    /** What the NIHMS loader has last written to its copy. */
    CopyStatus loadersWord;

    /** What the repository's mail has said, once the service has read it. */
    DepositStatus mailsWord;

    /** The first terminal status that it had. */
    DepositStatus ended;

    /** By the true clock. */
    Instant claimedAt;
}
