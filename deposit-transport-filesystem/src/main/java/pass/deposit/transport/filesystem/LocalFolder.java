package pass.deposit.transport.filesystem;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.files.Cures;
import pass.deposit.transport.files.FileServer;
import pass.deposit.transport.files.TargetFolder;

/** A {@code filesystem} binding, and the operations on it. */
record LocalFolder(Path base, boolean createIfMissing, boolean replacesFiles) implements FileServer {
    /** What the system says of a name or an operation that the file system will never allow. */
    private static final Pattern NEVER = Pattern.compile(
            "name too long|Invalid argument|not (permitted|supported|implemented)|(Not|Is) a directory");

    /** A missing folder may be a mount that will come back. Until then, that a file is absent proves nothing. */
    LocalFolder open() throws TransportException {
        if (!createIfMissing && Files.notExists(base)) {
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
        try {
            Files.createDirectories(Path.of(folder));
        } catch (IOException e) {
            throw failure("the folder " + folder + " could not be made", e, Cures.FOLDER);
        }
    }

    @Override
    public void upload(String path, Parcel parcel) throws TransportException {
        Reach reach = Reach.NOT_BEGUN;
        try (FileChannel file = FileChannel.open(Path.of(path), CREATE, WRITE, TRUNCATE_EXISTING)) {
            reach = Reach.CUT_SHORT;
            try (InputStream bytes = parcel.open()) {
                bytes.transferTo(Channels.newOutputStream(file));
            }
            reach = Reach.SENT_WHOLE;
            // Custody passes with the rename, so the bytes must outlast a power cut by then.
            file.force(true);
        } catch (IOException e) {
            throw failure(path + " could not be written", e, Cures.forUploadOf(path))
                    .at(reach);
        }
    }

    @Override
    public OptionalLong size(String path) throws TransportException {
        try {
            return OptionalLong.of(Files.size(Path.of(path)));
        } catch (NoSuchFileException e) {
            return OptionalLong.empty();
        } catch (IOException e) {
            throw failure(path + " could not be looked at", e, "");
        }
    }

    @Override
    public void rename(String from, String to) throws TransportException {
        CopyOption[] options = replacesFiles ? new CopyOption[] {StandardCopyOption.ATOMIC_MOVE} : new CopyOption[0];
        try {
            Files.move(Path.of(from), Path.of(to), options);
        } catch (IOException e) {
            // A network file system may report an error, even "no such file", for a rename that it has carried out.
            throw isLasting(e)
                    ? failure(from + " could not be renamed", e, "")
                    : new TransportException(Kind.NO_REPLY, from + " could not be renamed", e);
        }
        try (FileChannel folder = FileChannel.open(Path.of(TargetFolder.parentOf(to)))) {
            folder.force(true);
        } catch (IOException notOnThisSystem) {
            // Not every system can flush a folder.
        }
    }

    @Override
    public void delete(String path) throws TransportException {
        try {
            Files.delete(Path.of(path));
        } catch (IOException e) {
            throw failure(path + " could not be removed", e, Cures.REMOVAL);
        }
    }

    @Override
    public Receipt receipt(String path) {
        return new Receipt(null, Path.of(path).toUri(), true);
    }

    @Override
    public void close() {
        // There is no connection.
    }

    private static TransportException failure(String what, IOException e, String cure) {
        if (!isLasting(e)) {
            return new TransportException(Kind.UNAVAILABLE, what, e);
        }
        String reason = e instanceof FileSystemException refusal && refusal.getReason() != null
                ? refusal.getReason()
                : e.getClass().getSimpleName();
        return new TransportException(Kind.REFUSED, what + " (" + reason + ")" + (cure.isEmpty() ? "" : ". " + cure));
    }

    private static boolean isLasting(IOException e) {
        return e instanceof AccessDeniedException
                || e instanceof FileAlreadyExistsException
                || e instanceof NoSuchFileException
                || (e instanceof FileSystemException other
                        && NEVER.matcher(String.valueOf(other.getReason())).find());
    }
}
