package pass.deposit.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Store;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.http.client.entity.UrlEncodedFormEntity;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.message.BasicNameValuePair;
import pass.deposit.config.WebClients;
import pass.deposit.model.content.Text;
import pass.deposit.transport.TransportContext;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Logs in to the mailbox over TLS, with a password or with an OAuth2 token. */
record MailLogin(MailSettings.Mailbox mailbox, TransportContext network) {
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
        HttpPost request = new HttpPost(client.tokenUrl());
        request.setEntity(new UrlEncodedFormEntity(
                List.of(
                        new BasicNameValuePair("grant_type", "client_credentials"),
                        new BasicNameValuePair("client_id", client.id()),
                        new BasicNameValuePair("client_secret", mailbox.secret().reveal()),
                        new BasicNameValuePair("scope", client.scope())),
                UTF_8));
        try (CloseableHttpClient http =
                        WebClients.builder(network).disableRedirectHandling().build();
                CloseableHttpResponse response = http.execute(request)) {
            JsonNode answer = json(response);
            if (answer.path("access_token").isString()) {
                return answer.path("access_token").asString();
            }
            int status = response.getStatusLine().getStatusCode();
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
                    mailbox, client.tokenUrl() + " gave no token: " + Text.cause(e), "check NIHMS_MAIL_TOKEN_URL");
        }
    }

    private JsonNode json(CloseableHttpResponse response) throws IOException {
        InputStream body = response.getEntity() == null
                ? InputStream.nullInputStream()
                : response.getEntity().getContent();
        byte[] bytes = WebClients.bounded(body, network).readAllBytes();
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
