package pass.deposit.network;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.settings.Address;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Secret;

/**
 * An HTTP or SOCKS 5 proxy.
 *
 * @param source the setting that names it
 */
public record ProxyServer(
        Proxy.Type type, String host, int port, @Nullable Login login, String source) {
    private static final Pattern URL = Pattern.compile("(?i)(?:(?<scheme>[a-z][a-z0-9]*)://)?"
            + "(?:(?<user>[^:]*)(?::(?<password>.*))?@)?(?<host>[\\w.-]+|\\[[0-9a-f:.]+])(?::(?<port>\\d{1,5}))?/?");

    /** The login that a proxy asks for. */
    public record Login(String user, Secret password) {
        PasswordAuthentication forJdk() {
            return new PasswordAuthentication(user, password.reveal().toCharArray());
        }
    }

    /** No error quotes the value, since a password in a faulty URL cannot be told from the rest. */
    static ProxyServer parse(String variable, String value) {
        Matcher url = URL.matcher(value);
        if (!url.matches()) {
            throw new ConfigurationException(variable
                    + ": expected a proxy's URL with no path or quotes, such as http://proxy.example.edu:3128."
                    + " A login goes before the host, as in user:password@");
        }
        String scheme = Optional.ofNullable(url.group("scheme")).orElse("http").toLowerCase(Locale.ROOT);
        // Sites often write https:// for a proxy that speaks plain HTTP, and the AWS SDK takes it so.
        if (scheme.equals("https") && url.group("user") != null) {
            throw new ConfigurationException(variable + ": TLS to the proxy itself is not supported, so the login"
                    + " would be sent in the clear. If that is acceptable, write http://");
        }
        if (!scheme.matches("https?|socks|socks5h?")) {
            throw new ConfigurationException(variable + ": a proxy of the kind " + scheme + ":// is not supported");
        }
        Proxy.Type type = scheme.startsWith("socks") ? Proxy.Type.SOCKS : Proxy.Type.HTTP;
        int usualPort = type == Proxy.Type.SOCKS ? 1080 : 80;
        int port = url.group("port") == null ? usualPort : Integer.parseInt(url.group("port"));
        if (port < 1 || port > 65_535) {
            throw new ConfigurationException(variable + ": expected a port from 1 to 65535");
        }
        return new ProxyServer(type, url.group("host"), port, login(variable, url), variable);
    }

    private static @Nullable Login login(String variable, Matcher url) {
        if (url.group("user") == null) {
            return null;
        }
        String password = Optional.ofNullable(url.group("password")).orElse("");
        try {
            return new Login(decoded(url.group("user")), new Secret(decoded(password)));
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException(variable + ": the login must be percent-encoded. Write a % as %25");
        }
    }

    private static String decoded(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    }

    /** The value of a Proxy-Authorization header. */
    public Optional<String> authorization() {
        return Optional.ofNullable(login)
                .map(given ->
                        Address.basic(given.user() + ":" + given.password().reveal()))
                .map(Secret::reveal);
    }

    Proxy forJdk() {
        return new Proxy(type, InetSocketAddress.createUnresolved(host, port));
    }

    @Override
    public String toString() {
        return "the " + (type == Proxy.Type.SOCKS ? "SOCKS " : "") + "proxy " + host + ":" + port + " of " + source;
    }
}
