package pass.deposit.workflow;

import java.time.Clock;
import pass.deposit.assembler.ContentSource;
import pass.deposit.config.Destinations;
import pass.deposit.config.Settings;
import pass.deposit.embargo.EmbargoHolds;
import pass.deposit.embargo.EmbargoVerifier;
import pass.deposit.spool.Spool;
import pass.deposit.state.Claims;
import pass.deposit.state.DepositServicesErrorHandler;
import pass.deposit.state.FedoraGate;
import pass.deposit.state.Verdicts;
import pass.deposit.store.PassStore;

/** What every {@link DepositTask} works with. */
public record Workshop(
        PassStore store,
        FedoraGate gate,
        Destinations destinations,
        Claims claims,
        Verdicts verdicts,
        DepositServicesErrorHandler errors,
        Pauses pauses,
        EmbargoVerifier embargoes,
        EmbargoHolds holds,
        StatusPoller poller,
        Resubmissions resubmissions,
        Spool spool,
        ContentSource content,
        Settings settings,
        Clock clock) {}
