package pass.deposit.transport.invenio;

import pass.deposit.model.content.Text;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A community that takes the account's records for review. */
record Community(String id, String title) {
    /** Throws, with the cure, unless a record can be submitted to it. */
    static Community find(InvenioApi api, String name) throws TransportException {
        InvenioReply reply = api.get("/communities/" + name);
        String what = "the request for the community " + Text.quoted(name);
        if (reply.saysNoSuchId() || reply.saysRemoved()) {
            throw refusal(reply.describe(what) + ". Correct community in repositories.json");
        }
        JsonNode json = reply.jsonOrFail(what);
        if (json.at("/access/visibility").asString("").equals("restricted")) {
            throw refusal("the community " + Text.quoted(name)
                    + " is restricted, so it takes no public record. Name a public one in repositories.json");
        }
        if (!json.at("/ui/permissions/can_submit_record").asBoolean(true)) {
            throw refusal("the community " + Text.quoted(name)
                    + " takes no record from this account. Have the account made a member, and check "
                    + InvenioSettings.TOKEN);
        }
        return new Community(
                json.path("id").asString(name), json.at("/metadata/title").asString(name));
    }

    /** The curators see nothing yet, and the draft can no longer be published past them. */
    void prepareReview(InvenioApi api, String draftId) throws TransportException {
        ObjectNode review = JsonNodeFactory.instance.objectNode().put("type", "community-submission");
        review.putObject("receiver").put("community", id);
        api.send("PUT", InvenioRecord.draftPath(draftId) + "/review", review).orFail("the choice of the community");
    }

    private static TransportException refusal(String message) {
        return new TransportException(Kind.REFUSED, message);
    }
}
