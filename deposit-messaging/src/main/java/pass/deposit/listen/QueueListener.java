package pass.deposit.listen;

import static java.util.Objects.requireNonNull;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.store.Locations;
import pass.deposit.store.UnreadableResourceException;

/** Puts the resources that a queue's messages name on an agenda. Messages that ask for nothing are acknowledged at once. */
final class QueueListener implements MessageListener {
    private static final Logger LOG = LoggerFactory.getLogger(QueueListener.class);

    private final String type;
    private final BiPredicate<FedoraEvent, URI> wanted;
    private final Locations locations;
    private final Agenda agenda;
    private final Map<String, WaitingQueue> waiting;
    private final UnstoredMessages unstored;

    QueueListener(
            String type,
            BiPredicate<FedoraEvent, URI> wanted,
            Locations locations,
            Agenda agenda,
            Map<String, WaitingQueue> waiting,
            UnstoredMessages unstored) {
        this.type = type;
        this.wanted = wanted;
        this.locations = locations;
        this.agenda = agenda;
        this.waiting = waiting;
        this.unstored = unstored;
    }

    @Override
    public void onMessage(Message message) {
        unstored.awaitFew();
        subject(message).ifPresentOrElse(id -> look(id, message), () -> acknowledge(message));
    }

    /** The message is acknowledged once its work is done, or is stored in the broker again. */
    private void look(URI id, Message message) {
        agenda.lookNow(id, full -> {
            if (full.stream().allMatch(key -> requireNonNull(waiting.get(key)).add(id))) {
                acknowledge(message);
            } else {
                unstored.tryLater(() -> look(id, message));
            }
        });
    }

    private Optional<URI> subject(Message message) {
        try {
            return FedoraEvent.about(type, message)
                    .flatMap(event -> Optional.of(locations.require(event.id())).filter(id -> wanted.test(event, id)));
        } catch (JMSException | IllegalArgumentException | UnreadableResourceException e) {
            LOG.warn("Dropped a message about a {}: {}", type, e.getMessage());
            return Optional.empty();
        }
    }

    static void acknowledge(Message message) {
        try {
            message.acknowledge();
        } catch (JMSException e) {
            LOG.debug("A message could not be acknowledged, and will come again: {}", e.getMessage());
        }
    }
}
