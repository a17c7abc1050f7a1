package pass.deposit.sandbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A loopback HTTP gateway in front of a real server. It passes whole requests on, and can alter them, act between them, or
 * give answers of its own. {@link FaultProxy} does the like for connections.
 */
public final class Gateway implements AutoCloseable {
    private static final Set<String> HOP_HEADERS =
            Set.of("host", "connection", "content-length", "expect", "upgrade", "transfer-encoding", "keep-alive");

    /** When the server gets a request that the gateway answers itself. */
    public enum PassOn {
        NEVER,
        /** The server has carried it out before the client hears the gateway's answer. */
        FIRST,
        /** At {@link #passOnLate}. */
        LATE
    }

    /**
     * A request as it came in.
     *
     * @param number counts from 1, since the last {@link #restore} or {@link #forgetRequests}
     */
    public record Request(int number, String method, String path, Map<String, List<String>> headers) {
        /** The method and the path, with a space between them. */
        public String line() {
            return method + " " + path;
        }
    }

    /** What the client hears. The body has one character for each byte. */
    public record Answer(int status, Map<String, List<String>> headers, String body) {
        /** An error page such as a gateway makes. */
        public static Answer of(int status) {
            return of(status, "text/html", "<html><head><title>Gateway says " + status + "</title></head></html>");
        }

        public static Answer of(int status, String type, String body) {
            return new Answer(status, Map.of("Content-Type", List.of(type)), asBytes(body));
        }

        public static Answer redirect(String location) {
            return new Answer(302, Map.of("Location", List.of(location)), "");
        }
    }

    private record Rule(Predicate<Request> chosen, PassOn passOn, Function<Answer, Answer> answer) {}

    private final List<Request> seen = new CopyOnWriteArrayList<>();
    private final List<Rule> rules = new CopyOnWriteArrayList<>();
    private final Queue<HttpRequest.Builder> held = new ConcurrentLinkedQueue<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;
    private final int target;

    private volatile Consumer<Request> before = request -> {};
    private volatile UnaryOperator<String> requestBodies = UnaryOperator.identity();

    public Gateway(int target) {
        this.target = target;
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    /** Chooses the requests in whose {@link Request#line} the regular expression is found. */
    public static Predicate<Request> matching(String expression) {
        return request -> request.line().matches("(?s).*(?:" + expression + ").*");
    }

    /** Chooses the first such request, and every request after it. */
    public static Predicate<Request> from(Predicate<Request> first) {
        AtomicBoolean begun = new AtomicBoolean();
        return request -> (first.test(request) && !begun.getAndSet(true)) || begun.get();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    /** Answers the chosen requests itself until {@link #restore}. Of several rules, the earliest that fits counts. */
    public void answer(Predicate<Request> chosen, PassOn passOn, Answer answer) {
        rules.add(new Rule(chosen, passOn, real -> answer));
    }

    public void answer(Predicate<Request> chosen, PassOn passOn, int status) {
        answer(chosen, passOn, Answer.of(status));
    }

    /** Passes the chosen requests on, and gives the client what the function makes of the server's answer. */
    public void alterAnswers(Predicate<Request> chosen, UnaryOperator<Answer> change) {
        rules.add(new Rule(chosen, PassOn.FIRST, change));
    }

    /** Changes the text of each of the server's answers. */
    public void alterReplyBodies(UnaryOperator<String> change) {
        alterAnswers(
                request -> true,
                real -> new Answer(
                        real.status(),
                        real.headers(),
                        asBytes(change.apply(new String(real.body().getBytes(ISO_8859_1), UTF_8)))));
    }

    /** Changes each request's body, which is given with one character for each byte. */
    public void alterRequestBodies(UnaryOperator<String> change) {
        requestBodies = change;
    }

    /** Runs the action for each request, while that is held still. */
    public void beforeEach(Consumer<Request> action) {
        before = action;
    }

    /** Gives the server the requests that were held back, in their order, and returns its statuses. */
    public List<Integer> passOnLate() {
        List<Integer> statuses = new ArrayList<>();
        for (HttpRequest.Builder request = held.poll(); request != null; request = held.poll()) {
            statuses.add(passOn(request).status());
        }
        return statuses;
    }

    /** Passes everything on again, and forgets what it has seen. What it has held back stays held. */
    public void restore() {
        rules.clear();
        forgetRequests();
        before = request -> {};
        requestBodies = UnaryOperator.identity();
    }

    public void forgetRequests() {
        seen.clear();
    }

    public List<Request> requests() {
        return List.copyOf(seen);
    }

    /** The {@link Request#line} of each request. */
    public List<String> seen() {
        return seen.stream().map(Request::line).toList();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Request request = note(exchange);
            before.accept(request);
            HttpRequest.Builder onward = onward(exchange);
            Rule rule = rules.stream()
                    .filter(one -> one.chosen().test(request))
                    .findFirst()
                    .orElse(new Rule(any -> true, PassOn.FIRST, Function.identity()));
            if (rule.passOn() == PassOn.LATE) {
                held.add(onward);
            }
            send(exchange, rule.answer().apply(rule.passOn() == PassOn.FIRST ? passOn(onward) : Answer.of(502)));
        }
    }

    private synchronized Request note(HttpExchange exchange) {
        Request request = new Request(
                seen.size() + 1,
                exchange.getRequestMethod(),
                exchange.getRequestURI().getPath(),
                exchange.getRequestHeaders());
        seen.add(request);
        return request;
    }

    private HttpRequest.Builder onward(HttpExchange exchange) throws IOException {
        String body = requestBodies.apply(new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1));
        HttpRequest.Builder request = Web.to(URI.create("http://127.0.0.1:" + target + exchange.getRequestURI()))
                .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofString(body, ISO_8859_1));
        exchange.getRequestHeaders().forEach((name, values) -> {
            if (isForBothEnds(name)) {
                request.setHeader(name, values.get(0));
            }
        });
        return request;
    }

    private static Answer passOn(HttpRequest.Builder request) {
        HttpResponse<String> reply = Web.exchange(request, HttpResponse.BodyHandlers.ofString(ISO_8859_1));
        return new Answer(reply.statusCode(), reply.headers().map(), reply.body());
    }

    private static void send(HttpExchange exchange, Answer answer) throws IOException {
        answer.headers().forEach((name, values) -> {
            if (isForBothEnds(name)) {
                exchange.getResponseHeaders().put(name, values);
            }
        });
        // The JDK's server writes the head and the body apart, which costs 40 ms on a connection that stays open.
        exchange.getResponseHeaders().set("Connection", "close");
        boolean bare = answer.body().isEmpty()
                || answer.status() == 204
                || answer.status() == 304
                || exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(answer.status(), bare ? -1 : answer.body().length());
        if (!bare) {
            exchange.getResponseBody().write(answer.body().getBytes(ISO_8859_1));
        }
    }

    private static String asBytes(String text) {
        return new String(text.getBytes(UTF_8), ISO_8859_1);
    }

    private static boolean isForBothEnds(String header) {
        return !HOP_HEADERS.contains(header.toLowerCase(Locale.ROOT));
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
    }
}
