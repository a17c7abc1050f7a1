package pass.deposit.store.passcore;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.RecordJson;
import pass.deposit.store.UnreadableResourceException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.util.RawValue;

/**
 * A Deposit row with no submission, repository or status, which none of PASS's own programs finds. Its reference is
 * {@code deposit-services:<submission>:<repository>} or {@code deposit-services:<submission>:history}, and its
 * {@code statusMessage} holds JSON. It has a version, and can change in one transaction with the row that it goes with.
 * It links to nothing, since a link would keep PASS's programs from deleting the row that it leads to.
 */
record Companion(JsonApiRow row, Contents contents) {
    static final String PREFIX = "deposit-services:";
    static final String HISTORY = "history";
    static final String COPY = "repositoryCopy";

    /**
     * The JSON. Every later release must be able to read it.
     *
     * @param token new with each write, so that each is a change and its writer can recognise it
     * @param deposit the Deposit's number. It is not known in the batch that creates both
     * @param adopted whether another program created the Deposit
     * @param shown the status that we last gave the Deposit, so that another program's change can be seen
     * @param statusRef in full, since the Deposit's own holds 255 characters and NIHMS's forms
     * @param copy the number of the copy that a delivery has filled in. It is written in the batch that does so, which is
     *     why a Deposit gets only one
     */
    record Contents(
            String token,
            @Nullable String deposit,
            boolean adopted,
            @Nullable Instant created,
            @Nullable String shown,
            @Nullable String statusRef,
            @Nullable String copy,
            @Nullable DeliveryRecord record) {
        static Contents of(@Nullable Instant created, @Nullable DeliveryRecord record) {
            return new Contents(newToken(), null, false, created, null, null, null, record);
        }

        static String newToken() {
            return UUID.randomUUID().toString();
        }

        /** The last release needs a linked copy in order to deliver. Without one, the version must keep it away. */
        String json(boolean isUsableByTheLastRelease) {
            ObjectNode json = JsonApi.JSON
                    .createObjectNode()
                    .put("token", token)
                    .put("deposit", deposit)
                    .put("adopted", adopted)
                    .put("created", created == null ? null : created.toString())
                    .put("shown", shown)
                    .put("statusRef", statusRef)
                    .put("copy", copy);
            if (record != null) {
                json.putRawValue(
                        "record",
                        new RawValue(
                                isUsableByTheLastRelease
                                        ? RecordJson.write(record)
                                        : RecordJson.writeAsLatest(record)));
            }
            return json.toString();
        }
    }

    static boolean is(JsonApiRow row) {
        return row.link("submission") == null && reference(row).startsWith(PREFIX);
    }

    static String reference(JsonApiRow row) {
        return requireNonNullElse(row.text("depositStatusRef"), "");
    }

    /** The last part is a Repository's number, or {@link #HISTORY}. */
    static String reference(String submission, String part) {
        return PREFIX + submission + ":" + part;
    }

    /** The number in a companion's reference, or a note's name. */
    static Optional<String> submissionOf(JsonApiRow row) {
        return is(row)
                ? Optional.of(reference(row).substring(PREFIX.length()).replaceFirst(":.*", ""))
                : Optional.empty();
    }

    static Operation add(String submission, String part, Contents contents) {
        return Operation.add("deposit", "companion-" + part)
                .set("depositStatusRef", reference(submission, part))
                .set("statusMessage", contents.json(part.equals(HISTORY) || contents.copy() != null));
    }

    Operation update(Contents changed) {
        boolean hasCopy = changed.copy() != null || row.link(COPY) != null;
        return Operation.update(row)
                .set("statusMessage", changed.json(hasCopy || reference(row).endsWith(HISTORY)));
    }

    /** The number of the copy that this service has made for the Deposit. The last release linked to it, blank or not. */
    static Optional<String> copyOf(JsonApiRow row) {
        return Optional.ofNullable(row.link(COPY)).or(() -> numberIn(row, "copy"));
    }

    /** Takes off the last release's link to a filled copy, and notes its number instead. The record is left as it is. */
    static Operation unlinking(JsonApiRow row) {
        Operation update = Operation.update(row).unlink(COPY);
        return json(row) instanceof ObjectNode json
                ? update.set(
                        "statusMessage",
                        json.put("copy", row.link(COPY))
                                .put("token", Contents.newToken())
                                .toString())
                : update;
    }

    /** Acting on a record that is not understood could send twice, so that makes its subject unreadable. */
    static Companion read(JsonApiRow row, URI subject) {
        try {
            JsonNode json = JsonApi.JSON.readTree(requireNonNullElse(row.text("statusMessage"), ""));
            if (!json.hasNonNull("token")) {
                throw new IllegalArgumentException("it has no token");
            }
            JsonApiRow fields = new JsonApiRow(row.type(), row.number(), json, Map.of());
            return new Companion(
                    row,
                    new Contents(
                            json.path("token").asString(""),
                            fields.text("deposit"),
                            json.path("adopted").asBoolean(false),
                            RowReader.time(fields.text("created")),
                            fields.text("shown"),
                            fields.text("statusRef"),
                            fields.text("copy"),
                            json.hasNonNull("record")
                                    ? RecordJson.read(json.path("record").toString())
                                    : null));
        } catch (JacksonException | IllegalArgumentException e) {
            String why = e instanceof JacksonException ? "it does not hold JSON" : e.getMessage();
            throw new UnreadableResourceException(
                    subject, "its companion, deposit/" + row.number() + ", is not understood: " + why);
        }
    }

    /** The number of the Deposit that the row names, if it can be read at all. */
    static Optional<String> depositOf(JsonApiRow row) {
        return numberIn(row, "deposit");
    }

    private static Optional<String> numberIn(JsonApiRow row, String member) {
        return Optional.of(json(row).path(member).asString("")).filter(number -> number.matches(ResourceIds.NUMBER));
    }

    private static JsonNode json(JsonApiRow row) {
        try {
            return JsonApi.JSON.readTree(requireNonNullElse(row.text("statusMessage"), ""));
        } catch (JacksonException e) {
            return MissingNode.getInstance();
        }
    }
}
