package pass.deposit.dspace;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import pass.deposit.model.content.Text;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;

/**
 * An item as DSpace shows it to its depositor.
 *
 * @param address where the REST API has it
 * @param json missing if the item is deleted, or is closed to its depositor
 * @param workspaceId the id under which it is among the drafts, or -1
 */
public record DSpaceItem(String uuid, String address, ItemState state, JsonNode json, long workspaceId) {
    public static final Pattern UUID_FORM = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    public static String path(String uuid) {
        return "/core/items/" + uuid;
    }

    public static Optional<String> uuidIn(String text) {
        return UUID_FORM.matcher(text).results().map(MatchResult::group).findFirst();
    }

    public static Provenance provenanceOf(JsonNode item) {
        return new Provenance(values(item, "dc.description.provenance"));
    }

    public List<String> values(String field) {
        return values(json, field);
    }

    private static List<String> values(JsonNode item, String field) {
        return item.path("metadata")
                .path(field)
                .valueStream()
                .map(value -> value.path("value").asString(""))
                .toList();
    }

    /** This item, unless it is deleted or stranded. Those are no verdict, and need a person. */
    public DSpaceItem orNeedsPerson() throws TransportException {
        if (state == ItemState.DELETED) {
            throw new TransportException(
                    Kind.REFUSED,
                    "the item has been deleted: " + address
                            + " answers 404. Ask DSpace's curator why, and end the Deposit with resolve");
        }
        if (state == ItemState.STRANDED) {
            throw new TransportException(
                    Kind.REFUSED,
                    "the item is stranded: " + address
                            + " is neither archived, in review nor a draft, and DSpace shows no"
                            + " newer version. Its handle is "
                            + Text.quoted(json.path("handle").asString(""))
                            + ". Ask DSpace's curator to archive or to delete it");
        }
        return this;
    }
}
