package pass.deposit.transport.http;

import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Optional;
import java.util.function.UnaryOperator;
import pass.deposit.http.RedirectFollower;
import pass.deposit.http.RedirectFollower.Hop;
import pass.deposit.settings.Urls;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** Streams one listed file to a sink. A redirect, as to a repository's storage, is followed with no login. */
public final class FileDownload {

    private final BoundedHttp http;
    private final HeldFile file;
    private final OutputStream sink;
    private final UnaryOperator<String> hideSecrets;
    private boolean arrived;

    public FileDownload(BoundedHttp http, HeldFile file, OutputStream sink, UnaryOperator<String> hideSecrets) {
        this.http = http;
        this.file = file;
        this.sink = sink;
        this.hideSecrets = hideSecrets;
    }

    /** The path of the file's address under the API's. Any other address is refused, so that no login goes there. */
    public static String pathUnder(String api, HeldFile file) throws TransportException {
        String address = String.valueOf(file.address());
        if (!address.startsWith(api + "/")) {
            throw new TransportException(Kind.REFUSED, Urls.withoutLogin(address) + " is no file of " + api);
        }
        return address.substring(api.length());
    }

    /** Whether the sink has the file. Until then it has been given nothing, so the request may be made again. */
    public boolean hasArrived() {
        return arrived;
    }

    /** Unless the file {@link #hasArrived}, the reply is the answer to this very request. */
    public HttpReply send(HttpRequest.Builder request) throws TransportException {
        URI first = request.build().uri();
        Hop<HttpReply> last = RedirectFollower.follow(first, Optional::of, address -> {
            HttpReply reply = address.equals(first) ? fetch(request) : fetchElsewhere(first, address);
            return new Hop<>(address, reply.status(), reply.location().orElse(null), reply);
        });
        if (!arrived && !last.address().equals(first)) {
            throw ledAstray(first, last.address(), "answered " + last.status() + " and not with the file");
        }
        return last.reply();
    }

    private HttpReply fetchElsewhere(URI first, URI address) throws TransportException {
        try {
            return fetch(HttpRequest.newBuilder(address));
        } catch (TransportException | IllegalArgumentException e) {
            throw ledAstray(
                    first,
                    address,
                    "failed: " + String.valueOf(e.getMessage()).replace(address.toString(), Urls.origin(address)));
        }
    }

    /** One byte more than is listed shows that it is another file, and an endless reply is not read to its end. */
    private HttpReply fetch(HttpRequest.Builder request) throws TransportException {
        return http.download(request, this::noteIfFile, sink, file.size() + 1, hideSecrets);
    }

    /** A gateway's login or maintenance page comes with 200 too, and must not pass for a file that has changed. */
    private boolean noteIfFile(HttpResponse<?> response) {
        arrived = (response.statusCode() == 200 || response.statusCode() == 206)
                && (response.headers().firstValue("Content-Disposition").isPresent()
                        || response.headers().allValues("Content-Length").contains(Long.toString(file.size())));
        return arrived;
    }

    /** Only the origin of the other address is told, since its query may be as good as a password. */
    private static TransportException ledAstray(URI first, URI last, String outcome) {
        return new TransportException(
                Kind.UNAVAILABLE, first + " leads to " + Urls.origin(last) + ", which " + outcome);
    }
}
