package pass.deposit.transport.invenio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.Waiting;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;
import pass.deposit.transport.contract.Plugins;

/** What a web server in front of InvenioRDM may answer. A stand-in plays it, since the sandbox has none. */
class GatewayTest {
    private static final String TOKEN = "hush-Token-1";
    private static final String RECORD = "/api/records/ab12c-3de45";

    @AutoClose
    private final FakeWeb web = new FakeWeb();

    private final Transport transport = Plugins.transport(
            Configs.object("{\"protocol\": \"invenioRdm\"}")
                    .put("api-base-url", web.url("/api"))
                    .put("api-token", TOKEN),
            Plugins.context(Waiting.PATIENCE, Map.of()));

    private String check() throws TransportException {
        try (TransportSession session = transport.open()) {
            return session.check();
        }
    }

    private void refuseFirstRequest(String retryAfter) {
        web.answer("/api/records", 201, "{\"id\": \"ab12c-3de45\", \"status\": \"draft\", \"versions\": {}}");
        web.answer(RECORD + "/draft/actions/publish", 400, "{\"errors\": [{\"field\": \"metadata.title\"}]}");
        web.route("/api/user/records", exchange -> {
            boolean first = web.seen.size() == 1;
            if (first && !retryAfter.isEmpty()) {
                exchange.getResponseHeaders().add("Retry-After", retryAfter);
            }
            FakeWeb.reply(exchange, first ? 429 : 200, first ? "<title>Slow down</title>" : "{\"hits\": {}}", null);
        });
    }

    @ParameterizedTest
    @CsvSource({"'', 1", "soon, 1", "1, 2"})
    void requestIsMadeAgainNoSoonerThanAskedOrAfterAGuess(String retryAfter, int seconds) throws TransportException {
        refuseFirstRequest(retryAfter);
        long began = System.nanoTime();
        assertThat(check()).contains("accepts the token");
        assertThat(Duration.ofNanos(System.nanoTime() - began)).isGreaterThanOrEqualTo(Duration.ofSeconds(seconds));
        assertThat(web.seen)
                .filteredOn(request -> request.path().equals("/api/user/records"))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"600", "999999999999", "Thu, 01 Jan 2099 00:00:00 GMT"})
    void checkDoesNotSitOutALongWaitAndNobodyAsksMeanwhile(String retryAfter) {
        refuseFirstRequest(retryAfter);
        assertThatThrownBy(this::check).hasMessageContainingAll("429", "Slow down", "asks for no request");
        assertThatThrownBy(this::check).hasMessageContaining("429");
        assertThat(web.seen).hasSize(1);
    }

    @Test
    void tokenIsNeitherQuotedNorSentWhereARedirectPoints() {
        web.answer("/api/user/records", 400, "{\"message\": \"Bad header: Bearer " + TOKEN + "\"}");
        assertThatThrownBy(this::check).hasMessageContaining("Bad header: Bearer ****");
        web.redirect("/api/user/records", 302, web.url("/login"));
        assertThatThrownBy(this::check).hasMessageContaining("/login");
        assertThat(web.seen).extracting(FakeWeb.Seen::path).containsOnly("/api/user/records");
    }

    @Test
    void gatewayThatGoesOnRefusingIsLeftToTheRetries() {
        web.answer("/api/user/records", 429, "<title>Slow down</title>");

        assertThat(catchThrowableOfType(TransportException.class, this::check).kind())
                .isEqualTo(Kind.UNAVAILABLE);
        assertThat(web.seen).hasSize(2);
    }
}
