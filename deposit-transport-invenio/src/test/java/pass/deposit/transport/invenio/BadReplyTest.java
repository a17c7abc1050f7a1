package pass.deposit.transport.invenio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.Waiting;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.TransportSession;
import pass.deposit.transport.contract.Plugins;

/** No bad reply passes for an answer, causes a removal, or ends in anything but a TransportException. */
class BadReplyTest {
    private static final String RECORD = "/api/records/ab12c-3de45";
    private static final Staged STAGED = new Staged("https://elsewhere.test" + RECORD + "/draft#publish", 1);
    private static final Staged IN_ONE_STEP = new Staged("pass-deposit:" + new UUID(0, 0) + "#publish", 1);

    @AutoClose
    private final FakeWeb web = new FakeWeb();

    private final Transport transport = Plugins.transport(
            Configs.object("{\"protocol\": \"invenioRdm\", \"api-token\": \"hush\"}")
                    .put("api-base-url", web.url("/api")),
            Plugins.context(Waiting.PATIENCE, Map.of()));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 | <title>Log in</title>
            200 | ''
            200 | {}
            200 | []
            200 | null
            200 | {"id": "ab12c-3de45", "versions": {}, "status": "publi
            200 | {"id": "other-paper", "versions": {}, "status": "published"}
            200 | {"id": ["ab12c-3de45"], "versions": 1, "status": {}, "hits": {"hits": {}}}
            200 | {"hits": {"hits": [{"id": "../users", "status": "draft"}]}}
            200 | {"status": 404, "message": "The persistent identifier does not exist."}
            401 | {"status": 401, "message": "Unauthorized"}
            403 | {"message": "Forbidden"}
            404 | <title>Not Found</title>
            404 | {"status": 404, "message": "Not Found"}
            404 | {"message": "Record not found"}
            410 | {"status": 410, "message": "Gone"}
            400 | {"status": 1e999, "message": [], "errors": [null, {"field": {}, "messages": 7}]}
            503 | <title>Back soon</title>
            """)
    void badReplyIsAFailureToAsk(int status, String body) throws TransportException {
        Stream.of(RECORD, RECORD + "/draft", "/api/user/records").forEach(path -> web.answer(path, status, body));

        try (TransportSession session = transport.open()) {
            List<ThrowingCallable> steps = List.of(
                    () -> session.inquire(STAGED),
                    () -> session.inquire(IN_ONE_STEP),
                    () -> session.commit(STAGED),
                    () -> session.discard(STAGED),
                    () -> session.discard(IN_ONE_STEP),
                    () -> transport.status(web.url(RECORD), null));
            for (ThrowingCallable step : steps) {
                TransportException failure = catchThrowableOfType(TransportException.class, step);
                assertThat(failure).hasMessageContainingAll(web.url("/api"), "not InvenioRDM's own answer");
                assertThat(failure.kind()).isEqualTo(Kind.UNAVAILABLE);
            }
            assertThat(web.seen).extracting(FakeWeb.Seen::method).containsOnly("GET");
            assertThatThrownBy(session::check).isInstanceOf(TransportException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{\"id\": \"ab12c-3de45\", \"status\": \"draft\"}",
                "{\"id\": \"other-paper\", \"status\": \"published\"}",
                "{\"topic\": {\"record\": \"ab12c-3de45\"}, \"status\": \"created\"}",
                "{\"topic\": {\"record\": \"other-paper\"}, \"status\": \"submitted\"}"
            })
    void successThatDoesNotShowTheRecordHandedOverIsNoReceipt(String body) throws TransportException {
        Stream.of("publish", "submit-review")
                .forEach(action -> web.answer(RECORD + "/draft/actions/" + action, 202, body));
        for (Map.Entry<String, String> plan :
                Map.of("#publish", "draft", "#review", "draft_with_review").entrySet()) {
            web.answer(RECORD + "/draft", 200, """
                    {"id": "ab12c-3de45", "status": "%s", "versions": {}, "access": {"record": "public", "files": "public"}}""".formatted(plan.getValue()));
            try (TransportSession session = transport.open()) {
                TransportException failure = catchThrowableOfType(
                        TransportException.class, () -> session.commit(new Staged(web.url(RECORD) + plan.getKey(), 1)));

                assertThat(failure).hasMessageContainingAll("/actions/", "202");
                assertThat(failure.kind()).isEqualTo(Kind.NO_REPLY);
                assertThat(failure.reach()).isEqualTo(Reach.UNSTATED);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"draft", "objections", "comments", "unknown-term", "tombstone"})
    void replyThatIsCutShortAnywhereIsReadOrRefused(String sample) throws IOException {
        try (InputStream seed = getClass().getResourceAsStream("/fuzz/InvenioReplyFuzz/" + sample)) {
            byte[] whole = seed.readAllBytes();
            for (int length = whole.length; length > 0; length -= 7) {
                InvenioReplyFuzz.fuzzerTestOneInput(Arrays.copyOf(whole, length));
            }
        }
    }
}
