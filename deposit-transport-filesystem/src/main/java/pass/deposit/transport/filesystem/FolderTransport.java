package pass.deposit.transport.filesystem;

import java.io.File;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.Holding;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;
import pass.deposit.transport.files.FileDrop;
import pass.deposit.transport.files.TargetFolder;

/** The way to one local folder. */
record FolderTransport(LocalFolder folder, boolean twoStep, FolderHoldings holdings) implements Transport {

    @Override
    public TransportSession open() throws TransportException {
        return new FileDrop(
                folder.open(), new TargetFolder(folder.base().toString().replace(File.separatorChar, '/')), twoStep);
    }

    @Override
    public boolean reportsHoldings() {
        return true;
    }

    @Override
    public Holding holding(DeliveredItem item) throws TransportException {
        return holdings.of(item);
    }
}
