package pass.deposit.store.fedora;

import java.net.URI;
import java.util.Optional;
import java.util.function.Function;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.impl.client.HttpClientBuilder;
import pass.deposit.network.Proxies;
import pass.deposit.network.ProxyServer;
import pass.deposit.settings.Network;
import pass.deposit.store.http.ProxyRoutes;

/** Applies the service's timeouts, proxies and User-Agent to Apache's HTTP client. */
final class WebClients {
    private WebClients() {}

    static HttpClientBuilder builder(Network network) {
        return configure(HttpClientBuilder.create(), network, Proxies::toPass);
    }

    static HttpClientBuilder configure(
            HttpClientBuilder builder, Network network, Function<URI, Optional<ProxyServer>> proxies) {
        int stall = (int) network.stallTimeout().toMillis();
        return builder.setUserAgent(network.userAgent())
                .setRoutePlanner(new ProxyRoutes(proxies))
                .disableCookieManagement()
                .disableContentCompression()
                .setDefaultRequestConfig(RequestConfig.custom()
                        .setConnectTimeout((int) network.connectTimeout().toMillis())
                        .setSocketTimeout(stall)
                        .setConnectionRequestTimeout(stall)
                        .setAuthenticationEnabled(false)
                        .build());
    }
}
