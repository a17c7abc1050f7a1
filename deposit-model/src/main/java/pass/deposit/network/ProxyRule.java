package pass.deposit.network;

import static java.util.stream.Collectors.joining;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Secret;
import pass.deposit.settings.Urls;
import pass.deposit.settings.Variables;

/** Decides which proxy, if any, leads to a server. */
final class ProxyRule {

    private static final String TCP = "socket";

    private final ProxySelector jvm;
    private final Map<String, ProxyServer> byScheme = new TreeMap<>();
    private final NoProxyList exceptions;
    private final boolean forPass;

    ProxyRule(Variables variables, ProxySelector jvm) {
        this.jvm = jvm;
        for (String scheme : List.of("http", "https")) {
            String name = scheme.toUpperCase(Locale.ROOT) + "_PROXY";
            inEitherCase(variables, name).ifPresent(url -> byScheme.put(scheme, httpProxy(name, url)));
        }
        variables
                .optional(Proxies.TCP_PROXY)
                .ifPresent(url -> byScheme.put(TCP, ProxyServer.parse(Variables.variable(Proxies.TCP_PROXY), url)));
        exceptions = new NoProxyList(
                inEitherCase(variables, "NO_PROXY").orElse(""), System.getProperty("http.nonProxyHosts", ""));
        forPass = variables.flag(Proxies.FOR_PASS);
    }

    /** As in curl, the name in lower case wins. */
    private static Optional<String> inEitherCase(Variables variables, String name) {
        return variables.optional(name.toLowerCase(Locale.ROOT)).or(() -> variables.optional(name));
    }

    private static ProxyServer httpProxy(String variable, String url) {
        ProxyServer proxy = ProxyServer.parse(variable, url);
        if (proxy.type() == Proxy.Type.SOCKS) {
            throw new ConfigurationException(variable + ": expected an HTTP proxy, since Java's HTTP client cannot use"
                    + " SOCKS. For SFTP, FTP and IMAP, name a SOCKS proxy in " + Variables.variable(Proxies.TCP_PROXY));
        }
        return proxy;
    }

    boolean namesAProxy() {
        return !byScheme.isEmpty() || !jvmSettings().isEmpty();
    }

    private static List<String> jvmSettings() {
        return Stream.of("http.proxyHost", "https.proxyHost", "socksProxyHost")
                .filter(property -> !System.getProperty(property, "").isEmpty())
                .map(property -> "-D" + property + "=" + System.getProperty(property))
                .toList();
    }

    @Override
    public String toString() {
        return Stream.concat(jvmSettings().stream(), byScheme.values().stream().map(ProxyServer::toString))
                        .collect(joining(", "))
                + (forPass ? "" : ". PASS's own servers are left out")
                + (exceptions.unreadable().isEmpty()
                        ? ""
                        : ". These entries of NO_PROXY are no name, address or range, and are ignored: "
                                + Urls.withoutLogin(String.join(", ", exceptions.unreadable())));
    }

    /** For HTTP and HTTPS. An HTTP proxy in the JVM's settings wins over the variable. */
    ProxyChoice web(URI url) {
        return web(url, url.getScheme().toLowerCase(Locale.ROOT));
    }

    private ProxyChoice web(URI url, String scheme) {
        Optional<ProxyServer> ofJvm = ofJvm(scheme, host(url), port(url));
        Optional<ProxyServer> chosen = ofJvm.filter(proxy -> proxy.type() == Proxy.Type.HTTP)
                .or(() -> Optional.ofNullable(byScheme.get(scheme)))
                .or(() -> ofJvm);
        return unlessExcepted(chosen, host(url), port(url), "no proxy is set for " + scheme + " to it");
    }

    /** The AWS SDK by itself takes the proxy for HTTP to every address, and sites depend on that. */
    ProxyChoice aws(URI url) {
        ProxyChoice own = web(url);
        return own.proxy().isPresent() || byScheme.containsKey("https") ? own : web(url, "http");
    }

    /** The variables are often meant for the way out alone, and list none of PASS's servers as exceptions. */
    ProxyChoice pass(URI url) {
        if (forPass) {
            return web(url);
        }
        return ofSocket(host(url), port(url))
                .orElse(ProxyChoice.direct("it is one of PASS's own servers, and "
                        + Variables.variable(Proxies.FOR_PASS) + " is not true"));
    }

    /** The index's client obeys the JVM's settings by itself, and sites may depend on that. */
    ProxyChoice index(URI url) {
        ProxyChoice web = web(url);
        return web.proxy().filter(proxy -> !byScheme.containsValue(proxy)).isPresent() ? web : pass(url);
    }

    /** For a protocol that is not HTTP, and whose client takes a {@link Tunnel}. */
    ProxyChoice tcp(String protocol, String host, int port) {
        return unlessExcepted(
                Optional.ofNullable(byScheme.get(TCP)).or(() -> ofJvm(TCP, host, port)),
                host,
                port,
                protocol + " cannot use HTTP_PROXY or HTTPS_PROXY. For SOCKS or CONNECT, set "
                        + Variables.variable(Proxies.TCP_PROXY));
    }

    /** The JVM's SOCKS proxy, which a plain {@link java.net.Socket} takes unasked. */
    Optional<ProxyChoice> ofSocket(String host, int port) {
        return ofJvm(TCP, host, port)
                .filter(proxy -> !exceptions.has(host, port))
                .map(ProxyChoice::through);
    }

    private ProxyChoice unlessExcepted(Optional<ProxyServer> proxy, String host, int port, String whyNone) {
        if (proxy.isEmpty()) {
            return ProxyChoice.direct(whyNone);
        }
        if (exceptions.has(host, port)) {
            return ProxyChoice.direct("NO_PROXY or http.nonProxyHosts lists it");
        }
        if (NoProxyList.isLoopback(host) && !NoProxyList.isLoopback(proxy.get().host())) {
            return ProxyChoice.direct("it is on this machine, and the proxy is not");
        }
        return ProxyChoice.through(proxy.get());
    }

    private Optional<ProxyServer> ofJvm(String scheme, String host, int port) {
        Proxy proxy;
        try {
            proxy = jvm.select(URI.create(scheme + "://" + authority(host, port)))
                    .get(0);
        } catch (IllegalArgumentException noHostName) {
            // The attempt to connect will say so.
            return Optional.empty();
        }
        if (!(proxy.address() instanceof InetSocketAddress address)) {
            return Optional.empty();
        }
        boolean socks = proxy.type() == Proxy.Type.SOCKS;
        String user = socks ? null : System.getProperty(scheme + ".proxyUser");
        Secret password = new Secret(System.getProperty(scheme + ".proxyPassword", ""));
        return Optional.of(new ProxyServer(
                proxy.type(),
                address.getHostString(),
                address.getPort(),
                user == null ? null : new ProxyServer.Login(user, password),
                socks ? "-DsocksProxyHost" : "-D" + scheme + ".proxyHost"));
    }

    /** URI itself finds no host in a name with an underscore. */
    static String host(URI url) {
        return Urls.origin(url).replaceAll("^[^/]*//(.*@)?|:\\d+$", "");
    }

    static int port(URI url) {
        return Integer.parseInt(Urls.origin(url).replaceFirst(".*:", ""));
    }

    static String authority(String host, int port) {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }
}
