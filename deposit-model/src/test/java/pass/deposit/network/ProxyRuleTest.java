package pass.deposit.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.settings.Address;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Variables;

class ProxyRuleTest {
    private static final URI PLAIN = URI.create("http://archive.example.edu/");
    private static final URI SECURE = URI.create("https://archive.example.edu/");

    private static ProxyRule rule(Map<String, String> settings) {
        return new ProxyRule(Variables.of(settings), ProxySelector.of(null));
    }

    private static String host(ProxyChoice choice) {
        return choice.proxy().map(ProxyServer::host).orElse("direct");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *                       | https://archive.example.edu      | direct
            example.edu             | https://archive.example.edu      | direct
            .example.edu            | https://example.edu              | direct
            *.Example.EDU           | https://a.b.EXAMPLE.edu./x       | direct
            example.edu             | https://badexample.edu           | proxy
            example.edu             | https://example.edu.example.org  | proxy
            a.test; b.test c.test,, | https://c.test                   | direct
            "a.test,b.test"         | https://a.test                   | direct
            example.edu:443         | https://example.edu              | direct
            example.edu:8443        | https://example.edu              | proxy
            https://example.edu/    | https://example.edu              | direct
            pass_core               | https://pass_core:8080           | direct
            10.0.0.0/8              | https://10.200.3.4               | direct
            172.16.0.0/12           | https://172.32.0.1               | proxy
            10.0.0.0/8              | https://10.example.edu           | proxy
            10.0.0.0/33             | https://10.0.0.0                 | proxy
            10.*                    | https://10.1.2.3                 | direct
            10.*                    | https://192.168.10.1             | proxy
            1.2.3.4                 | https://11.2.3.4                 | proxy
            fd00::/8                | https://[fd12::1]:8443           | direct
            fd00::/8                | https://253.0.0.1                | proxy
            fd00:0::1               | https://[fd00::1]                | direct
            [fd00::1]:8443          | https://[fd00::1]                | proxy
            <local>                 | https://archive                  | proxy
            other.test              | https://localhost                | direct
            other.test              | https://127.0.0.2                | direct
            other.test              | https://[::1]                    | direct
            """)
    void noProxyListsNamesAddressesRangesAndPorts(String list, URI url, String expected) {
        assertThat(host(rule(Map.of("HTTPS_PROXY", "proxy:3128", "no_proxy", list))
                        .web(url)))
                .isEqualTo(expected);
    }

    @Test
    void eachSchemeHasItsVariableAndLowerCaseWins() {
        ProxyRule rule = rule(Map.of("http_proxy", "lower:1", "HTTP_PROXY", "upper:1", "https_proxy", " "));
        assertThat(host(rule.web(PLAIN))).isEqualTo("lower");
        assertThat(host(rule.web(SECURE))).isEqualTo("direct");
        assertThat(host(rule.tcp("SFTP", "archive.example.edu", 22))).isEqualTo("direct");
    }

    @Test
    void awsTakesTheProxyForHttpIfThereIsNoneForHttps() {
        assertThat(host(rule(Map.of("HTTP_PROXY", "plain:1")).aws(SECURE))).isEqualTo("plain");
        assertThat(host(rule(Map.of("HTTP_PROXY", "plain:1", "HTTPS_PROXY", "secure:1"))
                        .aws(SECURE)))
                .isEqualTo("secure");
        assertThat(host(rule(Map.of("HTTP_PROXY", "plain:1", "NO_PROXY", "example.edu"))
                        .aws(SECURE)))
                .isEqualTo("direct");
    }

    @Test
    void passIsReachedDirectlyUnlessTheSiteAsks() {
        ProxyRule unasked = rule(Map.of("HTTP_PROXY", "proxy:1"));
        assertThat(host(unasked.pass(PLAIN))).isEqualTo("direct");
        assertThat(host(unasked.index(PLAIN))).isEqualTo("direct");
        ProxyRule asked = rule(Map.of("HTTP_PROXY", "proxy:1", Proxies.FOR_PASS, "true"));
        assertThat(host(asked.pass(PLAIN))).isEqualTo("proxy");
        assertThat(host(asked.index(PLAIN))).isEqualTo("proxy");
    }

    @Test
    void jvmsProxyWinsAndStillServesTheIndexButYieldsToNoProxy() {
        ProxyRule rule = new ProxyRule(
                Variables.of(Map.of("HTTP_PROXY", "variable:1", "NO_PROXY", "near.test")),
                ProxySelector.of(InetSocketAddress.createUnresolved("jvm", 1)));
        assertThat(host(rule.web(PLAIN))).isEqualTo("jvm");
        assertThat(host(rule.index(PLAIN))).isEqualTo("jvm");
        assertThat(host(rule.pass(PLAIN))).isEqualTo("direct");
        assertThat(host(rule.web(URI.create("http://near.test")))).isEqualTo("direct");
    }

    @Test
    void jvmsExceptionsAreWholeNamesWithWildcards() {
        NoProxyList list = new NoProxyList("", "example.edu|*.test");
        assertThat(list.has("example.edu", 80)).isTrue();
        assertThat(list.has("a.test", 80)).isTrue();
        assertThat(list.has("archive.example.edu", 80)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http://kit:p%40ss+w@proxy:3128/ | proxy     | 3128 | kit:p@ss+w
            kit:p@ss/#:w@proxy              | proxy     | 80   | kit:p@ss/#:w
            HTTP://AD%5Ckit:x@[fd00::1]:8   | [fd00::1] | 8    | AD\\kit:x
            socks5h://kit@way_out           | way_out   | 1080 | kit:
            """)
    void urlOfAProxyMayHoldALoginWhichIsNeverShown(String url, String host, int port, String login) {
        ProxyServer proxy = ProxyServer.parse("VARIABLE", url);
        assertThat(proxy.authorization()).contains(Address.basic(login).reveal());
        assertThat(proxy.toString()).endsWith("proxy " + host + ":" + port + " of VARIABLE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http://kit:secret@proxy:port      | expected a proxy's URL
            http://kit:secret                 | expected a proxy's URL
            http://proxy/secret.pac           | expected a proxy's URL
            "http://proxy:3128"               | no path or quotes
            http://kit:secret@proxy:70000     | a port from 1 to 65535
            http://kit:secret%@proxy:3128     | percent-encoded
            https://kit:secret@proxy:3128     | in the clear
            ftp://proxy:21                    | ftp:// is not supported
            socks5://kit:secret@proxy:1080    | PASS_DEPOSIT_TCP_PROXY
            """)
    void badProxyIsRefusedWithoutQuotingIt(String url, String words) {
        assertThatThrownBy(() -> rule(Map.of("https_proxy", url)))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith("HTTPS_PROXY: ")
                .hasMessageContaining(words)
                .hasMessageNotContaining("secret");
    }
}
