package pass.deposit.store.fedora;

import static java.util.stream.Collectors.joining;

import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityException;
import jakarta.jms.Message;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.ActiveMQSession;
import org.apache.activemq.RedeliveryPolicy;
import org.apache.activemq.util.URISupport;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.PassEntity;
import pass.deposit.model.content.Text;
import pass.deposit.network.Proxies;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Network;
import pass.deposit.settings.Urls;
import pass.deposit.settings.Variables;
import pass.deposit.store.EventSource;

/** Fedora's events, from ActiveMQ. */
final class ActiveMqEvents implements EventSource {
    private final FedoraSettings.Broker settings;
    private final ActiveMQConnectionFactory factory;
    private final Duration timeout;
    private final Locations locations;
    private final String ourselves;
    private final String quietAgent;
    private @Nullable FutureTask<Optional<String>> attempt;

    ActiveMqEvents(FedoraSettings.Broker settings, Locations locations, Network network) {
        this.locations = locations;
        ourselves = network.userAgent();
        quietAgent = FedoraEvent.quietAgent(network);
        this.settings = settings;
        this.timeout = network.connectTimeout();
        try {
            factory = new ActiveMQConnectionFactory(failingOpenly(settings.url().reveal()));
        } catch (IllegalArgumentException | URISyntaxException e) {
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
        factory.setAlwaysSyncSend(true);
        factory.setCloseTimeout(1000);
    }

    /**
     * A failover URL hides an outage, and waits for ever. With no reconnecting of its own it still tries each of its
     * brokers, and the listeners, which reconnect anyway, learn that none answers.
     */
    static String failingOpenly(String url) throws URISyntaxException {
        if (!url.regionMatches(true, 0, "failover:", 0, "failover:".length())) {
            return url;
        }
        URISupport.CompositeData parts = URISupport.parseComposite(new URI(url));
        Map<String, String> options = new TreeMap<>(parts.getParameters());
        options.put("maxReconnectAttempts", "0");
        options.put("startupMaxReconnectAttempts", "0");
        return Stream.of(parts.getComponents()).map(URI::toString).collect(joining(",", "failover:(", ")?"))
                + URISupport.createQueryString(options);
    }

    @Override
    public ConnectionFactory connections() {
        return factory;
    }

    @Override
    public int acknowledgeMode() {
        return ActiveMQSession.INDIVIDUAL_ACKNOWLEDGE;
    }

    @Override
    public boolean isReliable() {
        return true;
    }

    @Override
    public Optional<Event> read(Class<? extends PassEntity> type, Message message) throws JMSException {
        return FedoraEvent.about(type.getSimpleName(), message)
                .filter(event -> !quietAgent.equals(event.agent()))
                .map(event -> new Event(locations.require(event.id()), ourselves.equals(event.agent())));
    }

    @Override
    public String name() {
        return settings.name();
    }

    @Override
    public synchronized Optional<String> probe() {
        Proxies.cannotBeUsedFor(name(), "ActiveMQ's client takes a proxy only from -DsocksProxyHost");
        // A discovery URL waits for ever, so an attempt that is still under way is waited for again.
        if (attempt == null || attempt.isDone()) {
            attempt = new FutureTask<>(this::connectOnce);
            Thread thread = new Thread(attempt, "broker-probe");
            thread.setDaemon(true);
            thread.start();
        }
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
