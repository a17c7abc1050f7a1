package pass.deposit.workflow.embargo;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import pass.deposit.http.RedirectFollower;
import pass.deposit.http.RedirectFollower.Hop;
import pass.deposit.model.content.Text;
import pass.deposit.network.Proxies;
import pass.deposit.settings.Network;
import pass.deposit.settings.Urls;
import pass.deposit.workflow.platform.Lazy;
import pass.deposit.workflow.platform.Platform;

/** Asks for a file's first byte over HTTP. */
public final class HttpPublicAccess implements PublicAccess {
    /** The parameters of an address that S3, CloudFront, Google's, Swift's or Azure's storage has signed for a download. */
    private static final Pattern SIGNED = Pattern.compile(
            "(?i)(^|&)(X-Amz-Signature|AWSAccessKeyId|Key-Pair-Id|X-Goog-Signature|GoogleAccessId|temp_url_sig|sv=[\\d-]+&(.*&)?sig)=");

    private static final Set<Integer> NO_RANGES = Set.of(400, 405, 501);
    private static final int MOST_WAITS = 5;
    private static final int LONGEST_WAIT_SECONDS = 90;

    private final Network network;
    private final Platform platform;
    private final Supplier<HttpClient> client;

    public HttpPublicAccess(Network network, Platform platform) {
        this.network = network;
        this.platform = platform;
        client = new Lazy<>(platform, () -> newClient(network));
    }

    @Override
    public Answer ask(URI address) {
        try {
            // A signed address is not contacted: being given it is being let in, and the service may have no way to its
            // host.
            Hop<HttpHeaders> last = RedirectFollower.follow(
                    address, next -> Optional.of(next).filter(to -> !isSigned(to)), next -> firstByte(next, address));
            // Only the origin of another address is told, since its query may be as good as a password.
            String who = last.address().equals(address) ? "" : " leads to " + Urls.origin(last.address()) + ", which";
            String onward = last.target()
                    .map(next -> ", and points to " + Urls.origin(next))
                    .orElse("");
            return new Answer(judge(last, address), address + who + " answered " + last.status() + onward);
        } catch (IOException e) {
            return new Answer(Access.UNCLEAR, "the request for " + address + " failed: " + e.getMessage());
        }
    }

    private static HttpClient newClient(Network network) {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(network.connectTimeout())
                .build();
    }

    private static boolean isSigned(URI address) {
        return SIGNED.matcher(String.valueOf(address.getRawQuery())).find();
    }

    private static Access judge(Hop<HttpHeaders> last, URI first) {
        if (last.target().filter(HttpPublicAccess::isSigned).isPresent()) {
            return Access.READABLE;
        }
        if (last.status() == 401 || last.status() == 403) {
            // Another host's refusal is not the repository's.
            return Urls.sameOrigin(last.address(), first) ? Access.REFUSED : Access.UNCLEAR;
        }
        // A page to which a visitor was led may be a request to log in, unless it comes as a download.
        boolean page = !last.address().equals(first)
                && last.reply().firstValue("Content-Type").orElse("").matches("(?i).*html.*")
                && !last.reply().firstValue("Content-Disposition").orElse("").startsWith("attachment");
        // An empty file has no first byte.
        return (last.status() / 100 == 2 || last.status() == 416) && !page ? Access.READABLE : Access.UNCLEAR;
    }

    /** One byte is proof enough, and repositories do not count a request for a range as a download. */
    private Hop<HttpHeaders> firstByte(URI address, URI first) throws IOException {
        try {
            HttpRequest.Builder whole = HttpRequest.newBuilder(address)
                    .timeout(network.stallTimeout())
                    .header("User-Agent", network.userAgent());
            Proxies.logIn(address, whole::header);
            HttpResponse<?> response =
                    withinRateLimit(whole.copy().header("Range", "bytes=0-0").build());
            int status = response.statusCode();
            if (NO_RANGES.contains(status) || (status == 403 && !Urls.sameOrigin(address, first))) {
                response = withinRateLimit(whole.build());
            }
            HttpHeaders headers = response.headers();
            return new Hop<>(
                    address,
                    response.statusCode(),
                    headers.firstValue("Location").orElse(null),
                    headers);
        } catch (IOException | IllegalArgumentException e) {
            throw new IOException(
                    Urls.origin(address) + " could not be reached (" + Urls.withoutLogin(Text.cause(e)) + ")", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("it was interrupted", e);
        }
    }

    /** Each proof begins with the first file, so one that gave up at a limit on requests would never reach the last. */
    private HttpResponse<?> withinRateLimit(HttpRequest request) throws IOException, InterruptedException {
        for (int waits = 0; ; waits++) {
            HttpClient http = Proxies.keepsConnectionsTo(request.uri()) ? client.get() : newClient(network);
            HttpResponse<InputStream> response = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
            response.body().close();
            String seconds =
                    response.headers().firstValue("Retry-After").orElse("").strip();
            if (response.statusCode() != 429
                    || waits == MOST_WAITS
                    || !seconds.matches("\\d{1,3}")
                    || Integer.parseInt(seconds) > LONGEST_WAIT_SECONDS
                    || !platform.sleep(Duration.ofSeconds(Integer.parseInt(seconds) + 1L))) {
                return response;
            }
        }
    }
}
