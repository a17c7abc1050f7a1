package pass.deposit.dspace;

import java.util.Map;
import java.util.function.Predicate;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.http.HttpReply;
import tools.jackson.databind.JsonNode;

/** An answer from the address of DSpace's REST API. It may be DSpace's, or that of a gateway in front of it. */
public final class DSpaceReply extends HttpReply {
    private final Map<Integer, String> cures;

    public DSpaceReply(HttpReply reply, Map<Integer, String> cures) {
        super(reply);
        this.cures = cures;
    }

    /** Whether DSpace itself has answered with this status, in the error document that it sends with each. */
    public boolean isOwnError(int status) {
        if (status() != status) {
            return false;
        }
        JsonNode error = json();
        return error.path("status").asInt(0) == status && error.has("timestamp") && error.has("path");
    }

    /** The object of this type, such as {@code item}, that must be the answer. */
    public JsonNode resource(String type, String what) throws TransportException {
        return own(json -> json.path("type").asString("").equals(type), what);
    }

    /** The page of a list that must be the answer. */
    public JsonNode page(String what) throws TransportException {
        return own(json -> json.path("page").has("totalPages"), what);
    }

    private JsonNode own(Predicate<JsonNode> recognised, String what) throws TransportException {
        JsonNode json = orFail(what).json();
        if (!recognised.test(json)) {
            throw new TransportException(Kind.UNAVAILABLE, describe(what) + ", but not with DSpace's document");
        }
        return json;
    }

    /** A refusal that is not DSpace's own may pass. A limit on a request's size does not, whoever sets it. */
    @Override
    public Kind kind() {
        return super.kind() == Kind.REFUSED && status() != 413 && !isOwnError(status())
                ? Kind.UNAVAILABLE
                : super.kind();
    }

    @Override
    protected String cure() {
        return cures.containsKey(status()) ? ". " + cures.get(status()) : super.cure();
    }
}
