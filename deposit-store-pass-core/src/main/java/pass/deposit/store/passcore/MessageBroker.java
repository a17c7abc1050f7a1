package pass.deposit.store.passcore;

import jakarta.jms.ConnectionFactory;
import java.util.Optional;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Network;
import pass.deposit.settings.Variables;

/** Where pass-core sends its messages. */
sealed interface MessageBroker permits SqsBroker, ArtemisBroker {
    /** SQS, as in PASS's own deposit service, unless the variables are those with which pass-core uses Artemis. */
    static MessageBroker of(Variables variables, Network network) {
        String useSqs = "pass.core.use-sqs";
        boolean sqs = variables.isSet(useSqs)
                ? variables.flag(useSqs)
                : variables.isSet(SqsBroker.ENDPOINT) || !variables.isSet(ArtemisBroker.URL);
        return sqs ? new SqsBroker(variables, network) : new ArtemisBroker(variables, network);
    }

    /** With no secret in it. */
    String name();

    ConnectionFactory connections();

    int acknowledgeMode();

    /** Why the queues cannot be reached, if they cannot. A refused login throws {@link ConfigurationException}. */
    Optional<String> probe();

    /** The variables that say where it is. */
    String variables();
}
