package pass.deposit.operations.catalogue;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import pass.deposit.model.Deposit;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.operations.paper.DepositDates;
import pass.deposit.workflow.destination.CircuitBreakers.Trouble;

/** What one Deposit shows of its repository's health. A person's word shows nothing, and nor does a paper's own fault. */
public sealed interface LastTry {
    /** The service got a package through. */
    record Succeeded(Instant at) implements LastTry {}

    /** The repository was asked, and did not take it. */
    record Failed(Trouble trouble, Failure.Blame blame) implements LastTry {}

    static Optional<LastTry> of(Deposit deposit) {
        if (deposit.wasDelivered()) {
            DepositDates dates = DepositDates.of(deposit);
            // Earlier software created a Deposit as it sent it.
            boolean isEarlier = deposit.record() == null
                    || (!deposit.isOurs() && deposit.delivery().attempt() == null);
            return Optional.ofNullable(isEarlier ? deposit.created() : dates.delivered())
                    .filter(at -> !dates.isDeliveredByWord())
                    .map(Succeeded::new);
        }
        DeliveryRecord record = deposit.delivery();
        Failure failure = record.failure();
        Failure.Blame blame = failure == null ? null : failure.blame();
        if (failure == null || blame == null) {
            return Optional.empty();
        }
        Set<String> failures = Set.of(Outcome.NOT_SENT.wire(), Outcome.REFUSED.wire());
        return record.history().stream()
                .filter(entry -> failures.contains(entry.event()))
                .reduce((earlier, later) -> later)
                .map(entry -> new Failed(new Trouble(failure.since(), entry.at(), entry.detail()), blame));
    }
}
