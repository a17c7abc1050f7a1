package pass.deposit.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.content.Text;
import pass.deposit.network.Authorities;
import pass.deposit.network.Proxies;
import pass.deposit.network.TunnelSocket;
import pass.deposit.operations.notice.Mail;
import pass.deposit.operations.notice.MailServerException;
import pass.deposit.operations.notice.Mailer;
import pass.deposit.settings.Network;
import pass.deposit.settings.Variables;
import pass.deposit.transport.CheckResult;

/** Sends each mail on a connection of its own, within the service's timeouts and through its proxy. */
public final class SmtpMailer implements Mailer {
    private static final Logger LOG = LoggerFactory.getLogger(SmtpMailer.class);

    /** A refusal for the sake of a policy, such as a relay's, says nothing against the address. */
    private static final Pattern BAD_ADDRESS =
            Pattern.compile("(?is)(501|55[013])(?!.*(\\b5\\.[2-7]\\.\\d|\\b5\\.1\\.[78]|relay|auth|sender|tls)).*");

    private final SmtpSettings settings;
    private final Session session;

    public SmtpMailer(SmtpSettings settings, Network network) {
        this.settings = settings;
        String prefix = "mail." + settings.protocol() + ".";
        String stall = String.valueOf(network.stallTimeout().toMillis());
        Properties properties = new Properties();
        properties.setProperty(
                prefix + "connectiontimeout",
                String.valueOf(network.connectTimeout().toMillis()));
        properties.setProperty(prefix + "timeout", stall);
        properties.setProperty(prefix + "writetimeout", stall);
        properties.setProperty(prefix + "ssl.checkserveridentity", "true");
        properties.setProperty(prefix + "quitwait", "false");
        properties.putAll(settings.properties());
        properties.setProperty(prefix + "sendpartial", "true");
        properties.setProperty(prefix + "reportsuccess", "false");
        properties.put(
                prefix + "socketFactory",
                TunnelSocket.factory(Proxies.tunnelTo("SMTP", settings.host(), settings.port())));
        // Otherwise the library connects directly when the proxy refuses.
        properties.setProperty(prefix + "socketFactory.fallback", "false");
        session = Session.getInstance(properties);
    }

    /** Connects and logs in, and sends nothing. */
    public CheckResult check() {
        SMTPTransport server = connect();
        boolean hasLogin = settings.username() != null;
        boolean isLoggedIn = hasLogin && (server.supportsExtension("AUTH") || server.supportsExtension("AUTH=LOGIN"));
        List<String> warnings = new ArrayList<>();
        if (hasLogin && !isLoggedIn) {
            warnings.add("it offers no login on this connection, so SPRING_MAIL_USERNAME is not used");
        }
        if (hasLogin && !settings.has("ssl.enable") && !settings.has("starttls.required")) {
            warnings.add("the password could be sent unencrypted. Set "
                    + "SPRING_MAIL_PROPERTIES_MAIL_SMTP_STARTTLS_REQUIRED=true");
        }
        close(server);
        return new CheckResult(
                settings + (isLoggedIn ? " accepts the login" : " answers"),
                List.of("that it takes the sender and the recipients, since no mail is sent"),
                warnings);
    }

    @Override
    public Map<String, Refusal> send(List<String> recipients, Mail mail) {
        Map<String, Refusal> refused = new LinkedHashMap<>();
        Map<Address, String> usable = new LinkedHashMap<>();
        recipients.forEach(recipient -> MailAddresses.parse(recipient)
                .ifPresentOrElse(
                        address -> usable.put(address, recipient),
                        () -> refused.put(recipient, new Refusal("it is not one mail address", true))));
        if (usable.isEmpty()) {
            return refused;
        }
        Address[] addresses = usable.keySet().toArray(Address[]::new);
        SMTPTransport server = connect();
        try {
            server.sendMessage(message(addresses, mail), addresses);
        } catch (SendFailedException e) {
            Stream.of(requireNonNullElse(e.getValidSentAddresses(), new Address[0]))
                    .forEach(usable::remove);
            usable.forEach((address, recipient) -> refused.put(recipient, refusal(address, e)));
        } catch (MessagingException e) {
            throw new MailServerException("the mail server " + settings + " broke off: " + Text.cause(e), e);
        } finally {
            close(server);
        }
        return refused;
    }

    private Refusal refusal(Address address, SendFailedException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SMTPAddressFailedException own && address.equals(own.getAddress())) {
                String reply = Text.brief(String.valueOf(own.getMessage()), 500);
                return new Refusal(
                        settings + " said " + reply,
                        BAD_ADDRESS
                                .matcher(reply.replace(own.getAddress().getAddress(), ""))
                                .matches());
            }
        }
        return new Refusal(settings + " said " + Text.brief(String.valueOf(failure.getMessage()), 500), false);
    }

    private MimeMessage message(Address[] recipients, Mail mail) throws MessagingException {
        MimeBodyPart text = new MimeBodyPart();
        text.setText(mail.text(), UTF_8.name());
        MimeBodyPart html = new MimeBodyPart();
        html.setText(mail.html(), UTF_8.name(), "html");
        MimeMessage message = new MimeMessage(session);
        message.setFrom(settings.from());
        message.setRecipients(Message.RecipientType.TO, recipients);
        // A title that looks like an encoded word would otherwise be decoded by its reader, line breaks included.
        message.setSubject(mail.subject().replace("=?", "= ?"), UTF_8.name());
        message.setHeader("Auto-Submitted", "auto-generated");
        message.setContent(new MimeMultipart("alternative", text, html));
        message.saveChanges();
        // The library's own id would name this machine and its user.
        message.setHeader(
                "Message-ID",
                "<" + UUID.randomUUID() + settings.from().getAddress().replaceFirst("^[^@]*", "") + ">");
        return message;
    }

    private SMTPTransport connect() {
        try {
            SMTPTransport server = (SMTPTransport) session.getTransport(settings.protocol());
            server.connect(
                    settings.host(),
                    settings.port(),
                    settings.username(),
                    settings.username() == null ? null : settings.password().reveal());
            return server;
        } catch (AuthenticationFailedException e) {
            throw new MailServerException(
                    "the mail server " + settings + " refused the login (" + Text.cause(e)
                            + "). Correct SPRING_MAIL_USERNAME and SPRING_MAIL_PASSWORD",
                    e);
        } catch (MessagingException e) {
            String cure = e.getCause() instanceof SSLException
                    ? "Check its certificate, " + Variables.variable(Authorities.FILES) + " and the TLS settings"
                    : "Check that it is up, and SPRING_MAIL_HOST and SPRING_MAIL_PORT";
            throw new MailServerException(
                    "the mail server " + settings + " cannot be used (" + Text.cause(e) + "). " + cure, e);
        }
    }

    /** A mail that the server has taken is sent, however the connection ends. */
    private void close(SMTPTransport server) {
        try {
            server.close();
        } catch (MessagingException e) {
            LOG.debug("The connection to {} did not end well: {}", settings, Text.cause(e));
        }
    }
}
