package pass.deposit.workflow.spool;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import org.apache.commons.io.IOUtils;
import pass.deposit.assembler.ContentSource;
import pass.deposit.assembler.archive.PackageTooLargeException;
import pass.deposit.model.content.DepositFile;
import pass.deposit.store.FileSource;

/** One Submission's files. If several packages need them, each is fetched once and kept until this is closed, while the spool has room for that. */
public final class SpooledContent implements ContentSource, AutoCloseable {
    private static final int BUFFER = 128 * 1024;

    private final FileSource origin;
    private final Lock lock;
    private final Spool spool;
    private final boolean shared;
    private final long sizeLimit;
    private final Map<URI, Spool.Scratch> kept = new HashMap<>();
    private long keptBytes;
    private long reserved;

    SpooledContent(FileSource origin, Spool spool, Lock lock, boolean shared, long sizeLimit) {
        this.lock = lock;
        this.origin = origin;
        this.spool = spool;
        this.shared = shared;
        this.sizeLimit = sizeLimit;
    }

    @Override
    public Content open(DepositFile file) throws IOException {
        lock.lock();
        try {
            return fetchOrReuse(file);
        } finally {
            lock.unlock();
        }
    }

    private Content fetchOrReuse(DepositFile file) throws IOException {
        Spool.Scratch copy = kept.get(file.location());
        if (copy == null) {
            FileSource.Download download = origin.open(file);
            Content content = new Content(download.size(), download.bytes());
            boolean isSizeKnown = content.size() >= 0;
            if (isSizeKnown && !(shared && reserve(content.size()))) {
                return content;
            }
            // A tar needs each size beforehand, so a file of unknown size is spooled in any case.
            try (content) {
                copy = keep(content);
            }
            long size = Files.size(copy.path());
            if (!isSizeKnown && shared && !reserve(size)) {
                return new Content(size, Files.newInputStream(copy.path(), StandardOpenOption.DELETE_ON_CLOSE));
            }
            keptBytes += size;
            kept.put(file.location(), copy);
        }
        return new Content(Files.size(copy.path()), Files.newInputStream(copy.path()));
    }

    private boolean reserve(long size) {
        boolean hasRoom = spool.reserve(size);
        reserved += hasRoom ? size : 0;
        return hasRoom;
    }

    private Spool.Scratch keep(Content content) throws IOException {
        long room = sizeLimit - keptBytes;
        if (content.size() > room) {
            throw new PackageTooLargeException(sizeLimit);
        }
        Spool.Scratch copy = spool.newFile();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(copy.path()), BUFFER)) {
            long size = IOUtils.copyLarge(content.bytes(), out, 0, room + 1, new byte[BUFFER]);
            if (size > room) {
                throw new PackageTooLargeException(sizeLimit);
            }
            out.flush();
            return copy;
        } catch (IOException e) {
            copy.close();
            throw e;
        }
    }

    @Override
    public void close() {
        lock.lock();
        try {
            kept.values().forEach(Spool.Scratch::close);
            kept.clear();
            spool.release(reserved);
            reserved = 0;
        } finally {
            lock.unlock();
        }
    }
}
