package pass.deposit.system.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.store.FolderException;
import com.icegreen.greenmail.user.GreenMailUser;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.Flags;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.SharedData;
import pass.deposit.model.Ids;
import pass.deposit.sandbox.Certificates;
import pass.deposit.sandbox.Dovecot;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.PassClient;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.ServiceJar;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;

/** NIHMS's verdicts, from a real IMAPS server and from saved files. */
@Tag("full")
class ResultsIT {
    private static final String NIHMS = "NIHMS <nihms-help@ncbi.nlm.nih.gov>";
    private static final String PASSED =
            "Authentication-Results: mx.example.edu; spf=none; dkim=pass (good) header.d=nih.gov\r\n";
    private static GreenMail server;

    @AutoClose
    private final FedoraSite site = new FedoraSite();

    private final PassClient pass = site.pass;
    private GreenMailUser inbox;

    @BeforeAll
    static void startMailServer() {
        System.setProperty("greenmail.tls.keystore.file", Certificates.store().toString());
        System.setProperty("greenmail.tls.keystore.password", Certificates.PASSWORD);
        ServerSetup imaps = new ServerSetup(Ports.free(), "127.0.0.1", "imaps");
        imaps.setServerStartupTimeout(Waiting.START_UP.toMillis());
        server = new GreenMail(imaps);
        server.start();
    }

    @AfterAll
    static void stopMailServer() {
        server.stop();
    }

    private void useMailbox() {
        inbox = server.setUser(site.name + "@example.edu", site.name, "mail-secret");
        useMailbox(server.getImaps().getPort(), site.name, "mail-secret");
    }

    private void useMailbox(int port, String username, String password) {
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_NIHMS_EMAIL_ENABLED",
                "true",
                "PASS_DEPOSIT_NIHMS_EMAIL_DELAY",
                "200",
                "NIHMS_MAIL_HOST",
                "localhost",
                "NIHMS_MAIL_PORT",
                "" + port,
                "NIHMS_MAIL_USERNAME",
                username,
                "NIHMS_MAIL_PASSWORD",
                password,
                "JDK_JAVA_OPTIONS",
                Certificates.javaOptions()));
    }

    private static String row(String level, String packageId, String text) {
        return "<tr><td>" + level + "</td><td>Package ID=" + packageId + " " + text + "</td></tr>";
    }

    private static String row(String level, Resource deposit, String text) {
        return row(level, deposit.record().path("packageName").asString().replace(".tar.gz", ""), text);
    }

    private static String mail(String headers, String from, String rows) {
        return headers + "From: " + from
                + "\r\nSubject: Bulk submission (errors encountered)\r\nMIME-Version: 1.0\r\nContent-Type: multipart/alternative; boundary=b\r\n\r\n"
                + "--b\r\nContent-Type: text/plain\r\n\r\nSee the table.\r\n--b\r\nContent-Type: text/html; charset=utf-8\r\nContent-Transfer-Encoding: base64\r\n\r\n"
                + Base64.getMimeEncoder().encodeToString(("<table>" + rows + "</table>").getBytes(UTF_8))
                + "\r\n--b--\r\n";
    }

    private static MimeMessage message(String mail) throws MessagingException {
        return new MimeMessage(Session.getInstance(new Properties()), new ByteArrayInputStream(mail.getBytes(UTF_8)));
    }

    private void receive(String mail) throws MessagingException {
        inbox.deliver(message(mail));
    }

    private List<Boolean> seen() {
        try {
            return server.getManagers().getImapHostManager().getInbox(inbox).getMessages().stream()
                    .map(mail -> mail.isSet(Flags.Flag.SEEN))
                    .toList();
        } catch (FolderException e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    void believedMailSettlesEachOfItsPackagesOnce() throws Exception {
        site.useJar(ServiceJar.asBuilt());
        useMailbox();
        FaultProxy fedora = site.own(new FaultProxy(site.fedora.port()));
        site.env.putAll(Map.of(
                "NIHMS_MAIL_AUTHSERV_ID",
                "mx.example.edu",
                "PASS_FEDORA_BASEURL",
                "http://127.0.0.1:" + fedora.port() + pass.base().getPath(),
                "PASS_FEDORA_ALIASES",
                pass.base().toString()));
        Jvm service = site.listen();
        List<Resource> sent = Stream.generate(() -> site.awaitDeposit(site.submit(site.pmc), site.pmc, "submitted"))
                .limit(3)
                .toList();
        String forged = row("ERROR", sent.get(0), "failed because of a forger.");
        receive(mail(PASSED, "\"nihms-help@ncbi.nlm.nih.gov\" <forger@example.org>", forged));
        receive(mail(
                "Authentication-Results: mx.example.edu; dkim=pass (header.d=nih.gov) header.d=example.org\r\n"
                        + PASSED,
                NIHMS,
                forged));
        receive(mail("", NIHMS, forged));
        String real = mail(
                PASSED,
                NIHMS,
                row("INFO", sent.get(0), "for Manuscript ID 1500001 was submitted successfully.")
                        + row("ERROR", sent.get(1), "failed because the journal deposits itself.")
                        + row(
                                "WARNING",
                                sent.get(2),
                                "for Manuscript ID 1500003 was submitted with the following problem(s): unknown grant")
                        + row("INFO", "nihms-native-2017-07_2020-01-01_00-00-00_stranger", "is not ours."));
        fedora.setOutage(FaultProxy.Effect.CUT);
        receive(real);
        service.awaitOutput("is left for later");
        assertThat(seen()).containsOnly(false);
        fedora.setOutage(FaultProxy.Effect.NONE);

        Waiting.forValue(this::seen, List.of(false, false, false, true)::equals);
        assertThat(sent)
                .extracting(deposit -> pass.read(deposit.id()).get("depositStatus") + " "
                        + site.copyOf(deposit).get("copyStatus") + " "
                        + site.copyOf(deposit).get("externalIds"))
                .containsExactly(
                        "accepted complete NIHMS1500001", "rejected rejected ", "rejected rejected NIHMS1500003");
        assertThat(pass.read(sent.get(1).id()).reason()).contains("ERROR", "the journal deposits itself");
        assertThat(pass.read(sent.get(0).link("submission")).get("submissionStatus"))
                .isEqualTo("complete");
        assertThat(service.output())
                .containsOnlyOnce("_stranger")
                .containsOnlyOnce("forger@example.org")
                .doesNotContain("mail-secret");

        site.awaitQuiet();
        long writes = site.writes();
        receive(real);
        Waiting.forValue(this::seen, marks -> marks.get(4));
        assertThat(site.writes()).isEqualTo(writes);
    }

    @Test
    void clientCredentialsGetATokenThatOpensTheMailbox() throws Exception {
        useMailbox();
        FakeWeb tokens = site.own(new FakeWeb());
        site.env.putAll(Map.of(
                "NIHMS_MAIL_AUTH",
                "MS_EXCHANGE_OAUTH2",
                "NIHMS_MAIL_PASSWORD",
                "",
                "NIHMS_MAIL_CLIENT_ID",
                "app",
                "NIHMS_MAIL_CLIENT_SECRET",
                "app-secret",
                "NIHMS_MAIL_TOKEN_URL",
                tokens.answer("/token", 401, "{\"error\": \"invalid_client\"}")));
        URI earlier = site.legacySubmission(site.pmc);
        URI deposit = site.legacyDeposit(earlier, site.pmc, Map.of("depositStatus", "submitted"));
        receive(mail(
                "",
                NIHMS,
                row(
                        "INFO",
                        "nihms-native-2017-07_2018-10-23_13-10-30_" + Ids.lastSegment(earlier),
                        "for Manuscript ID 7 was submitted successfully.")));
        site.listen().awaitOutput("invalid_client");

        tokens.answer("/token", 200, "{\"access_token\": \"mail-secret\"}");
        assertThat(site.copyOf(site.awaitField(deposit, "depositStatus", "accepted"))
                        .get("externalIds"))
                .isEqualTo("NIHMS7");
    }

    @Test
    void savedMailsAreReadAndAVerdictSettlesAnUnknownOutcome() throws IOException {
        site.config.withObject("/pmc/deposit-config/mapping").put("WARN", "submitted");
        List<Resource> deposits = Stream.of("delivered", "committing")
                .map(phase -> {
                    URI submission = site.legacySubmission(site.pmc);
                    return pass.read(site.legacyDeposit(
                            submission,
                            site.pmc,
                            Map.of(
                                    "depositStatus",
                                    phase.equals("delivered") ? "submitted" : "failed",
                                    Resource.RECORD,
                                    "{\"version\": 1, \"phase\": \"%s\", \"staged\": {\"reference\": \"upload\", \"size\": 1}, \"packageName\": \"nihms-native-2022-05_2030-01-01_00-00-00_%s.tar.gz\"}"
                                            .formatted(phase, Ids.lastSegment(submission)))));
                })
                .toList();
        Files.writeString(
                site.home.resolve("a.html"),
                "\uFEFF<table>"
                        + row(
                                "WARNING",
                                deposits.get(0),
                                "for Manuscript ID 8 was submitted with the following problem(s): é")
                        + "</table>",
                StandardCharsets.UTF_16LE);
        site.write(
                "b.eml",
                mail("", NIHMS, row("INFO", deposits.get(1), "for Manuscript ID 9 was submitted successfully.")));
        site.write("forged.eml", mail("", "forger@example.org", row("ERROR", deposits.get(0), "failed because.")));

        Site.Run run = site.run("results", "forged.eml", "a.html", "b.eml", "none.eml");
        assertThat(run.out())
                .endsWith("results: 1 accepted, 2 error, 1 submitted\n")
                .contains("no such file", "PASS_DEPOSIT_NIHMS_EMAIL_FROM");
        assertThat(run.exit()).isOne();
        assertThat(pass.read(deposits.get(0).id()).reason()).endsWith("problem(s): é");
        assertThat(site.copyOf(pass.read(deposits.get(1).id())).get("copyStatus"))
                .isEqualTo("complete");
        long writes = site.writes();
        assertThat(site.run("results", "a.html", "b.eml").exit()).isZero();
        assertThat(site.writes()).isEqualTo(writes);
    }

    private URI submittedDeposit() {
        return site.legacyDeposit(site.legacySubmission(site.pmc), site.pmc, Map.of("depositStatus", "submitted"));
    }

    private String acceptanceOf(URI deposit) {
        return row(
                "INFO",
                "nihms-native-2017-07_2018-10-23_13-10-30_"
                        + Ids.lastSegment(pass.read(deposit).link("submission")),
                "for Manuscript ID 7 was submitted successfully.");
    }

    @Test
    void mboxIsAppliedWholeOrNotAtAll() {
        List<URI> deposits = List.of(submittedDeposit(), submittedDeposit());
        String separator = "From - Wed Jan 02 03:04:05 2030\r\n";
        String whole = separator
                + mail("", NIHMS, acceptanceOf(deposits.get(0)))
                + separator
                + mail("", NIHMS, "").replace("Bulk submission", "Reminder")
                + separator
                + mail("", NIHMS, acceptanceOf(deposits.get(1)));
        site.write("cut.mbox", whole.substring(0, whole.length() - 40));
        site.write("whole.mbox", whole);

        Site.Run cut = site.run("results", "cut.mbox");
        assertThat(cut.out()).contains("mail 3 of 3: it is cut short").endsWith("results: 1 error\n");
        assertThat(cut.exit()).isOne();
        assertThat(site.writes()).isZero();

        Site.Run run = site.run("results", "whole.mbox");
        assertThat(run.out()).contains("mail 2 of 3, \"Reminder").endsWith("results: 2 accepted, 1 skipped\n");
        assertThat(run.exit()).isZero();
        assertThat(deposits).allMatch(id -> pass.read(id).get("depositStatus").equals("accepted"));
    }

    @Test
    @Tag("debian")
    void dovecotWithNoKeywordsHasAnOpenedMailReadAndARestartWritesNothing() {
        Dovecot dovecot = site.own(Dovecot.startWithRights(site.home, Certificates.pem(), "lrs"));
        useMailbox(dovecot.port(), Dovecot.USER, Dovecot.PASSWORD);
        URI deposit = submittedDeposit();
        dovecot.deliver(mail("Status: RO\r\n", NIHMS, acceptanceOf(deposit)), Instant.now());
        dovecot.deliver(mail("", NIHMS, ""), Instant.now());
        assertThat(site.run("check").out()).containsPattern("ok +mailbox: .*keeps no keywords");

        try (Jvm first = site.listen().awaitOutput("holds no result rows")) {
            assertThat(pass.read(deposit).get("depositStatus"))
                    .as(first.output())
                    .isEqualTo("accepted");
            site.awaitQuiet();
        }
        long changes = changes();
        assertThat(changes).isPositive();
        Jvm second = site.listen().awaitOutput("holds no result rows");
        long logins = logins(dovecot);
        Waiting.forValue(() -> logins(dovecot), now -> now >= logins + 3);
        assertThat(second.output()).containsOnlyOnce("holds no result rows");
        assertThat(changes()).isEqualTo(changes);
    }

    /** Each start of {@code listen} probes Fedora with a write that is meant to be refused, and changes nothing. */
    private long changes() {
        return site.requests().stream()
                .filter(request -> !request.method().matches("GET|HEAD") && request.status() < 300)
                .count();
    }

    private static long logins(Dovecot dovecot) {
        return dovecot.server()
                .log()
                .lines()
                .filter(line -> line.contains(" Login: "))
                .count();
    }

    @Test
    @Tag("debian")
    void checkFailsOnAReadOnlyMailbox() {
        Dovecot dovecot = site.own(Dovecot.startWithRights(site.home, Certificates.pem(), "lr"));
        useMailbox(dovecot.port(), Dovecot.USER, Dovecot.PASSWORD);
        Site.Run run = site.run("check");
        assertThat(run.out()).containsPattern("FAIL +mailbox: .*read-only.*write access");
        assertThat(run.exit()).isOne();
    }

    @Test
    void realSamplesAreRead() throws IOException {
        List<Path> samples = SharedData.files("nihms-results", ".*\\.html");
        URI submission = pass.base().resolve("submissions/229947");
        Web.send(PassClient.request(submission), "PUT", "text/turtle", "<> a <" + Resource.PASS + "Submission> .");
        URI deposit = site.legacyDeposit(submission, site.pmc, Map.of("depositStatus", "submitted"));
        Site.Run run =
                site.run(Stream.concat(Stream.of("results"), samples.stream().map(Path::toString))
                        .toArray(String[]::new));
        assertThat(run.out())
                .contains(
                        "no-messages.html it holds no table",
                        "unknown-message.html INFO Warning",
                        "ERROR Package ID=nihms-native-2017-07_2023-10-23_13-10-12_229935 failed");
        assertThat(site.copyOf(site.awaitField(deposit, "depositStatus", "accepted"))
                        .get("externalIds"))
                .isEqualTo("NIHMS1502302");
    }
}
