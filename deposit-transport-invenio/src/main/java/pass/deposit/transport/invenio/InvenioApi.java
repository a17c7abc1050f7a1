package pass.deposit.transport.invenio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.time.Clock;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import pass.deposit.transport.LastCheck;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.http.BoundedHttp;
import pass.deposit.transport.http.HttpReply;
import tools.jackson.databind.JsonNode;

/**
 * Makes requests with the token, and makes each again after the wait that a 429 asks for. Addresses are built from the
 * configured one and never taken from a reply, so the token goes nowhere else.
 *
 * @param patience how long one request may wait for the rate limit. The wait is no part of the stall timeout
 * @param stillOurs false once the Deposit's lease has run out, which ends a wait
 */
record InvenioApi(
        InvenioSettings.Account account,
        TransportContext context,
        BoundedHttp http,
        RateLimit limit,
        Duration patience,
        BooleanSupplier stillOurs) {
    /** The longest window of the limits that InvenioRDM ships is an hour. */
    private static final Duration DELIVERY_PATIENCE = Duration.ofMinutes(65);

    /** A poll comes again by itself, and a person is waiting for {@code check}. */
    private static final Duration QUESTION_PATIENCE = Duration.ofSeconds(90);

    /** How often a request is made again after a 429 that is a gateway's, with a Retry-After and without one. */
    private record Repeats(int ifToldWhen, int otherwise) {
        static final Repeats USUAL = new Repeats(5, 1);

        /** The gateway may have passed the request on, and a second would make a second draft. */
        static final Repeats CREATION = new Repeats(5, 0);

        static final Repeats COMMIT = new Repeats(0, 0);
    }

    /** One try of a request. */
    interface Exchange {
        HttpReply make() throws TransportException;
    }

    static InvenioApi of(InvenioSettings.Account account, TransportContext context, Clock clock) {
        return new InvenioApi(
                account,
                context,
                new BoundedHttp(context, context.userAgent()),
                new RateLimit(account.api(), clock),
                QUESTION_PATIENCE,
                () -> true);
    }

    InvenioApi forDelivery(BooleanSupplier held) {
        return new InvenioApi(account, context, http, limit, DELIVERY_PATIENCE, held);
    }

    static String encode(String segment) {
        return URLEncoder.encode(segment, UTF_8).replace("+", "%20");
    }

    URI address(String path) {
        return URI.create(account.api() + path);
    }

    InvenioReply get(String path) throws TransportException {
        return send(request(path), 0);
    }

    InvenioReply delete(String path) throws TransportException {
        return send(request(path).DELETE(), 0);
    }

    InvenioReply send(String method, String path, JsonNode body) throws TransportException {
        return send(request(method, path, body), 0);
    }

    /** The size is that of the files which the server may go through before it answers. */
    InvenioReply send(HttpRequest.Builder request, long size) throws TransportException {
        return whenAllowed(() -> sendOnce(request, size));
    }

    InvenioReply create(JsonNode draft) throws TransportException {
        return whenAllowed(Repeats.CREATION, () -> sendOnce(request("POST", "/records", draft), 0));
    }

    /** It is made again only after InvenioRDM's own 429, since a gateway may have passed it on before answering. */
    InvenioReply commit(HttpRequest.Builder request, long size, LastCheck check) throws TransportException {
        return whenAllowed(Repeats.COMMIT, () -> {
            check.require();
            return sendOnce(request, size);
        });
    }

    private HttpReply sendOnce(HttpRequest.Builder request, long size) throws TransportException {
        return http.send(request, context.patienceFor(size), account.token()::hideIn);
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(address(path))
                .header("Authorization", "Bearer " + account.token().reveal())
                // For plain JSON, Zenodo gives the form of its older API.
                .header("Accept", "application/vnd.inveniordm.v1+json, application/json;q=0.9")
                // Errors are told apart by their words, which InvenioRDM translates.
                .header("Accept-Language", "en");
    }

    HttpRequest.Builder request(String method, String path, JsonNode body) {
        return request(path)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(body.toString()));
    }

    /** One try, for use in {@link #whenAllowed}, since each needs a stream of its own. */
    HttpReply upload(String path, InputStream bytes, long size) throws TransportException {
        return http.upload(
                request(path).header("Content-Type", "application/octet-stream"),
                "PUT",
                bytes,
                size,
                context.patienceFor(size),
                account.token()::hideIn);
    }

    /** A failure is marked NOT_BEGUN if no try can have had an effect. */
    InvenioReply whenAllowed(Exchange exchange) throws TransportException {
        return whenAllowed(Repeats.USUAL, exchange);
    }

    private InvenioReply whenAllowed(Repeats repeats, Exchange exchange) throws TransportException {
        long deadline = System.nanoTime() + patience.toNanos();
        int byGateway = 0;
        for (int refusals = 0; ; refusals++) {
            InvenioReply reply;
            try {
                limit.await(deadline, stillOurs);
                reply = new InvenioReply(exchange.make());
            } catch (TransportException e) {
                // Not even a 429 in InvenioRDM's words is trusted to show that a commit did nothing.
                boolean inDoubt = byGateway > 0 || (refusals > 0 && repeats.equals(Repeats.COMMIT));
                throw e.at(!inDoubt && e.kind().hadNoEffect() ? Reach.NOT_BEGUN : Reach.UNSTATED);
            }
            boolean toldWhen = reply.header("Retry-After").isPresent();
            boolean giveUp = reply.status() == 429
                    && !reply.isOwnRateLimit()
                    && ++byGateway > (toldWhen ? repeats.ifToldWhen() : repeats.otherwise());
            if (toldWhen || !giveUp) {
                limit.note(reply, refusals);
            }
            if (giveUp || reply.status() != 429) {
                return reply;
            }
        }
    }
}
