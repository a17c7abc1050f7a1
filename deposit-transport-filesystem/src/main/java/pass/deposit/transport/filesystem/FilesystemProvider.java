package pass.deposit.transport.filesystem;

import java.nio.file.Path;
import pass.deposit.settings.Setting;
import pass.deposit.transport.Binding;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportProvider;

/** Offers delivery to a local folder. */
public final class FilesystemProvider implements TransportProvider {
    public FilesystemProvider() {}

    @Override
    public String protocol() {
        return "filesystem";
    }

    @Override
    public Transport create(Setting transportConfig, TransportContext context) {
        Setting binding = Binding.of(transportConfig, "baseDir", "createIfMissing", "overwrite", FolderHoldings.KEEPS);
        LocalFolder folder = new LocalFolder(
                Path.of(binding.get("baseDir").asText()).toAbsolutePath().normalize(),
                binding.get("createIfMissing").asBoolean(false),
                binding.get("overwrite").asBoolean(false));
        return new FolderTransport(
                folder,
                Binding.isTwoStep(binding),
                new FolderHoldings(
                        folder.base(), binding.get(FolderHoldings.KEEPS).asBoolean(true)));
    }
}
