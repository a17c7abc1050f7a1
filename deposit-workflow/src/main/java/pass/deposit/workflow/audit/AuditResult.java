package pass.deposit.workflow.audit;

import java.util.List;
import pass.deposit.model.Deposit;
import pass.deposit.model.record.Alert;

/** What came of the audit of one Deposit. */
public sealed interface AuditResult {

    /** The Deposit afterwards, or in a dry run as it would be. */
    Deposit deposit();

    /** The repository has told of the item. The record has any finding, and what could not be checked. */
    record Examined(Deposit deposit) implements AuditResult {
        public List<Alert> findings() {
            return deposit.delivery().alerts().stream()
                    .filter(alert -> alert.kind().isFinding())
                    .toList();
        }
    }

    /** The repository is down, is slow or refuses us. That is no finding. */
    record Unanswered(Deposit deposit, String reason) implements AuditResult {}

    /** Nothing on record leads to the item. */
    record NotLocated(Deposit deposit) implements AuditResult {}

    record NotAsked(Deposit deposit, Cause cause) implements AuditResult {}

    /** Why a repository is not asked. */
    enum Cause {
        NOT_ACCEPTED,
        NOT_CONFIGURED,
        /** As NIHMS, a file server, or a plug-in that knows nothing of audits. */
        TELLS_NOTHING
    }
}
