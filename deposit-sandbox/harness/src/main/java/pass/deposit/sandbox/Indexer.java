package pass.deposit.sandbox;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Session;
import java.io.UncheckedIOException;
import java.net.URI;
import org.apache.activemq.ActiveMQConnectionFactory;

/** Follows Fedora's events and keeps the Submissions, Deposits, copies and Grants of one PASS in an index. */
public final class Indexer implements AutoCloseable {
    private final PassClient pass;
    private final Index index;
    private final String root;
    private final Connection connection;
    private volatile boolean closed;

    public Indexer(FedoraServer fedora, PassClient pass, Index index) throws JMSException {
        this.pass = pass;
        this.index = index;
        this.root = fedora.base().toString().replaceFirst("/$", "");
        connection = new ActiveMQConnectionFactory(
                        "failover:(tcp://127.0.0.1:" + fedora.brokerPort() + ")?maxReconnectDelay=500")
                .createConnection();
        Session session = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
        session.createConsumer(session.createQueue("index")).setMessageListener(this::follow);
        connection.start();
    }

    private void follow(Message event) {
        try {
            String types = event.getStringProperty("org.fcrepo.jms.resourceType");
            String id = root + event.getStringProperty("org.fcrepo.jms.identifier");
            if (id.startsWith(pass.base().toString())
                    && types.matches(".*pass#(Submission|Deposit|RepositoryCopy|Grant)(,.*)?")) {
                Waiting.until("Fedora to serve " + id, Waiting.START_UP, () -> closed || copied(URI.create(id)));
            }
        } catch (JMSException e) {
            throw new IllegalStateException(e);
        }
    }

    private boolean copied(URI id) {
        try {
            pass.find(id).ifPresent(index::put);
            return true;
        } catch (UncheckedIOException | IllegalStateException fedoraIsAway) {
            return false;
        }
    }

    @Override
    public void close() throws JMSException {
        closed = true;
        connection.close();
    }
}
