package pass.deposit.transport.invenio;

import java.time.Clock;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import pass.deposit.assembler.PackageOptions;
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

/** Stages a package as a draft, and commits it by publishing it or by submitting it for review. */
final class InvenioSession implements TransportSession {
    private final InvenioSettings settings;
    private final InvenioCheck check;
    private final InvenioApi api;
    private final InvenioRecords records;
    private final LeftoverDrafts leftovers;
    private final Clock clock;
    private final Warnings warnings = new Warnings();
    private final Set<String> leftOut = new HashSet<>();

    /** The package that this session has just staged. Its draft has been read back, or in one step is still to be made. */
    private final Map<Staged, Parcel> fresh = new HashMap<>();

    InvenioSession(InvenioSettings settings, InvenioApi questions, RecentDrafts recent, Clock clock) {
        this.settings = settings;
        this.clock = clock;
        check = new InvenioCheck(questions, settings);
        api = questions.forDelivery(() -> true);
        records = new InvenioRecords(api);
        leftovers = new LeftoverDrafts(api, recent);
    }

    @Override
    public Staged stage(Parcel parcel, Attempt attempt) throws TransportException {
        StagedDraft draft = StagedDraft.planned(parcel, attempt, settings);
        if (settings.twoStep()) {
            draft = draft.at(api.address(InvenioRecord.draftPath(upload(parcel, draft))));
        }
        Staged staged = draft.staged(parcel.size());
        fresh.put(staged, parcel);
        return staged;
    }

    private String upload(Parcel parcel, StagedDraft draft) throws TransportException {
        return new DraftUpload(api.forDelivery(parcel.stillOurs()), leftovers.recent(), clock, warnings, leftOut)
                .write(parcel, draft, settings.community());
    }

    @Override
    public List<String> warnings() {
        return warnings.list();
    }

    @Override
    public Set<String> filesLeftOut() {
        return Set.copyOf(leftOut);
    }

    @Override
    public Receipt commit(Staged staged) throws TransportException {
        return commit(staged, LastCheck.NONE);
    }

    @Override
    public Receipt commit(Staged staged, LastCheck lastCheck) throws TransportException {
        StagedDraft draft = StagedDraft.in(staged);
        Parcel parcel = fresh.remove(staged);
        String id = parcel == null ? idOfEarlier(draft) : idOfFresh(parcel, draft);
        return draft.review()
                ? records.submitForReview(id, lastCheck)
                : records.receipt(records.publish(id, staged.size(), lastCheck), draft);
    }

    private String idOfFresh(Parcel parcel, StagedDraft draft) throws TransportException {
        try {
            return settings.twoStep() ? draft.id().orElseThrow() : upload(parcel, draft);
        } catch (TransportException e) {
            throw e.at(Reach.NOT_BEGUN);
        }
    }

    /** An earlier attempt's draft may have waited for days, in which a person may have changed it or its embargo ended. */
    private String idOfEarlier(StagedDraft draft) throws TransportException {
        Optional<InvenioRecord> found = Optional.empty();
        try {
            found = draft.id().isEmpty() ? found : records.find(draft.id().get());
            if (found.isPresent() && found.get().state() == draft.readyState()) {
                InvenioRecord held = records.liftPassedEmbargo(found.get(), clock);
                AccessRule.require(AccessRule.asOf(clock, draft.embargoEnd()), held);
                return held.id();
            }
        } catch (TransportException e) {
            throw e.at(Reach.NOT_BEGUN);
        }
        // Not marked NOT_BEGUN, since an earlier commit may be why it is gone.
        throw new TransportException(
                Kind.REFUSED,
                draft.target() + " is no draft that is waiting: it is "
                        + found.map(record -> record.state().word()).orElse("not there"));
    }

    @Override
    public Finding inquire(Staged staged) throws TransportException {
        StagedDraft draft = StagedDraft.in(staged);
        List<InvenioRecord> found = find(draft);
        if (found.isEmpty()) {
            return new Finding.NoTrace(draft.id()
                    .map(id -> api.address(InvenioRecord.path(id)) + " is neither a draft nor a record any more")
                    .orElse("the account has no draft or record with the identifier " + draft.target()));
        }
        if (draft.id().isPresent()) {
            return finding(found.get(0), draft);
        }
        // Nothing shows that a one-step draft is whole.
        return leftovers
                .removeUnsubmitted(found)
                .map(record -> finding(record, draft))
                .orElseGet(Finding.Incomplete::new);
    }

    /** A draft whose review is gone was submitted and then withdrawn, which a poll reports. */
    private Finding finding(InvenioRecord record, StagedDraft draft) {
        if (record.state() == InvenioRecord.State.REMOVED) {
            return new Finding.NoTrace(
                    api.address(InvenioRecord.path(record.id())) + " shows only that the record was removed");
        }
        return record.state() == draft.readyState() || record.state() == InvenioRecord.State.DRAFT_WITH_REVIEW
                ? new Finding.Waiting()
                : new Finding.Committed(records.receipt(record, draft));
    }

    @Override
    public void discard(Staged staged) throws TransportException {
        for (InvenioRecord record : find(StagedDraft.in(staged))) {
            records.remove(record);
        }
    }

    private List<InvenioRecord> find(StagedDraft draft) throws TransportException {
        Optional<String> id = draft.id();
        return id.isPresent() ? records.find(id.get()).stream().toList() : leftovers.find(List.of(draft.mark()));
    }

    @Override
    public Optional<Receipt> sweep(Parcel parcel, List<Attempt> attempts) throws TransportException {
        Optional<InvenioRecord> committed = leftovers.sweep(attempts.stream()
                .map(attempt -> AttemptMark.of(parcel, attempt))
                .toList());
        if (committed.isEmpty()) {
            return Optional.empty();
        }
        InvenioRecord record = committed.get();
        if (record.state() == InvenioRecord.State.REMOVED) {
            throw new TransportException(
                    Kind.REFUSED,
                    api.address(InvenioRecord.path(record.id())) + " was published, and has been removed");
        }
        return Optional.of(records.receipt(record, StagedDraft.planned(parcel, attempts.get(0), settings)));
    }

    @Override
    public List<Staged> findDrafts(Parcel parcel, List<Attempt> attempts) throws TransportException {
        return new AttemptMarkSearch(api)
                        .findIndexed(attempts.stream()
                                .map(attempt -> AttemptMark.of(parcel, attempt))
                                .toList())
                        .stream()
                        .filter(InvenioRecord::isUnsubmitted)
                        .map(draft -> new StagedDraft(
                                        api.address(InvenioRecord.draftPath(draft.id()))
                                                .toString(),
                                        false,
                                        null)
                                .staged(0))
                        .toList();
    }

    @Override
    public String check() throws TransportException {
        return check.run().found();
    }

    @Override
    public CheckResult check(PackageOptions format) throws TransportException {
        return check.run();
    }

    @Override
    public void close() {
        // Connections belong to the transport's client.
    }
}
