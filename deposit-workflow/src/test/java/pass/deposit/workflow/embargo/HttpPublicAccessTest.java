package pass.deposit.workflow.embargo;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.Waiting;
import pass.deposit.settings.Network;
import pass.deposit.workflow.embargo.PublicAccess.Access;
import pass.deposit.workflow.platform.SystemPlatform;

/** A repository that sends a visitor on to another origin. */
class HttpPublicAccessTest {
    @AutoClose
    private final FakeWeb repository = new FakeWeb();

    @AutoClose
    private final FakeWeb other = new FakeWeb();

    private PublicAccess.Answer askAndBeSentTo(String location) {
        String file = repository.route("/file", exchange -> {
            exchange.getResponseHeaders().add("Set-Cookie", "session=1");
            FakeWeb.reply(exchange, 302, "", location);
        });
        return new HttpPublicAccess(
                        new Network(Waiting.PATIENCE, Waiting.PATIENCE, 1000, "test"),
                        new SystemPlatform(Clock.systemUTC()))
                .ask(URI.create(file));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "X-Amz-Algorithm=AWS4-HMAC-SHA256&X-Amz-Signature=s3cret",
                "AWSAccessKeyId=a&Expires=1&Signature=s3cret",
                "Expires=1&Signature=s3cret&Key-Pair-Id=k",
                "x-goog-signature=s3cret",
                "sv=2022-11-02&sr=b&sig=s3cret",
                "temp_url_sig=s3cret"
            })
    void visitorWhoIsGivenASignedAddressHasBeenLetInWhetherOrNotItsHostAnswers(String query) {
        PublicAccess.Answer answer = askAndBeSentTo(other.answer("/bucket/1", 503, "") + "?" + query);

        assertThat(answer.access()).isEqualTo(Access.READABLE);
        assertThat(answer.detail()).doesNotContain("s3cret");
        assertThat(other.seen).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "206,application/pdf,inline,READABLE",
        "200,text/html,attachment; filename=paper.html,READABLE",
        "200,text/html;charset=UTF-8,inline,UNCLEAR",
        "200,application/xhtml+xml,inline,UNCLEAR",
        "401,application/json,inline,UNCLEAR",
        "403,application/xml,inline,UNCLEAR",
        "404,application/xml,inline,UNCLEAR"
    })
    void otherOriginIsAskedWithNoLoginAndOnlyAFileThereIsAnAnswer(
            int status, String type, String disposition, Access access) {
        String target = other.route("/there", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", type);
            exchange.getResponseHeaders().add("Content-Disposition", disposition);
            FakeWeb.reply(exchange, status, "x", null);
        });
        PublicAccess.Answer answer = askAndBeSentTo(target + "?SAMLRequest=r&SigAlg=a&Signature=s3cret");

        assertThat(answer.access()).isEqualTo(access);
        assertThat(answer.detail()).doesNotContain("s3cret");
        assertThat(other.seen)
                .isNotEmpty()
                .allMatch(seen -> (seen.header("Authorization") + seen.header("Cookie")).isEmpty());
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 403, 405, 501})
    void storageThatRefusesARangeIsAskedForTheWholeFile(int refusal) {
        String target = other.route(
                "/there",
                exchange -> FakeWeb.reply(
                        exchange, exchange.getRequestHeaders().containsKey("Range") ? refusal : 200, "%PDF", null));

        assertThat(askAndBeSentTo(target).access()).isEqualTo(Access.READABLE);
    }

    @Test
    void unsignedAddressThatLeadsNowhereIsNoAnswer() {
        String closed = other.url("/there");
        other.close();

        assertThat(List.of(closed, "/file", "mailto:someone", "http://["))
                .map(location -> askAndBeSentTo(location).access())
                .containsOnly(Access.UNCLEAR);
    }
}
