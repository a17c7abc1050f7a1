package pass.deposit.listen;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.TextMessage;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Urls;
import pass.deposit.state.DepositServicesErrorHandler;
import pass.deposit.store.Locations;
import pass.deposit.workflow.Workers;

/**
 * The broker's queue of Submissions that wait for one busy repository. Their messages move here from the submission
 * queue, where they would block the others, and are taken again as that repository's workers get room.
 */
final class WaitingQueue {
    private static final Logger LOG = LoggerFactory.getLogger(WaitingQueue.class);

    private final BrokerConnection broker;
    private final String name;
    private final String repositoryKey;
    private final Workers workers;
    private final Locations locations;
    private final Agenda submissions;
    private final UnstoredMessages unstored;
    private final QueueConsumer consumer;
    private final AtomicBoolean refused = new AtomicBoolean();

    WaitingQueue(
            BrokerConnection broker,
            String submissionQueue,
            String repositoryKey,
            Workers workers,
            Locations locations,
            Agenda submissions,
            UnstoredMessages unstored,
            DepositServicesErrorHandler errors) {
        this.broker = broker;
        this.repositoryKey = repositoryKey;
        this.workers = workers;
        this.locations = locations;
        this.submissions = submissions;
        this.unstored = unstored;
        // The hash keeps keys apart that differ only in what a queue's name cannot hold.
        name = submissionQueue + ".waiting."
                + Text.brief(repositoryKey, 60).replaceAll("[^A-Za-z0-9]+", "-") + "-"
                + Integer.toHexString(repositoryKey.hashCode());
        consumer = new QueueConsumer(broker, name, 1, this::take, errors).quiet();
    }

    QueueConsumer consumer() {
        return consumer;
    }

    /**
     * Returns whether the broker has stored the Submission here. It never waits for room, since the caller may be another
     * repository's worker.
     */
    boolean add(URI submission) {
        try {
            if (consumer.isConnected()) {
                broker.send(name, submission.toString());
                return true;
            }
            noteRefusal("it cannot be read");
        } catch (JMSException e) {
            noteRefusal(Urls.withoutLogin(Text.cause(e)));
        }
        return false;
    }

    private void noteRefusal(String why) {
        if (refused.compareAndSet(false, true)) {
            LOG.warn(
                    "Submissions that wait for {} hold up the others, because the queue {} cannot be used ({}). Let the broker's account create, read and write it.",
                    Text.quoted(repositoryKey),
                    name,
                    why);
        }
    }

    private void take(Message message) {
        Optional<URI> id;
        try {
            id = locations.inFedora(message instanceof TextMessage text ? String.valueOf(text.getText()) : "");
        } catch (JMSException e) {
            id = Optional.empty();
        }
        if (id.isEmpty()) {
            LOG.warn("Dropped a message in {} that names no Submission under Fedora's base URL", name);
            QueueListener.acknowledge(message);
        } else if (awaitRoom()) {
            look(id.get(), message);
        }
    }

    /** Any other repository that had no room has a message of its own. */
    private void look(URI id, Message message) {
        submissions.lookNow(id, full -> {
            if (!full.contains(repositoryKey) || add(id)) {
                QueueListener.acknowledge(message);
            } else {
                unstored.tryLater(() -> look(id, message));
            }
        });
    }

    private boolean awaitRoom() {
        try {
            return workers.awaitRoom(repositoryKey);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
