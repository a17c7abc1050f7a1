package pass.deposit.transport.ftp;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import jdk.net.ExtendedSocketOptions;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.net.DefaultSocketFactory;

/** Sockets that take in no more than a limit. All that an FTP server sends us is replies and short listings. */
final class FtpSockets extends DefaultSocketFactory {
    private static final int IDLE_SECONDS = 60;

    private final int limit;

    FtpSockets(int limit) {
        this.limit = limit;
    }

    @Override
    public Socket createSocket() throws IOException {
        Socket socket = new Socket() {
            @Override
            public InputStream getInputStream() throws IOException {
                return bounded(super.getInputStream());
            }
        };
        keepAlive(socket);
        return socket;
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

    private InputStream bounded(InputStream replies) throws IOException {
        return BoundedInputStream.builder()
                .setInputStream(replies)
                .setMaxCount(limit)
                .setOnMaxCount((most, count) -> {
                    throw new IOException(
                            "it sent more than the limit of " + limit + " bytes, PASS_DEPOSIT_LIMITS_REPLY_BYTES");
                })
                .get();
    }
}
