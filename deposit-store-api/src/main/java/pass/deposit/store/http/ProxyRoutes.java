package pass.deposit.store.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.util.Optional;
import java.util.function.Function;
import org.apache.http.HttpHost;
import org.apache.http.HttpRequest;
import org.apache.http.auth.AUTH;
import org.apache.http.auth.AuthState;
import org.apache.http.auth.MalformedChallengeException;
import org.apache.http.auth.UsernamePasswordCredentials;
import org.apache.http.client.protocol.HttpClientContext;
import org.apache.http.impl.auth.BasicScheme;
import org.apache.http.impl.conn.DefaultRoutePlanner;
import org.apache.http.message.BasicHeader;
import org.apache.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;
import pass.deposit.network.ProxyServer;

/** Leads Apache's HTTP client through a proxy. The proxy's login goes unasked, since no request may be repeated. */
public final class ProxyRoutes extends DefaultRoutePlanner {
    private final Function<URI, Optional<ProxyServer>> proxies;

    public ProxyRoutes(Function<URI, Optional<ProxyServer>> proxies) {
        super(null);
        this.proxies = proxies;
    }

    @Override
    protected @Nullable HttpHost determineProxy(HttpHost target, HttpRequest request, HttpContext context)
            throws MalformedChallengeException {
        ProxyServer proxy = proxies.apply(URI.create(target.toURI())).orElse(null);
        if (proxy == null) {
            return null;
        }
        if (target.getSchemeName().equals("http")) {
            // Tinyproxy hangs up after each answer without saying so, and the next request would be lost.
            request.setHeader("Connection", "close");
        }
        ProxyServer.Login login = proxy.login();
        if (login != null) {
            BasicScheme basic = new BasicScheme(UTF_8);
            basic.processChallenge(new BasicHeader(AUTH.PROXY_AUTH, "Basic realm=proxy"));
            AuthState state = new AuthState();
            state.update(
                    basic,
                    new UsernamePasswordCredentials(
                            login.user(), login.password().reveal()));
            context.setAttribute(HttpClientContext.PROXY_AUTH_STATE, state);
        }
        return new HttpHost(proxy.host(), proxy.port());
    }
}
