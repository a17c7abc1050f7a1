package pass.deposit.transport.sword;

import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import pass.deposit.model.content.Text;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** Fetches the binding's service document, and finds a collection in it or in those that it nests. */
final class ServiceDocuments {
    private static final int MOST_NESTED = 500;
    private static final String WHAT = "the request for the service document";

    private final SwordSettings settings;
    private final SwordHttp http;

    /** The nested document that last listed each collection, which saves walking through the others. */
    private final Map<URI, String> lastListedIn = new ConcurrentHashMap<>();

    ServiceDocuments(SwordSettings settings, SwordHttp http) {
        this.settings = settings;
        this.http = http;
    }

    /** No package has been sent yet, so an error page, or a 404 while the server is redeployed, is an outage. */
    ServiceDocument top() throws TransportException {
        SwordReply reply = fetch(settings.depositor().url().toString(), settings.depositor());
        if (reply.isGone()) {
            throw new TransportException(
                    Kind.UNAVAILABLE,
                    reply.describe(WHAT)
                            + ". Check service-doc in repositories.json. DSpace serves SWORD only with swordv2-server.enabled = true");
        }
        if (reply.isDenied() && isLoginRefused()) {
            throw reply.failure(WHAT);
        }
        if (!reply.isSuccess()) {
            throw new TransportException(
                    reply.isOwnRefusal() ? Kind.REFUSED : Kind.UNAVAILABLE,
                    reply.failure(WHAT).getMessage());
        }
        return AtomDocuments.serviceDocument(reply)
                .orElseThrow(() -> new TransportException(
                        Kind.UNAVAILABLE,
                        reply.address() + " is not a SWORD service document. Check service-doc in repositories.json"));
    }

    /** A wrong password gets a bare 403, as a gateway's refusal does. The repository asks a stranger to log in. */
    private boolean isLoginRefused() throws TransportException {
        SwordReply control = http.getWithNoLogin(settings.depositor().url());
        return (control.header("WWW-Authenticate").isPresent() || control.hasRoot("service"))
                && !accepts(settings.depositor());
    }

    boolean accepts(BasicLogin login) throws TransportException {
        return AtomDocuments.serviceDocument(fetch(settings.depositor().url().toString(), login))
                .isPresent();
    }

    ServiceDocument.Collection require(URI wanted, ServiceDocument top) throws TransportException {
        Optional<ServiceDocument.Collection> listed = top.find(wanted);
        if (listed.isPresent()) {
            return listed.get();
        }
        List<ServiceDocument.Collection> others = new ArrayList<>(top.collections());
        Deque<String> unread = new ArrayDeque<>(top.nested());
        Optional.ofNullable(lastListedIn.get(wanted)).ifPresent(unread::addFirst);
        Set<String> read = new HashSet<>();
        while (!unread.isEmpty() && read.size() < MOST_NESTED) {
            String address = unread.remove();
            if (read.add(address)) {
                ServiceDocument nested = nested(address);
                listed = nested.find(wanted);
                if (listed.isPresent()) {
                    lastListedIn.put(wanted, address);
                    return listed.get();
                }
                others.addAll(nested.collections());
                unread.addAll(nested.nested());
            }
        }
        throw new TransportException(
                Kind.REFUSED,
                "the service document at " + settings.depositor().url() + " does not list the collection " + wanted
                        + ". It lists "
                        + Text.brief(
                                others.stream()
                                        .map(ServiceDocument.Collection::address)
                                        .toList()
                                        .toString(),
                                600)
                        + ". Correct the collection in repositories.json, or let the account submit to it");
    }

    /** It is asked for at the binding's own origin, whichever the server names. One that is closed to us lists nothing. */
    private ServiceDocument nested(String address) throws TransportException {
        String origin = SwordHttp.originAsWritten(settings.depositor().url().toString());
        SwordReply reply = fetch(origin + address.replaceFirst("^\\w+://[^/]+", ""), settings.depositor());
        if (reply.isTrouble()) {
            throw new TransportException(Kind.UNAVAILABLE, reply.describe(WHAT));
        }
        return AtomDocuments.serviceDocument(reply).orElse(new ServiceDocument(List.of(), List.of(), 0));
    }

    private SwordReply fetch(String address, BasicLogin login) throws TransportException {
        return http.get(
                address,
                "application/atomsvc+xml, */*",
                to -> settings.loginToDeposit(to).map(usual -> usual.equals(settings.depositor()) ? login : usual));
    }
}
