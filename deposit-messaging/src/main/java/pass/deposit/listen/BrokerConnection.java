package pass.deposit.listen;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.RedeliveryPolicy;
import pass.deposit.config.Settings;
import pass.deposit.config.Variables;
import pass.deposit.model.content.Text;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Urls;
import pass.deposit.state.Threads;
import pass.deposit.transport.TransportContext;

/** The connection to ActiveMQ. */
public final class BrokerConnection {
    private final Settings.Broker settings;
    private final ActiveMQConnectionFactory factory;
    private final Duration timeout;

    public BrokerConnection(Settings.Broker settings, TransportContext network) {
        this.settings = settings;
        this.timeout = network.connectTimeout();
        try {
            factory = new ActiveMQConnectionFactory(settings.url().reveal());
        } catch (IllegalArgumentException e) {
            throw notABrokerUrl();
        }
        if (!settings.url().reveal().matches("(?i)(failover|discovery|fanout):.*|[a-z+]+://.*")) {
            throw notABrokerUrl();
        }
        if (settings.user() != null) {
            factory.setUserName(settings.user());
            factory.setPassword(settings.password().reveal());
        }
        // Only a free listener fetches a message, so none waits behind a long upload or a frozen instance.
        factory.getPrefetchPolicy().setQueuePrefetch(0);
        // By default a message that has come back six times, as after six crashes, is sent to the dead letter queue.
        factory.getRedeliveryPolicy().setMaximumRedeliveries(RedeliveryPolicy.NO_MAXIMUM_REDELIVERIES);
        factory.setCheckForDuplicates(false);
        factory.setWatchTopicAdvisories(false);
        factory.setConnectResponseTimeout((int) timeout.toMillis());
        factory.setSendTimeout((int) network.stallTimeout().toMillis());
        factory.setCloseTimeout(1000);
    }

    ActiveMQConnectionFactory connections() {
        return factory;
    }

    public String name() {
        return settings.name();
    }

    /** Why the broker cannot be reached, if it cannot. A refused login throws {@link ConfigurationException}. */
    public Optional<String> probe() {
        FutureTask<Optional<String>> attempt = new FutureTask<>(this::connectOnce);
        // A failover URL would wait for ever.
        Threads.named("broker-probe").newThread(attempt).start();
        try {
            return attempt.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof ConfigurationException refused ? refused : notABrokerUrl();
        } catch (TimeoutException e) {
            return Optional.of("no answer in " + timeout.toMillis() + " ms");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.of("interrupted");
        }
    }

    private Optional<String> connectOnce() {
        try (Connection connection = factory.createConnection()) {
            connection.start();
            return Optional.empty();
        } catch (JMSSecurityException e) {
            throw new ConfigurationException("The broker at " + name()
                    + " refused the login. Check SPRING_ACTIVEMQ_USER and SPRING_ACTIVEMQ_PASSWORD");
        } catch (JMSException e) {
            if (String.valueOf(e.getMessage()).contains("Transport scheme")) {
                throw notABrokerUrl();
            }
            return Optional.of(Urls.withoutLogin(Text.cause(e)));
        }
    }

    private ConfigurationException notABrokerUrl() {
        return Variables.mistake(
                "spring.activemq.broker-url",
                "expected a broker URL such as tcp://host:61616, found " + Text.quoted(name()));
    }
}
