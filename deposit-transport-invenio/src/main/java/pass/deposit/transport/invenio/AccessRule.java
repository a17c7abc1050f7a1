package pass.deposit.transport.invenio;

import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A record's access rule. Its description is always public, and its files are too unless an embargo runs. */
final class AccessRule {
    private AccessRule() {}

    static ObjectNode open() {
        ObjectNode access =
                JsonNodeFactory.instance.objectNode().put("record", "public").put("files", "public");
        access.putObject("embargo").put("active", false);
        return access;
    }

    static ObjectNode until(LocalDate end) {
        ObjectNode access = open().put("files", "restricted");
        access.putObject("embargo").put("active", true).put("until", end.toString());
        return access;
    }

    /** The rule for an embargo as it stands now. InvenioRDM refuses an active one from the start of its last day, in UTC. */
    static ObjectNode asOf(Clock clock, @Nullable LocalDate end) {
        return end == null || hasPassed(end, clock) ? open() : until(end);
    }

    static boolean hasPassed(LocalDate end, Clock clock) {
        return !end.isAfter(LocalDate.now(clock.withZone(ZoneOffset.UTC)));
    }

    static Optional<LocalDate> embargoEnd(JsonNode access) {
        try {
            return access.at("/embargo/active").asBoolean(false)
                    ? Optional.of(LocalDate.parse(access.at("/embargo/until").asString("")))
                    : Optional.empty();
        } catch (DateTimeParseException noDay) {
            return Optional.empty();
        }
    }

    /** Throws unless the draft has the rule that was asked for. */
    static void require(JsonNode wanted, InvenioRecord draft) throws TransportException {
        String held = describe(draft.json().path("access"));
        if (!held.equals(describe(wanted))) {
            throw new TransportException(
                    Kind.REFUSED,
                    "InvenioRDM's draft " + draft.id() + " was to have " + describe(wanted) + ", but has " + held
                            + ". It was not published. Have the repository's administrator allow the account to set that access");
        }
    }

    private static String describe(JsonNode access) {
        return "a " + Text.brief(access.path("record").asString("missing"), 20) + " record, "
                + Text.brief(access.path("files").asString("missing"), 20) + " files and "
                + embargoEnd(access).map(end -> "an embargo until " + end).orElse("no embargo");
    }
}
