package pass.deposit.dspace;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Finds out what has become of an item. */
public record ItemReader(DSpaceApi api) {
    public static final String WORKSPACE = "/submission/workspaceitems";

    /** The requests that tell a state are no snapshot, so an item that moves between them is read again. */
    private static final int READINGS = 3;

    static final Pattern HANDLE = Pattern.compile("(?:/handle|//hdl\\.handle\\.net)/([\\w.]+/[\\w.-]+)");

    public DSpaceItem read(String uuid) throws TransportException {
        for (int reading = 1; ; reading++) {
            DSpaceReply reply = api.get(DSpaceItem.path(uuid));
            if (reply.isOwnError(404)) {
                // Another application in DSpace's place could send the same document.
                api.confirmLogin();
                return item(uuid, ItemState.DELETED, MissingNode.getInstance());
            }
            JsonNode json = reply.isOwnError(403)
                    ? MissingNode.getInstance()
                    : reply.resource("item", "the request for the item");
            Optional<DSpaceItem> placed = place(uuid, json);
            if (placed.isPresent()) {
                return placed.get();
            }
            if (reading == READINGS) {
                return item(uuid, unplacedState(uuid, json), json);
            }
            pause(json.isMissingNode() ? 0 : reading);
        }
    }

    private Optional<DSpaceItem> place(String uuid, JsonNode json) throws TransportException {
        if (json.path("withdrawn").asBoolean(false)) {
            return Optional.of(item(uuid, ItemState.WITHDRAWN, json));
        }
        if (json.path("inArchive").asBoolean(false)) {
            return Optional.of(item(uuid, ItemState.ARCHIVED, json));
        }
        if (search("/workflow/workflowitems", "workflowitem", uuid).isPresent()) {
            return Optional.of(item(uuid, ItemState.IN_REVIEW, json));
        }
        return search(WORKSPACE, "workspaceitem", uuid).map(draft -> inWorkspace(uuid, draft));
    }

    /** The item is taken from the draft, since it may have been rejected after it was first read. */
    private DSpaceItem inWorkspace(String uuid, JsonNode draft) {
        JsonNode json = draft.at("/_embedded/item");
        Provenance notes = DSpaceItem.provenanceOf(json);
        ItemState sentBack = notes.rejection().isPresent() ? ItemState.REJECTED : ItemState.RETURNED;
        return new DSpaceItem(
                uuid,
                api.address(DSpaceItem.path(uuid)),
                notes.wasSubmitted() ? sentBack : ItemState.DRAFT,
                json,
                draft.path("id").asLong(-1));
    }

    /** A search that finds nothing has no document, so it is the item that must show that it was ever committed. */
    private ItemState unplacedState(String uuid, JsonNode json) throws TransportException {
        if (json.isMissingNode()) {
            // A collection whose items are closed as a whole hides them from their depositor, once they are archived.
            return ItemState.ARCHIVED;
        }
        if (json.path("handle").asString("").isEmpty()) {
            throw new TransportException(
                    Kind.UNAVAILABLE,
                    api.address(DSpaceItem.path(uuid))
                            + " has no handle, and the searches find it neither in review nor"
                            + " among the drafts. If that lasts, ask DSpace's curator");
        }
        // An item that a newer version has replaced leaves the archive, and keeps its files and its address.
        DSpaceReply version = api.get(DSpaceItem.path(uuid) + "/version");
        if (version.status() == 204 || version.isOwnError(403) || version.isOwnError(404)) {
            return ItemState.STRANDED;
        }
        version.resource("version", "the request for the item's version");
        return ItemState.ARCHIVED;
    }

    private Optional<JsonNode> search(String list, String type, String uuid) throws TransportException {
        DSpaceReply reply = api.get(list + "/search/item?embed=item&uuid=" + uuid);
        return reply.status() == 204 ? Optional.empty() : Optional.of(reply.resource(type, "the search for the item"));
    }

    private DSpaceItem item(String uuid, ItemState state, JsonNode json) {
        return new DSpaceItem(uuid, api.address(DSpaceItem.path(uuid)), state, json, -1);
    }

    /** Deletes a draft. Its id ends with its commit, so this can remove nothing else. Only the item's end proves it. */
    public void removeDraft(long workspaceId, String uuid, Duration patience) throws TransportException {
        DSpaceReply reply = api.delete(WORKSPACE + "/" + workspaceId, patience);
        reply.orFail("the removal of the draft");
        ItemState state = read(uuid).state();
        if (state != ItemState.DELETED) {
            throw new TransportException(
                    state == ItemState.DRAFT ? Kind.UNAVAILABLE : Kind.SERVER_ERROR,
                    reply.describe("the removal of the draft") + ", but DSpace shows its item as " + state.wire());
        }
    }

    /** The uuid of the item whose page or handle this is. The address itself is never contacted. */
    public Optional<String> uuidOf(URI page) throws TransportException {
        Matcher handle = HANDLE.matcher(page.toString());
        if (!handle.find()) {
            return DSpaceItem.uuidIn(page.toString());
        }
        DSpaceReply reply = api.asVisitor("/pid/find?id=" + handle.group(1));
        // DSpace answers 404 for a handle that it does not have, and 501 for what it does not take for a handle.
        if (reply.location().isEmpty() && reply.status() != 404 && reply.status() != 501) {
            throw new TransportException(Kind.UNAVAILABLE, reply.describe("the request for the handle's item"));
        }
        return reply.location().filter(found -> found.contains("/core/items/")).flatMap(DSpaceItem::uuidIn);
    }

    /** Gives a transaction that is running in DSpace time to end. */
    public static void pause(int round) throws TransportException {
        try {
            Thread.sleep(250L * round);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TransportException(Kind.UNAVAILABLE, "the wait for DSpace was interrupted");
        }
    }
}
