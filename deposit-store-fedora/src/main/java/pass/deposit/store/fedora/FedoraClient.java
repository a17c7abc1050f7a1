package pass.deposit.store.fedora;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.http.HttpRequest;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.client.protocol.HttpClientContext;
import org.apache.http.config.Lookup;
import org.apache.http.conn.socket.ConnectionSocketFactory;
import org.apache.http.conn.socket.PlainConnectionSocketFactory;
import org.apache.http.conn.ssl.SSLConnectionSocketFactory;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.conn.DefaultHttpClientConnectionOperator;
import org.apache.http.impl.conn.PoolingHttpClientConnectionManager;
import org.apache.http.protocol.HttpContext;
import org.fcrepo.client.FcrepoClient;
import pass.deposit.settings.Address;
import pass.deposit.settings.Network;
import pass.deposit.settings.Secret;
import pass.deposit.settings.Urls;

/** The Fedora client, on pooled connections with timeouts. It follows no redirect, and logs in to Fedora alone. */
final class FedoraClient extends FcrepoClient {
    private static final int CONNECTIONS = 200;

    private final CloseableHttpClient http;

    private FedoraClient(CloseableHttpClient http) {
        super(http, false);
        this.http = http;
    }

    static FedoraClient create(FedoraSettings fedora, Network network) {
        // TLS is set up at its first use, since that takes a good part of a short run.
        Supplier<ConnectionSocketFactory> tls = Suppliers.memoize(SSLConnectionSocketFactory::getSocketFactory);
        Lookup<ConnectionSocketFactory> sockets =
                scheme -> scheme.equalsIgnoreCase("https") ? tls.get() : PlainConnectionSocketFactory.INSTANCE;
        PoolingHttpClientConnectionManager pool = new PoolingHttpClientConnectionManager(
                new DefaultHttpClientConnectionOperator(sockets, null, null), null, -1, TimeUnit.MILLISECONDS);
        pool.setMaxTotal(CONNECTIONS);
        pool.setDefaultMaxPerRoute(CONNECTIONS);
        Secret login = Address.basic(fedora.user() + ":" + fedora.password().reveal());
        return new FedoraClient(WebClients.builder(network)
                .setConnectionManager(pool)
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .addInterceptorFirst((HttpRequest request, HttpContext context) -> {
                    // Through a proxy, the request line holds the whole URL.
                    String line = request.getRequestLine().getUri();
                    String server =
                            HttpClientContext.adapt(context).getTargetHost().toURI();
                    URI target = URI.create(line.startsWith("/") ? server + line : line);
                    if (!fedora.user().isEmpty() && Urls.isUnder(target, fedora.base())) {
                        request.setHeader("Authorization", login.reveal());
                    }
                })
                .build());
    }

    /** Closing this response drops its connection, where the Fedora client's own would first read all that is left. */
    CloseableHttpResponse stream(HttpGet request) throws IOException {
        return http.execute(request);
    }
}
