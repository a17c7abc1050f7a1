package pass.deposit.transport.ftp;

import java.io.IOException;
import java.net.Socket;
import java.security.NoSuchAlgorithmException;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPSClient;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.settings.ConfigurationException;

/** Makes clients that hand over each data connection's socket, so that a stuck upload can be broken off. */
final class FtpClients {
    private FtpClients() {}

    static FTPClient plain(SocketFactory sockets, Consumer<Socket> opened) {
        FTPClient client = new FTPClient() {
            @Override
            protected @Nullable Socket _openDataConnection_(String command, String argument) throws IOException {
                Socket data = super._openDataConnection_(command, argument);
                Optional.ofNullable(data).ifPresent(opened);
                return data;
            }
        };
        client.setSocketFactory(sockets);
        return client;
    }

    /** Explicit FTPS. It checks the certificate against the JVM's trust store and the host's name; the library's default does neither. */
    static FTPSClient secure(String host, int port, SocketFactory sockets, Consumer<Socket> opened) {
        SSLContext tls = defaultContext();
        FTPSClient client = new FTPSClient(false, tls) {
            @Override
            public void execPROT(String level) throws IOException {
                super.execPROT(level);
                setSocketFactory(sockets);
                setServerSocketFactory(null);
            }

            @Override
            protected @Nullable Socket _openDataConnection_(String command, String argument) throws IOException {
                Socket data = super._openDataConnection_(command, argument);
                if (data == null) {
                    return null;
                }
                opened.accept(data);
                // Under the control connection's name and port, the JDK resumes its session, which most servers demand.
                SSLSocket secured = (SSLSocket) tls.getSocketFactory().createSocket(data, host, port, true);
                SSLParameters checks = secured.getSSLParameters();
                checks.setEndpointIdentificationAlgorithm("HTTPS");
                secured.setSSLParameters(checks);
                secured.startHandshake();
                return secured;
            }
        };
        client.setEndpointCheckingEnabled(true);
        client.setSocketFactory(sockets);
        return client;
    }

    private static SSLContext defaultContext() {
        try {
            return SSLContext.getDefault();
        } catch (NoSuchAlgorithmException e) {
            throw new ConfigurationException("The JVM's trust store cannot be read: " + Text.cause(e));
        }
    }
}
