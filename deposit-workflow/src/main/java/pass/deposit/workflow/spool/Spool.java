package pass.deposit.workflow.spool;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.file.PathUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Variables;

/** This instance's private folder. A lock shows that its owner lives, so that the next one can remove a dead one's. */
public final class Spool implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final String PREFIX = "deposit-spool-";
    private static final String LOCK = ".lock";
    /** Closing any channel to a file drops every lock that this process has on it, so our own are never opened again. */
    private static final Set<Path> OURS = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private FileChannel lock;
    private long reserved;

    /** A file in the spool, which is deleted on closing. */
    public record Scratch(Path path) implements AutoCloseable {
        @Override
        public void close() {
            try {
                Files.deleteIfExists(path);
            } catch (IOException e) {
                LOG.warn("Could not delete {} ({})", path, Text.cause(e));
            }
        }
    }

    private Spool(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    public static Spool open(Path parent) {
        try {
            Files.createDirectories(parent);
            removeAbandoned(parent);
            Path folder = parent.resolve(PREFIX + UUID.randomUUID());
            OURS.add(folder);
            return new Spool(folder, takeLock(folder));
        } catch (IOException e) {
            throw Variables.mistake(
                    "pass.deposit.spool-dir",
                    parent + " cannot be written to (" + e.getClass().getSimpleName() + ")");
        }
    }

    /** A new empty file that only this user can read. */
    public Scratch newFile() throws IOException {
        return new Scratch(Files.createTempFile(privateFolder(), "", ".tmp"));
    }

    /** A new empty folder, which its user deletes. */
    public Path newFolder() throws IOException {
        return Files.createTempDirectory(privateFolder(), "");
    }

    /**
     * Whether a file may be kept for a Deposit that is yet to need it. Such files get a quarter of the room, so that those of a
     * long queue never crowd out a package.
     */
    synchronized boolean reserve(long bytes) {
        boolean hasRoom = reserved + bytes <= (freeBytes() + reserved) / 4;
        reserved += hasRoom ? bytes : 0;
        return hasRoom;
    }

    synchronized void release(long bytes) {
        reserved -= bytes;
    }

    public long freeBytes() {
        return folder.resolveSibling(".").toFile().getUsableSpace();
    }

    public Path folder() {
        return folder;
    }

    private static FileChannel takeLock(Path folder) throws IOException {
        Files.createDirectories(folder.toAbsolutePath().getParent());
        FileChannel lock = FileChannel.open(lockOf(folder), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        lock.lock();
        return lock;
    }

    /** Made on demand, since a cleaner of temporary files may remove it, its lock and its parent while the service is idle. */
    private synchronized Path privateFolder() throws IOException {
        if (!Files.exists(lockOf(folder), LinkOption.NOFOLLOW_LINKS)) {
            lock.close();
            lock = takeLock(folder);
        }
        if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            boolean posix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
            return posix
                    ? Files.createDirectory(
                            folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                    : Files.createDirectory(folder);
        }
        return folder;
    }

    private static void removeAbandoned(Path parent) throws IOException {
        try (DirectoryStream<Path> locks = Files.newDirectoryStream(parent, PREFIX + "*" + LOCK)) {
            for (Path lock : locks) {
                Path folder = lock.resolveSibling(lock.getFileName().toString().replace(LOCK, ""));
                if (!OURS.contains(folder)) {
                    removeIfAbandoned(folder);
                }
            }
        }
    }

    private static void removeIfAbandoned(Path folder) {
        try (FileChannel channel =
                FileChannel.open(lockOf(folder), StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            if (channel.tryLock() != null) {
                remove(folder);
            }
        } catch (IOException e) {
            LOG.debug("Left {} alone: it is another user's, or was just removed ({})", folder, Text.cause(e));
        }
    }

    private static void remove(Path folder) throws IOException {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            PathUtils.deleteDirectory(folder);
        }
        Files.deleteIfExists(lockOf(folder));
    }

    private static Path lockOf(Path folder) {
        return folder.resolveSibling(folder.getFileName() + LOCK);
    }

    @Override
    public synchronized void close() {
        FileChannel held = lock;
        try (held) {
            remove(folder);
        } catch (IOException e) {
            LOG.warn("Could not remove {} ({}). The next start will.", folder, Text.cause(e));
        }
    }
}
