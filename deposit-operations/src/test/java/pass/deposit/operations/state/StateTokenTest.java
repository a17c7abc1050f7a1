package pass.deposit.operations.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.model.record.Lease;
import pass.deposit.model.record.Outcome;
import pass.deposit.store.Stored;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.platform.SystemPlatform;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.Claims;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.Trigger;

/** Two instances of the service, each with a person who was shown the same Deposit. */
class StateTokenTest {
    private final MemoryStore store = new MemoryStore();
    private final Platform platform = new SystemPlatform(Clock.systemUTC());
    private final Instant now = Instant.now();

    private Stored<Deposit> failed(Outcome outcome) {
        Deposit blank = Deposit.blank(store.newId("deposits"), store.newId("submissions"), store.newId("repositories"));
        return store.read(
                store.put(blank.with(
                                DepositStatus.FAILED,
                                blank.delivery().failed(Failure.lasting(outcome, now), now, "the reason")))
                        .id(),
                Deposit.class);
    }

    private Optional<Claim> claim(Stored<Deposit> shown, Trigger trigger, String who) {
        String token = StateToken.of(shown.entity());
        return new Claims(store, new CriticalPath(store, platform), platform, Duration.ofMinutes(5), 1)
                .take(
                        shown,
                        trigger,
                        null,
                        new Requester(who, entity -> StateToken.of(entity).equals(token)));
    }

    @Test
    void secondPersonGetsNoClaimEvenIfTheFirstAttemptHasEndedAsUnknownAgain() {
        Stored<Deposit> shown = failed(Outcome.UNKNOWN);
        try (Claim first = claim(shown, Trigger.FORCED, "Kit").orElseThrow()) {
            Deposit claimed = first.deposit();
            assertThat(claimed.delivery().decisions())
                    .extracting(HistoryEntry::detail)
                    .containsExactly("by Kit");
            assertThat(claimed.delivery().lastDetail()).isEqualTo("the reason");
            store.put(
                    claimed.with(claimed.delivery().failed(Failure.lasting(Outcome.UNKNOWN, now), now, "the reason")));
        }
        assertThat(claim(shown, Trigger.FORCED, "Noor")).isEmpty();
    }

    @Test
    void automaticRetryThatFailsAsBeforeDoesNotSpoilAForm() {
        Stored<Deposit> shown = failed(Outcome.NOT_SENT);
        Deposit deposit = shown.entity();
        store.put(deposit.with(deposit.delivery()
                .claimed(new Lease("timer", now), now)
                .failed(Failure.lasting(Outcome.NOT_SENT, now), now, "again")));
        try (Claim claim = claim(shown, Trigger.OPERATOR, "Kit").orElseThrow()) {
            assertThat(claim.deposit().delivery().attempt().number()).isEqualTo(2);
        }
    }
}
