package pass.deposit.operations.simulation;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;

/** PASS's queues. Fedora's give a message again unless it is acknowledged. pass-core's may lose any. */
final class Broker {
    private final boolean isReliable;
    private final Scheduler scheduler;
    private final RandomGenerator random;
    private final Faults faults;
    private final History history;
    private final List<Listener> listeners = new ArrayList<>();
    private final List<Message> sent = new ArrayList<>();

    /**
     * Word of a change.
     *
     * @param writer null for a change by another program
     * @param waitsFor for a message in a repository's waiting queue, the key of that repository
     */
    record Message(PassEntity about, Machine writer, String waitsFor) {
        URI id() {
            return about.id();
        }

        boolean callsForAPoll() {
            return about instanceof Deposit deposit
                    && deposit.status() == DepositStatus.SUBMITTED
                    && deposit.statusRef() != null;
        }
    }

    Broker(boolean isReliable, Scheduler scheduler, RandomGenerator random, Faults faults, History history) {
        this.isReliable = isReliable;
        this.scheduler = scheduler;
        this.random = random;
        this.faults = faults;
        this.history = history;
    }

    boolean isReliable() {
        return isReliable;
    }

    void connect(Listener listener) {
        listeners.add(listener);
    }

    void changed(PassEntity before, PassEntity after, Machine writer) {
        if (!(after instanceof Submission || after instanceof Deposit) || (!isReliable && isUnseen(before, after))) {
            return;
        }
        Message message = new Message(after, writer, null);
        if (!isReliable && faults.losesMessage()) {
            history.struck(Fault.LOST_MESSAGE, "broker", () -> "about " + after.id());
        } else {
            sent.add(message);
            send(message, random.nextInt(30));
        }
    }

    /** pass-core keeps the record apart from the Deposit, so a change of the record alone calls nobody. */
    private static boolean isUnseen(PassEntity before, PassEntity after) {
        return before instanceof Deposit was
                && after instanceof Deposit is
                && was.status() == is.status()
                && Objects.equals(was.copy(), is.copy());
    }

    /** Sends an earlier message again, which is more often a researcher's than an echo of the service's own write. */
    void repeat() {
        List<Message> some = random.nextBoolean()
                ? sent
                : sent.stream().filter(message -> message.writer == null).toList();
        if (!some.isEmpty()) {
            Message message = some.get(random.nextInt(some.size()));
            history.struck(Fault.REPEATED_MESSAGE, "broker", () -> "about " + message.id());
            send(message, 0);
        }
    }

    void send(Message message, long delay) {
        scheduler.after(delay, () -> {
            List<Listener> ready = listeners.stream().filter(Listener::isReady).toList();
            if (ready.isEmpty()) {
                send(message, 2_000);
            } else {
                ready.get(random.nextInt(ready.size())).receive(message);
            }
        });
    }
}
