package pass.deposit.store.fedora;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.apache.http.Header;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.fcrepo.client.FcrepoOperationFailedException;
import org.fcrepo.client.FcrepoResponse;
import org.fcrepo.client.PatchBuilder;
import org.fcrepo.client.RequestBuilder;
import pass.deposit.model.content.Text;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.settings.Network;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;

/** The requests that the service makes of Fedora. Each turns an outage into a {@link StoreUnavailableException}. */
final class FedoraRequests {
    private static final String FEDORA = "http://fedora.info/definitions/v4/repository#";
    private static final String CHILDREN =
            "http://www.w3.org/ns/ldp#PreferContainment http://www.w3.org/ns/ldp#PreferMembership";
    private static final String ONLY_FIELDS = "; omit=\"" + CHILDREN + " " + FEDORA + "ServerManaged\"";
    /** A low limit on the metadata must not cut off a delivery record. */
    private static final int LONGEST_RECORD = 1 << 20;

    private static final String CHECK_BASE = ". Check PASS_FEDORA_BASEURL";

    /** Fedora 4.7 can leak the locks of a write among concurrent ones. Whoever waits for them in vain gets a 404. */
    private static final String STUCK_LOCK =
            ". It is starting, or a lock inside it is stuck. If this lasts, restart Fedora";

    /** What a description should hold beside the resource's own triples. */
    enum View {
        PLAIN("; omit=\"" + CHILDREN + "\""),
        /** Less Fedora's own triples, such as the time of creation, which are a sixth of what a reading costs it. */
        FIELDS(ONLY_FIELDS),
        /** Never ask this of a Repository: every Deposit refers to it. */
        WITH_REFERRERS("; include=\"" + FEDORA + "InboundReferences\"" + ONLY_FIELDS),
        WITH_CHILDREN("");

        private final String preference;

        View(String preference) {
            this.preference = preference;
        }
    }

    /** The answer to a write. */
    record Written(int status, String version) {}

    private final FedoraClient client;
    private final FedoraSettings settings;
    private final Network network;
    private final int longestValue;
    private final Cache<URI, Long> failingSince =
            CacheBuilder.newBuilder().expireAfterAccess(Duration.ofMinutes(10)).build();

    FedoraRequests(FedoraClient client, FedoraSettings settings, Network network, MetadataLimits limits) {
        this.client = client;
        this.settings = settings;
        this.network = network;
        longestValue = Math.max(LONGEST_RECORD, limits.length());
    }

    void ping() {
        write("HEAD", settings.base(), client.head(settings.base()), Set.of(200));
    }

    boolean isTombstone(URI id) {
        return write("HEAD", id, client.head(id), Set.of(200, 404, 410)).status() == 410;
    }

    /**
     * Reads the description of the subject that is served at the address. Only a second answer, from a Fedora that is
     * seen to be up, is believed to mean "absent" or "broken": its container says 404 too while it is being deployed.
     */
    Optional<Description> describe(URI address, URI subject, View view) {
        HttpGet request = new HttpGet(address);
        request.setHeader("Accept", "application/n-triples");
        request.setHeader("Prefer", "return=representation" + view.preference);
        Optional<Description> found;
        try {
            found = describe(request, subject);
        } catch (StoreUnavailableException once) {
            found = Optional.empty();
        }
        return found.or(() -> describeAgain(request, subject));
    }

    private Optional<Description> describeAgain(HttpGet request, URI subject) {
        ping();
        try {
            Optional<Description> found = describe(request, subject);
            failingSince.invalidate(request.getURI());
            return found;
        } catch (StoreUnavailableException e) {
            long since = failingSince.asMap().computeIfAbsent(request.getURI(), address -> System.nanoTime());
            if (System.nanoTime() - since < settings.patience().toNanos()) {
                throw e;
            }
            throw new UnreadableResourceException(
                    subject, "Fedora serves other resources, but keeps failing on this one: " + e.getMessage());
        }
    }

    private Optional<Description> describe(HttpGet request, URI subject) {
        try (CloseableHttpResponse response = client.stream(request)) {
            int status = response.getStatusLine().getStatusCode();
            InputStream body = response.getEntity() == null
                    ? InputStream.nullInputStream()
                    : response.getEntity().getContent();
            if (status == 404 || status == 410) {
                return Optional.empty();
            }
            if (status == 400
                    || status == 406
                    || (status == 200
                            && !header(response, "Content-Type")
                                    .matches("(application/n-triples|text/plain|text/html).*"))) {
                throw new UnreadableResourceException(subject, "it is not an RDF resource");
            }
            if (status != 200) {
                throw refusal("GET", request.getURI(), status, body);
            }

            return Optional.of(
                    new Description(subject, strong(header(response, "ETag"))).read(body, longestValue, network));
        } catch (IOException e) {
            throw unreachable("GET", request.getURI(), e);
        }
    }

    /** Without the lenient preference, Fedora refuses a PUT to a resource that exists. */
    Written create(URI id, String turtle) {
        return write("PUT", id, client.put(id).body(bytes(turtle), "text/turtle"), Set.of(201, 409, 410));
    }

    /** A creation that Fedora is meant to refuse. Should it succeed after all, it is undone. */
    void createInVain(URI id, String turtle) {
        if (write("PUT", id, client.put(id).body(bytes(turtle), "text/turtle"), Set.of(201, 400, 403, 409))
                        .status()
                == 201) {
            write("DELETE", id, client.delete(id), Set.of(204));
        }
    }

    Written patch(URI id, String version, String sparql, boolean isQuiet) {
        PatchBuilder patch = client.patch(id).ifMatch(version).body(bytes(sparql));
        if (isQuiet) {
            patch.addHeader("User-Agent", FedoraEvent.quietAgent(network));
        }
        return write("PATCH", id, patch, Set.of(200, 204, 404, 410, 412));
    }

    private Written write(String method, URI id, RequestBuilder request, Set<Integer> expected) {
        try (FcrepoResponse response = request.perform()) {
            if (!expected.contains(response.getStatusCode())) {
                throw refusal(
                        method,
                        id,
                        response.getStatusCode(),
                        requireNonNullElse(response.getBody(), InputStream.nullInputStream()));
            }
            return new Written(
                    response.getStatusCode(), strong(requireNonNullElse(response.getHeaderValue("ETag"), "")));
        } catch (FcrepoOperationFailedException | IOException e) {
            throw unreachable(method, id, e);
        }
    }

    /** Fedora serves a weak ETag but only matches the strong form. */
    private static String strong(String etag) {
        return etag.replaceFirst("^W/", "");
    }

    static String header(CloseableHttpResponse response, String name) {
        Header header = response.getFirstHeader(name);
        return header == null ? "" : header.getValue();
    }

    private static InputStream bytes(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    private StoreUnavailableException refusal(String method, URI id, int status, InputStream body) throws IOException {
        String words = settings.password().hideIn(new String(body.readNBytes(300), UTF_8));
        String detail = switch (status) {
            case 401, 403 -> ". Check PASS_FEDORA_USER and PASS_FEDORA_PASSWORD";
            case 301, 302, 307, 308 -> CHECK_BASE;
            case 404 -> method.equals("PUT") ? STUCK_LOCK : CHECK_BASE;
            default -> words.isBlank() || words.startsWith("<") ? "" : " (" + Text.brief(words, 200) + ")";
        };
        return new StoreUnavailableException("Fedora answered " + method + " " + id + " with " + status + detail);
    }

    private static StoreUnavailableException unreachable(String method, URI id, Exception e) {
        return new StoreUnavailableException("Fedora did not answer " + method + " " + id + " ("
                + Text.cause(e).replaceFirst(".* and message: ", "") + ")");
    }
}
