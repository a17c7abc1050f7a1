package pass.deposit.fedora;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.ContentSource;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Urls;
import pass.deposit.store.ContentException;
import pass.deposit.store.ContentException.Kind;
import pass.deposit.store.Locations;
import pass.deposit.store.UnreadableResourceException;

/** Streams files from Fedora, checked against its size and digest, or from a place that the operator has listed. */
public final class FedoraContent implements ContentSource {
    private static final String PREMIS = "http://www.loc.gov/premis/rdf/v1#";
    private static final int MOST_REDIRECTS = 5;

    private final FedoraClient client;
    private final FedoraRequests requests;
    private final Locations locations;

    public FedoraContent(FedoraClient client, FedoraRequests requests, Locations locations) {
        this.client = client;
        this.requests = requests;
        this.locations = locations;
    }

    /** The size is negative if a server outside Fedora does not give one. */
    @Override
    public Content open(DepositFile file) throws IOException {
        URI address = file.location();
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            Description held = locations.inFedora(address.toString()).isPresent() ? description(file, address) : null;
            CloseableHttpResponse response = get(file, address);
            int status = response.getStatusLine().getStatusCode();
            if (status == 200) {
                return checked(file, response, held);
            }
            response.close();
            if (status / 100 != 3) {
                throw new ContentException(
                        status >= 500 || status == 429 ? Kind.INTERRUPTED : Kind.MISSING,
                        file,
                        "could not be read: the server answered " + status);
            }
            address = redirect(file, address, FedoraRequests.header(response, "Location"));
        }
        throw new ContentException(Kind.MISSING, file, "redirects without end");
    }

    private Description description(DepositFile file, URI address) throws ContentException {
        try {
            return requests.describe(URI.create(address + "/fcr:metadata"), address, FedoraRequests.View.PLAIN)
                    .filter(description -> description.one(PREMIS + "hasSize") != null)
                    .orElseThrow(() -> new ContentException(
                            Kind.MISSING,
                            file,
                            "is not a binary in Fedora. Upload it again, and correct the File's uri"));
        } catch (UnreadableResourceException e) {
            throw new ContentException(
                    Kind.MISSING, file, "has no usable description in Fedora (" + e.getMessage() + ")");
        }
    }

    private CloseableHttpResponse get(DepositFile file, URI address) throws ContentException {
        try {
            return client.stream(new HttpGet(address));
        } catch (IOException e) {
            throw new ContentException(Kind.INTERRUPTED, file, "could not be read (" + Text.cause(e) + ")");
        }
    }

    private URI redirect(DepositFile file, URI from, String location) throws ContentException {
        Optional<URI> next;
        try {
            next = locations.ofContent(from.resolve(location).toString());
        } catch (IllegalArgumentException e) {
            next = Optional.empty();
        }
        return next.orElseThrow(
                () -> new ContentException(
                        Kind.MISSING,
                        file,
                        "redirects to " + Text.quoted(Urls.withoutLogin(location))
                                + ", which was not fetched. If files may come from there, list it in PASS_DEPOSIT_CONTENT_PREFIXES"));
    }

    private static Content checked(DepositFile file, CloseableHttpResponse response, @Nullable Description held)
            throws IOException {
        long size = held == null
                ? response.getEntity().getContentLength()
                : Long.parseLong(requireNonNull(held.one(PREMIS + "hasSize")));
        List<String> digests = held == null ? List.of() : held.all(PREMIS + "hasMessageDigest");
        return new Content(size, new CheckedStream(file, response.getEntity().getContent(), response, size, digests));
    }
}
