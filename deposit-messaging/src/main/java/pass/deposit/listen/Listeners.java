package pass.deposit.listen;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.config.Destination;
import pass.deposit.config.Destinations;
import pass.deposit.config.Settings;
import pass.deposit.state.Claims;
import pass.deposit.state.DepositServicesErrorHandler;
import pass.deposit.state.Threads;
import pass.deposit.store.Locations;
import pass.deposit.workflow.Workers;

/** The consumers of the {@code submission} and {@code deposit} queues. */
public final class Listeners {
    private static final Logger LOG = LoggerFactory.getLogger(Listeners.class);

    private final Settings.Broker settings;
    private final BrokerConnection broker;
    private final List<Agenda> agendas;
    private final List<QueueConsumer> consumers;
    private final Map<String, WaitingQueue> waiting = new HashMap<>();

    public Listeners(
            Settings settings,
            BrokerConnection broker,
            Locations locations,
            Agenda submissions,
            Agenda deposits,
            Claims claims,
            Destinations destinations,
            Workers workers,
            DepositServicesErrorHandler errors) {
        this.settings = settings.broker();
        this.broker = broker;
        agendas = List.of(submissions, deposits);
        String ourselves = settings.network().userAgent();
        UnstoredMessages unstored = new UnstoredMessages();
        for (Destination destination : destinations.all()) {
            waiting.put(
                    destination.key(),
                    new WaitingQueue(
                            broker,
                            this.settings.submissionQueue(),
                            destination.key(),
                            workers,
                            locations,
                            submissions,
                            unstored,
                            errors));
        }
        consumers = List.of(
                new QueueConsumer(
                        broker,
                        this.settings.submissionQueue(),
                        this.settings.listeners(),
                        new QueueListener(
                                "Submission",
                                (event, id) -> !ourselves.equals(event.agent()),
                                locations,
                                submissions,
                                waiting,
                                unstored),
                        errors),
                // Our own writes matter here if they call for a poll, which the open message carries over a crash.
                new QueueConsumer(
                        broker,
                        this.settings.depositQueue(),
                        this.settings.listeners(),
                        new QueueListener(
                                "Deposit",
                                (event, id) -> !(ourselves.equals(event.agent()) && claims.isQuiet(id)),
                                locations,
                                deposits,
                                Map.of(),
                                new UnstoredMessages()),
                        errors));
    }

    /** Returns once both queues are being read, however long the broker takes to come. */
    void start() {
        Optional<String> failure = broker.probe();
        failure.ifPresent(reason -> LOG.warn("Waiting for the broker at {}: {}", broker.name(), reason));
        while (failure.isPresent() && Threads.sleep(Duration.ofSeconds(1))) {
            failure = broker.probe();
        }
        waiting.values().forEach(queue -> queue.consumer().start());
        consumers.forEach(QueueConsumer::start);
        while (!areConnected() && Threads.sleep(Duration.ofMillis(20))) {
            LOG.trace("The listeners are not connected yet");
        }
        LOG.info(
                "Listening to the queues {} and {} at {}",
                settings.submissionQueue(),
                settings.depositQueue(),
                broker.name());
    }

    public boolean areConnected() {
        return consumers.stream().allMatch(QueueConsumer::isConnected);
    }

    /** Takes no more work. The connection stays, so that work which ends in time can still be acknowledged. */
    void stop() {
        agendas.forEach(Agenda::stop);
        consumers.forEach(consumer -> consumer.stop(() -> {}));
        waiting.values().forEach(queue -> queue.consumer().stop(() -> {}));
    }
}
