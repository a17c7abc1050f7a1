package pass.deposit.transport.sword;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Staged;
import pass.deposit.settings.Urls;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** Asks a SWORD server about its collections and items. Nothing here changes anything. */
final class Items {
    private static final String WITHDRAWN = "http://dspace.org/state/withdrawn";
    /** DSpace takes any Accept header on an edit address for the wish to have a statement. */
    private static final String ENTRY = "";

    private static final Pattern DSPACE_STATEMENT = Pattern.compile("(.*)/statement/([^/]+)\\.(atom|rdf)");

    private final SwordSettings settings;
    private final SwordHttp http;

    Items(SwordSettings settings, SwordHttp http) {
        this.settings = settings;
        this.http = http;
    }

    /** No package has been sent yet, so an error page, or a 404 while the server is redeployed, is an outage. */
    List<String> collections() throws TransportException {
        Reply reply = serviceDocument(settings.depositor());
        if (reply.isTrouble() || reply.isGone()) {
            throw new TransportException(Kind.UNAVAILABLE, reply.describe("the request for the service document"));
        }
        return Documents.collections(reply.orFail("the request for the service document"))
                .orElseThrow(() -> new TransportException(
                        Kind.UNAVAILABLE,
                        reply.address() + " is not a SWORD service document. Check service-doc in repositories.json"));
    }

    Reply fetchReceipt(String edit) throws TransportException {
        return http.get(edit, ENTRY, settings::loginToDeposit);
    }

    ItemLinks links(Reply reply) throws TransportException {
        return Documents.receipt(reply.orFail("the request for the receipt"), settings.rewrite())
                .orElseThrow(() -> new TransportException(
                        Kind.SERVER_ERROR, reply.address() + " gave no readable deposit receipt"));
    }

    /** Whether the item has never been handed over. */
    boolean isDraft(ItemLinks item) throws TransportException {
        return !item.wasReviewed()
                && state(item.statements(), settings::loginToDeposit).matches("(?i).*(in[-_]?progress|draft)");
    }

    /** The items in the collection, in any state, that were posted under one of these file names. */
    List<ItemLinks> postedAs(String collection, Predicate<String> title, List<String> fileNames)
            throws TransportException {
        Reply feed = http.get(collection, "application/atom+xml", settings::loginToDeposit)
                .orFail("the request for its items");
        List<ItemLinks> found = new ArrayList<>();
        try {
            for (String edit : Statements.entries(feed.body(), title)) {
                Optional<ItemLinks> item =
                        Documents.receipt(fetchReceipt(settings.rewrite().apply(edit)), settings.rewrite());
                if (item.isPresent() && cameFrom(item.get(), fileNames)) {
                    found.add(item.get());
                }
            }
        } catch (XMLStreamException e) {
            throw new TransportException(Kind.SERVER_ERROR, collection + " gave no readable list of its items", e);
        }
        return found;
    }

    /** The statement links to the package as it was posted, provided that the repository keeps those. */
    private boolean cameFrom(ItemLinks item, List<String> fileNames) throws TransportException {
        if (item.statements().isEmpty()) {
            return false;
        }
        String statement =
                http.get(item.statements().get(0), "", settings::loginToDeposit).text();
        return fileNames.stream().anyMatch(name -> statement.contains("/" + name + "\""));
    }

    /** The receipt is fetched again, since the item gets its lasting address only when it is archived. */
    RemoteStatus status(String statusRef, @Nullable Staged staged) throws TransportException {
        Optional<ItemLinks> before = currentLinks(statusRef, staged);
        List<String> statements = Stream.concat(
                        before.stream().flatMap(item -> item.statements().stream()), Stream.of(statusRef))
                .distinct()
                .toList();
        String state = state(statements, settings::loginToPoll);
        // It may have been archived between the two requests.
        Optional<ItemLinks> links =
                before.isPresent() && state.endsWith("archived") ? currentLinks(statusRef, staged) : before;
        return new RemoteStatus(state, links.map(ItemLinks::page).orElse(null));
    }

    private Optional<ItemLinks> currentLinks(String statusRef, @Nullable Staged staged) throws TransportException {
        Matcher dspace = DSPACE_STATEMENT.matcher(statusRef);
        String edit = dspace.matches()
                ? dspace.group(1) + "/edit/" + dspace.group(2)
                : staged == null ? "" : staged.reference();
        if (Urls.http(edit)
                .filter(address -> address.getFragment() == null)
                .flatMap(settings::loginToPoll)
                .isEmpty()) {
            return Optional.empty();
        }
        Reply reply = http.get(edit, ENTRY, settings::loginToPoll);
        // Going on through an outage could settle the Deposit with no address for its copy.
        return Documents.receipt(
                reply.isTrouble() ? reply.orFail("the request for the receipt") : reply, settings.rewrite());
    }

    /** Reads the first statement that can be read. */
    private String state(List<String> statements, SwordHttp.Logins logins) throws TransportException {
        TransportException failure = new TransportException(Kind.REFUSED, "the item's receipt links to no statement");
        for (String statement : statements) {
            try {
                return state(statement, logins);
            } catch (TransportException e) {
                // A failure is lasting only if it is so for every statement.
                failure = failure.kind() == Kind.REFUSED ? e : failure;
            }
        }
        throw failure;
    }

    private String state(String statement, SwordHttp.Logins logins) throws TransportException {
        Reply reply = http.get(
                statement,
                statement.endsWith(".rdf")
                        ? "application/rdf+xml"
                        : "application/atom+xml;type=feed, application/rdf+xml;q=0.9",
                logins);
        if (reply.status() == 403 && isWithdrawn(reply, logins)) {
            return WITHDRAWN;
        }
        if (reply.status() == 401 || reply.status() == 403) {
            throw new TransportException(
                    Kind.UNAVAILABLE,
                    reply.describe("the request for the statement") + ". Check auth-realms in repositories.json");
        }
        return Statements.state(reply.orFail("the request for the statement").body())
                .orElseThrow(() -> new TransportException(
                        Kind.REFUSED, reply.address() + " is not a statement that gives the item's state"));
    }

    /** DSpace tells a depositor 403 both for a withdrawn item and for a wrong password. A working login separates them. */
    private boolean isWithdrawn(Reply forbidden, SwordHttp.Logins logins) throws TransportException {
        Login login = logins.apply(forbidden.address()).orElse(null);
        return login != null
                && http.isDepositor(login)
                && DSPACE_STATEMENT.matcher(forbidden.address().toString()).matches()
                && Urls.sameOrigin(forbidden.address(), settings.depositor().url())
                && Documents.collections(serviceDocument(login)).isPresent();
    }

    private Reply serviceDocument(Login login) throws TransportException {
        return http.get(
                settings.depositor().url().toString(),
                "application/atomsvc+xml, */*",
                address -> settings.loginToDeposit(address)
                        .map(usual -> usual.equals(settings.depositor()) ? login : usual));
    }
}
