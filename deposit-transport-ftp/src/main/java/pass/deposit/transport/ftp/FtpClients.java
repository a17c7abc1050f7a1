package pass.deposit.transport.ftp;

import java.io.IOException;
import java.net.Socket;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPSClient;
import org.jspecify.annotations.Nullable;

/** Makes clients that hand over the socket that carries each transfer. */
final class FtpClients {
    private FtpClients() {}

    static FTPClient plain(FtpSockets sockets, Consumer<Socket> opened) {
        FTPClient client = new FTPClient() {
            @Override
            protected @Nullable Socket _openDataConnection_(String command, String argument) throws IOException {
                Socket data = super._openDataConnection_(command, argument);
                Optional.ofNullable(data).ifPresent(opened);
                return data;
            }
        };
        use(sockets, client);
        return client;
    }

    /** Explicit FTPS. It checks the certificate against the JVM's trust store and the host's name; the library's default does neither. */
    static FTPSClient secure(TlsSessions tls, FtpSockets sockets, Consumer<Socket> opened) {
        FTPSClient client = new FTPSClient(false, tls.context()) {
            @Override
            protected @Nullable Socket _openDataConnection_(String command, String argument) throws IOException {
                Socket data = super._openDataConnection_(command, argument);
                if (data == null) {
                    return null;
                }
                Socket secured = tls.secure(data);
                opened.accept(secured);
                return secured;
            }
        };
        client.setEndpointCheckingEnabled(true);
        use(sockets, client);
        return client;
    }

    private static void use(FtpSockets sockets, FTPClient client) {
        client.setSocketFactory(sockets);
        client.setServerSocketFactory(sockets.listeners());
    }
}
