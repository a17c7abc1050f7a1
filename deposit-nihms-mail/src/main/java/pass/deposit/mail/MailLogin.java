package pass.deposit.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Store;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.network.Proxies;
import pass.deposit.network.TunnelSocket;
import pass.deposit.settings.Network;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Logs in to the mailbox over TLS, with a password or with an OAuth2 token. */
record MailLogin(MailSettings.Mailbox mailbox, Network network) {
    Store connect() throws MessagingException, MailboxException {
        Properties imap = new Properties();
        String stall = String.valueOf(network.stallTimeout().toMillis());
        Map.of(
                        "connectiontimeout",
                        String.valueOf(network.connectTimeout().toMillis()),
                        "timeout",
                        stall,
                        "writetimeout",
                        stall,
                        "ssl.checkserveridentity",
                        "true",
                        "peek",
                        "true")
                .forEach((key, value) -> imap.setProperty("mail.imaps." + key, value));
        imap.put(
                "mail.imaps.socketFactory",
                TunnelSocket.factory(Proxies.tunnelTo("IMAP", mailbox.host(), mailbox.port())));
        // Otherwise the library connects directly when the proxy refuses.
        imap.setProperty("mail.imaps.socketFactory.fallback", "false");
        MailSettings.Client client = mailbox.client();
        if (client != null) {
            imap.setProperty("mail.imaps.auth.mechanisms", "XOAUTH2");
        }
        Store store = Session.getInstance(imap).getStore("imaps");
        store.connect(
                mailbox.host(),
                mailbox.port(),
                mailbox.username(),
                client == null ? mailbox.secret().reveal() : token(client));
        return store;
    }

    private String token(MailSettings.Client client) throws MailboxException {
        try {
            HttpURLConnection request = askForToken(client);
            int status = request.getResponseCode();
            JsonNode answer = json(status >= 400 ? request.getErrorStream() : request.getInputStream());
            if (answer.path("access_token").isString()) {
                return answer.path("access_token").asString();
            }

            String why = Text.brief(
                    client.tokenUrl() + " gave no token: " + status + " "
                            + answer.path("error").asString("") + " "
                            + answer.path("error_description").asString(""),
                    1000);
            throw status >= 500 || status == 408 || status == 429
                    ? MailboxException.passing(mailbox, why, "check NIHMS_MAIL_TOKEN_URL")
                    : MailboxException.lasting(
                            mailbox, why, cure(answer.path("error").asString("")));
        } catch (IOException e) {
            throw MailboxException.passing(
                    mailbox,
                    client.tokenUrl() + " gave no token: " + Text.cause(e) + Proxies.hint(client.tokenUrl()),
                    "check NIHMS_MAIL_TOKEN_URL");
        }
    }

    private HttpURLConnection askForToken(MailSettings.Client client) throws IOException {
        String form = "grant_type=client_credentials&client_id=" + URLEncoder.encode(client.id(), UTF_8)
                + "&client_secret=" + URLEncoder.encode(mailbox.secret().reveal(), UTF_8)
                + "&scope=" + URLEncoder.encode(client.scope(), UTF_8);
        HttpURLConnection request = network.request(client.tokenUrl());
        request.setRequestProperty("Content-Type", "application/x-www-form-urlencoded");
        request.setDoOutput(true);
        try (OutputStream body = request.getOutputStream()) {
            body.write(form.getBytes(UTF_8));
        }
        return request;
    }

    private JsonNode json(@Nullable InputStream reply) throws IOException {
        byte[] bytes;
        try (InputStream body = requireNonNullElse(reply, InputStream.nullInputStream())) {
            bytes = network.bounded(body).readAllBytes();
        }
        try {
            return JsonMapper.shared().readTree(bytes);
        } catch (JacksonException notJson) {
            return JsonMapper.shared().createObjectNode().put("error", "and no JSON");
        }
    }

    /** The errors are those of RFC 6749, 5.2. */
    private static String cure(String error) {
        return switch (error) {
            case "invalid_client", "unauthorized_client" ->
                "Correct NIHMS_MAIL_CLIENT_ID and NIHMS_MAIL_CLIENT_SECRET. The secret may have expired";
            case "invalid_scope" -> "Correct NIHMS_MAIL_SCOPE";
            default -> "Correct NIHMS_MAIL_TENANT_ID or NIHMS_MAIL_TOKEN_URL";
        };
    }
}
