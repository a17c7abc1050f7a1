package pass.deposit.transport.sftp;

import java.net.SocketAddress;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.channels.Channels;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.common.FactoryManager;
import org.apache.sshd.common.io.IoHandler;
import org.apache.sshd.common.io.IoServiceFactory;
import org.apache.sshd.common.io.nio2.Nio2Service;
import org.apache.sshd.common.io.nio2.Nio2ServiceFactory;
import org.apache.sshd.common.io.nio2.Nio2ServiceFactoryFactory;
import org.apache.sshd.common.io.nio2.Nio2Session;
import org.apache.sshd.core.CoreModuleProperties;
import pass.deposit.network.Tunnel;

/** The SSH library knows no proxies. So it is told to connect to the proxy, and the tunnel is opened before SSH begins. */
final class SshTunnel extends Nio2ServiceFactoryFactory {
    private final Tunnel tunnel;
    private final int port;

    private SshTunnel(Tunnel tunnel, int port) {
        this.tunnel = tunnel;
        this.port = port;
    }

    static void prepare(SshClient client, Tunnel tunnel, int port) {
        // One worker waits for the proxy's answer, and another must deliver it.
        CoreModuleProperties.NIO_WORKERS.set(client, 2);
        client.setIoServiceFactoryFactory(new SshTunnel(tunnel, port));
    }

    @Override
    public IoServiceFactory create(FactoryManager client) {
        return new Nio2ServiceFactory(client, newExecutor(), newExecutor()) {
            @Override
            public Nio2Session createSession(
                    Nio2Service service, IoHandler handler, AsynchronousSocketChannel channel, SocketAddress accepted)
                    throws Throwable {
                tunnel.open(port, Channels.newInputStream(channel), Channels.newOutputStream(channel));
                return super.createSession(service, handler, channel, accepted);
            }
        };
    }
}
