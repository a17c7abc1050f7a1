package pass.deposit.transport.filesystem;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.files.FileServer;
import pass.deposit.transport.files.TargetFolder;

/** A {@code filesystem} binding, and the operations on it. */
record LocalFolder(Path base, boolean createIfMissing, boolean replacesFiles) implements FileServer {
    private interface Operation {
        void run() throws IOException;
    }

    /** A missing folder may be a mount that will come back. Until then, that a file is absent proves nothing. */
    LocalFolder open() throws TransportException {
        if (!createIfMissing && !Files.exists(base)) {
            throw new TransportException(
                    Kind.UNAVAILABLE,
                    "the folder " + base
                            + " does not exist. Make or mount it, or set \"createIfMissing\": \"true\" in repositories.json");
        }
        Path nearest = Stream.iterate(base, Objects::nonNull, Path::getParent)
                .filter(Files::exists)
                .findFirst()
                .orElse(base);
        if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
            throw new TransportException(
                    Kind.REFUSED,
                    nearest
                            + " is not a folder that this user may write to. Correct that, or baseDir in repositories.json");
        }
        return this;
    }

    @Override
    public String name() {
        return "this machine";
    }

    @Override
    public boolean hasFolder(String folder) {
        return Files.isDirectory(Path.of(folder));
    }

    @Override
    public void makeFolders(String folder) throws TransportException {
        perform("the folder " + folder + " could not be made", () -> Files.createDirectories(Path.of(folder)));
    }

    @Override
    public void upload(String path, Parcel parcel) throws TransportException {
        perform(path + " could not be written", () -> {
            try (InputStream bytes = parcel.open();
                    FileOutputStream out = new FileOutputStream(path)) {
                bytes.transferTo(out);
                // Custody passes with the rename, so the bytes must outlast a power cut by then.
                out.getFD().sync();
            }
        });
    }

    @Override
    public OptionalLong size(String path) throws TransportException {
        try {
            return OptionalLong.of(Files.size(Path.of(path)));
        } catch (NoSuchFileException e) {
            return OptionalLong.empty();
        } catch (IOException e) {
            throw new TransportException(Kind.UNAVAILABLE, path + " could not be looked at", e);
        }
    }

    @Override
    public void rename(String from, String to) throws TransportException {
        CopyOption[] options = replacesFiles ? new CopyOption[] {StandardCopyOption.ATOMIC_MOVE} : new CopyOption[0];
        perform(from + " could not be renamed", () -> Files.move(Path.of(from), Path.of(to), options));
        try (FileChannel folder = FileChannel.open(Path.of(TargetFolder.parentOf(to)))) {
            folder.force(true);
        } catch (IOException notOnThisSystem) {
            // Not every system can flush a folder.
        }
    }

    @Override
    public void delete(String path) throws TransportException {
        perform(path + " could not be removed", () -> Files.delete(Path.of(path)));
    }

    @Override
    public Receipt receipt(String path) {
        return new Receipt(null, Path.of(path).toUri(), true);
    }

    @Override
    public void close() {
        // There is no connection.
    }

    private static void perform(String failure, Operation operation) throws TransportException {
        try {
            operation.run();
        } catch (AccessDeniedException | FileAlreadyExistsException | NoSuchFileException e) {
            throw new TransportException(
                    Kind.REFUSED, failure + " (" + e.getClass().getSimpleName() + ")");
        } catch (IOException e) {
            throw new TransportException(Kind.NO_REPLY, failure, e);
        }
    }
}
