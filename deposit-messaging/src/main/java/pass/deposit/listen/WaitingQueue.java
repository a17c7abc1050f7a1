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
import pass.deposit.workflow.delivery.Workers;
import pass.deposit.workflow.schedule.WorkScheduler;

/**
 * The broker's queue of Submissions that wait for one busy repository. Their messages move here from the submission
 * queue, where they would block the others, and are taken again as that repository's workers get room.
 */
final class WaitingQueue implements WaitingList {
    private static final Logger LOG = LoggerFactory.getLogger(WaitingQueue.class);

    private final QueueClient broker;
    private final String name;
    private final String repositoryKey;
    private final Workers workers;
    private final WorkScheduler submissions;
    private final UnstoredMessages unstored;
    private final QueueConsumer consumer;
    private final AtomicBoolean refused = new AtomicBoolean();

    WaitingQueue(
            QueueClient broker,
            String submissionQueue,
            String repositoryKey,
            Workers workers,
            WorkScheduler submissions,
            UnstoredMessages unstored) {
        this.broker = broker;
        this.repositoryKey = repositoryKey;
        this.workers = workers;
        this.submissions = submissions;
        this.unstored = unstored;
        // The hash keeps keys apart that differ only in what a queue's name cannot hold.
        name = submissionQueue + ".waiting."
                + Text.brief(repositoryKey, 60).replaceAll("[^A-Za-z0-9]+", "-") + "-"
                + Integer.toHexString(repositoryKey.hashCode());
        consumer = broker.consumer(name, 1, this::take).quiet();
    }

    @Override
    public void start() {
        consumer.start();
    }

    @Override
    public void stop() {
        consumer.stop(() -> {});
    }

    @Override
    public boolean add(URI submission) {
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
            id = broker.store().parseId(message instanceof TextMessage text ? String.valueOf(text.getText()) : "");
        } catch (JMSException e) {
            id = Optional.empty();
        }
        if (id.isEmpty()) {
            LOG.warn(
                    "Dropped a message in {} that names no Submission in {}",
                    name,
                    broker.store().name());
            QueueListener.acknowledge(message);
        } else if (awaitRoom()) {
            process(id.get(), message);
        }
    }

    /** Any other repository that had no room has a message of its own. */
    private void process(URI id, Message message) {
        submissions.runNow(id, full -> {
            if (!full.contains(repositoryKey) || add(id)) {
                QueueListener.acknowledge(message);
            } else {
                unstored.tryLater(() -> process(id, message));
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
