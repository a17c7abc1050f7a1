package pass.deposit.transport.invenio;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.settings.Urls;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;

/** A draft or a published record, as the server showed it. */
record InvenioRecord(String id, State state, JsonNode json) {
    static final String ID = "[A-Za-z0-9][\\w-]{0,63}";

    /** InvenioRDM's {@code status}, and REMOVED for a record of which only a tombstone is left. */
    enum State {
        DRAFT,
        DRAFT_WITH_REVIEW,
        IN_REVIEW,
        DECLINED,
        EXPIRED,
        PUBLISHED,
        REMOVED;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The record that a reply must show. Its id is not known beforehand only when it has just been made. */
    static InvenioRecord in(InvenioReply reply, @Nullable String id, String what) throws TransportException {
        JsonNode json = reply.json();
        String shown = json.path("id").asString("");
        if (!reply.isSuccess() || !json.has("versions") || !shown.equals(requireNonNullElse(id, shown))) {
            throw reply.unanswered(what);
        }
        return of(json).orElseThrow(() -> new TransportException(
                Kind.SERVER_ERROR,
                reply.address() + " did not answer " + what + " with an InvenioRDM record of a known status ("
                        + reply.quote(json.path("status").asString("none")) + ")"));
    }

    /** Nothing for the draft of a later version, which is a person's work even though it has a copy of our mark. */
    static Optional<InvenioRecord> of(JsonNode json) {
        String id = json.path("id").asString("");
        String status = json.path("is_published").asBoolean(false)
                ? State.PUBLISHED.word()
                : json.path("status").asString("");
        return Arrays.stream(State.values())
                .filter(state -> state.word().equals(status) && id.matches(ID))
                .filter(state -> json.at("/versions/index").asInt(1) == 1 || state == State.PUBLISHED)
                .findFirst()
                .map(state -> new InvenioRecord(id, state, json));
    }

    static String path(String id) {
        return "/records/" + id;
    }

    static String draftPath(String id) {
        return path(id) + "/draft";
    }

    /** Whether it is a draft that nobody but its owner has seen. */
    boolean isUnsubmitted() {
        return state == State.DRAFT || state == State.DRAFT_WITH_REVIEW;
    }

    Stream<AttemptMark> marks() {
        return json.at("/metadata/identifiers")
                .valueStream()
                .flatMap(entry -> AttemptMark.parse(entry.path("identifier").asString("")).stream());
    }

    /** The landing page, once there is one. */
    @Nullable
    URI page() {
        return state == State.PUBLISHED
                ? Urls.http(json.at("/links/self_html").asString("")).orElse(null)
                : null;
    }
}
