package pass.deposit.transport.invenio;

import java.net.http.HttpRequest;
import java.time.Clock;
import java.util.Optional;
import pass.deposit.transport.LastCheck;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Reads, commits and removes records by their ids, which unlike a search never lags. */
record InvenioRecords(InvenioApi api) {
    /** Nothing only if InvenioRDM says that no draft or record has that id, and none that was published ever had. */
    Optional<InvenioRecord> find(String id) throws TransportException {
        // The draft is asked for first, so that one which is published between the two questions is still seen.
        InvenioReply draft = api.get(InvenioRecord.draftPath(id));
        if (!draft.isGone() && !draft.isDenied()) {
            InvenioRecord found = InvenioRecord.in(draft, id, "the request for the draft");
            // Otherwise somebody is editing the published record.
            if (found.state() != InvenioRecord.State.PUBLISHED) {
                return Optional.of(found);
            }
        }
        // This answer alone decides, since it differs for a draft, a removed record and an id that is unknown.
        InvenioReply published = api.get(InvenioRecord.path(id));
        if (published.saysNoSuchId()) {
            return Optional.empty();
        }
        if (published.saysRemoved()) {
            return Optional.of(new InvenioRecord(id, InvenioRecord.State.REMOVED, published.json()));
        }
        if (published.saysUnpublished()) {
            throw draft.unanswered("the request for the draft");
        }
        return Optional.of(InvenioRecord.in(published, id, "the request for the record"));
    }

    InvenioRecord publish(String id, long size, LastCheck check) throws TransportException {
        InvenioReply reply = api.commit(publication(id), size, check);
        return InvenioRecord.of(reply.json())
                .filter(record -> record.id().equals(id) && record.state() == InvenioRecord.State.PUBLISHED)
                .orElseThrow(() -> reply.unconfirmed("the publication"));
    }

    HttpRequest.Builder publication(String id) {
        return api.request(InvenioRecord.draftPath(id) + "/actions/publish").POST(HttpRequest.BodyPublishers.noBody());
    }

    Receipt submitForReview(String id, LastCheck check) throws TransportException {
        // Without this, the record of an account that may curate would be published unreviewed.
        JsonNode body = JsonNodeFactory.instance.objectNode().put("require_review", true);
        InvenioReply reply =
                api.commit(api.request("POST", InvenioRecord.draftPath(id) + "/actions/submit-review", body), 0, check);
        if (!reply.json().at("/topic/record").asString("").equals(id)
                || !reply.json().path("status").asString("").matches("submitted|accepted")) {
            throw reply.unconfirmed("the submission for review");
        }
        return new Receipt(api.address(InvenioRecord.path(id)).toString(), null, false, id);
    }

    /** Custody has passed once it is published, but an embargo is first proved by a poll. */
    Receipt receipt(InvenioRecord record, StagedDraft staged) {
        return new Receipt(
                api.address(InvenioRecord.path(record.id())).toString(),
                record.page(),
                record.state() == InvenioRecord.State.PUBLISHED && staged.embargoEnd() == null,
                record.id());
    }

    /** Removes a draft that has just been read, if it is this service's and was never committed. */
    void remove(InvenioRecord draft) throws TransportException {
        if (!draft.isUnsubmitted()) {
            throw notRemoved(draft, "it is " + draft.state().word());
        }
        if (draft.marks().findAny().isEmpty()) {
            throw notRemoved(draft, "it lacks this service's mark");
        }
        delete(draft.id());
    }

    /** Returns only if the draft is gone and was never published. A 204 shows neither, so it is asked for again. */
    void delete(String id) throws TransportException {
        InvenioReply reply = api.delete(InvenioRecord.draftPath(id));
        Optional<InvenioRecord> left = find(id);
        if (left.isPresent()) {
            throw left.get().isUnsubmitted()
                    ? reply.unconfirmed("the removal of the draft")
                    : notRemoved(left.get(), "it is " + left.get().state().word());
        }
    }

    private TransportException notRemoved(InvenioRecord record, String reason) {
        return new TransportException(
                Kind.REFUSED, api.address(InvenioRecord.path(record.id())) + " was not removed, since " + reason);
    }

    /** Ends a draft's embargo if its day has come, since InvenioRDM would refuse to publish it. Returns the draft as it then is. */
    InvenioRecord liftPassedEmbargo(InvenioRecord draft, Clock clock) throws TransportException {
        if (AccessRule.embargoEnd(draft.json().path("access"))
                .filter(end -> AccessRule.hasPassed(end, clock))
                .isEmpty()) {
            return draft;
        }
        ObjectNode changed = (ObjectNode) draft.json().deepCopy();
        changed.set("access", AccessRule.open());
        changed.remove("ui");
        // A curator may be editing the draft at the same time.
        HttpRequest.Builder request = api.request("PUT", InvenioRecord.draftPath(draft.id()), changed)
                .header(
                        "If-Match",
                        Long.toString(draft.json().path("revision_id").asLong(0)));
        return InvenioRecord.in(api.send(request, 0), draft.id(), "the end of the draft's embargo");
    }
}
