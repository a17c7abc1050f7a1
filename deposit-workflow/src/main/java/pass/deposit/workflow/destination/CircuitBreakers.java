package pass.deposit.workflow.destination;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.content.Text;
import pass.deposit.workflow.state.Trigger;

/**
 * Pauses a repository that is down or hanging, and then lets one task at a time try it. Resilience4j's breaker would need
 * more code than this around it: for an operator who passes a pause, for the last reason, and for a trial that runs long.
 */
public final class CircuitBreakers {
    private static final Logger LOG = LoggerFactory.getLogger(CircuitBreakers.class);
    private static final int FAILURES_BEFORE_PAUSE = 3;

    private final Map<String, Breaker> repositories = new ConcurrentHashMap<>();
    private final Duration length;
    private final Duration longestProbe;
    private final Clock clock;

    /** A task that tries a paused repository and outlasts two timeouts is not hanging, and makes way for another. */
    public CircuitBreakers(Duration length, Duration connectTimeout, Duration stallTimeout, Clock clock) {
        this.length = length;
        this.longestProbe =
                Collections.max(List.of(connectTimeout, stallTimeout)).multipliedBy(2);
        this.clock = clock;
    }

    /** An operator is never refused. */
    public Permit ask(String key, Trigger trigger) {
        Breaker breaker = repositories.computeIfAbsent(key, Breaker::new);
        return trigger.isOperator() || length.isZero() ? new Permit(breaker, null, false) : breaker.ask();
    }

    public boolean isPaused(String key) {
        Breaker breaker = repositories.get(key);
        return breaker != null && !length.isZero() && breaker.isDown();
    }

    /** A run of failures of a repository itself, from its first to its last, and the reason of the last. */
    public record Trouble(Instant since, Instant last, String reason) {
        public Trouble and(Trouble other) {
            Trouble later = other.last.isBefore(last) ? this : other;
            return new Trouble(since.isBefore(other.since) ? since : other.since, later.last, later.reason);
        }

        /** Whether it has failed since that time, which if absent is never. */
        public boolean isAfter(@Nullable Instant time) {
            return time == null || last.isAfter(time);
        }
    }

    /** What this process has seen go wrong since the repository last served it. */
    public Optional<Trouble> troubleOf(String key) {
        return Optional.ofNullable(repositories.get(key)).map(Breaker::trouble);
    }

    /** Whether the repository is paused, and the time for trying it again has not come. */
    public boolean isResting(String key) {
        Breaker breaker = repositories.get(key);
        return breaker != null && breaker.isResting();
    }

    /** One task's use of a repository. */
    public static final class Permit implements AutoCloseable {
        private final Breaker breaker;
        private final @Nullable String refusal;
        private final boolean probe;

        private Permit(Breaker breaker, @Nullable String refusal, boolean probe) {
            this.breaker = breaker;
            this.refusal = refusal;
            this.probe = probe;
        }

        /** Why the repository must not be contacted now, if it must not. */
        public Optional<String> refusal() {
            return Optional.ofNullable(refusal);
        }

        public void answered() {
            breaker.answered();
        }

        /** It answered, and refused for a reason of its own. That is no reason for a pause. */
        public void turnedAway(String reason) {
            breaker.turnedAway(reason);
        }

        public void unavailable(String reason) {
            breaker.unavailable(reason);
        }

        @Override
        public void close() {
            if (probe) {
                breaker.endProbe();
            }
        }
    }

    private final class Breaker {
        private final String key;
        private int failures;
        private @Nullable Trouble trouble;
        private Instant until = Instant.MIN;
        private Instant probedUntil = Instant.MIN;

        Breaker(String key) {
            this.key = key;
        }

        synchronized boolean isDown() {
            return failures >= FAILURES_BEFORE_PAUSE;
        }

        synchronized @Nullable Trouble trouble() {
            return trouble;
        }

        synchronized boolean isResting() {
            return isDown() && clock.instant().isBefore(until);
        }

        synchronized Permit ask() {
            if (!isDown()) {
                return new Permit(this, null, false);
            }
            Instant now = clock.instant();
            if (now.isBefore(probedUntil) || now.isBefore(until)) {
                return new Permit(
                        this,
                        "the repository is paused, after " + failures + " failures in a row. The last was: "
                                + requireNonNull(trouble).reason(),
                        false);
            }
            probedUntil = now.plus(longestProbe);
            return new Permit(this, null, true);
        }

        synchronized void answered() {
            if (isDown()) {
                LOG.info("{} answers again", Text.quoted(key));
            }
            failures = 0;
            trouble = null;
        }

        synchronized void turnedAway(String reason) {
            failures = 0;
            note(reason);
        }

        private void note(String reason) {
            Instant now = clock.instant();
            trouble = new Trouble(trouble == null ? now : trouble.since(), now, reason);
        }

        synchronized void unavailable(String reason) {
            note(reason);
            until = clock.instant().plus(length);
            failures++;
        }

        synchronized void endProbe() {
            probedUntil = Instant.MIN;
        }
    }
}
