package pass.deposit.transport.invenio;

import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.http.FileDownload;
import tools.jackson.databind.JsonNode;

/** Tells an audit what has become of a published record and its files. */
record RecordHoldings(InvenioApi api) {

    private static final Pattern MD5 = Pattern.compile("md5:(\\p{XDigit}{32})");

    Holding of(DeliveredItem item) throws TransportException {
        String id = idOf(item).orElse(null);
        if (id == null) {
            return new Holding.NothingToAsk("neither the Deposit nor its copy names an InvenioRDM record");
        }
        InvenioReply reply = api.get(InvenioRecord.path(id));
        if (reply.saysRemoved()) {
            return new Holding.Gone(StatusReader.removal(reply.json().path("tombstone")));
        }
        if (reply.saysNoSuchId() || reply.saysUnpublished()) {
            return item.unknownTo(List.of(api.account().api()), "InvenioRDM has no published record " + id);
        }
        if (isClosedToAccount(reply)) {
            return held(Optional.empty(), null);
        }
        InvenioRecord record = InvenioRecord.in(reply, id, "the request for the record");
        return record.json().at("/versions/is_latest").asBoolean(true) ? held(files(id), null) : newestVersionOf(id);
    }

    private static Optional<String> idOf(DeliveredItem item) {
        return Optional.ofNullable(item.itemId())
                .filter(id -> id.matches(InvenioRecord.ID))
                .or(() -> item.references().stream()
                        .flatMap(address -> StagedDraft.idIn(address.replaceFirst("/latest$", "")).stream())
                        .findFirst());
    }

    /** The redirect comes from the database. The list of versions is a search, which lags. */
    private Holding newestVersionOf(String id) throws TransportException {
        InvenioReply pointer = api.get(InvenioRecord.path(id) + "/versions/latest");
        if (isClosedToAccount(pointer)) {
            return held(Optional.empty(), null);
        }
        String newest = pointer.location()
                .flatMap(StagedDraft::idIn)
                .orElseThrow(() -> pointer.unanswered("the request for the newest version"));
        List<HeldFile> earlier = files(id).orElse(List.of());
        return held(
                files(newest)
                        .map(files -> files.stream()
                                .map(file -> file.alsoAmong(earlier))
                                .toList()),
                api.address(InvenioRecord.path(newest)));
    }

    private Holding held(Optional<List<HeldFile>> files, @Nullable URI newerVersion) {
        return new Holding.Held(files.orElse(List.of()), files.isEmpty(), api.address("/records?size=1"), newerVersion);
    }

    /** Nothing if the account may not see the list, as when the record is restricted and has another owner. */
    private Optional<List<HeldFile>> files(String id) throws TransportException {
        String path = InvenioRecord.path(id) + "/files";
        InvenioReply list = api.get(path);
        if (isClosedToAccount(list)) {
            return Optional.empty();
        }
        JsonNode entries = list.json().path("entries");
        boolean hasNone = !list.json().path("enabled").asBoolean(true);
        if (!list.isSuccess() || !(entries.isArray() || hasNone)) {
            throw list.unanswered("the request for the record's files");
        }
        return Optional.of(entries.valueStream().map(entry -> file(path, entry)).toList());
    }

    /** A file that was uploaded in parts has a checksum that begins with "multipart:", and is no digest of it. */
    private HeldFile file(String listPath, JsonNode entry) {
        String name = entry.path("key").asString("");
        Matcher md5 = MD5.matcher(entry.path("checksum").asString(""));
        return new HeldFile(
                name,
                entry.path("size").asLong(0),
                md5.matches() ? md5.group(1).toLowerCase(Locale.ROOT) : null,
                null,
                api.address(listPath + "/" + InvenioApi.encode(name) + "/content"),
                List.of());
    }

    boolean download(HeldFile file, OutputStream sink) throws TransportException {
        String path = FileDownload.pathUnder(api.account().api(), file);
        FileDownload download =
                new FileDownload(api.http(), file, sink, api.account().token()::hideIn);
        InvenioReply reply = api.whenAllowed(() -> download.send(api.request(path)));
        if (download.hasArrived() || isClosedToAccount(reply)) {
            return download.hasArrived();
        }
        throw reply.unanswered("the request for the file");
    }

    /** InvenioRDM refuses a revoked token in the same words, so a question that any account may ask must be answered. */
    private boolean isClosedToAccount(InvenioReply reply) throws TransportException {
        if (reply.refusesToken()) {
            api.get("/user/records?size=1").hits("the request for the account's records");
        }
        return reply.refusesToken();
    }
}
