package pass.deposit.transport.sword;

import java.net.URI;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.Finding;
import pass.deposit.transport.PublicView;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;

/** The way to one SWORD server. */
final class SwordTransport implements Transport {
    private final SwordSettings settings;
    private final SwordHttp http;
    private final ServiceDocuments documents;
    private final DSpaceRest rest;
    private final Items items;

    SwordTransport(SwordSettings settings, TransportContext context) {
        this.settings = settings;
        http = new SwordHttp(settings, context);
        documents = new ServiceDocuments(settings, http);
        rest = new DSpaceRest(settings.depositor(), http);
        items = new Items(settings, http, documents, new RestItems(settings, rest));
    }

    @Override
    public TransportSession open() throws TransportException {
        return new SwordSession(settings, http, documents, items, new SwordCheck(settings, documents, items, rest));
    }

    @Override
    public boolean reportsStatus() {
        return true;
    }

    @Override
    public RemoteStatus status(String statusRef, @Nullable Staged staged) throws TransportException {
        return items.status(settings.repair(statusRef), staged);
    }

    @Override
    public Optional<PublicView> publicView(String statusRef, @Nullable Staged staged) throws TransportException {
        Optional<DSpaceAddress> item = DSpaceAddress.of(settings.repair(statusRef));
        return item.isPresent() ? new PublicFiles(settings, http, rest).of(item.get()) : Optional.empty();
    }

    /** The person's address comes first, since they may have deposited the package by hand. */
    @Override
    public Optional<String> statusRefOf(@Nullable URI item, @Nullable Staged staged) throws TransportException {
        DSpaceAddress beside = DSpaceAddress.unusedBeside(
                        settings.defaultCollection().toString())
                .orElse(null);
        Optional<String> named = item == null || beside == null
                ? Optional.empty()
                : rest.uuidOf(item, beside).map(uuid -> new DSpaceAddress(beside.base(), uuid).statement("atom"));
        if (named.isPresent() || staged == null) {
            return named;
        }
        try (TransportSession session = open()) {
            Finding finding = session.inquire(staged);
            if (finding instanceof Finding.Committed committed) {
                return Optional.ofNullable(committed.receipt().statusRef());
            }
        }
        return Optional.empty();
    }
}
