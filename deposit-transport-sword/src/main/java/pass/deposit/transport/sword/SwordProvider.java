package pass.deposit.transport.sword;

import pass.deposit.settings.Setting;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportProvider;

/** Offers SWORDv2. */
public final class SwordProvider implements TransportProvider {
    public SwordProvider() {}

    @Override
    public String protocol() {
        return "SWORDv2";
    }

    @Override
    public Transport create(Setting transportConfig, TransportContext context) {
        return new SwordTransport(SwordSettings.read(transportConfig, context), context);
    }
}
