package pass.deposit.state;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import pass.deposit.config.Settings;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;

/** The one place that decides which failures are final and when the others are tried again. */
public record RetryPolicy(Settings.Retry backOff) {
    private static final int DOUBTFUL_TRIES = 3;

    public Failure after(Problem.Kind kind, @Nullable Failure earlier, Instant now) {
        int count = earlier == null ? 1 : earlier.count() + 1;
        int doubtful = (earlier == null ? 0 : earlier.serverErrors()) + (kind == Problem.Kind.DOUBTFUL ? 1 : 0);
        Instant since = earlier == null ? now : earlier.since();
        Outcome outcome = switch (kind) {
            case PASSING -> Outcome.NOT_SENT;
            case DOUBTFUL -> doubtful < DOUBTFUL_TRIES ? Outcome.NOT_SENT : Outcome.REFUSED;
            case LASTING -> Outcome.REFUSED;
            case UNSETTLED -> Outcome.UNKNOWN;
        };
        Instant next = now.plus(delay(count));
        boolean again = outcome == Outcome.NOT_SENT && !next.isAfter(since.plus(backOff.window()));
        return new Failure(outcome, count, doubtful, since, again ? next : null);
    }

    private Duration delay(int count) {
        Duration doubled = backOff.first().multipliedBy(1L << Math.min(count - 1, 24));
        return doubled.compareTo(backOff.longest()) < 0 ? doubled : backOff.longest();
    }
}
