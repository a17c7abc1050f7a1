package pass.deposit.listen;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageListener;
import java.net.URI;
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

    QueueListener(String type, BiPredicate<FedoraEvent, URI> wanted, Locations locations, Agenda agenda) {
        this.type = type;
        this.wanted = wanted;
        this.locations = locations;
        this.agenda = agenda;
    }

    @Override
    public void onMessage(Message message) {
        subject(message)
                .ifPresentOrElse(id -> agenda.lookNow(id, () -> acknowledge(message)), () -> acknowledge(message));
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

    private static void acknowledge(Message message) {
        try {
            message.acknowledge();
        } catch (JMSException e) {
            LOG.debug("A message could not be acknowledged, and will come again: {}", e.getMessage());
        }
    }
}
