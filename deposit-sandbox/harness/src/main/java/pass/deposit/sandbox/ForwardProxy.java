package pass.deposit.sandbox;

import java.nio.file.Path;

/**
 * One of Debian's proxies, which wants a login. It alone knows {@link #HIDDEN_HOST}, and it can reach nothing but
 * loopback: its outgoing connections are bound there, and it looks names up in its own hosts file only.
 */
public record ForwardProxy(DebianServer server, String scheme) implements AutoCloseable {
    /** A name for 127.0.0.1. */
    public static final String HIDDEN_HOST = "behind-proxy.test";

    public static final String USER = "way-out";
    public static final String PASSWORD = "proxy-secret";

    /** Tinyproxy, which refuses every host but localhost, 127.0.0.1 and the hidden one. */
    public static ForwardProxy http(Path parent) {
        int port = Ports.free();
        DebianSetup setup = setup(parent, "tinyproxy-bin")
                .file("/etc/tinyproxy/hosts", "^localhost$\n^127\\.0\\.0\\.1$\n^" + HIDDEN_HOST + "$\n")
                .file("/etc/tinyproxy/tinyproxy.conf", """
                        Listen 127.0.0.1
                        Bind 127.0.0.1
                        Port %d
                        Timeout 600
                        LogFile "/var/log/tinyproxy.log"
                        LogLevel Connect
                        BasicAuth %s %s
                        Filter "/etc/tinyproxy/hosts"
                        FilterDefaultDeny Yes
                        """.formatted(port, USER, PASSWORD));
        return new ForwardProxy(setup.start(port, "tinyproxy -d -c /etc/tinyproxy/tinyproxy.conf"), "http");
    }

    /** MicroSocks. */
    public static ForwardProxy socks(Path parent) {
        int port = Ports.free();
        String command = "microsocks -i 127.0.0.1 -b 127.0.0.1 -p %d -u %s -P %s".formatted(port, USER, PASSWORD);
        return new ForwardProxy(setup(parent, "microsocks").start(port, command), "socks5");
    }

    private static DebianSetup setup(Path parent, String name) {
        return new DebianSetup(parent, name).file("/etc/hosts", "127.0.0.1 localhost " + HIDDEN_HOST + "\n");
    }

    /** With the login. */
    public String url() {
        return url(PASSWORD);
    }

    public String url(String password) {
        return scheme + "://" + USER + ":" + password + "@127.0.0.1:" + server.port();
    }

    public String log() {
        return server.log();
    }

    @Override
    public void close() {
        server.close();
    }
}
