package pass.deposit.transport.sword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.SharedData;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.assembler.archive.Packager;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.Certificates;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;
import pass.deposit.transport.contract.Plugins;
import pass.deposit.transport.contract.TransportContract;
import tools.jackson.databind.node.ObjectNode;

/** SWORD servers that behave as DSpace cannot be made to. */
class SwordQuirksIT {
    @AutoClose
    private final FakeWeb server = new FakeWeb();

    @AutoClose
    private final FakeWeb elsewhere = new FakeWeb();

    private final ObjectNode member = Configs.dspace(Configs.sword(server.url("/sword"), "/collection"));
    private final Map<String, String> properties = new HashMap<>();
    private Duration stallTimeout = Waiting.PATIENCE;

    private Transport transport() {
        return Plugins.transportOf(member, Plugins.context(stallTimeout, properties));
    }

    private String state(String reference) throws TransportException {
        return transport().status(reference, null).state();
    }

    private void realm(String url, String user) {
        member.withArray("/transport-config/auth-realms")
                .addObject()
                .put("mech", "Basic")
                .put("url", url)
                .put("username", user)
                .put("password", "p");
    }

    private void serveServiceDocument() {
        server.answer(
                "/sword/servicedocument",
                200,
                "<service xmlns='http://www.w3.org/2007/app'><workspace><collection href='collection'/></workspace></service>");
    }

    private Receipt deposit(Path folder) throws Exception {
        serveServiceDocument();
        SpooledPackage built = new Packager(Plugins.assemblerOf(member), Fixtures.CONTENT, Long.MAX_VALUE)
                .build(Fixtures.submission(Map.of()), "a\r\nX-Forged: b", Fixtures.NOW, folder.resolve("p"));
        try (TransportSession session = transport().open()) {
            return session.commit(session.stage(new Parcel(built, () -> true), TransportContract.FIRST));
        }
    }

    private static String receipt(String edit, String statement) {
        return "<entry xmlns='http://www.w3.org/2005/Atom'><link rel='edit' href='" + edit
                + "'/><link rel='http://purl.org/net/sword/terms/statement' type='application/atom+xml;type=feed' href='"
                + statement + "'/></entry>";
    }

    @Test
    void longestRealmThatMatchesByWholeSegmentsGivesTheLogin() throws TransportException {
        realm(server.url("/a"), "short");
        realm(server.url("/a/b/"), "long");
        realm(server.url("/a/b/c").replace("http:", "https:"), "secure");
        for (String path : List.of("/a/b/c", "/a/bc", "/ab")) {
            state(server.answer(path, 200, FakeWeb.atomStatement("s")));
        }
        assertThat(server.seen)
                .extracting(seen -> seen.header("Authorization"))
                .containsExactly(
                        Web.basic("long", "p"),
                        Web.basic("short", "p"),
                        Web.basic(DSpaceServer.DEPOSITOR, DSpaceServer.PASSWORD));
    }

    @Test
    void referenceOutsideTheBindingAndItsRealmsIsNotContacted() throws TransportException {
        String foreign = elsewhere.answer("/statement", 200, FakeWeb.atomStatement("s"));
        Stream.of(foreign, "file:///etc/hostname")
                .forEach(reference -> assertThatThrownBy(() -> state(reference))
                        .hasMessageContaining("was not contacted")
                        .extracting("kind")
                        .isEqualTo(Kind.REFUSED));
        assertThat(elsewhere.seen).isEmpty();
        realm(elsewhere.url("/"), "guest");
        assertThat(state(foreign)).isEqualTo("s");
    }

    @Test
    void redirectIsFollowedWithinTheHostButTheLoginStaysBehind() throws TransportException {
        assertThat(state(server.redirect("/old", 301, elsewhere.answer("/new", 200, FakeWeb.atomStatement("moved")))))
                .isEqualTo("moved");
        assertThat(elsewhere.seen)
                .singleElement()
                .satisfies(seen -> assertThat(seen.header("Authorization")).isEmpty());
        assertThatThrownBy(() -> state(
                        server.redirect("/away", 301, elsewhere.url("/new").replace("127.0.0.1", "localhost"))))
                .hasMessageContaining("301");
        assertThatThrownBy(() -> state(server.redirect("/loop", 302, "/loop"))).hasMessageContaining("302");
        assertThat(elsewhere.seen).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 404, 500, 503})
    void errorPageInPlaceOfTheServiceDocumentIsAnOutage(int status) {
        server.answer("/sword/servicedocument", status, "<html><title>Back soon</title></html>");
        assertThatThrownBy(() -> transport().open()).extracting("kind").isEqualTo(Kind.UNAVAILABLE);
    }

    @Test
    void entitiesAndDtdsAreNeverFetched(@TempDir Path folder) {
        String doctype = "<!DOCTYPE x SYSTEM '" + elsewhere.url("/dtd") + "' [<!ENTITY e SYSTEM '"
                + elsewhere.url("/entity") + "'>]>";
        assertThatThrownBy(() -> state(server.answer(
                        "/s",
                        200,
                        doctype + FakeWeb.atomStatement("s").replace("<category", "<title>&e;</title><category"))))
                .hasMessageContaining("not a statement");
        server.answer(
                "/sword/collection", 201, doctype + receipt("/edit", "/s").replace("<link", "<title>&e;</title><link"));
        assertThatThrownBy(() -> deposit(folder)).isInstanceOf(TransportException.class);
        assertThat(elsewhere.seen).isEmpty();
    }

    @Test
    void replyThatIsTooLongOrNeverEndsIsGivenUp() {
        assertThatThrownBy(() -> state(server.answer("/long", 200, "x".repeat(5 << 20))))
                .hasMessageContaining("PASS_DEPOSIT_LIMITS_REPLY_BYTES");
        String trickle = server.route("/trickle", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                for (int i = 0; i < 600; i++) {
                    exchange.getResponseBody().write(' ');
                    exchange.getResponseBody().flush();
                    Waiting.pause(Duration.ofMillis(100));
                }
            } catch (IOException clientLeft) {
                // As it should.
            }
        });
        stallTimeout = Duration.ofSeconds(2);
        assertThatThrownBy(() -> state(trickle)).hasMessageContaining("timed out");
    }

    @Test
    void receiptWithNoItemLinkIsADeliveryAndItsStatementLinkIsRewrittenOnlyIfAsked(@TempDir Path folder)
            throws Exception {
        String receipt = receipt("/edit", "http://inside.invalid/sword/s");
        server.answer("/sword/collection", 201, receipt);
        server.answer("/edit", 200, receipt);
        assertThat(deposit(folder)).isEqualTo(new Receipt("http://inside.invalid/sword/s", null, false));
        properties.putAll(Map.of(
                "jscholarship.hack.sword.statement.uri-prefix",
                "http://inside.invalid/",
                "jscholarship.hack.sword.statement.uri-replacement",
                server.url("/")));
        assertThat(deposit(folder).statusRef()).isEqualTo(server.url("/sword/s"));
        assertThat(server.seen)
                .allMatch(seen -> seen.header("User-Agent").equals("test-agent")
                        && seen.header("X-Forged").isEmpty());
    }

    @Test
    void receiptThatWasNotAskedForIsFetchedFromItsLocation(@TempDir Path folder) throws Exception {
        Configs.binding(member).put("deposit-receipt", false).put("user-agent", "own-agent");
        server.redirect("/sword/collection", 201, "/edit");
        server.answer("/s", 200, FakeWeb.atomStatement("archived"));
        server.route(
                "/edit",
                exchange -> FakeWeb.reply(
                        exchange, 200, exchange.getRequestMethod().equals("GET") ? receipt("/edit", "/s") : "", null));
        assertThat(deposit(folder).statusRef()).isEqualTo(server.url("/s"));
        assertThat(server.seen.get(1).header("Prefer")).isEqualTo("return=minimal");
        assertThat(server.seen).allMatch(seen -> seen.header("User-Agent").equals("own-agent"));
    }

    @Test
    void draftIsCompletedAtItsOwnAddressAlsoByASuccessor(@TempDir Path folder) throws Exception {
        String receipt = receipt("/edit", "/s")
                .replace("<link", "<link rel='http://purl.org/net/sword/terms/add' href='/complete'/><link");
        Stream.of("/sword/collection", "/edit", "/complete").forEach(path -> server.answer(path, 200, receipt));

        deposit(folder);
        try (TransportSession successor = transport().open()) {
            successor.commit(new Staged(server.url("/edit"), 1));
        }

        assertThat(server.seen)
                .filteredOn(seen -> seen.method().equals("POST"))
                .extracting(FakeWeb.Seen::path)
                .containsExactly("/sword/collection", "/complete", "/complete");
    }

    @ParameterizedTest
    @CsvSource({"true,201,405,two-step", "true,201,303,303", "false,200,0,no receipt", "false,303,0,303"})
    void answerThatMayFollowAnEffectDoesNotPassForARefusal(
            boolean twoStep, int toPackage, int toCompletion, String words, @TempDir Path folder) {
        Configs.binding(member).put("two-step", twoStep);
        server.answer("/sword/collection", toPackage, twoStep ? receipt("/edit", "/s") : "<title>Log in</title>");
        server.answer("/edit", toCompletion, "");

        assertThatThrownBy(() -> deposit(folder))
                .hasMessageContaining(words)
                .extracting("kind")
                .isEqualTo(Kind.SERVER_ERROR);
    }

    @ParameterizedTest
    @CsvSource({
        "<accept>application/atom+xml;type=entry</accept>,does not accept application/zip",
        "<accept/>,does not accept application/zip",
        "<accept>application/*</accept><s:acceptPackaging>urn:eprints</s:acceptPackaging>,does not accept the packaging"
    })
    void checkFailsACollectionThatTakesNoSuchPackage(String offer, String words) throws TransportException {
        server.answer(
                "/sword/servicedocument",
                200,
                "<service xmlns='http://www.w3.org/2007/app' xmlns:s='http://purl.org/net/sword/terms/'><workspace><collection href='collection'>"
                        + offer + "</collection></workspace></service>");

        try (TransportSession session = transport().open()) {
            assertThatThrownBy(() -> session.check(Plugins.assemblerOf(member).options()))
                    .hasMessageContaining(words);
        }
    }

    @Test
    void loginPageInPlaceOfTheRestApiDoesNotPassForHavingNone() throws TransportException {
        String statement = server.url("/sword/statement/1.atom");
        assertThatThrownBy(() -> transport().publicView(statement, null)).hasMessageContaining("404");
        serveServiceDocument();
        assertThat(transport().publicView(statement, null)).isEmpty();

        server.answer("/server/api", 200, "<title>Log in</title>");

        assertThatThrownBy(() -> transport().publicView(statement, null)).hasMessageContaining("Log in");
    }

    @Test
    void packageThatWasTakenWithNoAddressDoesNotPassForRefused(@TempDir Path folder) {
        server.answer("/sword/collection", 201, "<feed xmlns='http://www.w3.org/2005/Atom'/>");

        assertThatThrownBy(() -> deposit(folder))
                .hasMessageContaining("two-step")
                .extracting("kind")
                .isEqualTo(Kind.SERVER_ERROR);
    }

    @Test
    void editAddressElsewhereIsNotSentOurLogin(@TempDir Path folder) {
        server.answer("/sword/collection", 201, receipt(elsewhere.url("/edit"), "/s"));
        assertThatThrownBy(() -> deposit(folder)).hasMessageContaining("was not contacted");
        assertThat(elsewhere.seen).isEmpty();
    }

    @Test
    void certificateMustBeForTheHostsName() throws Exception {
        try (FakeWeb secure = new FakeWeb(Certificates.context());
                AutoCloseable trust = Certificates.trustHere()) {
            String byAddress = secure.answer("/s", 200, FakeWeb.atomStatement("s"));
            String byName = byAddress.replace("127.0.0.1", "localhost");
            realm(byAddress, "me");
            realm(byName, "me");
            assertThatThrownBy(() -> state(byAddress)).hasMessageContaining("certificate");
            assertThat(secure.seen).isEmpty();
            assertThat(state(byName)).isEqualTo("s");
            assertThat(trust).isNotNull();
        }
    }

    @ParameterizedTest
    @CsvSource({"archived,archived", "inprogress,inprogress", "inreview,inreview", "withdrawn,withdrawn", "missing,"})
    void statementsOfEarlierReleasesAreRead(String sample, String state) throws Exception {
        String reference = server.answer(
                "/s", 200, Files.readString(SharedData.path("sword/AtomStatusParser-" + sample + ".xml")));
        if (state == null) {
            assertThatThrownBy(() -> state(reference)).hasMessageContaining("not a statement");
        } else {
            assertThat(state(reference)).isEqualTo("http://dspace.org/state/" + state);
        }
    }
}
