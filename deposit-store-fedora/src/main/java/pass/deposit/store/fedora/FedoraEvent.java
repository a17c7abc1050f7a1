package pass.deposit.store.fedora;

import static java.util.Objects.requireNonNullElse;

import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.TextMessage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Network;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Word that a resource was created or changed. It carries no state: the resource is always read again. */
record FedoraEvent(String id, @Nullable String agent) {
    private static final JsonMapper JSON = new JsonMapper();
    private static final String EVENTS = "http://fedora.info/definitions/v4/event#";
    private static final int LONGEST = 1 << 20;

    /**
     * The event, if the message is about a resource of this PASS type. Brokers route loosely, so most are not.
     *
     * @throws IllegalArgumentException if it is about such a resource but cannot be read
     */
    static Optional<FedoraEvent> about(String type, Message message) throws JMSException {
        List<String> happened = list(message, "org.fcrepo.jms.eventType");
        if (!list(message, "org.fcrepo.jms.resourceType").contains("http://oapass.org/ns/pass#" + type)
                || !(happened.contains(EVENTS + "ResourceCreation")
                        || happened.contains(EVENTS + "ResourceModification"))) {
            return Optional.empty();
        }
        String body = message instanceof TextMessage text ? text.getText() : null;
        if (body == null || body.length() > LONGEST) {
            throw new IllegalArgumentException("its body is not text of at most " + LONGEST + " characters");
        }
        return Optional.of(parse(body));
    }

    /** The User-Agent of a write from which nothing follows. Fedora repeats it in the event. */
    static String quietAgent(Network network) {
        return network.userAgent() + " (audit)";
    }

    static FedoraEvent parse(String body) {
        JsonNode event;
        try {
            event = JSON.readTree(body);
        } catch (JacksonException e) {
            throw new IllegalArgumentException("its body is not JSON: " + Text.quoted(body), e);
        }
        if (!event.path("id").isString()) {
            throw new IllegalArgumentException("its body has no \"id\": " + Text.quoted(body));
        }
        JsonNode agents = event.path("wasAttributedTo");
        String agent = (agents.isArray() ? agents.valueStream() : Stream.of(agents))
                .filter(one -> one.path("type").toString().contains("prov#SoftwareAgent\""))
                .findFirst()
                .map(one -> one.path("name"))
                .filter(JsonNode::isString)
                .map(JsonNode::asString)
                .orElse(null);
        return new FedoraEvent(event.path("id").asString(), agent);
    }

    private static List<String> list(Message message, String property) throws JMSException {
        return Arrays.stream(requireNonNullElse(message.getStringProperty(property), "")
                        .split(",", -1))
                .map(String::strip)
                .toList();
    }
}
