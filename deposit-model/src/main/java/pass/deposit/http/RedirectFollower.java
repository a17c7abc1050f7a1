package pass.deposit.http;

import java.net.URI;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pass.deposit.settings.Urls;

/**
 * Follows the redirects of a GET. No HTTP library is left to do that, since each has its own idea of where a login may go.
 * Here nothing is carried from one request to the next: each is made anew, with the login that is configured for its own
 * address, or with none.
 */
public final class RedirectFollower {
    private static final int MOST = 10;

    private RedirectFollower() {}

    /** One request's answer. */
    public record Hop<R>(URI address, int status, @Nullable String location, R reply) {
        /** Where it points, if it is a redirect to a web address. */
        public Optional<URI> target() {
            return location != null && status / 100 == 3 ? Urls.resolve(address, location) : Optional.empty();
        }
    }

    /** Makes one request, and frees its connection if the answer is a redirect. */
    public interface Request<R, X extends Exception> {
        Hop<R> get(URI address) throws X;
    }

    /**
     * Returns the last answer. That is a redirect if there were too many, or if its target may not be contacted.
     *
     * @param allowed gives the address under which a target is fetched, or nothing if it may not be
     */
    public static <R, X extends Exception> Hop<R> follow(
            URI first, Function<URI, Optional<URI>> allowed, Request<R, X> request) throws X {
        Hop<R> hop = request.get(first);
        for (int redirects = 0; redirects < MOST; redirects++) {
            Optional<URI> next = hop.target().flatMap(allowed);
            if (next.isEmpty()) {
                break;
            }
            hop = request.get(next.get());
        }
        return hop;
    }
}
