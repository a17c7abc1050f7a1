package pass.deposit.transport.dspace;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.dspace.DSpaceItem;
import pass.deposit.dspace.DSpaceReply;
import pass.deposit.dspace.ItemReader;
import pass.deposit.model.content.Text;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;

/** A workspace item, as one reply shows it. */
record WorkspaceItem(JsonNode json) {
    /** A file as DSpace has stored it. */
    record File(JsonNode json) {
        String uuid() {
            return json.path("uuid").asString("");
        }

        /** The name in its upload, with any folder. */
        String source() {
            return json.at("/metadata/dc.source/0/value").asString("");
        }

        long size() {
            return json.path("sizeBytes").asLong(-1);
        }

        /** Nothing if DSpace takes another digest. */
        Optional<String> md5() {
            return json.at("/checkSum/checkSumAlgorithm").asString("MD5").equalsIgnoreCase("MD5")
                    ? Optional.of(json.at("/checkSum/value").asString("").toLowerCase(Locale.ROOT))
                    : Optional.empty();
        }

        /** Any other condition beside the embargo, such as open access, would undo it. */
        boolean isClosedUntil(LocalDate end, String condition) {
            JsonNode conditions = json.path("accessConditions");
            return conditions.size() == 1
                    && conditions.at("/0/name").asString("").equals(condition)
                    && day(conditions.at("/0/startDate")).equals(Optional.of(end));
        }
    }

    /** The draft with this id, unless it has been committed or deleted. */
    static Optional<WorkspaceItem> read(DSpaceApi api, long id) throws TransportException {
        DSpaceReply reply = api.get(ItemReader.WORKSPACE + "/" + id + "?embed=item");
        return reply.isOwnError(404)
                ? Optional.empty()
                : Optional.of(new WorkspaceItem(reply.resource("workspaceitem", "the request for the draft")));
    }

    /** DSpace writes a day as a date, or up to release 8 as the moment at which it begins in the server's zone. */
    static Optional<LocalDate> day(JsonNode value) {
        String text = value.asString("");
        try {
            return Optional.of(
                    text.contains("T")
                            ? OffsetDateTime.parse(text).plusHours(12).toLocalDate()
                            : LocalDate.parse(text));
        } catch (DateTimeException noDay) {
            return Optional.empty();
        }
    }

    long id() {
        return json.path("id").asLong(-1);
    }

    String path() {
        return ItemReader.WORKSPACE + "/" + id();
    }

    /** Empty unless the item was asked for with the draft. */
    String itemUuid() {
        return DSpaceItem.uuidIn(json.at("/_embedded/item/uuid").asString("")).orElse("");
    }

    /** Each upload section lists all the files, so the first is enough. */
    List<File> files() {
        return uploadSection().path("files").valueStream().map(File::new).toList();
    }

    /** DSpace 7 lets no depositor choose one. */
    boolean offersPrimaryFile() {
        return uploadSection().has("primary");
    }

    int valueCount() {
        return json.path("sections")
                .valueStream()
                .flatMap(JsonNode::valueStream)
                .mapToInt(JsonNode::size)
                .sum();
    }

    /** What DSpace says is missing or wrong, or nothing. */
    Optional<String> errors() {
        return Optional.of(json.path("errors")
                        .valueStream()
                        .map(error -> error.path("message").asString("") + " at "
                                + error.path("paths")
                                        .valueStream()
                                        .map(path -> path.asString(""))
                                        .collect(joining(", ")))
                        .collect(joining("; ")))
                .filter(all -> !all.isEmpty())
                .map(all -> Text.brief(all, 800));
    }

    /** The paths under {@code /sections} of which DSpace complains, without the index of a value. */
    Set<String> faultyPaths() {
        return json.path("errors")
                .valueStream()
                .flatMap(error -> error.path("paths").valueStream())
                .map(path -> path.asString("").replaceAll("^/sections/|/\\d+$", ""))
                .collect(toSet());
    }

    /** Refuses a draft that DSpace would not take, or that would break its embargo. */
    void requireReady(DSpaceSettings settings, @Nullable LocalDate embargoEnd) throws TransportException {
        String address = settings.api() + path();
        Optional<String> errors = errors();
        if (errors.isPresent()) {
            throw TransportException.ofThisPaper(address + " is not complete: " + errors.get()
                    + ". Give a missing field a value with fixed-values in"
                    + " repositories.json, or have the collection's form changed");
        }
        if (embargoEnd != null
                && !files().stream().allMatch(file -> file.isClosedUntil(embargoEnd, settings.embargoCondition()))) {
            throw new TransportException(
                    Kind.REFUSED,
                    address + " does not show the embargo until " + embargoEnd
                            + ", and no other access condition, on every"
                            + " file, so it was not submitted. Have DSpace's log and its access-conditions.xml checked");
        }
    }

    private JsonNode uploadSection() {
        return json.path("sections")
                .valueStream()
                .filter(section -> section.has("files"))
                .findFirst()
                .orElse(json.path("files"));
    }
}
