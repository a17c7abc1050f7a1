package pass.deposit.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.Proxy;
import java.util.List;
import pass.deposit.model.content.Text;

/**
 * A way through a proxy to the ports of one host, whose name the proxy resolves. The JDK has none for the channels that
 * SSH uses, and its CONNECT reads ahead, which can swallow the greeting of a server that speaks first.
 */
public record Tunnel(ProxyServer proxy, String host) {
    private static final int LONGEST_HEAD = 16_384;
    private static final int SOCKS_VERSION = 5;
    private static final int NO_LOGIN = 0;
    private static final int PASSWORD_LOGIN = 2;
    private static final int IPV4 = 1;
    private static final int NAME = 3;
    /** By the reply's code in RFC 1928. */
    private static final List<String> SOCKS_REFUSALS = List.of(
            "",
            "it failed",
            "its rules forbid it",
            "the network is unreachable",
            "the host is unreachable",
            "the connection was refused",
            "it timed out");

    /** Asks the proxy, over a new connection to it, for that port. It reads not a byte past the proxy's answer. */
    public void open(int port, InputStream in, OutputStream out) throws IOException {
        if (proxy.type() == Proxy.Type.SOCKS) {
            socks(port, new DataInputStream(in), out);
        } else {
            connect(port, new DataInputStream(in), out);
        }
    }

    /** The failure has no cause, since the innermost cause is what operators are shown. */
    public IOException failure(int port, Exception e) {
        return new ConnectException(proxy + " gave no connection to " + host + ":" + port + ": "
                + (e instanceof EOFException ? "it hung up" : Text.cause(e)));
    }

    private void connect(int port, DataInputStream in, OutputStream out) throws IOException {
        String target = ProxyRule.authority(host, port);
        String login = proxy.authorization()
                .map(value -> "Proxy-Authorization: " + value + "\r\n")
                .orElse("");
        out.write(("CONNECT " + target + " HTTP/1.1\r\nHost: " + target + "\r\n" + login + "\r\n").getBytes(UTF_8));
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\n\r\n") < 0 && head.indexOf("\n\n") < 0) {
            head.append((char) in.readUnsignedByte());
            if (head.length() > LONGEST_HEAD || (head.length() == 5 && head.indexOf("HTTP/") != 0)) {
                throw new IOException("it does not answer as an HTTP proxy");
            }
        }
        String status =
                head.substring(0, head.indexOf("\n")).replaceFirst("\\S+ +", "").strip();
        if (!status.startsWith("2")) {
            throw new IOException("it answered " + Text.brief(status, 100)
                    + (status.matches("40[17].*") ? ". Correct its login" : ". It must allow CONNECT to that port"));
        }
    }

    private void socks(int port, DataInputStream in, OutputStream out) throws IOException {
        logInToSocks(in, out);
        ByteArrayOutputStream request = new ByteArrayOutputStream();
        request.writeBytes(new byte[] {SOCKS_VERSION, 1, 0, NAME});
        writeCounted(request, host.replaceAll("[\\[\\]]", ""));
        request.writeBytes(new byte[] {(byte) (port >> 8), (byte) port});
        request.writeTo(out);
        byte[] reply = new byte[4];
        in.readFully(reply);
        int code = Byte.toUnsignedInt(reply[1]);
        if (code != 0) {
            throw new IOException(code < SOCKS_REFUSALS.size() ? SOCKS_REFUSALS.get(code) : "it gave the code " + code);
        }
        int addressLength = switch (reply[3]) {
            case IPV4 -> 4;
            case NAME -> in.readUnsignedByte();
            default -> 16;
        };
        in.readFully(new byte[addressLength + Short.BYTES]);
    }

    private void logInToSocks(DataInputStream in, OutputStream out) throws IOException {
        ProxyServer.Login login = proxy.login();
        out.write(
                login == null
                        ? new byte[] {SOCKS_VERSION, 1, NO_LOGIN}
                        : new byte[] {SOCKS_VERSION, 2, NO_LOGIN, PASSWORD_LOGIN});
        if (in.readUnsignedByte() != SOCKS_VERSION) {
            throw new IOException("it does not answer as a SOCKS 5 proxy");
        }
        int method = in.readUnsignedByte();
        if (method == NO_LOGIN) {
            return;
        }
        if (method != PASSWORD_LOGIN || login == null) {
            throw new IOException("it wants a login. Only a user and a password in its URL are supported");
        }
        ByteArrayOutputStream request = new ByteArrayOutputStream();
        request.write(1);
        writeCounted(request, login.user());
        writeCounted(request, login.password().reveal());
        request.writeTo(out);
        if ((in.readUnsignedShort() & 0xFF) != 0) {
            throw new IOException("it refused the login. Correct its login");
        }
    }

    private static void writeCounted(ByteArrayOutputStream request, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length > 255) {
            throw new IOException("SOCKS takes no host, user or password of more than 255 bytes");
        }
        request.write(bytes.length);
        request.writeBytes(bytes);
    }
}
