package pass.deposit.sandbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A loopback TCP proxy that cuts, stalls or watches connections at chosen moments. It follows FTP's data connections. */
public final class FaultProxy implements AutoCloseable {
    private static final Pattern PASSIVE = Pattern.compile("^229 .*\\|\\|\\|(\\d+)\\|");
    private static final Duration LONGEST_STALL = Duration.ofMinutes(3);

    /** When, around a matching request, a fault strikes. */
    public enum Moment {
        /** Before the server sees the request. */
        BEFORE,
        /** When a quarter of a megabyte of what follows has passed, either way, on it or on its data connection. */
        DURING,
        /** When the server has answered, before the client hears. */
        AFTER
    }

    /** What then happens to the connection. */
    public enum Effect {
        NONE,
        CUT,
        STALL
    }

    /** A fault that strikes once. Its action runs first, while the connection is held still. */
    public static final class Fault {
        private final Pattern request;
        private final Moment moment;
        private final Effect effect;
        private final Runnable action;
        private final AtomicBoolean armed = new AtomicBoolean(true);
        private volatile boolean struck;

        private Fault(Pattern request, Moment moment, Effect effect, Runnable action) {
            this.request = request;
            this.moment = moment;
            this.effect = effect;
            this.action = action;
        }

        public boolean strikesWithin(Duration limit) {
            Instant end = Instant.now().plus(limit);
            Waiting.until(
                    "a fault or the limit",
                    limit.plus(Waiting.PATIENCE),
                    () -> struck || Instant.now().isAfter(end));
            return struck;
        }

        public void awaitStrike() {
            Waiting.until("a fault " + moment + " " + request, Waiting.PATIENCE, () -> struck);
        }
    }

    private final ServerSocket listener;
    private final int target;
    private final List<Fault> faults = new CopyOnWriteArrayList<>();
    private final Set<Closeable> open = ConcurrentHashMap.newKeySet();
    private final List<String> requests = Collections.synchronizedList(new ArrayList<>());
    private final AtomicInteger repliesBeforeCut = new AtomicInteger();
    private final Map<String, String> madeUp = new ConcurrentHashMap<>();
    private volatile Effect always = Effect.NONE;
    private volatile boolean transparent;

    public FaultProxy(int target) {
        this.target = target;
        try {
            listener = new ServerSocket(Ports.free(), 200, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        inBackground(() -> {
            while (!listener.isClosed()) {
                Socket client = listener.accept();
                inBackground(() -> new Link(client, target, new Conversation()).run());
            }
        });
    }

    /** Puts the server's own port in each Host header, for a server that answers only to its own address. */
    public FaultProxy transparent() {
        transparent = true;
        return this;
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** The request is a regular expression, which is looked for in each piece that a client sends. */
    public Fault on(Moment moment, String request, Effect effect, Runnable action) {
        Fault fault = new Fault(Pattern.compile(request, Pattern.DOTALL), moment, effect, action);
        faults.add(fault);
        return fault;
    }

    public Fault on(Moment moment, String request, Effect effect) {
        return on(moment, request, effect, () -> {});
    }

    /** Makes the server seem down, or hanging, or with NONE well again. What is open now is cut. */
    public void setOutage(Effect effect) {
        always = effect;
        open.forEach(FaultProxy::closeQuietly);
    }

    /** Cuts the connection in place of the nth piece that the server sends from now on, whatever it says. */
    public void cutAtReply(int nth) {
        repliesBeforeCut.set(nth);
    }

    /** Passes on each request that begins so, and gives the client this line in place of the server's reply, as an FTP gateway may. */
    public void answerInstead(String request, String line) {
        madeUp.put(request, line + "\r\n");
    }

    public void disarm() {
        madeUp.clear();
        repliesBeforeCut.set(0);
        faults.clear();
    }

    /** The head of each HTTP request so far. */
    public List<String> requests() {
        return List.copyOf(requests);
    }

    @Override
    public void close() {
        closeQuietly(listener);
        setOutage(Effect.CUT);
    }

    /** What a connection shares with its data connections. */
    private static final class Conversation {
        final AtomicReference<@Nullable Fault> during = new AtomicReference<>();
        final Queue<Fault> after = new ConcurrentLinkedQueue<>();
        final Queue<String> instead = new ConcurrentLinkedQueue<>();
        final AtomicLong passed = new AtomicLong();
    }

    private final class Link {
        private static final int DURING_BYTES = 256 * 1024;

        private final Socket client;
        private final Socket server = new Socket();
        private final int port;
        private final Conversation conversation;

        Link(Socket client, int port, Conversation conversation) {
            this.client = client;
            this.port = port;
            this.conversation = conversation;
        }

        void run() throws IOException {
            open.add(client);
            try (client;
                    server) {
                suffer(always);
                server.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
                client.setTcpNoDelay(true);
                server.setTcpNoDelay(true);
                inBackground(() -> {
                    try (client) {
                        pump(server, client);
                    }
                });
                pump(client, server);
                server.shutdownOutput();
                Waiting.until("the server to close", LONGEST_STALL, client::isClosed);
            } finally {
                open.remove(client);
            }
        }

        private void pump(Socket from, Socket to) throws IOException {
            byte[] buffer = new byte[64 * 1024];
            for (int count = from.getInputStream().read(buffer);
                    count >= 0;
                    count = from.getInputStream().read(buffer)) {
                String piece = new String(buffer, 0, count, ISO_8859_1);
                if (conversation.passed.addAndGet(count) > DURING_BYTES) {
                    strike(conversation.during.getAndSet(null));
                }
                to.getOutputStream().write((from == client ? request(piece) : reply(piece)).getBytes(ISO_8859_1));
            }
        }

        private String request(String piece) throws IOException {
            if (piece.contains(" HTTP/1.1\r\n")) {
                requests.add(piece.substring(0, Math.min(piece.length(), 1500)));
            }
            madeUp.forEach((request, line) -> {
                if (piece.startsWith(request)) {
                    conversation.instead.add(line);
                }
            });
            for (Fault fault : faults) {
                if (!fault.armed.get() || !fault.request.matcher(piece).find()) {
                    continue;
                }
                if (fault.moment == Moment.AFTER) {
                    // It stays armed: another fault may cut this request, and then no answer comes.
                    conversation.after.add(fault);
                } else if (fault.armed.getAndSet(false)) {
                    conversation.passed.set(0);
                    if (fault.moment == Moment.BEFORE) {
                        strike(fault);
                    } else {
                        conversation.during.set(fault);
                    }
                }
            }
            return transparent ? piece.replace("Host: 127.0.0.1:" + port(), "Host: 127.0.0.1:" + target) : piece;
        }

        private String reply(String piece) throws IOException {
            if (repliesBeforeCut.getAndUpdate(left -> Math.max(0, left - 1)) == 1) {
                suffer(Effect.CUT);
            }
            // FTP's 150 only announces the transfer.
            if (!piece.startsWith("150 ") || piece.contains("\n226 ")) {
                for (Fault fault = conversation.after.poll(); fault != null; fault = conversation.after.poll()) {
                    if (fault.armed.getAndSet(false)) {
                        strike(fault);
                    }
                }
            }
            Matcher passive = PASSIVE.matcher(piece);
            if (!passive.find()) {
                return requireNonNullElse(conversation.instead.poll(), piece);
            }
            ServerSocket data = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
            data.setSoTimeout((int) LONGEST_STALL.toMillis());
            int serverPort = Integer.parseInt(passive.group(1));
            inBackground(() -> {
                Socket accepted;
                try (data) {
                    accepted = data.accept();
                }
                new Link(accepted, serverPort, conversation).run();
            });
            return piece.replace("|" + serverPort + "|", "|" + data.getLocalPort() + "|");
        }

        private void strike(@Nullable Fault fault) throws IOException {
            if (fault != null) {
                fault.action.run();
                fault.struck = true;
                suffer(fault.effect);
            }
        }

        private void suffer(Effect effect) throws IOException {
            if (effect == Effect.STALL) {
                Waiting.until("the end of a stall", LONGEST_STALL, client::isClosed);
            }
            if (effect != Effect.NONE) {
                client.close();
                server.close();
                throw new IOException("The connection was cut on purpose");
            }
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void inBackground(Work work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (IOException | IllegalStateException ended) {
                        // Connections end in all sorts of ways here. That is what the proxy is for.
                    }
                },
                "fault-proxy");
        thread.setDaemon(true);
        thread.start();
    }

    private static void closeQuietly(Closeable connection) {
        try {
            connection.close();
        } catch (IOException closedAlready) {
            // Nothing is left to do.
        }
    }
}
