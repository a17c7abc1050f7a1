package pass.deposit.transport.ftp;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Optional;
import java.util.OptionalInt;
import javax.net.ServerSocketFactory;
import jdk.net.ExtendedSocketOptions;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.net.DefaultSocketFactory;
import org.jspecify.annotations.Nullable;
import pass.deposit.network.Tunnel;
import pass.deposit.network.TunnelSocket;

/** The sockets of one login, which take in no more than a limit. All that an FTP server sends us is replies and listings. */
final class FtpSockets extends DefaultSocketFactory {
    private static final int IDLE_SECONDS = 60;

    private final int limit;
    private final OptionalInt reportedPort;
    private final Optional<Tunnel> tunnel;
    private volatile @Nullable Socket control;
    private volatile @Nullable Socket data;

    /** The server sent more than the limit. */
    static final class LimitException extends IOException {
        private static final long serialVersionUID = 1;

        LimitException(int limit) {
            super("it sent more than the limit of " + limit + " bytes, PASS_DEPOSIT_LIMITS_REPLY_BYTES");
        }
    }

    /** The second argument is what the sockets give as their remote port. {@link TlsSessions} says why. */
    FtpSockets(int limit, OptionalInt reportedPort, Optional<Tunnel> tunnel) {
        this.tunnel = tunnel;
        this.limit = limit;
        this.reportedPort = reportedPort;
    }

    @Override
    public Socket createSocket() throws IOException {
        Socket socket = new BoundedSocket();
        if (control == null) {
            control = socket;
            keepAlive(socket);
        } else {
            data = socket;
        }
        return socket;
    }

    /**
     * Resets the latest data connection, so that the server cannot take what it got for a whole file. The library leaves
     * one open if the control connection breaks just then. Any thread may call this.
     */
    void resetData() {
        try (Socket socket = data) {
            if (socket != null) {
                // Without this, closing would also wait for a write that is stuck.
                socket.setSoLinger(true, 0);
            }
        } catch (IOException ignored) {
            // It is closed already.
        }
    }

    /** Makes listeners that accept the same kind of socket, for active mode. */
    ServerSocketFactory listeners() {
        return new ServerSocketFactory() {
            @Override
            public ServerSocket createServerSocket(int port) {
                throw new UnsupportedOperationException("A listener needs the control connection's address");
            }

            @Override
            public ServerSocket createServerSocket(int port, int backlog) {
                return createServerSocket(port);
            }

            @Override
            public ServerSocket createServerSocket(int port, int backlog, InetAddress address) throws IOException {
                return new ServerSocket(port, backlog, address) {
                    @Override
                    public Socket accept() throws IOException {
                        Socket socket = new BoundedSocket();
                        implAccept(socket);
                        data = socket;
                        return socket;
                    }
                };
            }
        };
    }

    /**
     * Firewalls drop a control connection that is silent throughout a long upload. The library's own cure, NOOP, would
     * cut the wait for the upload's reply to one second.
     */
    private static void keepAlive(Socket socket) throws IOException {
        socket.setKeepAlive(true);
        if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
            socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, IDLE_SECONDS);
        }
    }

    private final class BoundedSocket extends TunnelSocket {
        BoundedSocket() {
            super(tunnel);
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return BoundedInputStream.builder()
                    .setInputStream(super.getInputStream())
                    .setMaxCount(limit)
                    .setOnMaxCount((most, count) -> {
                        throw new LimitException(limit);
                    })
                    .get();
        }

        @Override
        public int getPort() {
            return reportedPort.orElse(super.getPort());
        }
    }
}
