package pass.deposit.network;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import pass.deposit.settings.Network;
import pass.deposit.settings.Urls;
import pass.deposit.settings.Variables;

/**
 * The process's one {@link ProxyRule}. The JDK's HTTP clients obey it unasked, and other clients ask here. It remembers
 * what it has answered, so that {@code check} tells the routes that were really taken.
 */
public final class Proxies {
    public static final String TCP_PROXY = "pass.deposit.tcp-proxy";
    public static final String FOR_PASS = "pass.deposit.proxy-for-pass";
    private static final String LOGIN_HEADER = "Proxy-Authorization";
    private static final int MOST_REMEMBERED = 200;
    private static final ProxySelector JVM = ProxySelector.getDefault();
    private static final Map<String, String> TAKEN = new ConcurrentSkipListMap<>();
    private static volatile ProxyRule rule = new ProxyRule(Variables.of(Map.of()), JVM);

    private Proxies() {}

    /** Call it before anything connects. */
    public static void install(Variables variables) {
        rule = new ProxyRule(variables, JVM);
        // Otherwise the JDK gives a proxy no Basic login on the way to an https address.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        ProxySelector.setDefault(new Selector());
        Authenticator.setDefault(new Logins());
    }

    /** How each server that was asked for is reached. It is empty if no proxy is set. */
    public static Map<String, String> routesTaken() {
        return new ConcurrentSkipListMap<>(TAKEN);
    }

    /** Adds to {@link #routesTaken} a web address that is not contacted now. */
    public static void noteRouteTo(URI url) {
        var unused = taken(Urls.origin(url), rule.web(url));
    }

    /** What is set, if any proxy is. */
    public static Optional<String> summary() {
        return Optional.of(rule).filter(ProxyRule::namesAProxy).map(ProxyRule::toString);
    }

    /** The HTTP proxy to pass-core or Fedora, or to a place that holds their files. */
    public static Optional<ProxyServer> toPass(URI url) {
        return taken(Urls.origin(url), rule.pass(url)).filter(Proxies::isHttp);
    }

    public static Optional<ProxyServer> toIndex(URI url) {
        return taken(Urls.origin(url), rule.index(url)).filter(Proxies::isHttp);
    }

    /** The way to a server whose protocol is not HTTP. The protocol's name is for messages. */
    public static Optional<Tunnel> tunnelTo(String protocol, String host, int port) {
        return taken(protocol + " " + host + ":" + port, rule.tcp(protocol, host, port))
                .map(proxy -> new Tunnel(proxy, host));
    }

    /** Has {@code check} say of a server that its client takes no proxy from the rule, and why. */
    public static void cannotBeUsedFor(String server, String why) {
        var unused = taken(
                server,
                new ProxyChoice(
                        Optional.empty(),
                        "not through HTTP_PROXY, HTTPS_PROXY or " + Variables.variable(TCP_PROXY) + ", since " + why));
    }

    /**
     * Adds the proxy's login to a request of {@link java.net.http.HttpClient}, which gives that header to the proxy alone.
     * An {@link Authenticator} on that client would also take over the answers 401 of the server itself.
     */
    public static void logIn(URI url, BiConsumer<String, String> headers) {
        ProxyChoice route = rule.web(url);
        boolean usable = route.proxy().map(Proxies::isHttp).orElse(true);
        taken(
                        Urls.origin(url),
                        usable ? route : ProxyChoice.direct("Java's HTTP client cannot use SOCKS. Set HTTPS_PROXY"))
                .flatMap(ProxyServer::authorization)
                .ifPresent(login -> headers.accept(LOGIN_HEADER, login));
    }

    /**
     * False for plain HTTP through a proxy. Tinyproxy hangs up after each answer without saying so, and a request that
     * {@link java.net.http.HttpClient} sends on that connection is lost. Only a new client is sure to make a new one.
     */
    public static boolean keepsConnectionsTo(URI url) {
        return url.getScheme().equalsIgnoreCase("https")
                || rule.web(url).proxy().filter(Proxies::isHttp).isEmpty();
    }

    /** A sentence to add to a failure to reach that address, or nothing if no proxy lies between. */
    public static String hint(URI url) {
        return rule.web(url)
                .proxy()
                .filter(Proxies::isHttp)
                .map(proxy -> ". It is asked through " + proxy + ". To reach it directly, add " + ProxyRule.host(url)
                        + " to NO_PROXY")
                .orElse("");
    }

    /** A connection for the AWS SDK's {@code UrlConnectionHttpClient.create}, which then reads no proxy setting itself. */
    public static HttpURLConnection awsRequest(Network network, URI url) {
        Optional<ProxyServer> proxy = taken(Urls.origin(url), rule.aws(url));
        try {
            HttpURLConnection request = (HttpURLConnection)
                    url.toURL().openConnection(proxy.map(ProxyServer::forJdk).orElse(Proxy.NO_PROXY));
            request.setConnectTimeout((int) network.connectTimeout().toMillis());
            request.setReadTimeout((int) network.stallTimeout().toMillis());
            // A streamed body cannot be sent again when the proxy asks for a login. Inside TLS, the server would get
            // it.
            proxy.filter(any -> url.getScheme().equalsIgnoreCase("http"))
                    .flatMap(ProxyServer::authorization)
                    .ifPresent(login -> request.setRequestProperty(LOGIN_HEADER, login));
            return request;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isHttp(ProxyServer proxy) {
        return proxy.type() == Proxy.Type.HTTP;
    }

    private static Optional<ProxyServer> taken(String server, ProxyChoice route) {
        if (rule.namesAProxy() && TAKEN.size() < MOST_REMEMBERED) {
            TAKEN.putIfAbsent(Urls.withoutLogin(server), route.words());
        }
        return route.proxy();
    }

    private static final class Selector extends ProxySelector {
        @Override
        public List<Proxy> select(URI url) {
            Optional<ProxyServer> proxy;
            if (url.getScheme().matches("(?i)https?")) {
                proxy = taken(Urls.origin(url), rule.web(url));
            } else if (url.getScheme().equals("socket")) {
                proxy = rule.ofSocket(ProxyRule.host(url), ProxyRule.port(url)).flatMap(ProxyChoice::proxy);
            } else {
                return JVM.select(url);
            }
            return List.of(proxy.map(ProxyServer::forJdk).orElse(Proxy.NO_PROXY));
        }

        @Override
        public void connectFailed(URI url, SocketAddress proxy, IOException failure) {
            // There is no other route to try.
        }
    }

    /** Gives a proxy its own login, and a server none. */
    private static final class Logins extends Authenticator {
        @Override
        protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            URL url = getRequestingURL();
            if (getRequestorType() != RequestorType.PROXY || url == null) {
                return null;
            }
            return rule.aws(URI.create(url.getProtocol() + "://" + url.getAuthority()))
                    .proxy()
                    .filter(proxy ->
                            proxy.host().equalsIgnoreCase(getRequestingHost()) && proxy.port() == getRequestingPort())
                    .map(ProxyServer::login)
                    .map(ProxyServer.Login::forJdk)
                    .orElse(null);
        }
    }
}
