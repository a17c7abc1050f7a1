package pass.deposit.transport.dspace;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.dspace.DSpaceItem;
import pass.deposit.dspace.DSpaceReply;
import pass.deposit.dspace.ItemReader;
import pass.deposit.dspace.ItemState;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;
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

/** Stages an item as a draft, and commits it by submitting that. */
final class DSpaceSession implements TransportSession {
    private final DSpaceSettings settings;
    private final DSpaceApi api;
    private final ItemReader items;
    private final WorkspaceSweeper sweeper;
    private final Map<WorkspaceReference, WorkspaceItem> justRead = new HashMap<>();

    private Warnings warnings = new Warnings();

    DSpaceSession(DSpaceSettings settings, DSpaceApi api, ItemReader items) {
        this.settings = settings;
        this.api = api;
        this.items = items;
        sweeper = new WorkspaceSweeper(api);
    }

    @Override
    public Staged stage(Parcel parcel, Attempt attempt) throws TransportException {
        warnings = new Warnings();
        String collection = collectionFor(parcel);
        ItemPlan plan =
                ItemPlan.of(new FormReader(api, settings).read(collection), parcel.fileSet(), settings, warnings);
        WorkspaceItem draft = new WorkspaceItemWriter(api, settings, parcel, plan, warnings)
                .write(WorkspaceMark.of(parcel, collection, attempt));
        WorkspaceReference reference = new WorkspaceReference(draft.id(), draft.itemUuid(), plan.embargoEnd());
        justRead.put(reference, draft);
        return new Staged(
                reference.text(api),
                plan.files().stream().mapToLong(file -> file.source().size()).sum());
    }

    @Override
    public List<String> warnings() {
        return warnings.list();
    }

    @Override
    public Receipt commit(Staged staged) throws TransportException {
        return commit(staged, LastCheck.NONE);
    }

    @Override
    public Receipt commit(Staged staged, LastCheck check) throws TransportException {
        WorkspaceReference reference = reference(staged);
        WorkspaceItem draft = ready(reference).orElseThrow(() -> noDraft(reference));
        DSpaceReply reply = submit(draft, check);
        try {
            return settle(reference, reply, check);
        } catch (TransportException e) {
            throw (e.kind().hadNoEffect() ? e.as(Kind.NO_REPLY, "The draft may have been submitted") : e)
                    .at(Reach.UNSTATED);
        }
    }

    /** A draft that another session staged is read again first, since it may have been changed while it waited. */
    private Optional<WorkspaceItem> ready(WorkspaceReference reference) throws TransportException {
        try {
            WorkspaceItem read = justRead.remove(reference);
            Optional<WorkspaceItem> draft = read == null ? reference.waiting(api) : Optional.of(read);
            if (draft.isPresent()) {
                draft.get().requireReady(settings, reference.embargoEnd());
                // The receipt needs this, and a failure to learn it is harmless only before the commit.
                settings.website(api);
            }
            return draft;
        } catch (TransportException e) {
            throw e.at(Reach.NOT_BEGUN);
        }
    }

    private DSpaceReply submit(WorkspaceItem draft, LastCheck check) throws TransportException {
        boolean leaving = false;
        try {
            String token = api.token();
            check.require();
            leaving = true;
            return api.submit(draft.path(), token, api.patienceForValues(draft.valueCount()));
        } catch (TransportException e) {
            // The request itself fails with no effect only if its connection was never made.
            throw !leaving || e.kind().hadNoEffect() ? e.at(Reach.NOT_BEGUN) : e;
        }
    }

    /** DSpace answers 500, and does nothing, if the token has died since the draft was read. A commit cannot double. */
    private Receipt settle(WorkspaceReference reference, DSpaceReply first, LastCheck check) throws TransportException {
        DSpaceReply reply = first;
        for (int tries = 1; (reply.isOwnError(500) || reply.isOwnError(401)) && tries < 3; tries++) {
            Optional<WorkspaceItem> draft = reference.waiting(api);
            if (draft.isEmpty()) {
                break;
            }
            reply = submit(draft.get(), check);
        }
        if (reply.isSuccess() && find(reference) instanceof Finding.Committed committed) {
            return committed.receipt();
        }
        // DSpace says 422, or 403, of a draft that has just been committed too.
        Optional<String> errors =
                reply.isOwnError(422) ? reference.waiting(api).flatMap(WorkspaceItem::errors) : Optional.empty();
        boolean own = reply.isOwnError(reply.status());
        String usual = own ? ". DSpace's log may name the cause" : ", and DSpace has not shown that it has the item";
        throw new TransportException(
                own ? Kind.SERVER_ERROR : Kind.NO_REPLY,
                reply.describe("the submission of the draft")
                        + errors.map(". The draft has the errors "::concat).orElse(usual));
    }

    @Override
    public Finding inquire(Staged staged) throws TransportException {
        Optional<WorkspaceReference> reference = WorkspaceReference.in(staged);
        return reference.isPresent() ? find(reference.get()) : new Finding.NoTrace(notOurs(staged));
    }

    private Finding find(WorkspaceReference reference) throws TransportException {
        DSpaceItem item = items.read(reference.itemUuid());
        if (item.state() == ItemState.DELETED) {
            return new Finding.NoTrace(settings.api() + " has neither the draft " + reference.id() + " nor its item "
                    + reference.itemUuid() + ", so someone has deleted one of them");
        }
        return item.workspaceId() == reference.id()
                ? new Finding.Waiting()
                : new Finding.Committed(reference.receipt(item, settings.website(api)));
    }

    @Override
    public void discard(Staged staged) throws TransportException {
        WorkspaceReference reference = reference(staged);
        sweeper.remove(reference.waiting(api).orElseThrow(() -> noDraft(reference)));
    }

    @Override
    public Optional<Receipt> sweep(Parcel parcel, List<Attempt> attempts) throws TransportException {
        return sweeper.sweep(marks(parcel, attempts));
    }

    @Override
    public List<Staged> findDrafts(Parcel parcel, List<Attempt> attempts) throws TransportException {
        return sweeper.unsubmitted(marks(parcel, attempts)).stream()
                .map(draft -> new Staged(new WorkspaceReference(draft.id(), draft.itemUuid(), null).text(api), 0))
                .toList();
    }

    private List<WorkspaceMark> marks(Parcel parcel, List<Attempt> attempts) {
        return attempts.stream()
                .map(attempt -> WorkspaceMark.of(parcel, collectionFor(parcel), attempt))
                .toList();
    }

    @Override
    public String check() throws TransportException {
        return new DSpaceCheck(api, settings).run().found();
    }

    @Override
    public CheckResult check(PackageOptions format) throws TransportException {
        return new DSpaceCheck(api, settings).run();
    }

    @Override
    public void close() {
        // The login and the connections serve the next session.
    }

    private String collectionFor(Parcel parcel) {
        return settings.collections().choose(parcel.spooled().article().collectionTags());
    }

    private TransportException noDraft(WorkspaceReference reference) {
        return new TransportException(
                Kind.SERVER_ERROR, reference.text(api) + " is no draft any more: it has been submitted or deleted");
    }

    private static WorkspaceReference reference(Staged staged) throws TransportException {
        return WorkspaceReference.in(staged).orElseThrow(() -> new TransportException(Kind.REFUSED, notOurs(staged)));
    }

    private static String notOurs(Staged staged) {
        return Text.quoted(staged.reference()) + " was staged by another protocol than DSpace's REST API";
    }
}
