package pass.deposit.transport.filesystem;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.archive.PackageContents;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.files.FileDrop;

/**
 * Tells an audit what a delivered package holds now. A folder lists no digests, so the package is always read.
 *
 * @param keepsPackages false if another program takes them away, so that one which is missing has been collected
 */
record FolderHoldings(Path base, boolean keepsPackages) {

    static final String KEEPS = "keepsPackages";

    Holding of(DeliveredItem item) throws TransportException {
        Path delivered = pathOf(item).orElse(null);
        if (delivered == null || delivered.getFileName() == null) {
            return new Holding.NothingToAsk("neither the Deposit nor its copy names the package's file");
        }
        // Nothing outside baseDir is read. If that has been changed, the packages may have moved with it.
        boolean isInBase = isBase(String.valueOf(delivered.getParent()));
        Path file = isInBase ? delivered : base.resolve(delivered.getFileName());
        try {
            return read(file, item.staged());
        } catch (NoSuchFileException e) {
            return isInBase
                    ? missing(file)
                    : new Holding.NothingToAsk("it was delivered to " + delivered.getParent()
                            + ", which is not the baseDir that repositories.json now names");
        } catch (IOException e) {
            throw new TransportException(Kind.UNAVAILABLE, file + " could not be read", e);
        }
    }

    private static Optional<Path> pathOf(DeliveredItem item) {
        try {
            return Optional.ofNullable(item.staged())
                    .map(staged -> Path.of(FileDrop.target(staged)))
                    .filter(Path::isAbsolute)
                    .or(() -> Optional.ofNullable(item.address())
                            .filter(address -> "file".equals(address.getScheme()))
                            .map(URI::getPath)
                            .map(Path::of))
                    .map(Path::normalize);
        } catch (IllegalArgumentException notAPath) {
            return Optional.empty();
        }
    }

    /** In baseDir, {@code %s} stands for the day of the delivery. */
    private boolean isBase(String folder) {
        return folder.matches(Pattern.quote(base.toString()).replace("%s", "\\E\\d{4}-\\d\\d-\\d\\d\\Q"));
    }

    private static Holding read(Path file, @Nullable Staged staged) throws IOException {
        long size = Files.size(file);
        if (staged != null && size != staged.size()) {
            return new Holding.Damaged(
                    "the package " + file + " has " + size + " bytes, and " + staged.size() + " were delivered");
        }
        try {
            List<HeldFile> files = PackageContents.read(file).stream()
                    .map(entry ->
                            new HeldFile(entry.name(), entry.size(), entry.md5(), entry.sha256(), null, List.of()))
                    .toList();
            return new Holding.Held(files, false, null, null);
        } catch (PackageContents.DamagedException e) {
            return new Holding.Damaged("the package " + file + " cannot be unpacked (" + e.getMessage() + ")");
        }
    }

    /** A missing folder may be a mount that will come back. */
    private Holding missing(Path file) throws TransportException {
        if (!keepsPackages) {
            return new Holding.NothingToAsk("the package has been collected from the folder");
        }
        Path folder = requireNonNull(file.getParent());
        if (!Files.isDirectory(folder)) {
            throw new TransportException(Kind.UNAVAILABLE, "the folder " + folder + " does not exist. Mount it again");
        }
        return new Holding.Gone("the package " + file + " is no longer there (if another program collects the"
                + " packages, set \"" + KEEPS + "\": \"false\" in repositories.json)");
    }
}
