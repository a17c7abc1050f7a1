package pass.deposit.system.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import no.nav.security.mock.oauth2.MockOAuth2Server;
import no.nav.security.mock.oauth2.token.DefaultOAuth2TokenCallback;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.site.Browser;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;

/** Where the console listens, and who gets in. The OpenID provider is mock-oauth2-server, on loopback. */
@Tag("full")
class ConsoleLoginIT {
    private static final String CLIENT_SECRET = "secret-of-the-client";

    @AutoClose
    private final FedoraSite site = new FedoraSite();

    private final URI console = Visitor.enableConsole(site);

    @Test
    void withoutItsPortNothingOfItIsLoaded() throws IOException {
        site.env.remove("PASS_DEPOSIT_CONSOLE_PORT");
        site.env.put("JDK_JAVA_OPTIONS", "-Xlog:class+load:file=loaded.txt");
        site.listen();
        assertThat(Files.readString(site.home.resolve("loaded.txt"))
                        .lines()
                        .map(line -> line.replaceFirst(" source:.*", "")))
                .anyMatch(line -> line.contains("pass.deposit.cli.ListenerRunner"))
                .noneMatch(line -> line.matches(
                        ".* (pass\\.deposit\\.console|org\\.thymeleaf|org\\.springframework\\.security)\\..*"));
    }

    @Test
    void startUpFailsWithNoWayToLogInOrWithAPortThatIsTaken() {
        site.env.put("PASS_DEPOSIT_CONSOLE_PORT", "" + site.ftp.port());
        assertThat(site.run("listen"))
                .matches(run -> run.exit() == 1 && run.all().startsWith("Error: PASS_DEPOSIT_CONSOLE_PORT: port"));
        site.env.keySet().removeAll(Set.of("PASS_DEPOSIT_CONSOLE_USER", "PASS_DEPOSIT_CONSOLE_PASSWORD"));
        Site.Run run = site.run("listen");
        assertThat(run.exit()).isOne();
        assertThat(run.all())
                .hasLineCount(1)
                .contains("no default password", "PASS_DEPOSIT_CONSOLE_USER", "PASS_DEPOSIT_CONSOLE_OIDC_ISSUER");
        assertThat(site.run("check").out()).containsPattern("FAIL +console.*no default password");
    }

    @Test
    void wrongPasswordsAreSlowedAndNoPasswordIsLoggedAtAnyLevel() {
        site.env.putAll(Map.of(
                "LOGGING_LEVEL_ORG_SPRINGFRAMEWORK_SECURITY",
                "trace",
                "LOGGING_LEVEL_ORG_SPRINGFRAMEWORK_WEB",
                "trace",
                "LOGGING_LEVEL_ORG_APACHE",
                "trace",
                "LOGGING_LEVEL_PASS_DEPOSIT",
                "trace"));
        Jvm service = site.listen();
        assertThatThrownBy(() -> new Socket("127.0.0.2", console.getPort()).close())
                .as("another address of this machine")
                .isInstanceOf(ConnectException.class);

        Visitor guesser = new Visitor(console, Map.of("X-Forwarded-For", "192.0.2.7"));
        assertThat(guesser.logIn("someone else", Visitor.PASSWORD).text()).contains("is wrong");
        Waiting.forValue(
                () -> guesser.logIn(Visitor.USER, "a-guessed-word").text(),
                text -> text.matches(".*Wait ([4-9]|\\d\\d) seconds.*"));
        assertThat(guesser.logIn(Visitor.USER, "a-guessed-word").text()).doesNotContain("Log out");

        Visitor manager = new Visitor(console);
        String before = manager.get("login").header("Set-Cookie").replaceFirst(";.*", "");
        Document home = manager.loggedIn().open("").page();
        assertThat(new Visitor(console, Map.of("Cookie", before)).get("").status())
                .as("the session from before the login")
                .isEqualTo(302);
        assertThat(manager.press(home, "Log out").text()).contains("You have logged out");
        assertThat(manager.get("").status()).isEqualTo(302);
        assertThat(service.output())
                .contains("wrong user name or password from 192.0.2.7", "\"r.manager\" logged in")
                .doesNotContain("pond-console", "a-guessed-word");
    }

    @Test
    void itListensAtTheAddressAndUnderThePathThatAreSetAndSaysThatItHasNoIndex() {
        site.env.putAll(Map.of("PASS_DEPOSIT_CONSOLE_ADDRESS", "127.0.0.2", "PASS_DEPOSIT_CONSOLE_PATH", "/console/"));
        String address = "http://127.0.0.2:" + console.getPort() + "/console/";
        assertThat(site.listen().output()).contains("Serving the console at " + address);
        assertThatThrownBy(() -> new Socket("127.0.0.1", console.getPort()).close())
                .isInstanceOf(ConnectException.class);
        Visitor manager = new Visitor(URI.create(address)).loggedIn();
        Document home = manager.await("", "search index is not answering").page();
        assertThat(home.text()).contains("This page is incomplete").doesNotContain("Nothing needs");
        assertThat(home.select("a[href^=/], link[href^=/]").eachAttr("href"))
                .allMatch(link -> link.startsWith("/console/"));
        assertThat(manager.get("deposits.csv").status()).isEqualTo(409);
        URI submission = site.submit(site.pmc);
        manager.await(Visitor.pageOf(submission), "Delivered, and awaiting a verdict");
    }

    @Test
    void openIdConnectAdmitsOnlyThoseOnTheListAlsoBehindATlsProxyUnderAPrefix() throws Exception {
        int port = Ports.free();
        site.env.keySet().removeAll(Set.of("PASS_DEPOSIT_CONSOLE_USER", "PASS_DEPOSIT_CONSOLE_PASSWORD"));
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_CONSOLE_OIDC_ISSUER",
                "http://127.0.0.1:" + port + "/campus",
                "PASS_DEPOSIT_CONSOLE_OIDC_CLIENT_ID",
                "console",
                "PASS_DEPOSIT_CONSOLE_OIDC_CLIENT_SECRET",
                CLIENT_SECRET,
                "PASS_DEPOSIT_CONSOLE_OIDC_ALLOWED",
                "Kit@example.edu, groups=library staff",
                "PASS_DEPOSIT_CONSOLE_OIDC_VIEWERS",
                "groups=staff"));
        Jvm service = site.listen();
        assertThat(viaProvider().text()).as("while the provider is down").contains("did not work");

        MockOAuth2Server provider = new MockOAuth2Server();
        provider.start(InetAddress.getLoopbackAddress(), port);
        site.own(provider::shutdown);
        List<Map<String, ?>> strangers = List.of(
                Map.of("email", "other@example.edu", "email_verified", true, "groups", List.of("students")),
                Map.of("email", "kit@example.edu", "email_verified", false));
        for (Map<String, ?> claims : strangers) {
            vouch(provider, claims);
            assertThat(viaProvider().text()).contains("not on the list");
        }
        // As Microsoft Entra does.
        vouch(provider, Map.of("email", "kit@example.edu", "oid", "0b1e-c7"));
        assertThat(viaProvider().text()).contains("whether your e-mail address is verified", "oid=", "groups=");
        assertThat(service.output()).containsPattern("oid=0b1e-c7.*sent no email_verified.*oid=.*groups=");
        vouch(provider, Map.of("email", "kit@example.edu", "email_verified", true, "nonce", "of another login"));
        assertThat(viaProvider().text()).contains("did not work");
        vouch(provider, Map.of("preferred_username", "noor", "groups", List.of("staff", "library staff")));
        assertThat(viaProvider().page().select(".account span").text()).isEqualTo("noor");
        assertThat(statusOfRetryPage(provider, List.of("staff"))).isEqualTo(403);
        assertThat(statusOfRetryPage(provider, List.of("staff", "library staff")))
                .as("on both lists")
                .isEqualTo(200);

        retriesInABrowserBehindATlsProxy(provider);
        assertThat(service.output()).contains("\"other@example.edu\" (sub=").doesNotContain(CLIENT_SECRET);
    }

    private void retriesInABrowserBehindATlsProxy(MockOAuth2Server provider) throws Exception {
        URI submission = site.legacySubmission(site.pmc);
        URI deposit = site.legacyDeposit(
                submission,
                site.pmc,
                Map.of(
                        "depositStatus",
                        "failed",
                        Resource.RECORD,
                        "{\"version\": 1, " + Casebook.failed("refused", 0, "no") + "}"));
        vouch(provider, Map.of("email", "kit@example.edu", "email_verified", true));
        try (PrefixProxy proxy = new PrefixProxy(console);
                Browser browser = new Browser()) {
            browser.acceptAnyCertificate();
            browser.open(proxy.url() + Visitor.pageOf(submission));
            browser.awaitText("Log in with your institution");
            PageAudit.passes(browser, "login-oidc");
            browser.click("Log in with your institution");
            browser.awaitText("What to do");
            assertThat(browser.ask("getComputedStyle(document.body).marginTop").asString())
                    .as("with the styles")
                    .isEqualTo("0px");
            browser.click("Retry");
            browser.awaitText("Delivered, and awaiting a verdict");
            browser.click("Log out");
            browser.awaitText("You have logged out");
            assertThat(browser.ask("location.href").asString()).startsWith(proxy.url());
            assertThat(proxy.cookies)
                    .isNotEmpty()
                    .allMatch(cookie ->
                            cookie.contains("; Secure") && cookie.contains("Path=" + PrefixProxy.PREFIX + ";"));
        }
        assertThat(site.pass.read(deposit).get(Resource.RECORD)).contains("by kit@example.edu");
        assertThat(site.ftp.folder().arrivals(submission)).isOne();
    }

    private int statusOfRetryPage(MockOAuth2Server provider, List<String> groups) {
        vouch(provider, Map.of("preferred_username", "sam", "groups", groups));
        Visitor person = new Visitor(console);
        person.open("oauth2/authorization/oidc");
        assertThat(person.get("deposits").status()).isEqualTo(200);
        return person.get("retry").status();
    }

    private static void vouch(MockOAuth2Server provider, Map<String, ?> claims) {
        provider.enqueueCallback(new DefaultOAuth2TokenCallback(
                "campus", UUID.randomUUID().toString(), "JWT", List.of("console"), claims));
    }

    /** Whoever ends on the login page has no session that opens another. */
    private Visitor.Reply viaProvider() {
        Visitor person = new Visitor(console);
        Document login = person.open("login").page();
        assertThat(login.select("[type=password]")).isEmpty();
        Visitor.Reply end = person.press(login, "Log in with your institution");
        assertThat(person.get("deposits").status()).isEqualTo(end.page().title().startsWith("Log in") ? 302 : 200);
        return end;
    }
}
