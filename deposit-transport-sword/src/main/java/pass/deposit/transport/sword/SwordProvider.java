package pass.deposit.transport.sword;

import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Staged;
import pass.deposit.settings.Setting;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportProvider;
import pass.deposit.transport.TransportSession;

/** Offers SWORDv2. */
public final class SwordProvider implements TransportProvider {
    public SwordProvider() {}

    @Override
    public String protocol() {
        return "SWORDv2";
    }

    @Override
    public Transport create(Setting transportConfig, TransportContext context) {
        SwordSettings settings = SwordSettings.read(transportConfig, context);
        SwordHttp http = new SwordHttp(settings, context);
        Items items = new Items(settings, http);
        return new Transport() {
            @Override
            public TransportSession open() throws TransportException {
                return new SwordSession(settings, http, items, items.collections());
            }

            @Override
            public boolean reportsStatus() {
                return true;
            }

            @Override
            public RemoteStatus status(String statusRef, @Nullable Staged staged) throws TransportException {
                return items.status(statusRef, staged);
            }
        };
    }
}
