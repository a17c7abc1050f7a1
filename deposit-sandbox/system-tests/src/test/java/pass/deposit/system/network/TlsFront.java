package pass.deposit.system.network;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import pass.deposit.sandbox.Certificates;

/** Puts TLS, with the sandbox's certificate for localhost, before a server that has none. */
final class TlsFront implements AutoCloseable {
    private final ServerSocket listener;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    TlsFront(int serverPort) throws GeneralSecurityException, IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        listener = Certificates.context().getServerSocketFactory().createServerSocket(0, 50, loopback);
        var unused = threads.submit(() -> {
            while (!listener.isClosed()) {
                Socket client = listener.accept();
                Socket server = new Socket(loopback, serverPort);
                client.setTcpNoDelay(true);
                server.setTcpNoDelay(true);
                threads.execute(() -> carry(client, server));
                threads.execute(() -> carry(server, client));
            }
            return null;
        });
    }

    String authority() {
        return "localhost:" + listener.getLocalPort();
    }

    String url() {
        return "https://" + authority();
    }

    private static void carry(Socket from, Socket to) {
        try (from;
                to) {
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException ended) {
            // Either side may hang up.
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdown();
    }
}
