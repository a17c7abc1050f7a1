package pass.deposit.operations.simulation;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Holding;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.PublicView;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;

/** Tells the promises of each commit as it leaves, with the embargo that its package really has. */
record WatchedTransport(Transport real, Site.Target target, StandingPromises promises) implements Transport {
    @Override
    public TransportSession open() throws TransportException {
        return new Session(real.open());
    }

    @Override
    public boolean reportsStatus() {
        return real.reportsStatus();
    }

    @Override
    public RemoteStatus status(String statusRef, Staged staged) throws TransportException {
        return real.status(statusRef, staged);
    }

    @Override
    public Optional<PublicView> publicView(String statusRef, Staged staged) throws TransportException {
        return real.publicView(statusRef, staged);
    }

    @Override
    public boolean reportsHoldings() {
        return real.reportsHoldings();
    }

    @Override
    public Holding holding(DeliveredItem item) throws TransportException {
        return real.holding(item);
    }

    @Override
    public Optional<String> statusRefOf(URI item, Staged staged) throws TransportException {
        return real.statusRefOf(item, staged);
    }

    private final class Session implements TransportSession {
        private final TransportSession session;
        private SpooledPackage own;

        Session(TransportSession session) {
            this.session = session;
        }

        @Override
        public Staged stage(Parcel parcel, Attempt attempt) throws TransportException {
            Staged staged = session.stage(parcel, attempt);
            own = parcel.spooled();
            target.staged().put(staged, own);
            return staged;
        }

        @Override
        public Receipt commit(Staged staged) throws TransportException {
            promises.commitLeaves(target, own != null ? own : target.staged().get(staged));
            return session.commit(staged);
        }

        @Override
        public Finding inquire(Staged staged) throws TransportException {
            return session.inquire(staged);
        }

        @Override
        public void discard(Staged staged) throws TransportException {
            promises.withdrawing(target, target.staged().get(staged));
            session.discard(staged);
        }

        @Override
        public Optional<Receipt> sweep(Parcel parcel, List<Attempt> attempts) throws TransportException {
            return session.sweep(parcel, attempts);
        }

        @Override
        public String check() throws TransportException {
            return session.check();
        }

        @Override
        public void close() {
            session.close();
        }
    }
}
