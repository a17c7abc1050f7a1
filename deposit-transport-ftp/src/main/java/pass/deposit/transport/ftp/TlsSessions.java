package pass.deposit.transport.ftp;

import java.io.IOException;
import java.net.Socket;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSessionContext;
import javax.net.ssl.SSLSocket;

/**
 * The TLS sessions of one control connection. vsftpd and ProFTPD demand that each data connection resumes that very
 * connection's session. The JDK finds a session by host and by the plain socket's {@code getPort()}, in a cache that all
 * workers share. So all sockets of one control connection report one number as their port, and no others report it.
 */
final class TlsSessions {
    private static final int FIRST_UNREAL_PORT = 65_536;
    private static final AtomicInteger COUNT = new AtomicInteger();

    private final SSLContext context = TlsContext.get();
    private final int cacheKey = FIRST_UNREAL_PORT + Math.floorMod(COUNT.getAndIncrement(), 1 << 30);
    private final String host;
    private List<SSLSession> spent = List.of();
    private boolean ticketWasUsed;

    TlsSessions(String host) {
        this.host = host;
    }

    SSLContext context() {
        return context;
    }

    int cacheKey() {
        return cacheKey;
    }

    SSLSocket secure(Socket data) throws IOException {
        spent = cached();
        SSLSocket secured = (SSLSocket) context.getSocketFactory().createSocket(data, host, cacheKey, true);
        SSLParameters checks = secured.getSSLParameters();
        checks.setEndpointIdentificationAlgorithm("HTTPS");
        secured.setSSLParameters(checks);
        secured.startHandshake();
        ticketWasUsed = secured.getSession().getProtocol().equals("TLSv1.3");
        return secured;
    }

    /** The JDK uses a TLS 1.3 ticket only once, and ProFTPD gives no new one on a data connection. */
    boolean canResume() {
        return !ticketWasUsed || !spent.containsAll(cached());
    }

    /** Nobody else can use these sessions, and the cache would keep them for a day. */
    void forget() {
        cached().forEach(SSLSession::invalidate);
    }

    private List<SSLSession> cached() {
        SSLSessionContext cache = context.getClientSessionContext();
        return Collections.list(cache.getIds()).stream()
                .map(cache::getSession)
                .filter(Objects::nonNull)
                .filter(session -> session.getPeerPort() == cacheKey)
                .toList();
    }
}
