package pass.deposit.network;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

/** A real proxy cannot be made to send its answer and the server's greeting in one piece. */
class TunnelTest {
    private static String afterOpening(String scheme, String answer) throws IOException {
        InputStream in = new ByteArrayInputStream(answer.getBytes(ISO_8859_1));
        new Tunnel(ProxyServer.parse("VARIABLE", scheme + "://proxy"), "archive.test")
                .open(22, in, OutputStream.nullOutputStream());
        return new String(in.readAllBytes(), ISO_8859_1);
    }

    @Test
    void greetingThatComesWithTheProxysAnswerIsLeftForTheClient() throws IOException {
        assertThat(afterOpening("http", "HTTP/1.0 200 OK\r\nVia: x\r\n\r\nSSH-2.0"))
                .isEqualTo("SSH-2.0");
        assertThat(afterOpening("socks5", "\5\0\5\0\0\1abcdppSSH-2.0")).isEqualTo("SSH-2.0");
        assertThat(afterOpening("socks5", "\5\0\5\0\0\3\2abppSSH-2.0")).isEqualTo("SSH-2.0");
        assertThat(afterOpening("socks5", "\5\0\5\0\0\4abcdefghijklmnopppSSH-2.0"))
                .isEqualTo("SSH-2.0");
    }

    @Test
    void refusalsAndOtherProtocolsAreNamed() {
        assertThatThrownBy(() -> afterOpening("http", "HTTP/1.1 403 Forbidden\r\n\r\n"))
                .hasMessage("it answered 403 Forbidden. It must allow CONNECT to that port");
        assertThatThrownBy(() -> afterOpening("http", "HTTP/1.1 407 Who\r\n\r\n"))
                .hasMessageContaining("its login");
        assertThatThrownBy(() -> afterOpening("http", "220 FTP\r\n")).hasMessageContaining("as an HTTP proxy");
        assertThatThrownBy(() -> afterOpening("socks5", "HTTP/1.1 400")).hasMessageContaining("as a SOCKS 5 proxy");
        assertThatThrownBy(() -> afterOpening("socks5", "\5\377")).hasMessageContaining("wants a login");
        assertThatThrownBy(() -> afterOpening("socks5", "\5\0\5\2\0\1")).hasMessage("its rules forbid it");
    }
}
