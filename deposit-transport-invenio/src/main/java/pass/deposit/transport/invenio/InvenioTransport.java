package pass.deposit.transport.invenio;

import static java.util.stream.Collectors.toMap;

import java.io.OutputStream;
import java.net.URI;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.FoundItem;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.ItemLookup;
import pass.deposit.transport.PublicView;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;

/** The way to one InvenioRDM account. */
final class InvenioTransport implements Transport {
    private final InvenioSettings settings;
    private final TransportContext context;
    private final Clock clock;
    private final RecentDrafts recent = new RecentDrafts();
    private @Nullable InvenioApi api;
    private @Nullable InvenioSearch search;

    InvenioTransport(InvenioSettings settings, TransportContext context, Clock clock) {
        this.settings = settings;
        this.context = context;
        this.clock = clock;
    }

    @Override
    public TransportSession open() throws TransportException {
        return new InvenioSession(settings, api(), recent, clock);
    }

    @Override
    public boolean reportsStatus() {
        return true;
    }

    @Override
    public Map<String, DepositStatus> verdicts() {
        return Arrays.stream(InvenioRecord.State.values())
                .collect(toMap(InvenioRecord.State::word, state -> switch (state) {
                    case PUBLISHED -> DepositStatus.ACCEPTED;
                    case DECLINED, REMOVED -> DepositStatus.REJECTED;
                    case DRAFT, DRAFT_WITH_REVIEW, IN_REVIEW, EXPIRED -> DepositStatus.SUBMITTED;
                }));
    }

    @Override
    public RemoteStatus status(String statusRef, @Nullable Staged staged) throws TransportException {
        return new StatusReader(api(), clock).status(id(statusRef));
    }

    @Override
    public Optional<PublicView> publicView(String statusRef, @Nullable Staged staged) throws TransportException {
        return Optional.of(new StatusReader(api(), clock).publicView(id(statusRef)));
    }

    @Override
    public ItemLookup lookUp(URI item) throws TransportException {
        return new RecordLookup(api()).at(item);
    }

    @Override
    public boolean searchesByDoi() {
        return true;
    }

    @Override
    public Optional<List<FoundItem>> findByDoi(String doi) throws TransportException {
        return Optional.of(search().findByDoi(doi));
    }

    private synchronized InvenioSearch search() throws TransportException {
        if (search == null) {
            search = InvenioSearch.of(settings.requireAccount(), context, clock);
        }
        return search;
    }

    @Override
    public Optional<String> statusRefOf(@Nullable URI item, @Nullable Staged staged) throws TransportException {
        InvenioApi server = api();
        return Optional.ofNullable(item)
                .flatMap(address -> StagedDraft.idIn(address.toString()))
                .or(() -> Optional.ofNullable(staged).flatMap(draft -> StagedDraft.idIn(draft.reference())))
                .map(id -> server.address(InvenioRecord.path(id)).toString());
    }

    @Override
    public boolean keepsDrafts() {
        return true;
    }

    @Override
    public boolean reportsHoldings() {
        return true;
    }

    @Override
    public Holding holding(DeliveredItem item) throws TransportException {
        return new RecordHoldings(api()).of(item);
    }

    @Override
    public boolean download(HeldFile file, OutputStream sink) throws TransportException {
        return new RecordHoldings(api()).download(file, sink);
    }

    private static String id(String statusRef) throws TransportException {
        return StagedDraft.idIn(statusRef).orElseThrow(() -> StagedDraft.foreign(statusRef));
    }

    /** One for all threads, which share the account's rate limit. */
    private synchronized InvenioApi api() throws TransportException {
        if (api == null) {
            api = InvenioApi.of(settings.requireAccount(), context, clock);
        }
        return api;
    }
}
