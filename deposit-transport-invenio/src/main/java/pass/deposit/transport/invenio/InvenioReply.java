package pass.deposit.transport.invenio;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import pass.deposit.model.content.Text;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.http.HttpReply;
import tools.jackson.databind.JsonNode;

/**
 * An answer that may be InvenioRDM's. A gateway can make up any status code, so only the body shows that it is.
 * InvenioRDM's errors differ in nothing but their words.
 */
final class InvenioReply extends HttpReply {
    private static final Pattern OVER_LIMIT = Pattern.compile("quota exceeded|size exceeded|max amount per record");
    private static final Pattern TOKEN_REFUSED = Pattern.compile(
            "Permission denied\\.|You don't have the permission to access.*|The server could not verify that you are.*");

    private final JsonNode json;

    InvenioReply(HttpReply reply) {
        super(reply);
        json = reply.json();
    }

    @Override
    public JsonNode json() {
        return json;
    }

    /** A deleted draft leaves no id behind, and a record that was ever published does. */
    boolean saysNoSuchId() {
        return says(404, "The persistent identifier does not exist.");
    }

    boolean saysUnpublished() {
        return says(404, "The persistent identifier is not registered.");
    }

    /** With a tombstone that is shown, one that is hidden, or none. */
    boolean saysRemoved() {
        return says(410, "Record deleted")
                || says(404, "Record not found")
                || says(410, "The record has been deleted.");
    }

    boolean refusesEmptyFile() {
        return says(400, "Empty files are not accepted.");
    }

    boolean refusesToken() {
        return isDenied() && hasErrorForm() && TOKEN_REFUSED.matcher(message()).matches();
    }

    /** InvenioRDM names the limit, as in "1000 per 1 minute". */
    boolean isOwnRateLimit() {
        return status() == 429 && hasErrorForm() && message().matches("\\d+ per \\d+ \\w+");
    }

    private boolean says(int status, String words) {
        return status() == status && hasErrorForm() && message().equals(words);
    }

    /** This is no proof that the error is InvenioRDM's. It is enough to decide whether a request is worth making again. */
    boolean hasErrorForm() {
        return status() >= 400
                && json.path("status").asInt(0) == status()
                && json.path("message").isString();
    }

    /** The results of a search. */
    List<JsonNode> hits(String what) throws TransportException {
        if (!isSuccess() || !json.at("/hits/hits").isArray()) {
            throw unanswered(what);
        }
        return json.at("/hits/hits").valueStream().toList();
    }

    /** For a question that this reply does not settle. Only a refusal of the token makes it useless to ask again. */
    TransportException unanswered(String what) {
        return refusesToken() || (status() >= 500 && hasErrorForm()) ? failure(what) : foreign(Kind.UNAVAILABLE, what);
    }

    /** For a change that this reply does not show to have been made. */
    TransportException unconfirmed(String what) {
        return hasErrorForm() ? failure(what) : foreign(Kind.NO_REPLY, what);
    }

    /** The body of a success is not quoted, since it may be a record, with people's names. */
    private TransportException foreign(Kind kind, String what) {
        String said = isSuccess() ? address() + " answered " + what + " with " + status() : describe(what);
        return new TransportException(kind, said + ", which is not InvenioRDM's own answer to it" + cure());
    }

    String message() {
        return json.path("message").asString("");
    }

    /** What the server finds wrong with a draft. It saves a draft with such faults, and refuses to publish it. */
    List<FieldError> errors() {
        return json.path("errors")
                .valueStream()
                .map(error -> new FieldError(
                        Text.brief(error.path("field").asString(""), 200),
                        quote(error.path("messages")
                                .valueStream()
                                .map(words -> words.asString(""))
                                .collect(joining(" ")))))
                .toList();
    }

    @Override
    public String describe(String what) {
        return super.describe(what) + (errors().isEmpty() ? "" : ": " + FieldError.describe(errors()));
    }

    @Override
    protected String cure() {
        return switch (status()) {
            case 400 -> cureOfRefusal();
            case 401, 403 -> ". Check " + InvenioSettings.TOKEN + ", and that its account may do this";
            case 404, 405 ->
                hasErrorForm() && !message().contains("URL was not found")
                        ? ""
                        : ". Check " + InvenioSettings.ADDRESS + ", which usually ends in /api";
            case 413 ->
                ". Have the repository's upload limit raised: FILES_REST_DEFAULT_MAX_FILE_SIZE, without which it takes"
                        + " 100 MiB, and that of its web server";
            default -> super.cure();
        };
    }

    private String cureOfRefusal() {
        if (says(400, "Cannot publish without selecting a community.")) {
            return ". This site requires a community for every record. Set community in repositories.json";
        }
        return OVER_LIMIT.matcher(message()).find()
                ? ". As shipped, a record may have 100 files and 10 GB. Have the limit raised, or submit less"
                : "";
    }
}
