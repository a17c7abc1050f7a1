package pass.deposit.config;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.impl.client.HttpClientBuilder;
import pass.deposit.transport.TransportContext;

/** Applies the service's timeouts, User-Agent and reply limit to Apache's HTTP client. */
public final class WebClients {
    private WebClients() {}

    public static HttpClientBuilder builder(TransportContext network) {
        return configure(HttpClientBuilder.create(), network);
    }

    public static HttpClientBuilder configure(HttpClientBuilder builder, TransportContext network) {
        int stall = (int) network.stallTimeout().toMillis();
        return builder.setUserAgent(network.userAgent())
                .disableCookieManagement()
                .disableContentCompression()
                .setDefaultRequestConfig(RequestConfig.custom()
                        .setConnectTimeout((int) network.connectTimeout().toMillis())
                        .setSocketTimeout(stall)
                        .setConnectionRequestTimeout(stall)
                        .setAuthenticationEnabled(false)
                        .build());
    }

    /** A stream that fails, instead of going on, past the reply limit. */
    public static InputStream bounded(InputStream reply, TransportContext network) throws IOException {
        return BoundedInputStream.builder()
                .setInputStream(reply)
                .setMaxCount(network.replyLimit() + 1L)
                .setOnMaxCount((most, count) -> {
                    throw new IOException(tooLong(network));
                })
                .get();
    }

    public static String tooLong(TransportContext network) {
        return "it is longer than the limit of " + network.replyLimit()
                + " bytes. If that is right, raise PASS_DEPOSIT_LIMITS_REPLY_BYTES";
    }
}
