package pass.deposit.operations.simulation.repository;

import java.lang.reflect.Method;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.contract.TransportContract;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

@ParameterizedClass
@ValueSource(strings = {"folder", "archive"})
class MemoryRepositoryTest extends TransportContract {
    private final MemoryRepository repository;
    private int repliesUntilLoss;

    MemoryRepositoryTest(String kind) {
        repository = kind.equals("folder") ? new MemoryFolder(kind, false) : new MemoryArchive(kind);
    }

    @Override
    protected ObjectNode binding() {
        return JsonNodeFactory.instance.objectNode();
    }

    @Override
    protected Transport transport(ObjectNode binding) {
        Link link = new Link() {
            @Override
            public <R, X extends Exception> R send(Method method, String verb, Object subject, Handler<R, X> handler)
                    throws X, TransportException {
                if (binding.has("server-port")) {
                    throw new TransportException(Kind.UNAVAILABLE, "nothing listens on that port");
                }
                if (binding.has("password")) {
                    throw repository.refusal("refused the login. Correct it in repositories.json");
                }
                R reply = handler.handle();
                if (--repliesUntilLoss == 0) {
                    throw new TransportException(Kind.NO_REPLY, "the reply was lost");
                }
                return reply;
            }
        };
        return repository.transport(link, binding.path("two-step").asBoolean(true));
    }

    @Override
    protected LossyRoute lossyRoute() {
        return new LossyRoute(binding(), nth -> repliesUntilLoss = nth, () -> repliesUntilLoss = 0, () -> {});
    }

    @Override
    protected int finished() {
        return repository.finished();
    }

    @Override
    protected int unfinished() {
        return repository.unfinished();
    }

    @Override
    protected void takeAway() {
        repository.takeAway();
    }

    @Override
    protected void denyQuestions() {
        repository.denyQuestions();
    }
}
