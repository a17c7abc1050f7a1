package pass.deposit.transport.ftp;

import pass.deposit.settings.Setting;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportProvider;
import pass.deposit.transport.files.FileDrop;

/** Offers FTP. */
public final class FtpProvider implements TransportProvider {
    public FtpProvider() {}

    @Override
    public String protocol() {
        return "ftp";
    }

    @Override
    public Transport create(Setting transportConfig, TransportContext context) {
        FtpSettings settings = FtpSettings.read(transportConfig);
        return () -> new FileDrop(
                new FtpConnection(FtpControl.open(settings, context)), settings.folder(), settings.twoStep());
    }
}
