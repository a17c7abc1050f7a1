package pass.deposit.transport.invenio;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.content.Text;
import pass.deposit.transport.PublicView;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;

/** Finds out what has become of a delivered record. */
record StatusReader(InvenioApi api, Clock clock) {
    private static final Logger LOG = LoggerFactory.getLogger(StatusReader.class);

    RemoteStatus status(String id) throws TransportException {
        InvenioRecord record = find(id).orElseThrow(() -> new TransportException(
                Kind.REFUSED,
                api.address(InvenioRecord.path(id)) + " is neither a draft nor a record any more. Somebody has"
                        + " deleted the draft, or " + InvenioSettings.ADDRESS + " names another server"));
        if (record.state() == InvenioRecord.State.IN_REVIEW) {
            keepAcceptable(record);
        }
        String returnedBecause = switch (record.state()) {
            case PUBLISHED, IN_REVIEW -> null;
            case DRAFT, DRAFT_WITH_REVIEW -> "its review was cancelled, and it is a draft again";
            case EXPIRED -> "its review expired with no verdict";
            case DECLINED -> lastComment(record).orElse("the curator gave no reason");
            case REMOVED -> removal(record.json().path("tombstone"));
        };
        return new RemoteStatus(
                record.state().word(), record.page(), record.state() == InvenioRecord.State.PUBLISHED, returnedBecause);
    }

    /** A revoked token or a wrong address says nothing of the record, and must not stall every Deposit in review at once. */
    private Optional<InvenioRecord> find(String id) throws TransportException {
        try {
            return new InvenioRecords(api).find(id);
        } catch (TransportException e) {
            throw e.kind() == Kind.REFUSED ? new TransportException(Kind.UNAVAILABLE, e.getMessage()) : e;
        }
    }

    /** A curator cannot accept a draft whose embargo has run out during the review. */
    private void keepAcceptable(InvenioRecord draft) {
        try {
            new InvenioRecords(api).liftPassedEmbargo(draft, clock);
        } catch (TransportException e) {
            LOG.warn(
                    "The draft {} cannot be accepted until its passed embargo is taken off: {}",
                    draft.id(),
                    e.getMessage());
        }
    }

    static String removal(JsonNode tombstone) {
        String note = tombstone.path("note").asString("");
        return "the record was removed"
                + (note.isBlank() ? "" : ": " + Text.brief(CuratorWords.withoutAddresses(note), 600));
    }

    /** A verdict is final, so an error that may pass is thrown, and the next poll has the reason. */
    private Optional<String> lastComment(InvenioRecord draft) throws TransportException {
        // The verdict is read only once, and may be newer than the index of comments.
        IndexLag.waitOut();
        String request = InvenioApi.encode(draft.json().at("/parent/review/id").asString(""));
        InvenioReply timeline = api.get("/requests/" + request + "/timeline?sort=newest&size=10&expand=1");
        if (timeline.refusesToken() || timeline.saysNoSuchId()) {
            return Optional.empty();
        }
        return CuratorWords.firstComment(timeline.hits("the request for the curator's comments"))
                .map(timeline::quote);
    }

    PublicView publicView(String id) throws TransportException {
        String files = InvenioRecord.path(id) + "/files";
        InvenioReply list = api.get(files);
        List<PublicView.File> addresses = list.jsonOrFail("the request for the record's files")
                .path("entries")
                .valueStream()
                .map(entry -> entry.path("key").asString(""))
                .map(name -> new PublicView.File(name, api.address(files + "/" + InvenioApi.encode(name) + "/content")))
                .toList();
        if (addresses.isEmpty()) {
            throw new TransportException(Kind.SERVER_ERROR, list.address() + " lists no file");
        }
        // Not the record itself, which a curator may have restricted too.
        return new PublicView(api.address("/records?size=1"), addresses);
    }
}
