package pass.deposit.system.network;

import static org.assertj.core.api.Assertions.assertThat;
import static pass.deposit.sandbox.ForwardProxy.HIDDEN_HOST;

import java.net.CookieManager;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import no.nav.security.mock.oauth2.MockOAuth2Server;
import no.nav.security.mock.oauth2.OAuth2Config;
import no.nav.security.mock.oauth2.token.DefaultOAuth2TokenCallback;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Certificates;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceRestConfigs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Dovecot;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.ForwardProxy;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.S3Server;
import pass.deposit.sandbox.SftpSite;
import pass.deposit.sandbox.Stock;
import pass.deposit.sandbox.StockServer;
import pass.deposit.sandbox.Web;
import pass.deposit.system.console.Visitor;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;

/** The jar cannot resolve the hidden host, so whatever reaches a server of that name has passed the proxy. */
@Tag("full")
@Tag("debian")
@SuppressWarnings("try") // Closing a site closes whatever it owns, and so may throw any exception.
class NetworkIT {
    private static final String CONFIGURATION = "PASS_DEPOSIT_REPOSITORY_CONFIGURATION";
    private static final String TCP_PROXY = "PASS_DEPOSIT_TCP_PROXY";
    private static final String CA_FILES = "PASS_DEPOSIT_CA_FILES";

    @Test
    void repositoriesAndQueuesAreReachedThroughTheProxyAndPassDirectly() throws Exception {
        try (PassCoreSite site = new PassCoreSite()) {
            ForwardProxy proxy = site.own(ForwardProxy.http(site.home));
            DSpaceServer dspace = site.useDSpace();
            SftpSite sftp = site.own(new SftpSite(site.home.resolve("sftp")));
            site.config.set("pmc", Configs.nihms(Configs.ftp(site.ftp.port()).put("server-fqdn", HIDDEN_HOST)));
            URI bySftp = site.repository(
                    "sftp", Configs.nihms(Configs.sftp(sftp.port()).put("server-fqdn", HIDDEN_HOST)));
            URI byRest = site.repository(
                    "rest",
                    DSpaceRestConfigs.member(DSpaceRestConfigs.binding(dspace.port(), DSpaceServer.Collection.DIRECT)
                            .put("api-url", hidden(dspace.api()))));
            FakeWeb web = site.own(new FakeWeb());
            site.env.put(CONFIGURATION, hidden(web.answer("/repositories.json", 200, site.config.toString())));
            site.env.put("AWS_SQS_ENDPOINT_OVERRIDE", hidden(site.env.get("AWS_SQS_ENDPOINT_OVERRIDE")));
            site.env.put("http_proxy", proxy.url(ForwardProxy.PASSWORD.replace("-", "%2D")));
            site.env.put(TCP_PROXY, proxy.url());
            site.env.put("LOGGING_LEVEL_ROOT", "debug");

            Site.Run check = site.run("check");
            assertThat(check.exit()).as(check.out()).isZero();
            assertThat(check.out())
                    .contains("route to " + site.env.get("PASS_CORE_URL") + ": directly, since it is one of PASS's own")
                    .contains("route to http://" + HIDDEN_HOST + ":" + dspace.port() + ": through the proxy")
                    .contains("route to SFTP " + HIDDEN_HOST + ":" + sftp.port() + ": through the proxy");

            Jvm service = site.listen();
            String end = LocalDate.now().plusYears(1).toString();
            URI first = site.store.submitEmbargoed(site.title(), end, site.pmc, bySftp, byRest);
            URI second = site.submit(site.archive);
            site.awaitDeposit(first, site.pmc, "submitted");
            site.awaitDeposit(first, bySftp, "submitted");
            assertThat(site.awaitDeposit(first, byRest, "accepted").reason()).contains("is in force");
            site.awaitDeposit(second, site.archive, "accepted");

            assertThat(site.ftp.folder().packages(first)).hasSize(1);
            assertThat(sftp.folder().packages(first)).hasSize(1);
            assertThat(site.items(first)).hasSize(1);
            assertThat(site.items(second)).hasSize(1);
            assertThat(proxy.log())
                    .contains("POST " + dspace.sword() + "/collection")
                    .containsPattern("GET \\S+/bitstreams/\\S+/content")
                    .doesNotContain(site.env.get("PASS_CORE_URL") + "/");
            assertThat(web.seen)
                    .isNotEmpty()
                    .allMatch(seen -> seen.header("Proxy-authorization").isEmpty());
            assertThat(check.all() + service.output())
                    .doesNotContain(
                            "proxy-secret", "proxy%2Dsecret", Web.basic(ForwardProxy.USER, ForwardProxy.PASSWORD));
        }
    }

    @Test
    void siteWhoseProxyCannotReachPassKeepsWorkingAndIsToldWhatToListInNoProxy() throws Exception {
        try (FedoraSite site = new FedoraSite()) {
            site.index();
            String closed = "http://127.0.0.1:" + Ports.free();
            site.env.putAll(Map.of("HTTP_PROXY", closed, "HTTPS_PROXY", closed, "NO_PROXY", "<local>"));
            site.env.put("PASS_DEPOSIT_JOBS_DISABLED", "false");
            site.useDSpace();

            assertThat(site.run("check").out())
                    .containsPattern("ok    .*index")
                    .containsPattern("FAIL  repository \"jscholarship\".*add 127.0.0.1 to NO_PROXY")
                    .contains("FTP cannot use HTTP_PROXY or HTTPS_PROXY", "ActiveMQ's client", "ignored: <local>")
                    .contains("check: 1 to fix");

            site.env.put("NO_PROXY", "example.edu, 127.0.0.0/8");
            site.listen();
            URI submission = site.submit(site.pmc, site.archive);
            site.awaitDeposit(submission, site.pmc, "submitted");
            site.awaitDeposit(submission, site.archive, "accepted");
            assertThat(site.ftp.folder().packages(submission)).hasSize(1);
        }
    }

    @Test
    void privateAuthorityAndProxiesServeEveryTlsConnectionOnPassCore() throws Exception {
        try (PassCoreSite site = new PassCoreSite()) {
            ForwardProxy proxy = site.own(ForwardProxy.http(site.home));
            ForwardProxy socks = site.own(ForwardProxy.socks(site.home));
            TlsFront core = site.own(new TlsFront(site.pass.core.port()));
            TlsFront sqs = site.own(new TlsFront(site.pass.core.sqsPort()));
            TlsFront dspace = site.own(new TlsFront(site.useDSpace().port()));
            StockServer ftps = site.own(Stock.VSFTPD_TLS.start(""));
            SftpSite sftp = site.own(new SftpSite(site.home.resolve("sftp")));
            site.config.set("pmc", Configs.nihms(Stock.VSFTPD_TLS.binding(ftps)));
            URI bySftp = site.repository(
                    "sftp", Configs.nihms(Configs.sftp(sftp.port()).put("server-fqdn", HIDDEN_HOST)));
            site.config.set(
                    "jscholarship",
                    DSpaceRestConfigs.member(DSpaceRestConfigs.binding(0, DSpaceServer.Collection.DIRECT)
                            .put("api-url", dspace.url() + "/server/api")));
            TlsFront bucket = keepConfigurationInS3(site);
            site.env.putAll(Map.of(
                    "PASS_CORE_URL",
                    core.url(),
                    "AWS_SQS_ENDPOINT_OVERRIDE",
                    sqs.url(),
                    "HTTPS_PROXY",
                    proxy.url(),
                    TCP_PROXY,
                    socks.url(),
                    "PASS_DEPOSIT_PROXY_FOR_PASS",
                    "true"));
            FakeWeb tokens = site.own(new FakeWeb(Certificates.context()));
            Dovecot mail = useMailbox(site, tokens);

            assertThat(site.run("check").out().lines().filter(line -> line.startsWith("FAIL")))
                    .hasSizeGreaterThanOrEqualTo(4)
                    .allMatch(line -> line.contains("unable to find valid certification path"));

            site.env.put(CA_FILES, authority(site).toString());
            Site.Run check = site.run("check");
            assertThat(check.exit()).as(check.all()).isZero();
            assertThat(check.out()).contains("ok    mailbox", "CN=localhost is trusted too");

            site.listen();
            URI submission = site.submit(site.pmc, bySftp, site.archive);
            site.awaitDeposit(submission, site.pmc, "submitted");
            site.awaitDeposit(submission, bySftp, "submitted");
            site.awaitDeposit(submission, site.archive, "accepted");
            assertThat(ftps.folder().files()).hasSize(1);
            assertThat(sftp.folder().packages(submission)).hasSize(1);
            assertThat(site.items(submission)).hasSize(1);
            assertThat(List.of(core, sqs, dspace, bucket))
                    .allSatisfy(server -> assertThat(proxy.log()).contains("CONNECT " + server.authority()));
            assertThat(proxy.log())
                    .contains("CONNECT localhost:" + URI.create(tokens.url("/")).getPort());
            assertThat(tokens.seen)
                    .isNotEmpty()
                    .allMatch(seen -> seen.header("Proxy-authorization").isEmpty());
            assertThat(socks.log()).contains("localhost:" + ftps.port(), "localhost:" + mail.port());
        }
    }

    private static TlsFront keepConfigurationInS3(PassCoreSite site) throws Exception {
        S3Server s3 = site.own(new S3Server(site.home.resolve("s3")));
        TlsFront bucket = site.own(new TlsFront(URI.create(s3.endpoint()).getPort()));
        site.env.put(CONFIGURATION, s3.put("pass-config", "repositories.json", site.config.toString()));
        site.env.put("SPRING_CLOUD_AWS_S3_ENDPOINT", bucket.url());
        site.env.put("SPRING_CLOUD_AWS_S3_PATH_STYLE_ACCESS_ENABLED", "true");
        return bucket;
    }

    @Test
    void fedoraItsIndexAndItsBrokerTakeTheAuthorityBesideATrustStoreAndTheJvmsProxy() throws Exception {
        try (FedoraSite site = new FedoraSite()) {
            ForwardProxy proxy = site.own(ForwardProxy.http(site.home));
            URI index = site.index().address();
            TlsFront search = site.own(new TlsFront(index.getPort()));
            TlsFront broker = site.own(new TlsFront(site.broker.port()));
            site.env.putAll(Map.of(
                    "PASS_ELASTICSEARCH_URL",
                    search.url() + index.getPath(),
                    "SPRING_ACTIVEMQ_BROKER_URL",
                    "ssl://" + broker.authority(),
                    "PASS_DEPOSIT_JOBS_DISABLED",
                    "false",
                    "PASS_DEPOSIT_PROXY_FOR_PASS",
                    "true",
                    CA_FILES,
                    authority(site).toString()));
            String options = " -D_.proxyHost=127.0.0.1 -D_.proxyPort=%d -D_.proxyUser=%s -D_.proxyPassword=%s"
                    .formatted(proxy.server().port(), ForwardProxy.USER, ForwardProxy.PASSWORD);
            site.env.put(
                    "JDK_JAVA_OPTIONS",
                    "-Djavax.net.ssl.trustStore=" + Path.of(System.getProperty("java.home"), "lib/security/cacerts")
                            + " -Dhttp.nonProxyHosts=" + options.replace("_", "http") + options.replace("_", "https"));

            site.listen();
            URI submission = site.submit(site.pmc);
            site.awaitDeposit(submission, site.pmc, "submitted");
            assertThat(site.ftp.folder().packages(submission)).hasSize(1);
            assertThat(site.run("check").out()).containsPattern("ok    .*index").containsPattern("ok    .*broker");
            assertThat(proxy.log()).contains("GET " + submission, "CONNECT " + search.authority());
        }
    }

    @Test
    void openIdProviderAndArtemisTakeTheAuthority() throws Exception {
        try (PassCoreSite site = new PassCoreSite()) {
            ForwardProxy proxy = site.own(ForwardProxy.http(site.home));
            site.pass.core.useArtemis(site.pass.queues.prefix());
            TlsFront broker = site.own(new TlsFront(site.pass.core.artemisPort()));
            MockOAuth2Server provider = new MockOAuth2Server(
                    OAuth2Config.Companion.fromJson("""
                    {"httpServer": {"type": "MockWebServerWrapper", "ssl": {"keystoreType": "PKCS12",
                     "keystoreFile": "%s", "keyPassword": "%s", "keystorePassword": "%2$s"}}}""".formatted(Certificates.store(), Certificates.PASSWORD)));
            int port = Ports.free();
            provider.start(InetAddress.getLoopbackAddress(), port);
            site.own(provider::shutdown);
            provider.enqueueCallback(new DefaultOAuth2TokenCallback(
                    "campus",
                    "kit",
                    "JWT",
                    List.of("console"),
                    Map.of("email", "kit@example.edu", "email_verified", true)));
            URI console = Visitor.enableConsole(site);
            site.env.keySet().removeAll(Set.of("PASS_DEPOSIT_CONSOLE_USER", "PASS_DEPOSIT_CONSOLE_PASSWORD"));
            site.env.putAll(Map.of(
                    "PASS_DEPOSIT_CONSOLE_OIDC_ISSUER",
                    "https://localhost:" + port + "/campus",
                    "PASS_DEPOSIT_CONSOLE_OIDC_CLIENT_ID",
                    "console",
                    "PASS_DEPOSIT_CONSOLE_OIDC_CLIENT_SECRET",
                    "secret-of-the-client",
                    "PASS_DEPOSIT_CONSOLE_OIDC_ALLOWED",
                    "kit@example.edu",
                    "PASS_CORE_USE_SQS",
                    "false",
                    "SPRING_ARTEMIS_BROKER_URL",
                    "tcp://" + broker.authority() + "?sslEnabled=true",
                    "https_proxy",
                    proxy.url(),
                    CA_FILES,
                    authority(site).toString()));

            site.listen();
            HttpClient browser = HttpClient.newBuilder()
                    .sslContext(Certificates.context())
                    .cookieHandler(new CookieManager())
                    .followRedirects(HttpClient.Redirect.ALWAYS)
                    .build();
            HttpRequest login = HttpRequest.newBuilder(console.resolve("oauth2/authorization/oidc"))
                    .build();
            assertThat(browser.send(login, HttpResponse.BodyHandlers.ofString()).body())
                    .contains("kit@example.edu");
            assertThat(proxy.log()).contains("CONNECT localhost:" + port);
        }
    }

    @Test
    void refusalOfAProxyIsNamedAndNeverLeadsToADirectConnection() throws Exception {
        try (FedoraSite site = new FedoraSite()) {
            ForwardProxy proxy = site.own(ForwardProxy.http(site.home));
            ForwardProxy socks = site.own(ForwardProxy.socks(site.home));
            SftpSite sftp = site.own(new SftpSite(site.home.resolve("sftp")));
            site.repository("sftp", Configs.nihms(Configs.sftp(sftp.port())));
            site.repository("active", Configs.nihms(Configs.ftp(site.ftp.port()).put("use-pasv", false)));
            site.config.set(
                    "jscholarship", Configs.dspace(Configs.sword("https://forbidden.test/swordv2", "/collection/1")));
            Dovecot mail = useMailbox(site, site.own(new FakeWeb(Certificates.context())));
            site.env.putAll(Map.of(
                    "HTTPS_PROXY",
                    proxy.url(),
                    TCP_PROXY,
                    socks.url("wrong-secret"),
                    CA_FILES,
                    authority(site).toString()));

            assertThat(site.run("check").all())
                    .containsPattern("FAIL  repository \"pmc\".*SOCKS proxy.*refused the login")
                    .containsPattern("FAIL  repository \"sftp\".*SOCKS proxy.*refused the login")
                    .containsPattern("FAIL  mailbox.*SOCKS proxy.*refused the login")
                    .containsPattern(
                            "FAIL  repository \"jscholarship\".*could not be reached.*403.*forbidden.test to NO_PROXY")
                    .contains("ok    repository \"active\"", "active FTP cannot use a proxy")
                    .doesNotContain("wrong-secret");
            assertThat(sftp.passwordsSeen()).isZero();
            assertThat(mail.server().log()).doesNotContain("imap-login");

            site.env.put("HTTPS_PROXY", "http://kit:wrong-secret@proxy.test:port");
            Site.Run start = site.run("listen");
            assertThat(start.exit()).isOne();
            assertThat(start.all())
                    .startsWith("Error: HTTPS_PROXY: expected")
                    .hasLineCount(1)
                    .doesNotContain("wrong-secret");
        }
    }

    private static String hidden(String url) {
        return url.replaceFirst("127.0.0.1|localhost", HIDDEN_HOST);
    }

    private static Path authority(Site site) {
        return site.write("authority.pem", Certificates.pem().replaceFirst("(?s).*END PRIVATE KEY-----", ""));
    }

    /** Dovecot hands the token to its password database, so the account's password serves as one. */
    private static Dovecot useMailbox(Site site, FakeWeb tokens) {
        Dovecot mail = site.own(Dovecot.start(site.home, Certificates.pem(), "auth_mechanisms = xoauth2"));
        String url = tokens.answer("/token", 200, "{\"access_token\": \"" + Dovecot.PASSWORD + "\"}");
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_NIHMS_EMAIL_ENABLED", "true",
                "NIHMS_MAIL_HOST", "localhost",
                "NIHMS_MAIL_PORT", "" + mail.port(),
                "NIHMS_MAIL_USERNAME", Dovecot.USER,
                "NIHMS_MAIL_AUTH", "MS_EXCHANGE_OAUTH2",
                "NIHMS_MAIL_CLIENT_ID", "reader",
                "NIHMS_MAIL_CLIENT_SECRET", "secret-of-the-reader",
                "NIHMS_MAIL_TOKEN_URL", url.replace("127.0.0.1", "localhost")));
        return mail;
    }
}
