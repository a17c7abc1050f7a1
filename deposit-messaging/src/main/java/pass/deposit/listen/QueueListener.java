package pass.deposit.listen;

import pass.deposit.store.Locations;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import java.util.Optional;
import java.util.function.Predicate;
import java.net.URI;
import pass.deposit.store.UnreadableResourceException;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;

/** Puts the resources that a queue's messages name on an agenda. Messages that ask for nothing are acknowledged at once. */
final class QueueListener implements MessageListener {
    private static final Logger LOG = LoggerFactory.getLogger(QueueListener.class);

    private final String type;
    private final Predicate<FedoraEvent> wanted;
    private final Locations locations;
    private final Agenda agenda;

    QueueListener(String type, Predicate<FedoraEvent> wanted, Locations locations, Agenda agenda) {
        this.type = type;
        this.wanted = wanted;
        this.locations = locations;
        this.agenda = agenda;
    }

    @Override
    public void onMessage(Message message) {
        subject(message).ifPresentOrElse(id -> agenda.lookNow(id, () -> acknowledge(message)), () -> acknowledge(message));
    }

    private Optional<URI> subject(Message message) {
        try {
            return FedoraEvent.about(type, message).filter(wanted).map(event -> locations.require(event.id()));
        } catch (JMSException | IllegalArgumentException | UnreadableResourceException e) {
            LOG.warn("Dropped a message about a {}: {}", type, e.getMessage());
            return Optional.empty();
        }
    }

    private static void acknowledge(Message message) {
        try {
            message.acknowledge();
        } catch (JMSException e) {
            LOG.debug("A message could not be acknowledged, and will come again: {}", e.getMessage());
        }
    }
}
