package pass.deposit.transport.sword;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import pass.deposit.dspace.DSpaceItem;
import pass.deposit.dspace.ItemState;
import pass.deposit.model.record.Staged;
import pass.deposit.settings.Urls;
import pass.deposit.transport.Finding;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** Finds a SWORD server's items by their receipts. Where DSpace refuses its own links, its REST API answers. */
record SwordItems(SwordSettings settings, SwordHttp http, StateReader states, RestFallback rest) {
    /** DSpace takes any Accept header on an edit address for the wish to have a statement. */
    private static final String ENTRY = "";

    private static final String WHAT = "the request for the receipt";

    /** An item, and whether it has never been handed over. */
    record Item(ItemLinks links, boolean draft) {
        static Item of(DSpaceAddress address, DSpaceItem item) {
            return new Item(RestFallback.links(address, item), item.state() == ItemState.DRAFT);
        }

        Finding finding() {
            return draft ? new Finding.Waiting() : new Finding.Committed(links.receipt());
        }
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
        SwordReply reply = fetchReceipt(edit);
        return reply.isDenied() ? edit : requireNonNullElse(links(reply).completion(), edit);
    }

    /** What became of the item at this edit address. */
    Finding inquire(String edit) throws TransportException {
        SwordReply reply = fetchReceipt(edit);
        DSpaceAddress refused = reply.refusedItem().orElse(null);
        if (refused != null) {
            DSpaceItem item = rest.read(refused);
            return item.state() == ItemState.DELETED
                    ? new Finding.NoTrace("DSpace no longer has the item " + refused.uuid())
                    : Item.of(refused, item).finding();
        }
        if (isUnseen(edit, reply)) {
            String meaning = reply.isGone() ? "deleted" : "withdrawn or may not be read";
            return new Finding.NoTrace(reply.describe(WHAT) + ", so the item was " + meaning, reply.isDenied());
        }
        ItemLinks item = links(reply);
        return item.statements().isEmpty()
                ? new Finding.NoTrace(edit + " links to no statement that would tell a draft from an item", true)
                : new Item(item, isDraft(item)).finding();
    }

    private boolean isUnseen(String edit, SwordReply reply) throws TransportException {
        if (reply.isGone() || reply.isDenied()) {
            states.confirm(edit, reply, settings::loginToDeposit);
        }
        return reply.isGone() || reply.isDenied();
    }

    /** Whether the item has never been handed over. */
    boolean isDraft(ItemLinks item) throws TransportException {
        return !item.provenance().wasSubmitted()
                && states.state(item.statements(), settings::loginToDeposit).matches("(?i).*(in[-_]?progress|draft)");
    }

    /** Removes an item that has just been seen as a draft. An administrator's DELETE would remove an archived one too. */
    void removeDraft(String edit) throws TransportException {
        SwordReply reply = http.send("DELETE", edit, Map.of());
        Optional<DSpaceAddress> refused = reply.refusedItem();
        if (refused.isPresent()) {
            rest.removeDraft(refused.get());
            return;
        }
        reply.orFail("the removal of the draft");
        if (!(inquire(edit) instanceof Finding.NoTrace none) || none.mayBeWaiting()) {
            throw new TransportException(
                    Kind.SERVER_ERROR, reply.describe("the removal of the draft") + ", but it is not shown to be gone");
        }
    }

    /** The items in the collection, in any state, that were posted under one of these file names. */
    List<Item> postedAs(String collection, Predicate<String> title, List<String> fileNames) throws TransportException {
        SwordReply feed = http.get(collection, "application/atom+xml", settings::loginToDeposit);
        if (!feed.hasRoot("feed")) {
            throw feed.unanswered("the request for its items", "a list of them");
        }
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
        SwordReply reply = fetchReceipt(edit);
        DSpaceAddress refused = reply.refusedItem().orElse(null);
        if (refused != null) {
            DSpaceItem item = rest.read(refused);
            return item.state() != ItemState.DELETED && rest.cameFrom(refused, item, fileNames)
                    ? Optional.of(Item.of(refused, item))
                    : Optional.empty();
        }
        ItemLinks item = isUnseen(edit, reply) ? null : links(reply);
        if (item == null || item.statements().isEmpty()) {
            return Optional.empty();
        }
        String statement = states.text(item.statements().get(0), settings::loginToDeposit);
        return fileNames.stream().anyMatch(name -> statement.contains("/" + name + "\""))
                ? Optional.of(new Item(item, isDraft(item)))
                : Optional.empty();
    }

    /** The receipt is fetched again, since the item gets its lasting address only when it is archived. */
    RemoteStatus status(String statusRef, @Nullable Staged staged) throws TransportException {
        Optional<SwordReply> receipt = currentReceipt(statusRef, staged);
        DSpaceAddress refused = receipt.flatMap(SwordReply::refusedItem).orElse(null);
        if (refused != null) {
            DSpaceItem item = rest.read(refused);
            return ItemLinks.status(RestFallback.state(item), RestFallback.links(refused, item));
        }
        ItemLinks links = receipt.flatMap(reply -> AtomDocuments.receipt(reply, settings::ownLink))
                .orElse(null);
        Set<String> statements = new LinkedHashSet<>(links == null ? List.of() : links.statements());
        statements.add(statusRef);
        String state = states.state(List.copyOf(statements), settings::loginToPoll);
        // It may have been archived or sent back between the two requests.
        if (links != null && (state.endsWith("archived") || state.equals(DSpaceAddress.DRAFT))) {
            links = links(currentReceipt(statusRef, staged).orElseThrow());
        }
        return ItemLinks.status(state, links);
    }

    private Optional<SwordReply> currentReceipt(String statusRef, @Nullable Staged staged) throws TransportException {
        String edit =
                DSpaceAddress.of(statusRef).map(DSpaceAddress::edit).orElse(staged == null ? "" : staged.reference());
        if (Urls.http(edit)
                .filter(address -> address.getFragment() == null)
                .flatMap(settings::loginToPoll)
                .isEmpty()) {
            return Optional.empty();
        }
        SwordReply reply = http.get(edit, ENTRY, settings::loginToPoll);
        // Going on through an outage could settle the Deposit with no address for its copy.
        return Optional.of(reply.isTrouble() ? reply.orFail(WHAT) : reply);
    }

    private SwordReply fetchReceipt(String edit) throws TransportException {
        return http.get(edit, ENTRY, settings::loginToDeposit);
    }

    private ItemLinks links(SwordReply reply) throws TransportException {
        return AtomDocuments.receipt(reply, settings::ownLink)
                .orElseThrow(() -> reply.unanswered(WHAT, "a readable deposit receipt"));
    }
}
