package pass.deposit.transport.invenio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.UUID;
import pass.deposit.model.record.Attempt;
import pass.deposit.transport.Parcel;
import tools.jackson.databind.node.ObjectNode;

/**
 * The identifier by which a draft is known to be one attempt's, even if the reply with its id was lost. It is one of the
 * record's alternate identifiers, since an ordinary account can write no private field. So it gives nothing away.
 */
record AttemptMark(String text) {
    private static final String PREFIX = "pass-deposit:";

    /** The attempt's start tells apart the Deposits of one Submission, whose packages have the same name. */
    static AttemptMark of(Parcel parcel, Attempt attempt) {
        String name = parcel.name() + " " + attempt.number() + " " + attempt.startedAt();
        return new AttemptMark(PREFIX + UUID.nameUUIDFromBytes(name.getBytes(UTF_8)));
    }

    static Optional<AttemptMark> parse(String text) {
        return text.matches(PREFIX + "[0-9a-f-]{36}") ? Optional.of(new AttemptMark(text)) : Optional.empty();
    }

    void addTo(ObjectNode draft) {
        draft.withObjectProperty("metadata")
                .withArrayProperty("identifiers")
                .addObject()
                .put("scheme", "other")
                .put("identifier", text);
    }
}
