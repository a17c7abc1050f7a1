package pass.deposit.workflow.embargo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.Deposit;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Shipment;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.settings.Network;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.transport.PublicView;
import pass.deposit.transport.Transport;
import pass.deposit.workflow.platform.SystemPlatform;

/** Answers that a gateway in front of a repository gives, and that DSpace cannot be made to. */
class EmbargoVerifierTest {
    private static final Instant NOW = Instant.parse("2030-03-10T12:00:00Z");

    @AutoClose
    private final FakeWeb server = new FakeWeb();

    private final MemoryStore store = new MemoryStore();
    private final EmbargoVerifier verifier = new EmbargoVerifier(
            new EmbargoReader(
                    store, new SubmissionLimits(new MetadataLimits(1000, 10), 1, 1), Clock.fixed(NOW, ZoneOffset.UTC)),
            new HttpPublicAccess(
                    new Network(Duration.ofSeconds(60), Duration.ofSeconds(60), 1000, "test"),
                    new SystemPlatform(Clock.systemUTC())),
            Clock.fixed(NOW, ZoneOffset.UTC));

    private Optional<EmbargoProof.Result> verify(String end, Optional<PublicView> view) {
        return verify(end, null, view);
    }

    private Optional<EmbargoProof.Result> verify(String end, DeliveryRecord record, Optional<PublicView> view) {
        URI id = store.newId("submissions");
        String metadata = "{\"Embargo-end-date\": \"" + end + "\"}";
        store.put(new Submission(
                id,
                new Submission.Request(
                        true, "pass", null, metadata, false, null, List.of(), List.of(), null, null, null),
                null,
                null,
                null));
        Transport transport = mock();
        assertDoesNotThrow(() -> when(transport.publicView("ref", null)).thenReturn(view));
        return verifier.verify(new Deposit(null, id, null, null, null, null, record, null, false), "ref", transport)
                .map(EmbargoProof::result);
    }

    private Optional<PublicView> view(String... paths) {
        return Optional.of(new PublicView(
                URI.create(server.url("/root")),
                Stream.of(paths)
                        .map(path -> new PublicView.File(path, URI.create(server.url(path))))
                        .toList()));
    }

    @ParameterizedTest
    @CsvSource({
        "401,403,200,CLOSED",
        "401,206,200,OPEN",
        "500,200,200,OPEN",
        "401,416,200,OPEN",
        "401,404,200,UNCLEAR",
        "429,401,200,UNCLEAR",
        "403,403,403,UNCLEAR"
    })
    void onlyTheRepositorysOwnRefusalOfEveryFileProvesAnEmbargo(
            int first, int second, int root, EmbargoProof.Result result) {
        server.answer("/a", first, "");
        server.answer("/b", second, "");
        server.answer("/root", root, "");

        assertThat(verify("2031-01-01", view("/a", "/b"))).hasValue(result);
        assertThat(server.seen).allMatch(seen -> seen.header("Authorization").isEmpty());
    }

    @Test
    void redirectIsFollowedToAFileButALoginPageIsNoFile() {
        server.redirect("/moved", 302, server.answer("/bytes", 200, "%PDF"));
        server.redirect("/guarded", 302, server.route("/login", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            FakeWeb.reply(exchange, 200, "Log in", null);
        }));

        assertThat(verify("2031-01-01", view("/moved"))).hasValue(EmbargoProof.Result.OPEN);
        assertThat(verify("2031-01-01", view("/guarded"))).hasValue(EmbargoProof.Result.UNCLEAR);
    }

    @Test
    void limitOnRequestsIsWaitedOut() {
        AtomicInteger asked = new AtomicInteger();
        server.route("/limited", exchange -> {
            exchange.getResponseHeaders().add("Retry-After", "0");
            FakeWeb.reply(exchange, asked.incrementAndGet() == 1 ? 429 : 403, "", null);
        });
        server.answer("/root", 200, "");
        assertThat(verify("2031-01-01", view("/limited"))).hasValue(EmbargoProof.Result.CLOSED);
    }

    @Test
    void embargoThatHasEndedSomewhereIsNotAskedAbout() {
        server.answer("/a", 200, "");

        assertThat(verify("2030-03-11", view("/a"))).isEmpty();
        assertThat(verify("2030-03-12", view("/a"))).hasValue(EmbargoProof.Result.OPEN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "2020-01-01", "2028-06-01 (confirm with publisher)"})
    void embargoThatWasHandedOverCountsWhateverPassSaysNow(String inPass) {
        server.answer("/a", 200, "");
        DeliveryRecord sent = DeliveryRecord.orBlank(null)
                .delivered(NOW, "there", null, new Shipment(LocalDate.parse("2031-01-01"), List.of()));

        assertThat(verify(inPass, sent, view("/a"))).hasValue(EmbargoProof.Result.OPEN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "2028-06-01 (confirm with publisher)"})
    void holdOfAnEarlierReleaseEndsOnlyWithClosedFiles(String inPass) {
        server.answer("/open", 200, "");
        server.answer("/closed", 401, "");
        server.answer("/root", 200, "");
        DeliveryRecord held =
                DeliveryRecord.orBlank(null).concerned(new Concern(Concern.Kind.OPEN_EMBARGO, "public"), NOW);

        assertThat(verify(inPass, held, view("/open"))).hasValue(EmbargoProof.Result.UNCLEAR);
        assertThat(verify(inPass, held, view("/closed"))).hasValue(EmbargoProof.Result.CLOSED);
    }

    @Test
    void repositoryWithNoWayToAskLeavesAWarning() {
        assertThat(verify("2031-01-01", Optional.empty())).hasValue(EmbargoProof.Result.IMPOSSIBLE);
        assertThat(new EmbargoProof(EmbargoProof.Result.IMPOSSIBLE, "not verified")
                        .recordIn(DeliveryRecord.orBlank(null), NOW)
                        .warnings())
                .containsExactly("Not verified.");
    }
}
