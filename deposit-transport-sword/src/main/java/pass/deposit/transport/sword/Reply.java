package pass.deposit.transport.sword;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Optional;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Urls;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** A server's whole answer to a request. The login is kept out of what is quoted of it. */
final class Reply {
    private final HttpResponse<?> response;
    private final byte[] body;
    private final Login login;

    Reply(HttpResponse<?> response, byte[] body, Login login) {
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

    boolean isDenied() {
        return status() == 401 || status() == 403;
    }

    /** Whether it is a failure that may pass. */
    boolean isTrouble() {
        return status() >= 400 && kind() != Kind.REFUSED;
    }

    Optional<String> location() {
        return header("Location");
    }

    Optional<String> header(String name) {
        return response.headers().firstValue(name);
    }

    /** Whether this is DSpace's answer to a link of its own that it does not recognise. */
    boolean refusesOwnLink() {
        return status() == 400 && text().contains("The item URL is invalid");
    }

    /** The item that was asked for, if DSpace refused its link. */
    Optional<DSpaceAddress> refusedItem() {
        return refusesOwnLink() ? DSpaceAddress.of(address().toString()) : Optional.empty();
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
                + (words.isEmpty() ? "" : " (" + Text.brief(login.hideIn(words), 600) + ")");
    }

    private Kind kind() {
        return switch (status()) {
            case 408, 429 -> Kind.UNAVAILABLE;
            // After a write, these may lead to its result.
            case 302, 303 -> response.request().method().equals("GET") ? Kind.REFUSED : Kind.SERVER_ERROR;
            // A gateway may have passed the request on before it gave up. A full disk (507) may pass too.
            case 502, 503, 504, 507 -> Kind.NO_REPLY;
            default -> status() >= 500 ? Kind.SERVER_ERROR : Kind.REFUSED;
        };
    }

    private String cure() {
        return switch (status()) {
            case 400 -> refusesOwnLink() ? ". " + DSpaceAddress.LINKS_CURE : "";
            case 401, 403 ->
                ". Check the username, the password and on-behalf-of in repositories.json, and that the account may submit";
            case 301, 302, 303, 307, 308 ->
                ". It points to " + Text.quoted(Urls.withoutLogin(location().orElse("")))
                        + ": put that address in repositories.json if it is right";
            case 413 -> ". Have the repository's upload limit raised";
            case 412 ->
                text().contains("MediationNotAllowed")
                        ? ". Remove on-behalf-of from repositories.json, or have swordv2-server.on-behalf-of.enable set in DSpace"
                        : "";
            case 415 -> ". Correct the assembler's specification and archive in repositories.json";
            default -> "";
        };
    }
}
