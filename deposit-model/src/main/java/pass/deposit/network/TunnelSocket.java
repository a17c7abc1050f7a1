package pass.deposit.network;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.Optional;
import javax.net.SocketFactory;

/** A socket that connects through a tunnel, if it is given one. Its remote address is then the proxy's. */
public class TunnelSocket extends Socket {
    private final Optional<Tunnel> tunnel;

    public TunnelSocket(Optional<Tunnel> tunnel) {
        super(Proxy.NO_PROXY);
        this.tunnel = tunnel;
    }

    /** For a library that asks for unconnected sockets, as Jakarta Mail does. */
    public static SocketFactory factory(Optional<Tunnel> tunnel) {
        return new SocketFactory() {
            @Override
            public Socket createSocket() {
                return new TunnelSocket(tunnel);
            }

            @Override
            public Socket createSocket(String host, int port) {
                throw new UnsupportedOperationException("A socket must be connected with a timeout");
            }

            @Override
            public Socket createSocket(String host, int port, InetAddress local, int localPort) {
                return createSocket(host, port);
            }

            @Override
            public Socket createSocket(InetAddress host, int port) {
                return createSocket(host.getHostAddress(), port);
            }

            @Override
            public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
                return createSocket(host, port);
            }
        };
    }

    /** With a tunnel only the address's port counts. The timeout then also bounds each wait for the proxy's answer. */
    @Override
    public void connect(SocketAddress address, int timeout) throws IOException {
        if (tunnel.isEmpty()) {
            super.connect(address, timeout);
            return;
        }
        int port = ((InetSocketAddress) address).getPort();
        int usual = getSoTimeout();
        try {
            ProxyServer proxy = tunnel.get().proxy();
            super.connect(new InetSocketAddress(proxy.host(), proxy.port()), timeout);
            setSoTimeout(timeout);
            tunnel.get().open(port, super.getInputStream(), getOutputStream());
            setSoTimeout(usual);
        } catch (IOException e) {
            close();
            throw tunnel.get().failure(port, e);
        }
    }
}
