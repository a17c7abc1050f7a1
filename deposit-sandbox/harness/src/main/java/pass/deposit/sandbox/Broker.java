package pass.deposit.sandbox;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.util.Collections;
import java.util.Enumeration;
import org.apache.activemq.ActiveMQConnectionFactory;

/** Reaches into Fedora's broker, to forge, count and drop events. */
public record Broker(int port) {
    private interface Work<T> {
        T with(Session session) throws JMSException;
    }

    /** Sends the event that Fedora sends when a browser changes a resource of the PASS type. */
    public void announce(String queue, String type, Object id) {
        send(queue, type, "{\"id\": \"" + id + "\", \"wasAttributedTo\": []}");
    }

    public void send(String queue, String type, String body) {
        inSession(session -> {
            Message event = session.createTextMessage(body);
            event.setStringProperty("org.fcrepo.jms.resourceType", Resource.PASS + type);
            event.setStringProperty(
                    "org.fcrepo.jms.eventType", "http://fedora.info/definitions/v4/event#ResourceModification");
            session.createProducer(session.createQueue(queue)).send(event);
            return event;
        });
    }

    /** Counts the queue's messages, up to the 400 that the broker shows. Unacknowledged ones count. */
    public int waiting(String queue) {
        return inSession(session -> {
            Enumeration<?> messages =
                    session.createBrowser(session.createQueue(queue)).getEnumeration();
            return Collections.list(messages).size();
        });
    }

    /** Takes every message and drops the connection, as a crashing listener does. Returns the lowest delivery count seen last. */
    public int redeliverAll(String queue, int times) {
        int lowest = 0;
        for (int round = 0; round < times; round++) {
            lowest = inSession(Session.CLIENT_ACKNOWLEDGE, session -> {
                MessageConsumer consumer = session.createConsumer(session.createQueue(queue));
                int count = Integer.MAX_VALUE;
                for (Message event = consumer.receive(5000); event != null; event = consumer.receive(100)) {
                    count = Math.min(count, event.getIntProperty("JMSXDeliveryCount"));
                }
                return count == Integer.MAX_VALUE ? 0 : count;
            });
        }
        return lowest;
    }

    public void purge(String queue) {
        while (waiting(queue) > 0) {
            inSession(session -> {
                MessageConsumer consumer = session.createConsumer(session.createQueue(queue));
                int dropped = 0;
                while (consumer.receive(50) != null) {
                    dropped++;
                }
                return dropped;
            });
        }
    }

    private <T> T inSession(Work<T> work) {
        return inSession(Session.DUPS_OK_ACKNOWLEDGE, work);
    }

    private <T> T inSession(int acknowledgement, Work<T> work) {
        String url = "tcp://127.0.0.1:" + port
                + "?jms.redeliveryPolicy.maximumRedeliveries=-1&jms.watchTopicAdvisories=false";
        try (Connection connection = new ActiveMQConnectionFactory(url).createConnection()) {
            connection.start();
            return work.with(connection.createSession(false, acknowledgement));
        } catch (JMSException e) {
            throw new IllegalStateException("The broker on port " + port + " failed", e);
        }
    }
}
