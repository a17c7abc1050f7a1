package pass.deposit.transport.sword;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Urls;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** A server's whole answer to a request that was made with this login. */
final class Reply {
    private final HttpResponse<?> response;
    private final byte[] body;
    private final @Nullable Login login;

    Reply(HttpResponse<?> response, byte[] body, @Nullable Login login) {
        this.response = response;
        this.body = body;
        this.login = login;
    }

    int status() {
        return response.statusCode();
    }

    URI address() {
        return response.uri();
    }

    InputStream body() {
        return new ByteArrayInputStream(body);
    }

    String text() {
        return new String(body, UTF_8);
    }

    boolean isGone() {
        return status() == 404 || status() == 410;
    }

    /** Whether it is a failure that may pass. */
    boolean isTrouble() {
        return status() >= 400 && kind() != Kind.REFUSED;
    }

    Optional<String> location() {
        return response.headers().firstValue("Location");
    }

    /** This reply, if it is a success. */
    Reply orFail(String what) throws TransportException {
        if (status() / 100 != 2) {
            throw new TransportException(kind(), describe(what) + cure());
        }
        return this;
    }

    String describe(String what) {
        String words = ErrorBody.words(body);
        return address() + " answered " + what + " with " + status()
                + (words.isEmpty() ? "" : " (" + Text.brief(login == null ? words : login.hideIn(words), 600) + ")");
    }

    private Kind kind() {
        return switch (status()) {
            case 408, 429 -> Kind.UNAVAILABLE;
            // A gateway may have passed the request on before it gave up.
            case 502, 503, 504 -> Kind.NO_REPLY;
            default -> status() >= 500 ? Kind.SERVER_ERROR : Kind.REFUSED;
        };
    }

    private String cure() {
        return switch (status()) {
            case 401, 403 ->
                ". Check the username, the password and on-behalf-of in repositories.json, and that the account may submit";
            case 301, 302, 307, 308 ->
                ". It points to " + Text.quoted(Urls.withoutLogin(location().orElse("")))
                        + ": put that address in repositories.json if it is right";
            case 413 -> ". Have the repository's upload limit raised";
            case 500 ->
                ". DSpace also says this of a bad package, such as one whose embargo field is not in its registry: see its log";
            default -> "";
        };
    }
}
