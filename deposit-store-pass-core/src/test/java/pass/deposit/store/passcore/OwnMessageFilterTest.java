package pass.deposit.store.passcore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Waiting;

class OwnMessageFilterTest {
    private static final JsonApiRow DEPOSIT =
            new JsonApiRow("deposit", "14", JsonApi.JSON.createObjectNode(), Map.of());

    private final OwnMessageFilter echoes = new OwnMessageFilter();

    @Test
    void eachWriteAccountsForOneMessageAndAnyFurtherOneIsAnotherWriters() {
        echoes.during(() -> List.of(DEPOSIT), row -> OwnMessageFilter.Echo.NOTHING);
        echoes.during(() -> List.of(DEPOSIT), row -> OwnMessageFilter.Echo.A_POLL);
        assertThat(echoes.match("deposit", "15")).isEmpty();
        assertThat(echoes.match("deposit", "14")).hasValue(OwnMessageFilter.Echo.NOTHING);
        assertThat(echoes.match("deposit", "14")).hasValue(OwnMessageFilter.Echo.A_POLL);
        assertThat(echoes.match("deposit", "14")).isEmpty();
    }

    @Test
    void messageThatOvertakesTheReplyIsStillOurs() {
        CompletableFuture<Optional<OwnMessageFilter.Echo>> matched = new CompletableFuture<>();
        Thread listener = new Thread(() -> matched.complete(echoes.match("deposit", "14")));
        echoes.during(
                () -> {
                    listener.start();
                    Waiting.until(
                            "the listener to wait",
                            Waiting.PATIENCE,
                            () -> listener.getState() == Thread.State.TIMED_WAITING || matched.isDone());
                    return List.of(DEPOSIT);
                },
                row -> OwnMessageFilter.Echo.NOTHING);
        assertThat(matched.join()).hasValue(OwnMessageFilter.Echo.NOTHING);
    }
}
