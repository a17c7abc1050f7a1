package pass.deposit.store.fedora;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.jspecify.annotations.Nullable;
import pass.deposit.http.RedirectFollower;
import pass.deposit.http.RedirectFollower.Hop;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Urls;
import pass.deposit.store.ContentException;
import pass.deposit.store.FileSource;
import pass.deposit.store.UnreadableResourceException;

/** Streams files from Fedora, checked against its size and digest, or from a place that the operator has listed. */
final class FedoraContent implements FileSource {
    private static final String PREMIS = "http://www.loc.gov/premis/rdf/v1#";

    private final FedoraClient client;
    private final FedoraRequests requests;
    private final Locations locations;

    FedoraContent(FedoraClient client, FedoraRequests requests, Locations locations) {
        this.client = client;
        this.requests = requests;
        this.locations = locations;
    }

    @Override
    public URI locate(String uri) {
        return locations
                .ofContent(uri)
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "is outside Fedora and was not fetched. Upload it to PASS, or list that place in PASS_DEPOSIT_CONTENT_PREFIXES"));
    }

    /** The size is negative if a server outside Fedora does not give one. */
    @Override
    public Download open(DepositFile file) throws IOException {
        Hop<Optional<Download>> last = RedirectFollower.follow(
                file.location(), target -> locations.ofContent(target.toString()), address -> fetch(file, address));
        return last.reply().orElseThrow(() -> refusal(file, last));
    }

    private Hop<Optional<Download>> fetch(DepositFile file, URI address) throws IOException {
        Description held = locations.inFedora(address.toString()).isPresent() ? description(file, address) : null;
        CloseableHttpResponse response = get(file, address);
        int status = response.getStatusLine().getStatusCode();
        if (status == 200) {
            return new Hop<>(address, status, null, Optional.of(checked(file, response, held)));
        }
        response.close();
        return new Hop<>(address, status, FedoraRequests.header(response, "Location"), Optional.empty());
    }

    private ContentException refusal(DepositFile file, Hop<?> last) {
        if (last.target()
                .flatMap(target -> locations.ofContent(target.toString()))
                .isPresent()) {
            return ContentException.missing(file, "redirects without end");
        }
        if (last.status() / 100 == 3) {
            return ContentException.missing(
                    file,
                    "redirects to " + Text.quoted(Urls.withoutLogin(String.valueOf(last.location())))
                            + ", which was not fetched. If files may come from there, list it in PASS_DEPOSIT_CONTENT_PREFIXES");
        }
        String what = "could not be read: the server answered " + last.status();
        return last.status() >= 500 || last.status() == 429
                ? ContentException.interrupted(file, what)
                : ContentException.missing(file, what);
    }

    private Description description(DepositFile file, URI address) throws ContentException {
        try {
            return requests.describe(URI.create(address + "/fcr:metadata"), address, FedoraRequests.View.PLAIN)
                    .filter(description -> description.one(PREMIS + "hasSize") != null)
                    .orElseThrow(() -> ContentException.missing(
                            file, "is not a binary in Fedora. Upload it again, and correct the File's uri"));
        } catch (UnreadableResourceException e) {
            throw ContentException.missing(file, "has no usable description in Fedora (" + e.getMessage() + ")");
        }
    }

    private CloseableHttpResponse get(DepositFile file, URI address) throws ContentException {
        try {
            return client.stream(new HttpGet(address));
        } catch (IOException e) {
            throw ContentException.interrupted(file, "could not be read (" + Text.cause(e) + ")");
        }
    }

    private static Download checked(DepositFile file, CloseableHttpResponse response, @Nullable Description held)
            throws IOException {
        long size = held == null
                ? response.getEntity().getContentLength()
                : Long.parseLong(requireNonNull(held.one(PREMIS + "hasSize")));
        List<String> digests = held == null ? List.of() : held.all(PREMIS + "hasMessageDigest");
        return new Download(size, new CheckedStream(file, response.getEntity().getContent(), response, size, digests));
    }
}
