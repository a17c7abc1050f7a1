package pass.deposit.system.notices;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import pass.deposit.sandbox.Certificates;
import pass.deposit.sandbox.Exim;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.site.Site;

/** What Exim has delivered, read as a mail program would. */
public record Inbox(Exim exim) {
    /** One recipient's copy of a mail. */
    public record Received(String to, String subject, String text, String html, List<String> headers) {}

    /** Turns the site's notices on. */
    public static Inbox ofNotices(Site site, Exim exim, String interval) {
        site.env.putAll(exim.environment());
        site.env.putAll(Map.of(
                "JDK_JAVA_OPTIONS",
                Certificates.javaOptions(),
                "PASS_DEPOSIT_NOTIFY_TO",
                "staff@example.edu, full@example.edu",
                "PASS_DEPOSIT_NOTIFY_FROM",
                "Bibliothèque <deposits@example.edu>",
                "PASS_DEPOSIT_NOTIFY_SUBMITTERS",
                "true",
                "PASS_DEPOSIT_NOTIFY_CONSOLE_URL",
                "https://pass.example.edu/console/",
                "PASS_DEPOSIT_NOTIFY_INTERVAL_MS",
                interval));
        return new Inbox(exim);
    }

    public List<Received> to(String localPart) {
        return all().stream()
                .filter(mail -> mail.to().startsWith(localPart + "@"))
                .toList();
    }

    List<Received> about(String localPart, String words) {
        return to(localPart).stream()
                .filter(mail -> mail.text().contains(words))
                .toList();
    }

    Received await(String localPart, String words) {
        return Waiting.forValue(() -> about(localPart, words), found -> !found.isEmpty())
                .get(0);
    }

    List<Received> all() {
        return exim.delivered().stream().map(Inbox::read).toList();
    }

    private static Received read(Path file) {
        try (InputStream bytes = Files.newInputStream(file)) {
            MimeMessage mail = new MimeMessage(null, bytes);
            Multipart parts = (Multipart) mail.getContent();
            assertThat(mail.isMimeType("multipart/alternative")).isTrue();
            assertThat(parts.getBodyPart(0).isMimeType("text/plain")).isTrue();
            assertThat(parts.getBodyPart(1).isMimeType("text/html")).isTrue();
            return new Received(
                    mail.getHeader("Envelope-to", ","),
                    mail.getSubject(),
                    (String) parts.getBodyPart(0).getContent(),
                    (String) parts.getBodyPart(1).getContent(),
                    Collections.list(mail.getAllHeaderLines()));
        } catch (IOException | MessagingException e) {
            throw new IllegalStateException(file + " cannot be read", e);
        }
    }
}
