package pass.deposit.store.passcore;

import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.TextMessage;
import java.net.URI;
import java.util.Optional;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.model.content.Text;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.store.EventSource;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import tools.jackson.core.JacksonException;

/** pass-core's messages, such as {@code {"submission":"8","type":"SubmissionReady"}}. Any of them may be lost. */
record PassCoreEvents(MessageBroker broker, ResourceIds ids, OwnMessageFilter echoes, DepositReader deposits)
        implements EventSource {
    private static final int LONGEST_BODY = 10_000;

    @Override
    public String name() {
        return broker.name();
    }

    @Override
    public ConnectionFactory connections() {
        return broker.connections();
    }

    @Override
    public int acknowledgeMode() {
        return broker.acknowledgeMode();
    }

    @Override
    public boolean isReliable() {
        return false;
    }

    @Override
    public Optional<String> probe() {
        return broker.probe();
    }

    String check() {
        probe().ifPresent(reason -> {
            throw new ConfigurationException(
                    name() + " cannot be used (" + reason + "). Check that it is up, and " + broker.variables());
        });
        return name() + " accepts the connection";
    }

    @Override
    public Optional<Event> read(Class<? extends PassEntity> type, Message message) throws JMSException {
        String subject = type == Submission.class ? "submission" : "deposit";
        String number = numberIn(message, subject);
        URI id = ids.of(subject, number);
        Optional<OwnMessageFilter.Echo> echo = echoes.match(subject, number);
        if (echo.isPresent()) {
            return echo.filter(OwnMessageFilter.Echo.A_POLL::equals).map(poll -> new Event(id, true));
        }
        return type == Submission.class || mayBeReal(number) ? Optional.of(new Event(id, false)) : Optional.empty();
    }

    private boolean mayBeReal(String deposit) {
        try {
            return deposits.isReal(deposit);
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            return true;
        }
    }

    private static String numberIn(Message message, String subject) throws JMSException {
        String body = message instanceof TextMessage text ? text.getText() : null;
        if (body == null || body.length() > LONGEST_BODY) {
            throw new IllegalArgumentException("its body is not text of at most " + LONGEST_BODY + " characters");
        }
        String number;
        try {
            number = JsonApi.JSON.readTree(body).path(subject).asString("");
        } catch (JacksonException e) {
            throw new IllegalArgumentException("its body is not JSON: " + Text.quoted(body), e);
        }
        if (!number.matches(ResourceIds.NUMBER)) {
            throw new IllegalArgumentException("its body has no number as \"" + subject + "\": " + Text.quoted(body));
        }
        return number;
    }
}
