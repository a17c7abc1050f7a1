package pass.deposit.system.notices;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.MimeMessage;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Certificates;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.Site;

/** The jar's mails through GreenMail, with no TLS and no login, and with TLS from the first byte. */
@Tag("full")
class MailServersIT {
    @AutoClose
    private final PassCoreSite site = new PassCoreSite();

    @Test
    void plainServerThatHangsAtFirstGetsAnAcceptanceThatACommandRecordedWithNoMailSettings() throws Exception {
        int port = Ports.free();
        int metrics = Ports.free();
        Map<String, String> mailOff = new HashMap<>(site.env);
        turnOn(port);
        site.env.put("SPRING_MAIL_PROPERTIES_MAIL_SMTP_TIMEOUT", "2000");
        site.env.put("MANAGEMENT_SERVER_PORT", String.valueOf(metrics));
        site.env.put("MANAGEMENT_SERVER_ADDRESS", "127.0.0.1");
        try (ServerSocket silent = new ServerSocket(port, 5, InetAddress.getLoopbackAddress())) {
            Jvm service = site.listen();
            URI deposit = site.awaitDeposit(site.submit(site.pmc), site.pmc, "submitted")
                    .id();
            site.env.keySet().retainAll(mailOff.keySet());
            Site.Run resolve = site.run("resolve", "--as=accepted", "--uri=" + deposit);
            assertThat(resolve.exit()).as(resolve.all()).isZero();
            service.awaitOutput("localhost:" + silent.getLocalPort() + " cannot be used");
        }
        assertThat(Web.send(Web.to(URI.create("http://127.0.0.1:" + metrics + "/actuator/prometheus"))))
                .containsPattern("deposit_mail_failures_total [1-9]");
        assertThat(firstMail(start(port, "smtp")).getSubject()).startsWith("Your paper has been accepted");
    }

    @Test
    void implicitTlsIsCheckedAndUsed() throws Exception {
        System.setProperty("greenmail.tls.keystore.file", Certificates.store().toString());
        System.setProperty("greenmail.tls.keystore.password", Certificates.PASSWORD);
        int port = Ports.free();
        GreenMail server = start(port, "smtps");
        server.setUser("deposits", "mail-secret");
        turnOn(port);
        site.env.putAll(Map.of(
                "JDK_JAVA_OPTIONS", Certificates.javaOptions(),
                "SPRING_MAIL_USERNAME", "deposits",
                "SPRING_MAIL_PASSWORD", "mail-secret",
                "SPRING_MAIL_PROTOCOL", "smtps",
                "PASS_DEPOSIT_COMPLIANCE_LONGEST_EMBARGO", "Reed Trust=12; Reed Trust=0 from 2030-07-01"));
        assertThat(site.run("check").out())
                .contains("ok    mail server: localhost:" + port + " accepts the login")
                .contains(
                        "ok    longest embargoes: Reed Trust: 12 months; Reed Trust: 0 months if submitted from 2030-07-01")
                .doesNotContain("unencrypted");

        site.env.remove("SPRING_MAIL_PROTOCOL");
        site.env.put("SPRING_MAIL_PROPERTIES_MAIL_SMTP_SSL_ENABLE", "true");
        URI shelf = site.folder("shelf");
        site.listen();
        site.submit(shelf);
        assertThat(firstMail(server).getSubject()).startsWith("Your paper has been accepted");
    }

    private GreenMail start(int port, String protocol) {
        ServerSetup setup = new ServerSetup(port, "127.0.0.1", protocol);
        setup.setServerStartupTimeout(Waiting.START_UP.toMillis());
        GreenMail server = new GreenMail(setup);
        server.start();
        site.<AutoCloseable>own(server::stop);
        return server;
    }

    private static MimeMessage firstMail(GreenMail server) {
        return Waiting.forValue(server::getReceivedMessages, mails -> mails.length > 0)[0];
    }

    private void turnOn(int port) {
        site.env.putAll(Map.of(
                "SPRING_MAIL_HOST", "localhost",
                "SPRING_MAIL_PORT", String.valueOf(port),
                "PASS_DEPOSIT_NOTIFY_TO", "staff@example.edu",
                "PASS_DEPOSIT_NOTIFY_FROM", "deposits@example.edu",
                "PASS_DEPOSIT_NOTIFY_SUBMITTERS", "true",
                "PASS_DEPOSIT_NOTIFY_INTERVAL_MS", "300"));
    }
}
