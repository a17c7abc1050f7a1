package pass.deposit.operations.simulation;

import java.util.LinkedHashSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * Virtual time, in milliseconds, and what is due in it. Whichever thread has the baton takes the next event, so threads
 * change only where tasks overlap.
 */
final class Scheduler {
    private final Baton baton;
    private final RandomGenerator random;
    private final Consumer<Throwable> onError;
    private final Queue<Event> events = new PriorityQueue<>();
    private final Set<Thread> blocked = new LinkedHashSet<>();
    private final Thread caller = Thread.currentThread();
    private long now;
    private long serial;
    private boolean stopped;

    /** With no machine, an action that never waits. Otherwise a new task, or else a thread that goes on. */
    private record Event(long time, long serial, Machine machine, Runnable action, Thread thread)
            implements Comparable<Event> {
        @Override
        public int compareTo(Event other) {
            return time != other.time ? Long.compare(time, other.time) : Long.compare(serial, other.serial);
        }
    }

    Scheduler(Baton baton, RandomGenerator random, Consumer<Throwable> onError) {
        this.baton = baton;
        this.random = random;
        this.onError = onError;
    }

    long now() {
        return now;
    }

    /** Runs something outside the service, which never waits. */
    void after(long delay, Runnable action) {
        add(delay, null, action, null);
    }

    /** Begins a task that may wait, unless its machine has stopped by then. */
    void start(Machine machine, long delay, Runnable task) {
        add(delay, machine, task, null);
    }

    void sleep(Machine machine, long time) {
        add(time, machine, null, Thread.currentThread());
        yieldBaton();
    }

    /** Waits for {@link #unblock}. */
    void block() {
        blocked.add(Thread.currentThread());
        yieldBaton();
    }

    void unblock(Machine machine, Thread thread) {
        if (blocked.remove(thread)) {
            add(random.nextInt(2), machine, null, thread);
        }
    }

    /** Returns once it has been stopped, and every task has ended. */
    void run() {
        Event first = next();
        if (first != null) {
            baton.passAndWatch(threadFor(first));
        }
    }

    /** Nothing more begins, and each task that is under way finds its machine stopped. */
    void stop() {
        stopped = true;
    }

    boolean isStopped() {
        return stopped;
    }

    private void add(long delay, Machine machine, Runnable action, Thread thread) {
        events.add(new Event(now + Math.max(0, delay), serial++, machine, action, thread));
    }

    private void yieldBaton() {
        Thread next = threadFor(next());
        if (next != Thread.currentThread()) {
            baton.passTo(next);
        }
    }

    private Thread threadFor(Event event) {
        if (event == null) {
            return caller;
        }
        return event.thread != null ? event.thread : baton.threadFor(() -> runTasks(event));
    }

    private Thread runTasks(Event first) {
        Event event = first;
        for (; event != null && event.thread == null; event = next()) {
            try {
                event.action.run();
            } catch (RuntimeException | Error e) {
                if (event.machine.isRunning()) {
                    onError.accept(e);
                }
            }
        }
        return threadFor(event);
    }

    /** Runs what needs no thread, and returns the first event that does. */
    private Event next() {
        for (Event event = events.poll(); event != null; event = events.poll()) {
            now = event.time;
            if (event.machine == null) {
                act(event.action);
            } else if (event.machine.isRunning() && event.machine.isFrozen()) {
                add(event.machine.frozenUntil() - now + random.nextInt(5), event.machine, event.action, event.thread);
            } else if (event.machine.isRunning() || event.thread != null) {
                return event;
            }
        }
        // Only a deadlock leaves threads here.
        stopped = true;
        Thread left = blocked.stream().findFirst().orElse(null);
        return blocked.remove(left) ? new Event(now, serial++, null, null, left) : null;
    }

    private void act(Runnable action) {
        try {
            if (!stopped) {
                action.run();
            }
        } catch (RuntimeException | Error e) {
            onError.accept(e);
        }
    }
}
