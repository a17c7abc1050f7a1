package pass.deposit.dspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import pass.deposit.settings.Secret;
import pass.deposit.settings.Urls;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.http.BoundedHttp;
import pass.deposit.transport.http.FileDownload;
import pass.deposit.transport.http.HttpReply;
import tools.jackson.databind.JsonNode;

/**
 * Makes requests under the configured address, and no others. All threads share one login. It never logs out, since that
 * would end the account's other logins too.
 */
public final class DSpaceApi {
    /** After DSpace has ended an account's logins, it turns a few requests with a new one away too. */
    public static final int TRIES = 6;
    /** DSpace takes about a tenth of a second to store or to archive each metadata value. */
    private static final Duration PER_VALUE = Duration.ofMillis(100);

    private final DSpaceAccount account;
    private final TransportContext context;
    private final BoundedHttp http;
    /** DSpace only checks that the header and the cookie agree, and releases before 7.6.2 hand out none when asked. */
    private final String csrf = UUID.randomUUID().toString();

    private final FieldRegistry registry = new FieldRegistry(this);

    private volatile @Nullable String token;
    private volatile @Nullable JsonNode root;

    /** A request that can be made again, since DSpace does nothing for one that it answers with 401. */
    private interface Call {
        HttpReply send(HttpRequest.Builder request) throws TransportException;
    }

    public DSpaceApi(DSpaceAccount account, String userAgent, TransportContext context) {
        this.account = account;
        this.context = context;
        http = new BoundedHttp(context, userAgent);
    }

    public FieldRegistry registry() {
        return registry;
    }

    public String address(String path) {
        return account.api() + path;
    }

    /** An address that DSpace gives for itself: {@code dspaceUI} or {@code dspaceServer}. */
    public Optional<String> statedAddress(String key) throws TransportException {
        JsonNode known = root;
        if (known == null) {
            known = get("").resource("root", "the request for its API");
            root = known;
        }
        return Urls.http(known.path(key).asString("")).map(url -> url.toString().replaceFirst("/+$", ""));
    }

    /** How long DSpace may take over a draft with this many metadata values. */
    public Duration patienceForValues(int count) {
        return context.stallTimeout().plus(PER_VALUE.multipliedBy(count));
    }

    public DSpaceReply asVisitor(String path) throws TransportException {
        return reply(http.send(request(path), this::hideSecrets));
    }

    public DSpaceReply get(String path) throws TransportException {
        return asDepositor(path, request -> http.send(request, this::hideSecrets));
    }

    public DSpaceReply delete(String path, Duration patience) throws TransportException {
        return asDepositor(path, request -> http.send(request.DELETE(), patience, this::hideSecrets));
    }

    public DSpaceReply patch(String path, String operations, Duration patience) throws TransportException {
        return asDepositor(path, writing("PATCH", "application/json-patch+json", operations, patience));
    }

    /** Hands a draft to the workflow in one request, with this {@link #token}. */
    public DSpaceReply submit(String draftPath, String login, Duration patience) throws TransportException {
        return reply(writing("POST", "text/uri-list", address(draftPath), patience)
                .send(withCsrf("/workflow/workflowitems").header("Authorization", login)));
    }

    private Call writing(String method, String type, String body, Duration patience) {
        return request -> http.send(
                request.header("Content-Type", type).method(method, HttpRequest.BodyPublishers.ofString(body)),
                patience,
                this::hideSecrets);
    }

    public DSpaceReply upload(String path, FilePart part) throws TransportException {
        return asDepositor(path, request -> {
            try (InputStream bytes = part.open()) {
                return http.upload(
                        request.header("Content-Type", part.contentType()),
                        "POST",
                        bytes,
                        part.size(),
                        context.patienceFor(part.size()),
                        this::hideSecrets);
            } catch (IOException e) {
                throw new TransportException(Kind.UNAVAILABLE, "the spooled files could not be read", e);
            }
        });
    }

    /** Streams a listed file's bytes to the sink, unless DSpace itself refuses them to the depositor. */
    public boolean download(HeldFile file, OutputStream sink) throws TransportException {
        String path = FileDownload.pathUnder(account.api(), file);
        FileDownload download = new FileDownload(http, file, sink, this::hideSecrets);
        // DSpace does not count a request for a range as a download. An empty file has no range.
        DSpaceReply reply = asDepositor(
                path, request -> download.send(file.size() == 0 ? request : request.header("Range", "bytes=0-")));
        if (download.hasArrived() || reply.isOwnError(403)) {
            return download.hasArrived();
        }
        throw new TransportException(
                Kind.UNAVAILABLE, reply.describe("the request for the file") + ", and not with the file");
    }

    /** Makes sure of the login, for a request to which DSpace gives no plain 401. Returns the account's uuid. */
    public String confirmLogin() throws TransportException {
        for (int tries = 0; tries < TRIES; tries++) {
            String used = token();
            JsonNode status = reply(
                            http.send(request("/authn/status").header("Authorization", used), this::hideSecrets))
                    .resource("status", "the question about the login");
            if (status.path("authenticated").asBoolean(false)) {
                return status.at("/_links/eperson/href").asString("").replaceFirst(".*/", "");
            }
            forget(used);
        }
        throw loginIsNotKept();
    }

    /** Logs in if there is no token. One that has died is noticed at its next use. */
    public synchronized String token() throws TransportException {
        String known = token;
        if (known == null) {
            known = logIn();
            token = known;
        }
        return known;
    }

    /** A gateway may have passed on a request to which it answers 401, so only DSpace's own 401 is tried again. */
    private DSpaceReply asDepositor(String path, Call call) throws TransportException {
        for (int tries = 0; tries < TRIES; tries++) {
            String used = token();
            DSpaceReply reply = reply(call.send(withCsrf(path).header("Authorization", used)));
            if (reply.status() == 401) {
                forget(used);
            }
            if (!reply.isOwnError(401)) {
                return reply;
            }
        }
        throw loginIsNotKept();
    }

    private DSpaceReply reply(HttpReply reply) {
        return new DSpaceReply(reply, account.cures());
    }

    /** Another thread may have logged in since, and a further login could end that one. */
    private synchronized void forget(String dead) {
        if (dead.equals(token)) {
            token = null;
        }
    }

    private String logIn() throws TransportException {
        String form = "user=" + encode(account.user()) + "&password="
                + encode(account.password().reveal());
        DSpaceReply reply = reply(http.send(
                withCsrf("/authn/login")
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .POST(HttpRequest.BodyPublishers.ofString(form)),
                this::hideSecrets));
        String wrongAddress = account.cures().getOrDefault(404, "Check that this is DSpace's REST API");
        // DSpace says 401 to a wrong password. Its 403 is for a write with no CSRF token, as is any at a wrong address.
        if (reply.status() == 403) {
            throw new TransportException(
                    reply.kind(),
                    reply.describe("the login") + ". " + wrongAddress
                            + ". No proxy may drop the cookie DSPACE-XSRF-COOKIE or the header X-XSRF-TOKEN");
        }
        return reply.orFail("the login")
                .header("Authorization")
                .filter(given -> given.matches("[ -~]+"))
                .orElseThrow(() -> new TransportException(
                        Kind.UNAVAILABLE, reply.describe("the login") + " and no token. " + wrongAddress));
    }

    private TransportException loginIsNotKept() {
        return new TransportException(
                Kind.UNAVAILABLE,
                account.api() + " accepted " + TRIES
                        + " logins, and then turned away each one's token. Check that no proxy"
                        + " drops the Authorization header, and that all of DSpace's nodes have one jwt.login.token.secret");
    }

    private HttpRequest.Builder withCsrf(String path) {
        return request(path).header("X-XSRF-TOKEN", csrf).header("Cookie", "DSPACE-XSRF-COOKIE=" + csrf);
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(address(path)));
    }

    private String hideSecrets(String text) {
        Secret password = account.password();
        return Provenance.withoutPeople(new Secret(encode(password.reveal()))
                .hideIn(password.hideIn(text))
                .replaceAll("(Bearer |eyJ)[\\w.=+/-]+", "****"));
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
