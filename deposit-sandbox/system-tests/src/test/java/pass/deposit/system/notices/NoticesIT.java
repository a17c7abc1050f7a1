package pass.deposit.system.notices;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.Exim;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.PassUi;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.ServiceJar;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.notices.Inbox.Received;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;

/** The jar's mails through Debian's Exim, which takes them only after STARTTLS and a login. */
@Tag("full")
@Tag("debian")
class NoticesIT {
    private static final String AWKWARD =
            "Émile’s newts\r\nBcc: spy@example.org\r\n\r\n=?utf-8?q?=0Ax?= & \"more\" 1 < 2";

    @AutoClose
    private final Exim exim = new Exim(Servers.emptyFolder("exim"));

    private final Inbox inbox = new Inbox(exim);

    @Test
    void onFedora() throws Exception {
        try (FedoraSite site = new FedoraSite()) {
            site.followWithIndexer();
            nothingIsLostOrRepeated(
                    site,
                    (address, repository) -> Manuscript.withFigure(site.title())
                            .submitter(Map.of("lastName", "Other", "email", address))
                            .submit(site.pass, repository),
                    () -> new Manuscript("No files").submit(site.pass, site.pmc));
        }
    }

    @Test
    void onPassCore() throws Exception {
        try (PassCoreSite site = new PassCoreSite()) {
            nothingIsLostOrRepeated(
                    site,
                    (address, repository) -> site.paper()
                            .field(
                                    "submitter",
                                    site.client.create("user", Map.of("lastName", "Other", "email", address)))
                            .submit(repository),
                    () -> new PassUi(site.client, "No files").submit(site.pmc));
        }
    }

    private void nothingIsLostOrRepeated(
            Site site, BiFunction<String, URI, URI> submitAs, Supplier<URI> submitNoFiles) {
        URI shelf = site.repository(
                "shelf", Configs.nihms(Configs.filesystem(new DropFolder(site.home.resolve("shelf")).home())));
        URI past = acceptedWithMailOff(site, shelf);
        Inbox.ofNotices(site, exim, "300");
        site.setLimit("PASS_DEPOSIT_LEASE_MS", Duration.ofSeconds(2));

        // The mail server is away, and the instance that saw it all is killed.
        exim.close();
        Jvm killed = site.listen();
        site.store.announce(past);
        URI awkward = site.store.submit(AWKWARD, Map.of(), shelf);
        URI noMailbox = submitAs.apply("gone@example.edu", shelf);
        URI fullMailbox = submitAs.apply("full@example.edu", shelf);
        URI noFiles = submitNoFiles.get();
        site.ftp.refuse("STOR", 550, "Permission denied on ftp7.internal");
        URI refused = site.submit(site.pmc);
        Stream.of(awkward, noMailbox, fullMailbox).forEach(id -> site.awaitDeposit(id, shelf, "accepted"));
        Resource failed = site.awaitDeposit(refused, site.pmc, "failed");
        site.awaitField(noFiles, "aggregatedDepositStatus", "failed");
        killed.awaitOutput("All mail must wait");
        killed.signal("KILL");

        exim.refuse("gone");
        exim.defer("full");
        exim.startAgain();
        List<Jvm> both = List.of(site.start("listen"), site.start("listen"));
        both.forEach(instance -> instance.awaitStart("Listening"));
        Received accepted = inbox.await("noor", "newts");
        assertThat(accepted.subject())
                .startsWith("Your paper has been accepted: Émile’s newts")
                .doesNotContain("\n");
        assertThat(accepted.headers()).noneMatch(header -> header.startsWith("Bcc"));
        assertThat(accepted.html()).contains("&amp; &quot;more&quot; 1 &lt; 2</strong>");
        assertThat(inbox.await("noor", "No files").text()).contains("needs something from you");
        assertThat(inbox.await("staff", "No files").text()).contains("it has no files");
        Received digest = inbox.await("staff", site.titleOf(refused));
        assertThat(digest.text())
                .contains("ftp7.internal", "press Retry", "retry --uri=" + failed.id())
                .containsPattern("https://pass.example.edu/console/submission\\?id=(data/)?deposit");
        site.awaitRecord(noMailbox, shelf, "givenUpAt");

        // The full mailbox catches up. Then comes a restart, and a last paper whose mails show that rounds have run.
        exim.defer("");
        inbox.await("full", site.titleOf(fullMailbox));
        inbox.await("full", site.titleOf(refused));
        inbox.await("full", "No files");
        both.forEach(NoticesIT::stop);
        site.listen();
        URI last = site.submit(site.pmc, shelf);
        Stream.of("noor", "staff", "full").forEach(who -> inbox.await(who, site.titleOf(last)));

        assertEachCameOnce(List.of(site.titleOf(refused), "No files", site.titleOf(last)));
        assertThat(inbox.about("full", site.titleOf(fullMailbox))).hasSize(1);
    }

    private static URI acceptedWithMailOff(Site site, URI shelf) {
        try (Jvm service = site.listen()) {
            URI past = site.submit(shelf);
            site.awaitField(past, "aggregatedDepositStatus", "accepted");
            assertThat(site.awaitDeposit(past, shelf, "accepted").get(Resource.RECORD))
                    .doesNotContain("\"notices\"");
            stop(service);
            return past;
        }
    }

    private void assertEachCameOnce(List<String> cases) {
        for (String who : List.of("staff", "full")) {
            cases.forEach(title ->
                    assertThat(inbox.about(who, title)).as(who + ": " + title).hasSize(1));
        }
        assertThat(inbox.to("staff")).allMatch(mail -> mail.text().contains("What to do: "));
        assertThat(inbox.to("noor"))
                .hasSize(3)
                .extracting(mail -> mail.text() + mail.html())
                .noneMatch(words -> words.matches("(?s).*(127\\.0\\.0\\.1|localhost|file:|ftp7|550).*"));
        assertThat(inbox.all())
                .extracting(Received::to)
                .containsOnly("noor@example.edu", "staff@example.edu", "full@example.edu");
        assertThat(exim.log().lines().filter(line -> line.contains(" <= ")))
                .allMatch(line -> line.contains("P=esmtpsa"));
    }

    @Test
    void openEmbargoIsMailedAtOnceAndAcceptanceWithItsAddress() throws Exception {
        try (FedoraSite site = FedoraSite.withDSpace()) {
            site.index();
            site.useJar(ServiceJar.asBuilt());
            Inbox.ofNotices(site, exim, "86400000");
            site.write("accepted.txt", "\uFEFFSubject: Angenommen: ${title}\r\n\r\nZu lesen für alle: ${address}\r\n");
            site.env.put("PASS_DEPOSIT_NOTIFY_TEMPLATES", site.home.toString());
            site.listen();
            URI open = site.submit(site.archive);
            Resource copy = site.copyOf(site.awaitDeposit(open, site.archive, "accepted"));
            Received accepted = inbox.await("noor", "Zu lesen für alle: " + copy.get("accessUrl"));
            assertThat(accepted.html()).contains("<a href=\"" + copy.get("accessUrl") + "\">");

            site.own(Servers.dspace().set(DSpaceServer.EMBARGO_TERMS, DSpaceServer.NO_FIELD));
            String title = site.title();
            site.store.submitEmbargoed(title, "2090-01-01", site.archive);
            Received urgent = inbox.await("staff", title);
            assertThat(urgent.subject()).startsWith("Urgent: open embargo");
            assertThat(urgent.text()).contains("the embargo until 2090-01-01 is not in force");

            inbox.await("full", title);
            assertThat(exim.taken()).isEqualTo(2);
        }
    }

    @Test
    void checkLogsInAndSendsNothing() throws Exception {
        try (FedoraSite site = new FedoraSite()) {
            Inbox.ofNotices(site, exim, "1000");
            assertThat(site.run("check").out())
                    .contains("ok    notices: listen mails staff@example.edu, full@example.edu and the submitters")
                    .containsPattern("ok    mail server: localhost:\\d+ accepts the login\\. Not tested");

            site.env.put("SPRING_MAIL_PASSWORD", "wrong-secret");
            assertThat(site.run("check").all())
                    .containsPattern("FAIL  mail server: .* refused the login \\(535.*SPRING_MAIL_PASSWORD")
                    .doesNotContain("wrong-secret");

            site.env.remove("JDK_JAVA_OPTIONS");
            site.env.put("PASS_DEPOSIT_NOTIFY_TO", "staff");
            assertThat(site.run("check").out())
                    .contains("FAIL  notices: PASS_DEPOSIT_NOTIFY_TO: expected a mail address")
                    .containsPattern("FAIL  mail server: .*Check its certificate");
            assertThat(exim.taken()).isZero();
        }
    }

    private static void stop(Jvm instance) {
        instance.signal("TERM");
        instance.awaitExit(Waiting.PATIENCE);
    }
}
