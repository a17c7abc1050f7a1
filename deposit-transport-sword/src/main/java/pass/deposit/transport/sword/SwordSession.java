package pass.deposit.transport.sword;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.CheckResult;
import pass.deposit.transport.Finding;
import pass.deposit.transport.LastCheck;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.TransportSession;

/**
 * Posts a package as a draft and then completes it; the reference is the draft's edit address. A package that is posted
 * in one step has a {@link PostedPackage} as its reference.
 */
final class SwordSession implements TransportSession {
    private static final String COMPLETION = "the completion of the deposit";

    private final SwordSettings settings;
    private final SwordHttp http;
    private final ServiceDocuments documents;
    private final SwordItems items;
    private final ServiceDocument top;

    /** Where the drafts of this session are completed, by their edit addresses. */
    private final Map<String, String> completions = new HashMap<>();

    private final List<String> warnings = new ArrayList<>();
    private final MetsTrimmer trimmer = new MetsTrimmer();

    private @Nullable Parcel unsent;
    private boolean followedByRest;

    SwordSession(SwordSettings settings, SwordHttp http, ServiceDocuments documents, SwordItems items)
            throws TransportException {
        this.settings = settings;
        this.http = http;
        this.documents = documents;
        this.items = items;
        top = documents.top();
    }

    @Override
    public Staged stage(Parcel whole, Attempt attempt) throws TransportException {
        warnings.clear();
        PostedPackage posted = PostedPackage.of(collection(whole), whole, attempt);
        Optional<Set<String>> unregistered = items.rest().unregisteredFields(posted.collection());
        Parcel parcel = without(whole, unregistered.orElse(Set.of()), "which DSpace's metadata registry lacks")
                .orElse(whole);
        requireRoom(parcel);
        // With links that do not work, a draft could not be completed.
        followedByRest = items.restApiInPlaceOfLinks(posted.collection()).isPresent();
        if (followedByRest || !settings.twoStep()) {
            unsent = parcel;
            return new Staged(posted.reference(), parcel.size());
        }
        SwordReply reply = poster().post(posted, parcel, true, LastCheck.NONE);
        // This is all that DSpace says of a field that it does not know. A draft can safely be sent again.
        if (unregistered.isEmpty() && (reply.status() == 400 || reply.status() == 500)) {
            reply = postWithoutOptionalFields(posted, parcel, attempt).orElse(reply);
        }
        return staged(posted, PackagePoster.orFail(reply, parcel), parcel);
    }

    private Optional<SwordReply> postWithoutOptionalFields(PostedPackage posted, Parcel parcel, Attempt attempt)
            throws TransportException {
        Optional<Parcel> plain = DSpaceAddress.unusedBeside(posted.collection()).isEmpty()
                ? Optional.empty()
                : without(parcel, settings.optionalFields().names(), "since DSpace failed on the package that had it");
        // An error may follow a draft that was stored all the same.
        return plain.isEmpty() || sweep(parcel, List.of(attempt)).isPresent()
                ? Optional.empty()
                : Optional.of(poster().post(posted, plain.get(), true, LastCheck.NONE));
    }

    private Optional<Parcel> without(Parcel parcel, Set<String> fields, String why) throws TransportException {
        return trimmer.without(parcel, fields, field -> warnings.add("Left out " + field + ", " + why + "."));
    }

    private Staged staged(PostedPackage posted, SwordReply reply, Parcel parcel) {
        Optional<ItemLinks> receipt = AtomDocuments.receipt(reply, settings::ownLink);
        // A server that names no address has taken the package all the same, so it is looked for and not sent again.
        String reference =
                receipt.map(ItemLinks::edit).or(() -> poster().location(reply)).orElse(posted.reference());
        receipt.ifPresent(links -> completions.put(reference, requireNonNullElse(links.completion(), reference)));
        return new Staged(reference, parcel.size());
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public Receipt commit(Staged staged) throws TransportException {
        return commit(staged, LastCheck.NONE);
    }

    @Override
    public Receipt commit(Staged staged, LastCheck check) throws TransportException {
        Optional<PostedPackage> posted = PostedPackage.in(staged);
        Parcel parcel = unsent;
        unsent = null;
        return posted.isPresent() && parcel != null
                ? postFinished(posted.get(), parcel, check)
                : complete(editAddress(staged), check);
    }

    private Receipt postFinished(PostedPackage posted, Parcel parcel, LastCheck check) throws TransportException {
        SwordReply reply = poster().post(posted, parcel, false, check);
        if (reply.isOwnRefusal()) {
            throw reply.failure("the package").at(Reach.NOT_BEGUN);
        }
        try {
            Optional<ItemLinks> given = AtomDocuments.receipt(PackagePoster.orFail(reply, parcel), settings::ownLink);
            if (given.isPresent()) {
                return given.get().receipt();
            }
            // A login page in front of the repository answers 200 to anything.
            String edit = poster().location(reply)
                    .orElseThrow(() -> new TransportException(
                            Kind.SERVER_ERROR, reply.describe("the package") + ", and with no receipt"));
            return items.links(edit).receipt();
        } catch (TransportException e) {
            throw unsettled(e);
        }
    }

    private Receipt complete(String edit, LastCheck check) throws TransportException {
        String completion;
        try {
            completion = completions.containsKey(edit) ? completions.get(edit) : items.completion(edit);
        } catch (TransportException e) {
            throw e.at(Reach.NOT_BEGUN);
        }
        check.require();
        SwordReply reply = http.send("POST", requireNonNull(completion), Map.of("In-Progress", "false"));
        // This is the answer for an item that is no draft, as on a server that has ignored In-Progress.
        if (reply.status() == 405) {
            throw new TransportException(
                    Kind.SERVER_ERROR,
                    reply.describe(COMPLETION)
                            + ". If it completes no drafts, set \"two-step\": false in repositories.json");
        }
        if (reply.isOwnRefusal()) {
            throw reply.failure(COMPLETION);
        }
        try {
            Optional<ItemLinks> given = AtomDocuments.receipt(reply.orFail(COMPLETION), settings::ownLink);
            if (given.isPresent()) {
                return given.get().receipt();
            }
            if (items.inquire(edit) instanceof Finding.Committed committed) {
                return committed.receipt();
            }
            throw new TransportException(
                    Kind.SERVER_ERROR, reply.describe(COMPLETION) + ", but the item is not shown to be complete");
        } catch (TransportException e) {
            throw unsettled(e);
        }
    }

    /** The commit has left, and the repository has not refused it. No later error may pass for that. */
    private static TransportException unsettled(TransportException e) {
        return (e.kind().hadNoEffect() ? e.as(Kind.NO_REPLY, "The package may have been taken") : e).at(Reach.UNSTATED);
    }

    @Override
    public Finding inquire(Staged staged) throws TransportException {
        PostedPackage posted = PostedPackage.in(staged).orElse(null);
        if (posted == null) {
            return items.inquire(settings.repair(staged.reference()));
        }
        return find(posted)
                .map(SwordItems.Item::finding)
                .orElse(new Finding.NoTrace(
                        posted.collection() + " lists no item that came from " + posted.fileName()));
    }

    @Override
    public void discard(Staged staged) throws TransportException {
        String edit = editAddress(staged);
        if (!(items.inquire(edit) instanceof Finding.Waiting)) {
            throw new TransportException(Kind.REFUSED, edit + " is not shown to be a draft, and was not removed");
        }
        items.removeDraft(edit);
    }

    @Override
    public Optional<Receipt> sweep(Parcel parcel, List<Attempt> attempts) throws TransportException {
        List<SwordItems.Item> found = postedBy(parcel, attempts);
        Optional<Receipt> arrived = found.stream()
                .filter(item -> !item.draft())
                .map(item -> item.links().receipt())
                .findFirst();
        try {
            for (SwordItems.Item item : found) {
                if (item.draft() && item.links().edit() != null) {
                    items.removeDraft(item.links().edit());
                }
            }
        } catch (TransportException e) {
            // A draft that stays must not hide that the package has arrived.
            if (arrived.isEmpty()) {
                throw e;
            }
        }
        return arrived;
    }

    @Override
    public List<Staged> findDrafts(Parcel parcel, List<Attempt> attempts) throws TransportException {
        return postedBy(parcel, attempts).stream()
                .filter(SwordItems.Item::draft)
                .flatMap(item -> Stream.ofNullable(item.links().edit()))
                .map(edit -> new Staged(edit, 0))
                .toList();
    }

    private List<SwordItems.Item> postedBy(Parcel parcel, List<Attempt> attempts) throws TransportException {
        String collection = collection(parcel);
        List<PostedPackage> posted = attempts.stream()
                .map(attempt -> PostedPackage.of(collection, parcel, attempt))
                .toList();
        return items.postedAs(
                collection,
                title -> posted.stream().anyMatch(one -> one.hasTitle(title)),
                posted.stream().map(PostedPackage::fileName).toList());
    }

    @Override
    public String check() throws TransportException {
        return new SwordCheck(settings, documents, items).run(top, null).found();
    }

    @Override
    public CheckResult check(PackageOptions format) throws TransportException {
        return new SwordCheck(settings, documents, items).run(top, format);
    }

    @Override
    public void close() {
        trimmer.close();
    }

    private String editAddress(Staged staged) throws TransportException {
        PostedPackage posted = PostedPackage.in(staged).orElse(null);
        if (posted == null) {
            return settings.repair(staged.reference());
        }
        return find(posted)
                .filter(SwordItems.Item::draft)
                .map(item -> item.links().edit())
                .orElseThrow(() -> new TransportException(
                        Kind.SERVER_ERROR,
                        posted.collection() + " gave no address for the package, and lists no draft that came from it."
                                + " If it keeps no drafts, set \"two-step\": false in repositories.json"));
    }

    private Optional<SwordItems.Item> find(PostedPackage posted) throws TransportException {
        return items.postedAs(posted.collection(), posted::hasTitle, List.of(posted.fileName())).stream()
                .findFirst();
    }

    /** A server may cut off an upload that is too large, which would look like an outage. */
    private void requireRoom(Parcel parcel) throws TransportException {
        if (top.maxUploadSize() > 0 && parcel.size() > top.maxUploadSize() * 1024) {
            throw TransportException.ofThisPaper("the package has " + parcel.size() + " bytes, and "
                    + settings.depositor().url()
                    + " gives a maxUploadSize of " + top.maxUploadSize()
                    + ". Have the repository's upload limit raised");
        }
    }

    private PackagePoster poster() {
        return new PackagePoster(settings, http, items.rest(), followedByRest, warnings);
    }

    private String collection(Parcel parcel) throws TransportException {
        URI collection =
                settings.collections().choose(parcel.spooled().article().collectionTags());
        documents.require(collection, top);
        return collection.toString();
    }
}
