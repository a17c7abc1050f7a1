package pass.deposit.listen;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.config.Settings;
import pass.deposit.model.Deposit;
import pass.deposit.model.Submission;
import pass.deposit.store.EventSource;
import pass.deposit.workflow.delivery.Workers;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.platform.Threads;
import pass.deposit.workflow.schedule.WorkScheduler;
import pass.deposit.workflow.state.Claims;

/** The consumers of the {@code submission} and {@code deposit} queues. */
public final class Listeners {
    private static final Logger LOG = LoggerFactory.getLogger(Listeners.class);

    private final Settings.Queues settings;
    private final EventSource broker;
    private final List<WorkScheduler> schedulers;
    private final List<QueueConsumer> consumers;
    private final Map<String, WaitingList> waiting = new HashMap<>();

    public Listeners(
            Settings settings,
            QueueClient broker,
            WorkScheduler submissions,
            WorkScheduler deposits,
            Claims claims,
            Destinations destinations,
            Workers workers) {
        Settings.Queues queues = settings.queues();
        EventSource events = broker.events();
        this.settings = queues;
        this.broker = events;
        schedulers = List.of(submissions, deposits);
        UnstoredMessages unstored = new UnstoredMessages();
        for (Destination destination : destinations.all()) {
            waiting.put(
                    destination.key(),
                    events.isReliable()
                            ? new WaitingQueue(
                                    broker, queues.submission(), destination.key(), workers, submissions, unstored)
                            : new MemoryWaitingList(destination.key(), workers, submissions));
        }
        // Our own writes to a Deposit matter if they call for a poll, which the open message carries over a crash.
        Predicate<EventSource.Event> needsAttention = event -> !(event.ours() && claims.isQuiet(event.id()));
        consumers = List.of(
                broker.consumer(
                        queues.submission(),
                        queues.listeners(),
                        new QueueListener(
                                events, Submission.class, event -> !event.ours(), submissions, waiting, unstored)),
                broker.consumer(
                        queues.deposit(),
                        queues.listeners(),
                        new QueueListener(
                                events, Deposit.class, needsAttention, deposits, Map.of(), new UnstoredMessages())));
    }

    /** Returns once both queues are being read, however long the broker takes to come. */
    public void start() {
        Optional<String> failure = broker.probe();
        failure.ifPresent(reason -> LOG.warn("Waiting for the broker at {}: {}", broker.name(), reason));
        while (failure.isPresent() && Threads.sleep(Duration.ofSeconds(1))) {
            failure = broker.probe();
        }
        waiting.values().forEach(WaitingList::start);
        consumers.forEach(QueueConsumer::start);
        while (!areConnected() && Threads.sleep(Duration.ofMillis(20))) {
            LOG.trace("The listeners are not connected yet");
        }
        LOG.info("Listening to the queues {} and {} at {}", settings.submission(), settings.deposit(), broker.name());
    }

    public boolean areConnected() {
        return consumers.stream().allMatch(QueueConsumer::isConnected);
    }

    /** Takes no more work. The connection stays, so that work which ends in time can still be acknowledged. */
    public void stop() {
        schedulers.forEach(WorkScheduler::stop);
        consumers.forEach(consumer -> consumer.stop(() -> {}));
        waiting.values().forEach(WaitingList::stop);
    }
}
