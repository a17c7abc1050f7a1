package pass.deposit.store.passcore;

import java.io.IOException;
import java.util.UUID;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.RequestBuilder;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClientBuilder;
import pass.deposit.network.Proxies;
import pass.deposit.settings.Address;
import pass.deposit.settings.Network;
import pass.deposit.settings.Secret;
import pass.deposit.store.http.ProxyRoutes;

/** Pooled connections to pass-core, with timeouts and the login. No redirect is followed, and no request repeated. */
final class PassCoreHttp {
    private static final int CONNECTIONS = 100;

    private final CloseableHttpClient client;
    private final Secret login;
    private final String csrfToken = UUID.randomUUID().toString();

    PassCoreHttp(PassCoreSettings settings, Network network) {
        login = Address.basic(settings.user() + ":" + settings.password().reveal());
        int stall = (int) network.stallTimeout().toMillis();
        client = HttpClientBuilder.create()
                .setUserAgent(network.userAgent())
                .setMaxConnTotal(CONNECTIONS)
                .setMaxConnPerRoute(CONNECTIONS)
                .setDefaultRequestConfig(RequestConfig.custom()
                        .setConnectTimeout((int) network.connectTimeout().toMillis())
                        .setSocketTimeout(stall)
                        .setConnectionRequestTimeout(stall)
                        .setAuthenticationEnabled(false)
                        .setNormalizeUri(false)
                        .build())
                .setRoutePlanner(new ProxyRoutes(Proxies::toPass))
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .disableContentCompression()
                .build();
    }

    /** pass-core sends no challenge, so the login goes unasked. A write needs any one token as both header and cookie. */
    CloseableHttpResponse send(RequestBuilder request) throws IOException {
        return client.execute(request.setHeader("Authorization", login.reveal())
                .setHeader("X-XSRF-TOKEN", csrfToken)
                .setHeader("Cookie", "XSRF-TOKEN=" + csrfToken)
                .build());
    }
}
