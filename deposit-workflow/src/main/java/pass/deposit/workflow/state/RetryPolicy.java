package pass.deposit.workflow.state;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;

/**
 * The one place that decides which failures are final and when the others are tried again.
 *
 * @param first the first delay, which doubles up to {@code longest}
 * @param window how long after the first failure the last retry may come
 */
public record RetryPolicy(Duration first, Duration longest, Duration window) {
    private static final int MOST_SERVER_ERRORS = 3;

    public Failure after(Problem problem, @Nullable Failure earlier, Instant now) {
        int count = earlier == null ? 1 : earlier.count() + 1;
        int serverErrors = (earlier == null ? 0 : earlier.serverErrors()) + (problem.isServerError() ? 1 : 0);
        Instant since = earlier == null ? now : earlier.since();
        Outcome outcome =
                problem.isServerError() && serverErrors >= MOST_SERVER_ERRORS ? Outcome.REFUSED : problem.outcome();
        Instant next = now.plus(delay(count));
        boolean again = outcome == Outcome.NOT_SENT && !next.isAfter(since.plus(window));
        return new Failure(
                outcome, count, serverErrors, since, again ? next : null, problem.publicReason(), problem.blame());
    }

    private Duration delay(int count) {
        Duration doubled = first.multipliedBy(1L << Math.min(count - 1, 24));
        return doubled.compareTo(longest) < 0 ? doubled : longest;
    }
}
