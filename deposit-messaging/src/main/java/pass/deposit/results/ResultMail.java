package pass.deposit.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.ParseException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.eclipse.angus.mail.util.DecodingException;
import org.jsoup.Jsoup;
import pass.deposit.config.WebClients;
import pass.deposit.model.content.Text;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.SavedText;
import pass.deposit.transport.TransportContext;

/** Reads the rows out of a result mail, or out of a file in which one was saved. */
public record ResultMail(MailSettings settings, TransportContext network) {
    private static final int DEEPEST_PART = 10;

    List<ResultRow> rows(Message mail) throws MessagingException, IOException, UnusableMailException {
        new SenderCheck(settings).require(mail);
        if (mail.getSize() > network.replyLimit()) {
            throw new UnusableMailException(WebClients.tooLong(network));
        }
        try {
            return html(mail, 0).map(html -> ResultRow.in(Jsoup.parse(html))).orElse(List.of());
        } catch (ParseException | UnsupportedEncodingException | DecodingException e) {
            throw new UnusableMailException("it is not well-formed (" + Text.cause(e) + ")");
        }
    }

    /** A bare page has no sender to check: the operator who hands it over vouches for it. */
    public List<ResultRow> rows(Path file) throws UnusableMailException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = WebClients.bounded(in, network).readAllBytes();
            String text = decode(bytes);
            if (!text.matches("(?s)\\s*(From |[!-9;=?-~]+:).*")) {
                return ResultRow.in(Jsoup.parse(text));
            }
            byte[] raw = bytes[0] > ' ' && bytes[1] != 0
                    ? bytes
                    : text.stripLeading().getBytes(UTF_8);
            return rows(new MimeMessage(Session.getInstance(new Properties()), new ByteArrayInputStream(raw)));
        } catch (NoSuchFileException e) {
            throw new UnusableMailException("there is no such file");
        } catch (IOException | MessagingException e) {
            throw new UnusableMailException("it cannot be read (" + Text.cause(e) + ")");
        }
    }

    /** Levels and ids are ASCII, so a legacy code page can at worst garble the recorded text. */
    private static String decode(byte[] bytes) {
        try {
            return SavedText.decode("", bytes);
        } catch (ConfigurationException notUnicode) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private static Optional<String> html(Part part, int depth) throws MessagingException, IOException {
        if (part.isMimeType("text/html")) {
            return Optional.of(part.getContent().toString());
        }
        if (depth < DEEPEST_PART && part.isMimeType("multipart/*") && part.getContent() instanceof Multipart parts) {
            for (int i = 0; i < parts.getCount(); i++) {
                Optional<String> found = html(parts.getBodyPart(i), depth + 1);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }
}
