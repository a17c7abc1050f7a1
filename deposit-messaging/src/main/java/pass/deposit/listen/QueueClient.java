package pass.deposit.listen;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.MessageListener;
import jakarta.jms.Session;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.support.JmsUtils;
import pass.deposit.store.EventSource;
import pass.deposit.store.PassConnection;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.state.DepositServicesErrorHandler;

/** Reads and writes the store's queues. */
public final class QueueClient {
    private final EventSource events;
    private final PassStore store;
    private final DepositServicesErrorHandler errors;
    private @Nullable Connection sending;

    public QueueClient(PassConnection pass, DepositServicesErrorHandler errors) {
        events = pass.events();
        store = pass.store();
        this.errors = errors;
    }

    EventSource events() {
        return events;
    }

    PassStore store() {
        return store;
    }

    QueueConsumer consumer(String queue, int listeners, MessageListener listener) {
        return new QueueConsumer(events, queue, listeners, listener, errors);
    }

    /** Returns once the broker has stored the message. */
    synchronized void send(String queue, String text) throws JMSException {
        try {
            if (sending == null) {
                sending = events.connections().createConnection();
            }
            try (Session session = sending.createSession(false, Session.AUTO_ACKNOWLEDGE)) {
                session.createProducer(session.createQueue(queue)).send(session.createTextMessage(text));
            }
        } catch (JMSException e) {
            JmsUtils.closeConnection(sending);
            sending = null;
            throw e;
        }
    }
}
