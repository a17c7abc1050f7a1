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
public record MailLogin(MailSettings.Mailbox mailbox, TransportContext network) {
    public Store connect() throws MessagingException, IOException {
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

    /** The failure in words, with the secret hidden. */
    public String explain(Exception failure) {
        return "the mailbox of " + mailbox.name() + " cannot be read ("
                + mailbox.secret().hideIn(Text.cause(failure)) + "). Check the NIHMS_MAIL_ settings";
    }

    private String token(MailSettings.Client client) throws IOException {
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
            JsonNode answer = JsonMapper.shared()
                    .readTree(WebClients.bounded(
                            response.getEntity() == null
                                    ? InputStream.nullInputStream()
                                    : response.getEntity().getContent(),
                            network));
            if (!answer.path("access_token").isString()) {
                throw new IOException(client.tokenUrl() + " gave no token: "
                        + response.getStatusLine().getStatusCode() + " "
                        + answer.path("error").asString("") + " "
                        + answer.path("error_description").asString(""));
            }
            return answer.path("access_token").asString();
        } catch (JacksonException e) {
            throw new IOException(client.tokenUrl() + " did not answer with JSON");
        }
    }
}
