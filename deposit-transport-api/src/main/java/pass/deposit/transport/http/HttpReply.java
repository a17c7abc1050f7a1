package pass.deposit.transport.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Urls;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A server's whole answer to a request. The login is kept out of what is quoted of it. */
public class HttpReply {
    private static final Set<Integer> CONTENT_REFUSED = Set.of(400, 413, 415, 422);

    private static final JsonMapper JSON = new JsonMapper();

    private final HttpResponse<?> response;
    private final byte[] body;
    private final UnaryOperator<String> hideSecrets;

    public HttpReply(HttpResponse<?> response, byte[] body, UnaryOperator<String> hideSecrets) {
        this.response = response;
        this.body = body;
        this.hideSecrets = hideSecrets;
    }

    /** For a protocol that knows more of its replies, such as their {@link #cure}. */
    protected HttpReply(HttpReply reply) {
        this(reply.response, reply.body, reply.hideSecrets);
    }

    public int status() {
        return response.statusCode();
    }

    public URI address() {
        return response.uri();
    }

    public InputStream body() {
        return new ByteArrayInputStream(body);
    }

    public String text() {
        return new String(body, UTF_8);
    }

    /** The body, or a missing node if it is not JSON. */
    public JsonNode json() {
        try {
            return JSON.readTree(body);
        } catch (JacksonException notJson) {
            return JSON.missingNode();
        }
    }

    /** The JSON object of a reply that must be a success. A login or maintenance page answers 200 to anything. */
    public JsonNode jsonOrFail(String what) throws TransportException {
        JsonNode json = orFail(what).json();
        if (!json.isObject()) {
            throw new TransportException(Kind.SERVER_ERROR, address() + " did not answer " + what + " with JSON");
        }
        return json;
    }

    public boolean isSuccess() {
        return status() / 100 == 2;
    }

    public boolean isGone() {
        return status() == 404 || status() == 410;
    }

    public boolean isDenied() {
        return status() == 401 || status() == 403;
    }

    /** Whether it is a failure that may pass. */
    public boolean isTrouble() {
        return status() >= 400 && kind() != Kind.REFUSED;
    }

    public Optional<String> location() {
        return header("Location");
    }

    public Optional<String> header(String name) {
        return response.headers().firstValue(name);
    }

    /** This reply, if it is a success. The argument names the request, as in "the login". */
    public HttpReply orFail(String what) throws TransportException {
        if (!isSuccess()) {
            throw failure(what);
        }
        return this;
    }

    public TransportException failure(String what) {
        String message = describe(what) + cure();
        return kind() == Kind.REFUSED && CONTENT_REFUSED.contains(status())
                ? TransportException.ofThisPaper(message)
                : new TransportException(kind(), message);
    }

    /** Says who answered what, in the server's own words. */
    public String describe(String what) {
        String words = ErrorBody.words(body);
        return address() + " answered " + what + " with " + status()
                + (words.isEmpty() ? "" : " (" + quote(words) + ")");
    }

    /** Makes words from the server fit for a message. */
    public String quote(String words) {
        return Text.brief(hideSecrets.apply(words), 600);
    }

    /** What the status says of the request's effect, if it is no success. */
    public Kind kind() {
        return switch (status()) {
            case 408, 429 -> Kind.UNAVAILABLE;
            // After a write, these may lead to its result.
            case 302, 303 -> response.request().method().equals("GET") ? Kind.REFUSED : Kind.SERVER_ERROR;
            // A gateway may have passed the request on before it gave up. A full disk (507) may pass too.
            case 502, 503, 504, 507 -> Kind.NO_REPLY;
            default -> status() >= 500 ? Kind.SERVER_ERROR : Kind.REFUSED;
        };
    }

    /** What an operator can do about this status. It is empty, or begins with a full stop. */
    protected String cure() {
        return switch (status()) {
            case 301, 302, 303, 307, 308 ->
                ". It points to " + Text.quoted(Urls.withoutLogin(location().orElse("")))
                        + ": put that address in repositories.json if it is right";
            case 413 -> ". Have the repository's upload limit raised";
            default -> "";
        };
    }
}
