package pass.deposit.store.passcore;

import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityException;
import java.util.Optional;
import org.apache.activemq.artemis.api.jms.ActiveMQJMSConstants;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import pass.deposit.model.content.Text;
import pass.deposit.network.Proxies;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Network;
import pass.deposit.settings.Urls;
import pass.deposit.settings.Variables;

/** An Artemis broker outside pass-core. */
final class ArtemisBroker implements MessageBroker {
    static final String URL = "spring.artemis.broker-url";

    private final String name;
    private final ActiveMQConnectionFactory factory;

    ArtemisBroker(Variables variables, Network network) {
        String url = variables.text(URL);
        name = Urls.withoutLogin(url);
        if (!url.matches("\\(?tcp://.+")) {
            throw notABrokerUrl(name);
        }
        try {
            factory = new ActiveMQConnectionFactory(url);
        } catch (IllegalStateException | IllegalArgumentException e) {
            throw notABrokerUrl(name);
        }
        variables
                .optional("spring.artemis.user")
                .ifPresent(user -> factory.setUser(user)
                        .setPassword(variables.secret("spring.artemis.password").reveal()));
        // Only a free listener fetches a message, so none waits in a frozen instance.
        factory.setConsumerWindowSize(0);
        factory.setCallTimeout(network.connectTimeout().toMillis());
        // The listeners reconnect, and say so. A client that reconnected by itself would hide the outage.
        factory.setReconnectAttempts(0);
        factory.setInitialConnectAttempts(1);
    }

    private static ConfigurationException notABrokerUrl(String name) {
        return Variables.mistake(URL, "expected a broker URL such as tcp://host:61616, found " + Text.quoted(name));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public ConnectionFactory connections() {
        return factory;
    }

    @Override
    public int acknowledgeMode() {
        return ActiveMQJMSConstants.INDIVIDUAL_ACKNOWLEDGE;
    }

    @Override
    public Optional<String> probe() {
        Proxies.cannotBeUsedFor(name, "Artemis's client takes a proxy only from options in " + variables());
        try (Connection connection = factory.createConnection()) {
            connection.start();
            return Optional.empty();
        } catch (JMSSecurityException e) {
            throw new ConfigurationException("The broker at " + name
                    + " refused the login. Check SPRING_ARTEMIS_USER and SPRING_ARTEMIS_PASSWORD");
        } catch (JMSException e) {
            return Optional.of(Urls.withoutLogin(Text.cause(e)));
        }
    }

    @Override
    public String variables() {
        return Variables.variable(URL);
    }
}
