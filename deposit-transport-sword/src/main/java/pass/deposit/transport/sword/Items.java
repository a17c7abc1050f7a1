package pass.deposit.transport.sword;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Staged;
import pass.deposit.settings.Urls;
import pass.deposit.transport.Finding;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** Finds a SWORD server's items and reads their states. Where DSpace refuses its own links, its REST API answers. */
final class Items {
    /** DSpace takes any Accept header on an edit address for the wish to have a statement. */
    private static final String ENTRY = "";

    /** An item, and whether it has never been handed over. */
    record Item(ItemLinks links, boolean draft) {}

    private final SwordSettings settings;
    private final SwordHttp http;
    private final ServiceDocuments documents;
    private final RestItems rest;

    Items(SwordSettings settings, SwordHttp http, ServiceDocuments documents, RestItems rest) {
        this.settings = settings;
        this.http = http;
        this.documents = documents;
        this.rest = rest;
    }

    /** The REST API's address if the collection's items must be followed there. It refuses if nothing can follow them. */
    Optional<String> restApiInPlaceOfLinks(String collection) throws TransportException {
        DSpaceAddress unused = DSpaceAddress.unusedBeside(collection).orElse(null);
        return unused != null && fetchReceipt(unused.edit()).refusesOwnLink()
                ? Optional.of(rest.requireUsable(unused))
                : Optional.empty();
    }

    ItemLinks links(String edit) throws TransportException {
        return links(fetchReceipt(edit));
    }

    /** Where the draft is completed. An account that may not read its receipt may still complete it, as in DSpace. */
    String completion(String edit) throws TransportException {
        Reply reply = fetchReceipt(edit);
        return reply.isDenied() ? edit : requireNonNullElse(links(reply).completion(), edit);
    }

    /** What became of the item at this edit address. */
    Finding inquire(String edit) throws TransportException {
        Reply reply = fetchReceipt(edit);
        Optional<DSpaceAddress> refused = reply.refusedItem();
        if (refused.isPresent()) {
            return rest.find(refused.get())
                    .map(item -> finding(new Item(item.links(), item.isDraft())))
                    .orElse(new Finding.NoTrace(
                            "DSpace no longer has the item " + refused.get().uuid()));
        }
        if (reply.isGone()) {
            return new Finding.NoTrace(reply.describe("the request for the receipt") + ", so the item was deleted");
        }
        if (reply.isDenied()) {
            return new Finding.NoTrace(
                    reply.describe("the request for the receipt") + ", so the item was withdrawn or may not be read",
                    true);
        }
        ItemLinks item = links(reply);
        return item.statements().isEmpty()
                ? new Finding.NoTrace(edit + " links to no statement that would tell a draft from an item")
                : finding(new Item(item, isDraft(item)));
    }

    static Finding finding(Item item) {
        return item.draft()
                ? new Finding.Waiting()
                : new Finding.Committed(item.links().receipt());
    }

    /** Whether the item has never been handed over. */
    boolean isDraft(ItemLinks item) throws TransportException {
        return !item.wasReviewed()
                && state(item.statements(), settings::loginToDeposit).matches("(?i).*(in[-_]?progress|draft)");
    }

    void deleteDraft(String edit) throws TransportException {
        Reply reply = http.send("DELETE", edit, Map.of());
        Optional<DSpaceAddress> refused = reply.refusedItem();
        if (refused.isPresent()) {
            rest.deleteDraft(refused.get());
        } else {
            reply.orFail("the removal of the draft");
        }
    }

    /** The items in the collection, in any state, that were posted under one of these file names. */
    List<Item> postedAs(String collection, Predicate<String> title, List<String> fileNames) throws TransportException {
        Reply feed = http.get(collection, "application/atom+xml", settings::loginToDeposit)
                .orFail("the request for its items");
        List<Item> found = new ArrayList<>();
        try {
            for (String edit : Statements.entries(feed.body(), title)) {
                ifPostedAs(settings.ownLink(edit), fileNames).ifPresent(found::add);
            }
        } catch (XMLStreamException e) {
            throw new TransportException(Kind.SERVER_ERROR, collection + " gave no readable list of its items", e);
        }
        return found;
    }

    /** The statement links to the package as it was posted, provided that the repository keeps those. */
    private Optional<Item> ifPostedAs(String edit, List<String> fileNames) throws TransportException {
        Reply reply = fetchReceipt(edit);
        DSpaceAddress refused = reply.refusedItem().orElse(null);
        if (refused != null) {
            RestItems.RestItem item = rest.find(refused).orElse(null);
            return item != null && rest.cameFrom(refused, item, fileNames)
                    ? Optional.of(new Item(item.links(), item.isDraft()))
                    : Optional.empty();
        }
        ItemLinks item = reply.isGone() || reply.isDenied() ? null : links(reply);
        if (item == null || item.statements().isEmpty()) {
            return Optional.empty();
        }
        String statement = http.get(item.statements().get(0), "", settings::loginToDeposit)
                .orFail("the request for the statement")
                .text();
        return fileNames.stream().anyMatch(name -> statement.contains("/" + name + "\""))
                ? Optional.of(new Item(item, isDraft(item)))
                : Optional.empty();
    }

    /** The receipt is fetched again, since the item gets its lasting address only when it is archived. */
    RemoteStatus status(String statusRef, @Nullable Staged staged) throws TransportException {
        Optional<Reply> receipt = currentReceipt(statusRef, staged);
        DSpaceAddress refused = receipt.flatMap(Reply::refusedItem).orElse(null);
        if (refused != null) {
            RestItems.RestItem item = rest.find(refused)
                    .orElseThrow(() -> new TransportException(
                            Kind.REFUSED, "DSpace answers 404 for the item " + refused.uuid() + ", so it was deleted"));
            return ItemLinks.status(item.state(), item.links());
        }
        Optional<ItemLinks> links = receipt.flatMap(reply -> Documents.receipt(reply, settings::ownLink));
        List<String> statements = Stream.concat(
                        links.stream().flatMap(item -> item.statements().stream()), Stream.of(statusRef))
                .distinct()
                .toList();
        String state = state(statements, settings::loginToPoll);
        // It may have been archived or sent back between the two requests.
        if (links.isPresent() && (state.endsWith("archived") || state.equals(DSpaceAddress.DRAFT))) {
            links = currentReceipt(statusRef, staged).flatMap(reply -> Documents.receipt(reply, settings::ownLink));
        }
        return ItemLinks.status(state, links.orElse(null));
    }

    private Optional<Reply> currentReceipt(String statusRef, @Nullable Staged staged) throws TransportException {
        String edit =
                DSpaceAddress.of(statusRef).map(DSpaceAddress::edit).orElse(staged == null ? "" : staged.reference());
        if (Urls.http(edit)
                .filter(address -> address.getFragment() == null)
                .flatMap(settings::loginToPoll)
                .isEmpty()) {
            return Optional.empty();
        }
        Reply reply = http.get(edit, ENTRY, settings::loginToPoll);
        // Going on through an outage could settle the Deposit with no address for its copy.
        return Optional.of(reply.isTrouble() ? reply.orFail("the request for the receipt") : reply);
    }

    private Reply fetchReceipt(String edit) throws TransportException {
        return http.get(edit, ENTRY, settings::loginToDeposit);
    }

    private ItemLinks links(Reply reply) throws TransportException {
        return Documents.receipt(reply.orFail("the request for the receipt"), settings::ownLink)
                .orElseThrow(() -> new TransportException(
                        Kind.SERVER_ERROR, reply.address() + " gave no readable deposit receipt"));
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
            return DSpaceAddress.WITHDRAWN;
        }
        if (reply.isDenied()) {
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
                && DSpaceAddress.of(forbidden.address().toString()).isPresent()
                && Urls.sameOrigin(forbidden.address(), settings.depositor().url())
                && documents.accepts(login);
    }
}
