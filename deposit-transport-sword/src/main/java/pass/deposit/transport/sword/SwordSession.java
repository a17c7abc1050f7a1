package pass.deposit.transport.sword;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.Checksum;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;
import pass.deposit.settings.Urls;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;

/**
 * Posts a package as a draft and then completes it; the reference is the draft's edit address. In one-step mode it is
 * {@code <collection>#<title's hash>/<file name>}, by which the item can be looked for.
 */
final class SwordSession implements TransportSession {
    private final SwordSettings settings;
    private final SwordHttp http;
    private final Items items;
    private final List<String> collections;
    private @Nullable Parcel unsent;

    SwordSession(SwordSettings settings, SwordHttp http, Items items, List<String> collections) {
        this.settings = settings;
        this.http = http;
        this.items = items;
        this.collections = collections;
    }

    @Override
    public Staged stage(Parcel parcel, Attempt attempt) throws TransportException {
        String collection = collection(parcel);
        String fileName = fileName(parcel, attempt);
        if (!settings.twoStep()) {
            unsent = parcel;
            return new Staged(collection + "#" + titleHash(parcel) + "/" + fileName, parcel.size());
        }
        Reply reply = post(collection, parcel, fileName, true);
        String edit = Documents.receipt(reply, settings.rewrite())
                .map(ItemLinks::edit)
                .or(() -> location(reply))
                .orElseThrow(
                        () -> new TransportException(
                                Kind.REFUSED,
                                collection
                                        + " took the package as a draft, and gave no address at which to complete it. Look for it there, and set \"two-step\": false in repositories.json"));
        return new Staged(edit, parcel.size());
    }

    @Override
    public Receipt commit(Staged staged) throws TransportException {
        String[] parts = staged.reference().split("#[^/]*/", 2);
        Reply reply = parts.length == 2
                ? post(parts[0], requireNonNull(unsent), parts[1], false)
                : http.send("POST", staged.reference(), Map.of("In-Progress", "false"))
                        .orFail("the completion of the deposit");
        Optional<ItemLinks> given = Documents.receipt(reply, settings.rewrite());
        Optional<String> edit = parts.length == 2 ? location(reply) : Optional.of(staged.reference());
        if (given.isPresent() || edit.isEmpty()) {
            return given.map(ItemLinks::receipt).orElse(Receipt.BARE);
        }
        try {
            return items.links(items.fetchReceipt(edit.get())).receipt();
        } catch (TransportException e) {
            // The package is in. No later error may pass for a refusal of it.
            throw new TransportException(Kind.NO_REPLY, "the package was taken, but " + e.getMessage());
        }
    }

    @Override
    public Finding inquire(Staged staged) throws TransportException {
        String[] parts = staged.reference().split("#", 2);
        if (parts.length == 2) {
            String[] marks = parts[1].split("/", 2);
            List<ItemLinks> found =
                    items.postedAs(parts[0], title -> hash(title).equals(marks[0]), List.of(marks[1]));
            return found.isEmpty()
                    ? new Finding.NoTrace(parts[0] + " lists no item that came from " + marks[1])
                    : new Finding.Committed(found.get(0).receipt());
        }
        Reply reply = items.fetchReceipt(staged.reference());
        if (reply.isGone() || reply.status() == 403) {
            return new Finding.NoTrace(
                    reply.describe("the request for the receipt") + ", so the item was deleted or withdrawn");
        }
        ItemLinks item = items.links(reply);
        if (item.statements().isEmpty()) {
            return new Finding.NoTrace(
                    staged.reference() + " links to no statement that would tell a draft from an item");
        }
        return items.isDraft(item) ? new Finding.Waiting() : new Finding.Committed(item.receipt());
    }

    @Override
    public void discard(Staged staged) throws TransportException {
        delete(staged.reference());
    }

    @Override
    public Optional<Receipt> sweep(Parcel parcel, List<Attempt> attempts) throws TransportException {
        Optional<Receipt> arrived = Optional.empty();
        List<String> names =
                attempts.stream().map(attempt -> fileName(parcel, attempt)).toList();
        for (ItemLinks item :
                items.postedAs(collection(parcel), title -> hash(title).equals(titleHash(parcel)), names)) {
            if (!items.isDraft(item)) {
                arrived = Optional.of(item.receipt());
            } else if (item.edit() != null) {
                delete(item.edit());
            }
        }
        return arrived;
    }

    @Override
    public String check() throws TransportException {
        for (URI hinted : settings.collectionHints().values()) {
            listed(hinted);
        }
        return "the service document lists " + listed(settings.defaultCollection());
    }

    @Override
    public void close() {
        // The HTTP client keeps its connections for the next session.
    }

    private Reply post(String collection, Parcel parcel, String fileName, boolean draft) throws TransportException {
        PackageOptions options = parcel.spooled().options();
        Map<String, String> headers = Map.of(
                "Content-Type",
                options.archive().mediaType(),
                "Content-Disposition",
                "attachment; filename=" + fileName,
                "Packaging",
                options.specification(),
                "In-Progress",
                String.valueOf(draft),
                "Prefer",
                settings.askForReceipt() ? "return=representation" : "return=minimal");
        Map<String, String> checked = new HashMap<>(headers);
        checked.put("Content-MD5", md5(parcel));
        Reply reply = http.upload(collection, checked, parcel);
        // DSpace 8 shares one MD5 state between all its requests, so any other request during an upload gives a false
        // mismatch. A mismatch stores nothing, and real damage in transit would hardly strike twice.
        boolean mismatch = reply.status() == 412 && reply.text().contains("ErrorChecksumMismatch");
        return (mismatch ? http.upload(collection, headers, parcel) : reply).orFail("the package");
    }

    private void delete(String edit) throws TransportException {
        http.send("DELETE", edit, Map.of()).orFail("the removal of the draft");
    }

    private Optional<String> location(Reply reply) {
        return reply.location()
                .flatMap(to -> SwordHttp.resolve(reply.address(), to))
                .map(URI::toString)
                .map(settings.rewrite());
    }

    private String collection(Parcel parcel) throws TransportException {
        return listed(settings.collectionFor(parcel.spooled().article().collectionTags()));
    }

    /** A server behind a proxy may list its collections under another origin, so the paths are what must agree. */
    private String listed(URI collection) throws TransportException {
        if (collections.stream()
                .map(URI::create)
                .noneMatch(offered -> Urls.folder(offered).equals(Urls.folder(collection)))) {
            throw new TransportException(
                    Kind.REFUSED,
                    "the service document at " + settings.depositor().url() + " does not list the collection "
                            + collection + ". It lists " + Text.brief(collections.toString(), 600)
                            + ". Correct the collection in repositories.json, or let the account submit to it");
        }
        return collection.toString();
    }

    /** The name comes back in the statement, so it marks each attempt's draft. DSpace fails on any but a plain name. */
    private static String fileName(Parcel parcel, Attempt attempt) {
        String extension = parcel.spooled().options().archive().extension();
        String name = parcel.spooled().plainName();
        String stem = name.substring(0, name.length() - extension.length());
        return stem + (attempt.number() == 1 ? "" : ".try" + attempt.number()) + extension;
    }

    private static String titleHash(Parcel parcel) {
        return hash(requireNonNullElse(parcel.spooled().article().title(), ""));
    }

    private static String hash(String title) {
        return Integer.toHexString(title.strip().hashCode());
    }

    private static String md5(Parcel parcel) throws TransportException {
        try (InputStream bytes = parcel.open()) {
            return Checksum.MD5.of(bytes);
        } catch (IOException e) {
            throw new TransportException(Kind.UNAVAILABLE, "the spooled package could not be read", e);
        }
    }
}
