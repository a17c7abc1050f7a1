package pass.deposit.workflow;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.content.Text;
import pass.deposit.state.Trigger;

/** Leaves a repository that is down or hanging alone for a while, and then lets one task at a time try it. */
public final class Pauses {
    private static final Logger LOG = LoggerFactory.getLogger(Pauses.class);
    private static final int FAILURES_BEFORE_PAUSE = 3;

    private final Map<String, Health> repositories = new ConcurrentHashMap<>();
    private final Duration length;
    private final Duration longestProbe;
    private final Clock clock;

    /** A task that tries a paused repository and outlasts two timeouts is not hanging, and makes way for another. */
    public Pauses(Duration length, Duration stallTimeout, Clock clock) {
        this.length = length;
        this.longestProbe = stallTimeout.multipliedBy(2);
        this.clock = clock;
    }

    /** An operator is never refused. */
    Turn ask(String key, Trigger trigger) {
        Health health = repositories.computeIfAbsent(key, Health::new);
        return trigger.isOperator() || length.isZero() ? new Turn(health, null, false) : health.ask();
    }

    public boolean isPaused(String key) {
        Health health = repositories.get(key);
        return health != null && !length.isZero() && health.isDown();
    }

    /** Whether the repository is paused, and the time for trying it again has not come. */
    boolean isResting(String key) {
        Health health = repositories.get(key);
        return health != null && health.isResting();
    }

    /** One task's use of a repository. */
    static final class Turn implements AutoCloseable {
        private final Health health;
        private final @Nullable String refusal;
        private final boolean probe;

        private Turn(Health health, @Nullable String refusal, boolean probe) {
            this.health = health;
            this.refusal = refusal;
            this.probe = probe;
        }

        /** Why the repository must not be contacted now, if it must not. */
        Optional<String> refusal() {
            return Optional.ofNullable(refusal);
        }

        void answered() {
            health.answered();
        }

        void unavailable(String reason) {
            health.unavailable(reason);
        }

        @Override
        public void close() {
            if (probe) {
                health.endProbe();
            }
        }
    }

    private final class Health {
        private final String key;
        private int failures;
        private String lastReason = "";
        private Instant until = Instant.MIN;
        private Instant probedUntil = Instant.MIN;

        Health(String key) {
            this.key = key;
        }

        synchronized boolean isDown() {
            return failures >= FAILURES_BEFORE_PAUSE;
        }

        synchronized boolean isResting() {
            return isDown() && clock.instant().isBefore(until);
        }

        synchronized Turn ask() {
            if (!isDown()) {
                return new Turn(this, null, false);
            }
            Instant now = clock.instant();
            if (now.isBefore(probedUntil) || now.isBefore(until)) {
                return new Turn(
                        this,
                        "the repository is paused, after " + failures + " failures in a row. The last was: "
                                + lastReason,
                        false);
            }
            probedUntil = now.plus(longestProbe);
            return new Turn(this, null, true);
        }

        synchronized void answered() {
            if (isDown()) {
                LOG.info("{} answers again", Text.quoted(key));
            }
            failures = 0;
        }

        synchronized void unavailable(String reason) {
            lastReason = reason;
            until = clock.instant().plus(length);
            failures++;
        }

        synchronized void endProbe() {
            probedUntil = Instant.MIN;
        }
    }
}
