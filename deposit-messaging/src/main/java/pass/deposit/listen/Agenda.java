package pass.deposit.listen;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.state.DepositServicesErrorHandler;
import pass.deposit.state.FedoraGate;
import pass.deposit.state.Threads;
import pass.deposit.store.StoreUnavailableException;

/**
 * Runs one step for each resource that needs a look, never twice at once for the same one. A step may ask for another
 * look later, which holds no thread. Whoever asked is told only once no further look is needed.
 */
public final class Agenda {
    private static final Logger LOG = LoggerFactory.getLogger(Agenda.class);
    private static final Duration LONGEST_DELAY = Duration.ofMinutes(5);

    /** Does what can be done now, and returns when to look again, if at all. */
    public interface Step extends Function<URI, Optional<Instant>> {}

    private final Step step;
    private final FedoraGate gate;
    private final DepositServicesErrorHandler errors;
    private final Clock clock;
    private final ScheduledExecutorService timer;
    private final Map<URI, Entry> open = new HashMap<>();
    private volatile boolean stopped;

    /** Those who asked during a run wait for the next, since this one may have read the resource before their change. */
    private static final class Entry {
        final List<Runnable> served = new ArrayList<>();
        final List<Runnable> waiting = new ArrayList<>();
        int failures;

        /** The time of the next look, while the entry only waits for it. */
        @Nullable
        Instant alarm;
    }

    public Agenda(
            String name, int threads, Step step, FedoraGate gate, DepositServicesErrorHandler errors, Clock clock) {
        this.step = step;
        this.gate = gate;
        this.errors = errors;
        this.clock = clock;
        timer = Threads.timer(name, threads);
    }

    /** Looks on the caller's thread, which holds a listener back from taking more than the workers can do. */
    public void lookNow(URI id, Runnable whenDone) {
        if (enter(id, whenDone)) {
            run(id);
        }
    }

    /** A look that is planned for later is brought forward. */
    public synchronized void lookAt(Instant time, URI id) {
        if (enter(id, () -> {}) || waitsBeyond(id, time)) {
            schedule(id, time);
        }
    }

    /** Begins nothing more. What is still open is never reported as done. */
    public void stop() {
        stopped = true;
    }

    private synchronized boolean enter(URI id, Runnable whenDone) {
        boolean first = !open.containsKey(id);
        open.computeIfAbsent(id, key -> new Entry()).waiting.add(whenDone);
        return first;
    }

    private boolean waitsBeyond(URI id, Instant time) {
        Instant alarm = entry(id).alarm;
        return alarm != null && alarm.isAfter(time);
    }

    private synchronized Entry entry(URI id) {
        return requireNonNull(open.get(id));
    }

    private void run(URI id) {
        boolean more = true;
        while (more && !stopped) {
            Entry entry = begin(id);
            Optional<Instant> again = attempt(id, entry);
            again.ifPresent(time -> schedule(id, time));
            more = again.isEmpty() && finish(id, entry);
        }
    }

    private synchronized Entry begin(URI id) {
        Entry entry = entry(id);
        entry.served.addAll(entry.waiting);
        entry.waiting.clear();
        return entry;
    }

    /** Returns whether anyone has asked meanwhile. */
    private boolean finish(URI id, Entry entry) {
        entry.served.forEach(Runnable::run);
        entry.served.clear();
        synchronized (this) {
            return !(entry.waiting.isEmpty() && open.remove(id, entry));
        }
    }

    private Optional<Instant> attempt(URI id, Entry entry) {
        try {
            return stepOrFail(id);
        } catch (StoreUnavailableException e) {
            if (gate.waitOutOutage(() -> stopped)) {
                return Optional.of(clock.instant());
            }
            Duration delay =
                    Collections.min(List.of(Duration.ofMillis(250L << Math.min(entry.failures++, 12)), LONGEST_DELAY));
            LOG.warn("{}. Work on {} goes on in {} ms.", e.getMessage(), id, delay.toMillis());
            return Optional.of(clock.instant().plus(delay));
        } catch (RuntimeException e) {
            errors.uncaughtException(Thread.currentThread(), e);
            return Optional.empty();
        }
    }

    private Optional<Instant> stepOrFail(URI id) {
        try {
            return step.apply(id);
        } catch (StoreUnavailableException e) {
            throw e;
        } catch (RuntimeException | Error e) {
            errors.handleError(e);
            return Optional.empty();
        }
    }

    private synchronized void schedule(URI id, Instant time) {
        Entry entry = entry(id);
        entry.alarm = time;
        // A little after the time, so that what was waited for has passed by every rounding.
        var unused = timer.schedule(
                () -> {
                    if (takeAlarm(entry, time)) {
                        run(id);
                    }
                },
                Math.max(0, Duration.between(clock.instant(), time).toMillis()) + 10,
                TimeUnit.MILLISECONDS);
    }

    /** False for a timer whose look was brought forward. */
    private synchronized boolean takeAlarm(Entry entry, Instant time) {
        boolean current = time.equals(entry.alarm);
        if (current) {
            entry.alarm = null;
        }
        return current;
    }
}
