package pass.deposit.transport.sword;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pass.deposit.http.RedirectFollower;
import pass.deposit.http.RedirectFollower.Hop;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Urls;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.http.BoundedHttp;

/** Makes SWORD's requests. A login goes only to the addresses that it is for. */
final class SwordHttp {
    /** DSpace can take over a minute for thousands of authors, so each one earns the patience of this many bytes. */
    private static final long BYTES_PER_AUTHOR = 500_000;

    /** Chooses the login for an address. An address that has none is not contacted. */
    interface Logins extends Function<URI, Optional<BasicLogin>> {}

    private final SwordSettings settings;
    private final TransportContext context;
    private final BoundedHttp http;

    SwordHttp(SwordSettings settings, TransportContext context) {
        this.settings = settings;
        this.context = context;
        http = new BoundedHttp(context, settings.userAgent());
    }

    /** Follows redirects within the host, and to any address that has a login. */
    SwordReply get(String link, String accept, Logins logins) throws TransportException {
        URI first = trusted(link, logins);
        Predicate<URI> allowed = next -> first.getHost().equalsIgnoreCase(next.getHost())
                || (next.getHost() != null && logins.apply(next).isPresent());
        return RedirectFollower.follow(first, next -> Optional.of(next).filter(allowed), address -> {
                    HttpRequest.Builder request = HttpRequest.newBuilder(address);
                    SwordReply reply = exchange(
                            accept.isEmpty() ? request : request.header("Accept", accept),
                            logins.apply(address).orElse(null));
                    return new Hop<>(address, reply.status(), reply.location().orElse(null), reply);
                })
                .reply();
    }

    SwordReply send(String method, String link, Map<String, String> headers) throws TransportException {
        URI address = trusted(link, settings::loginToDeposit);
        HttpRequest.Builder request =
                HttpRequest.newBuilder(address).method(method, HttpRequest.BodyPublishers.noBody());
        headers.forEach(request::header);
        try {
            return exchange(request, settings.loginToDeposit(address).orElseThrow());
        } catch (TransportException e) {
            throw markedIfUnsent(e);
        }
    }

    /** A request fails with no effect only if its connection was never made. */
    private static TransportException markedIfUnsent(TransportException e) {
        return e.kind().hadNoEffect() ? e.at(Reach.NOT_BEGUN) : e;
    }

    SwordReply getWithNoLogin(URI address) throws TransportException {
        return exchange(HttpRequest.newBuilder(address), null);
    }

    SwordReply upload(String link, Map<String, String> headers, Parcel parcel) throws TransportException {
        URI address = trusted(link, settings::loginToDeposit);
        BasicLogin login = settings.loginToDeposit(address).orElseThrow();
        HttpRequest.Builder request = HttpRequest.newBuilder(address);
        headers.forEach(request::header);
        Duration patience = context.patienceFor(parcel.size()
                + BYTES_PER_AUTHOR * parcel.spooled().article().authors().size());
        try (InputStream bytes = parcel.open()) {
            return new SwordReply(
                    http.upload(loggedIn(request, login), "POST", bytes, parcel.size(), patience, login::hideIn));
        } catch (TransportException e) {
            throw markedIfUnsent(e);
        } catch (IOException e) {
            throw new TransportException(Kind.NO_REPLY, "the spooled package could not be read", e);
        }
    }

    private SwordReply exchange(HttpRequest.Builder request, @Nullable BasicLogin login) throws TransportException {
        return new SwordReply(
                http.send(loggedIn(request, login), requireNonNullElse(login, settings.depositor())::hideIn));
    }

    private HttpRequest.Builder loggedIn(HttpRequest.Builder request, @Nullable BasicLogin login) {
        if (login != null) {
            request.header("Authorization", login.header());
        }
        if (settings.onBehalfOf() != null && isDepositor(login)) {
            request.header("On-Behalf-Of", settings.onBehalfOf());
        }
        return request;
    }

    boolean isDepositor(@Nullable BasicLogin login) {
        return login != null && login.username().equals(settings.depositor().username());
    }

    static URI trusted(String link, Logins logins) throws TransportException {
        return Urls.http(link)
                .filter(address ->
                        address.getHost() != null && logins.apply(address).isPresent())
                .orElseThrow(
                        () -> new TransportException(
                                Kind.REFUSED,
                                Text.quoted(Urls.withoutLogin(link))
                                        + " was not contacted: it is neither at the binding's own origin nor in one of its auth-realms. If it is right, add a realm for it in repositories.json"));
    }

    /** Scheme, host and port, with no port added, since DSpace compares addresses as strings. */
    static String originAsWritten(String address) {
        return address.replaceFirst("^(\\w+://[^/]+).*", "$1");
    }

    static Optional<URI> resolve(URI base, String link) {
        return Urls.resolve(base, link).filter(address -> address.getHost() != null);
    }
}
