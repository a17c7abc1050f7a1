package pass.deposit.workflow.state;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.Submission;
import pass.deposit.store.PassStore;

/**
 * Keeps what a site has inherited from being sent unasked. A paper of long ago may have been deposited by hand since, or
 * given up. What has no date may be of any age.
 */
public record AgeLimit(Duration longest, PassStore store, Clock clock) {
    /** Whether it waits to be started, and only a message or a person may start it. */
    public boolean leaves(Submission submission) {
        return submission.isEligible()
                && !submission.isClosed()
                && isOld(submittedAt(submission).orElse(null));
    }

    /** When it was submitted or, if it does not say, the earliest that it can have been. */
    public Optional<Instant> submittedAt(Submission submission) {
        return Optional.ofNullable(submission.request().submittedDate()).or(() -> store.createdAt(submission.id()));
    }

    /** Whether earlier software meant to try it again, and only a person may. */
    public boolean leaves(Deposit deposit) {
        return isInherited(deposit)
                && !deposit.wasDelivered()
                && deposit.delivery().dueAt().isPresent();
    }

    /** Whether it is an old Deposit of earlier software, which this service has never tried to send. */
    public boolean isInherited(Deposit deposit) {
        return !deposit.isOurs() && deposit.delivery().attempt() == null && isOld(deposit.created());
    }

    private boolean isOld(@Nullable Instant since) {
        return since == null || since.plus(longest).isBefore(clock.instant());
    }
}
