package pass.deposit.transport.sword;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Urls;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Progress;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** Makes requests with bounded waits and bounded replies. A login goes only to the addresses that it is for. */
final class SwordHttp {
    private static final int MOST_REDIRECTS = 5;
    /** DSpace can take over a minute for thousands of authors, so each one earns the patience of this many bytes. */
    private static final long BYTES_PER_AUTHOR = 500_000;

    /** Chooses the login for an address. An address that has none is not contacted. */
    interface Logins extends Function<URI, Optional<Login>> {}

    private final SwordSettings settings;
    private final TransportContext context;
    private @Nullable HttpClient client;

    SwordHttp(SwordSettings settings, TransportContext context) {
        this.settings = settings;
        this.context = context;
    }

    /** Follows redirects within the host, and to any address that has a login. */
    Reply get(String link, String accept, Logins logins) throws TransportException {
        URI address = trusted(link, logins);
        for (int redirects = 0; ; redirects++) {
            HttpRequest.Builder request = HttpRequest.newBuilder(address);
            Reply reply = exchange(
                    accept.isEmpty() ? request : request.header("Accept", accept),
                    logins.apply(address).orElse(null),
                    new Progress(),
                    0);
            URI next = reply.status() / 100 == 3
                    ? reply.location()
                            .flatMap(to -> resolve(reply.address(), to))
                            .orElse(null)
                    : null;
            if (next == null
                    || redirects == MOST_REDIRECTS
                    || !(address.getHost().equalsIgnoreCase(next.getHost())
                            || logins.apply(next).isPresent())) {
                return reply;
            }
            address = next;
        }
    }

    Reply send(String method, String link, Map<String, String> headers) throws TransportException {
        return change(
                link,
                headers,
                request -> request.method(method, HttpRequest.BodyPublishers.noBody()),
                new Progress(),
                0);
    }

    /** A request with no login but what its headers hold, to an address that a login is known for. */
    Reply plain(String method, String link, Map<String, String> headers, String body) throws TransportException {
        HttpRequest.Builder request = HttpRequest.newBuilder(trusted(link, settings::loginToPoll))
                .method(
                        method,
                        body.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body));
        headers.forEach(request::header);
        return exchange(request, null, new Progress(), 0);
    }

    Reply upload(String link, Map<String, String> headers, Parcel parcel) throws TransportException {
        Progress progress = new Progress();
        try (InputStream bytes = progress.watching(parcel.open())) {
            HttpRequest.BodyPublisher body = HttpRequest.BodyPublishers.fromPublisher(
                    HttpRequest.BodyPublishers.ofInputStream(() -> bytes), parcel.size());
            long work = parcel.size()
                    + BYTES_PER_AUTHOR * parcel.spooled().article().authors().size();
            return change(link, headers, request -> request.POST(body), progress, work);
        } catch (IOException e) {
            throw new TransportException(Kind.NO_REPLY, "the spooled package could not be read", e);
        }
    }

    private Reply change(
            String link,
            Map<String, String> headers,
            UnaryOperator<HttpRequest.Builder> method,
            Progress progress,
            long size)
            throws TransportException {
        URI address = trusted(link, settings::loginToDeposit);
        HttpRequest.Builder request = method.apply(HttpRequest.newBuilder(address));
        headers.forEach(request::header);
        return exchange(request, settings.loginToDeposit(address).orElseThrow(), progress, size);
    }

    private Reply exchange(HttpRequest.Builder builder, @Nullable Login login, Progress progress, long size)
            throws TransportException {
        builder.header("User-Agent", settings.userAgent());
        if (login != null) {
            builder.header("Authorization", login.header());
        }
        if (settings.onBehalfOf() != null && isDepositor(login)) {
            builder.header("On-Behalf-Of", settings.onBehalfOf());
        }
        HttpRequest request = builder.build();
        Duration patience = context.patienceFor(size);
        CompletableFuture<HttpResponse<InputStream>> pending =
                client().sendAsync(request, HttpResponse.BodyHandlers.ofInputStream());
        Future<?> watch = progress.onStall(patience, () -> abort(pending));
        try {
            return read(pending.join(), login, progress);
        } catch (IOException | CompletionException | CancellationException e) {
            throw progress.stalledFor(patience)
                    ? new TransportException(
                            Kind.NO_REPLY,
                            request.uri() + " timed out: nothing moved for " + patience.toMillis() + " ms")
                    : failure(request.uri(), e);
        } finally {
            watch.cancel(false);
        }
    }

    private Reply read(HttpResponse<InputStream> response, @Nullable Login login, Progress progress)
            throws IOException, TransportException {
        // Reading is not counted as progress, so that a server cannot hold a worker by answering a byte at a time.
        progress.moved();
        try (InputStream body = response.body()) {
            byte[] bytes = body.readNBytes(context.replyLimit() + 1);
            if (bytes.length > context.replyLimit()) {
                throw new TransportException(
                        Kind.SERVER_ERROR,
                        response.uri() + " sent a reply of more than the limit of " + context.replyLimit()
                                + " bytes. If that is right, raise PASS_DEPOSIT_LIMITS_REPLY_BYTES");
            }
            return new Reply(response, bytes, requireNonNullElse(login, settings.depositor()));
        }
    }

    boolean isDepositor(@Nullable Login login) {
        return login != null && login.username().equals(settings.depositor().username());
    }

    private static void abort(CompletableFuture<HttpResponse<InputStream>> pending) {
        if (!pending.cancel(true) && !pending.isCompletedExceptionally()) {
            try {
                pending.join().body().close();
            } catch (IOException ignored) {
                // The reader fails either way.
            }
        }
    }

    private static TransportException failure(URI address, Exception e) {
        Throwable cause = e.getCause();
        if (cause instanceof SSLHandshakeException
                && String.valueOf(cause.getMessage())
                        .matches("(?is).*(PKIX|certificate|subject alternative|No name matching).*")) {
            return new TransportException(
                    Kind.REFUSED,
                    address + " has a TLS certificate that is not trusted for that host (" + Text.cause(cause)
                            + "). Correct the address, or add the certificate's issuer to the JVM's trust store");
        }
        boolean neverConnected = cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException;
        return neverConnected
                ? new TransportException(Kind.UNAVAILABLE, address + " could not be reached", e)
                : new TransportException(Kind.NO_REPLY, "the connection to " + address + " broke", e);
    }

    private static URI trusted(String link, Logins logins) throws TransportException {
        return Urls.http(link)
                .filter(address ->
                        address.getHost() != null && logins.apply(address).isPresent())
                .orElseThrow(
                        () -> new TransportException(
                                Kind.REFUSED,
                                Text.quoted(Urls.withoutLogin(link))
                                        + " was not contacted: it is neither at the binding's own origin nor in one of its auth-realms. If it is right, add a realm for it in repositories.json"));
    }

    /** Scheme, host and port, with no port added, since DSpace compares addresses as strings. */
    static String originAsWritten(String address) {
        return address.replaceFirst("^(\\w+://[^/]+).*", "$1");
    }

    static Optional<URI> resolve(URI base, String link) {
        try {
            return Urls.http(base.resolve(link.strip()).toASCIIString()).filter(address -> address.getHost() != null);
        } catch (IllegalArgumentException notAnAddress) {
            return Optional.empty();
        }
    }

    /** Made on first use, since it loads the trust store, which a mode that sends nothing can do without. */
    private synchronized HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(context.connectTimeout())
                    .build();
        }
        return client;
    }
}
