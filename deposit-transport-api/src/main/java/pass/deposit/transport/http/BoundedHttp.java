package pass.deposit.transport.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLHandshakeException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.network.Proxies;
import pass.deposit.transport.Progress;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** Makes requests with bounded waits and bounded replies. It follows no redirect, so a login goes only where it is sent. */
public final class BoundedHttp {
    private static final int PROXY_LOGIN_REQUIRED = 407;

    private final TransportContext context;
    private final String userAgent;
    private @Nullable HttpClient client;

    private interface BodyReader {
        byte[] read(HttpResponse<InputStream> response) throws IOException, TransportException;
    }

    public BoundedHttp(TransportContext context, String userAgent) {
        this.context = context;
        this.userAgent = userAgent;
    }

    /** Any status is returned. The last argument takes the login out of what a message quotes of the reply. */
    public HttpReply send(HttpRequest.Builder request, UnaryOperator<String> hideSecrets) throws TransportException {
        return send(request, context.stallTimeout(), hideSecrets);
    }

    /** For a request whose answer may take longer than the stall timeout. */
    public HttpReply send(HttpRequest.Builder request, Duration patience, UnaryOperator<String> hideSecrets)
            throws TransportException {
        return exchange(request, new Progress(), patience, this::read, hideSecrets);
    }

    /** Gives the body of a reply that passes the test to the sink, and not to the reply. It stops after the most bytes. */
    HttpReply download(
            HttpRequest.Builder request,
            Predicate<HttpResponse<?>> isWanted,
            OutputStream sink,
            long most,
            UnaryOperator<String> hideSecrets)
            throws TransportException {
        Progress progress = new Progress();
        BodyReader toSink = response -> {
            if (!isWanted.test(response)) {
                return read(response);
            }
            try (InputStream body = progress.watching(response.body())) {
                IOUtils.copyLarge(body, sink, 0, most);
            }
            return new byte[0];
        };
        return exchange(request, progress, context.stallTimeout(), toSink, hideSecrets);
    }

    /**
     * Streams a body of a known size, which the caller closes. If the connection breaks before its end, the failure is
     * {@code CUT_SHORT}. That is all that shows of a refusal which a server sends without reading the body.
     *
     * @param patience how long nothing may move, usually {@link TransportContext#patienceFor}
     */
    public HttpReply upload(
            HttpRequest.Builder request,
            String method,
            InputStream bytes,
            long size,
            Duration patience,
            UnaryOperator<String> hideSecrets)
            throws TransportException {
        Progress progress = new Progress();
        BoundedInputStream watched = counting(progress.watching(bytes));
        request.method(
                method,
                size == 0
                        ? HttpRequest.BodyPublishers.noBody()
                        : HttpRequest.BodyPublishers.fromPublisher(
                                HttpRequest.BodyPublishers.ofInputStream(() -> watched), size));
        try {
            return exchange(request, progress, patience, this::read, hideSecrets);
        } catch (TransportException e) {
            boolean hungUp = e.kind() == Kind.NO_REPLY && !progress.stalledFor(patience) && watched.getCount() < size;
            throw hungUp ? e.at(TransportException.Reach.CUT_SHORT) : e;
        }
    }

    private static BoundedInputStream counting(InputStream bytes) throws TransportException {
        try {
            return BoundedInputStream.builder().setInputStream(bytes).get();
        } catch (IOException e) {
            throw new TransportException(Kind.UNAVAILABLE, "the spooled package could not be read", e);
        }
    }

    private HttpReply exchange(
            HttpRequest.Builder builder,
            Progress progress,
            Duration patience,
            BodyReader reader,
            UnaryOperator<String> hideSecrets)
            throws TransportException {
        Proxies.logIn(builder.build().uri(), builder::setHeader);
        HttpRequest request = builder.setHeader("User-Agent", userAgent).build();
        CompletableFuture<HttpResponse<InputStream>> pending =
                client(request.uri()).sendAsync(request, HttpResponse.BodyHandlers.ofInputStream());
        Future<?> watch = progress.onStall(patience, () -> abort(pending));
        try {
            HttpResponse<InputStream> response = pending.join();
            // Reading is not counted as progress, so that a server cannot hold a worker by answering a byte at a time.
            progress.moved();
            if (response.statusCode() == PROXY_LOGIN_REQUIRED) {
                abort(pending);
                // A status alone never shows that a request was not passed on.
                throw new TransportException(
                        Kind.NO_REPLY,
                        request.uri() + " could not be reached (a proxy answered 407: correct the login in its URL)"
                                + Proxies.hint(request.uri()));
            }
            return new HttpReply(response, reader.read(response), hideSecrets);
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

    private byte[] read(HttpResponse<InputStream> response) throws IOException, TransportException {
        try (InputStream body = response.body()) {
            byte[] bytes = body.readNBytes(context.replyLimit() + 1);
            if (bytes.length > context.replyLimit()) {
                throw new TransportException(
                        Kind.SERVER_ERROR,
                        response.uri() + " sent a reply of more than the limit of " + context.replyLimit()
                                + " bytes. If that is right, raise PASS_DEPOSIT_LIMITS_REPLY_BYTES");
            }
            return bytes;
        }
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
                            + "). Correct the address, or add the certificate's issuer to the trust store with PASS_DEPOSIT_CA_FILES");
        }
        boolean neverConnected = cause instanceof ConnectException
                || cause instanceof HttpConnectTimeoutException
                || Text.cause(e).startsWith("Tunnel failed");
        return neverConnected
                ? new TransportException(
                        Kind.UNAVAILABLE,
                        address + " could not be reached (" + Text.cause(e) + ")" + Proxies.hint(address))
                : new TransportException(Kind.NO_REPLY, "the connection to " + address + " broke", e);
    }

    /** Made on first use, since it loads the trust store, which a mode that sends nothing can do without. */
    private synchronized HttpClient client(URI address) {
        if (client == null || !Proxies.keepsConnectionsTo(address)) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(context.connectTimeout())
                    .build();
        }
        return client;
    }
}
