package pass.deposit.assembler.archive;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import org.apache.commons.io.IOUtils;
import pass.deposit.assembler.ArchiveFormat;

/** An archive that is being written. */
interface Archive extends Closeable {
    int BUFFER = 128 * 1024;

    static Archive create(ArchiveFormat format, Path file, Instant time) throws IOException {
        return format == ArchiveFormat.ZIP
                ? new ZipArchive(file, time)
                : new TarArchive(file, format == ArchiveFormat.TAR_GZIP, time);
    }

    static void copy(String path, long size, InputStream from, OutputStream to, byte[] buffer) throws IOException {
        long copied = IOUtils.copyLarge(from, to, buffer);
        if (copied != size) {
            throw new IOException(
                    "the entry " + path + " has " + copied + " bytes, not the " + size + " that were announced");
        }
    }

    /** Adds an entry of this size, reading the stream to its end. */
    void add(String path, long size, InputStream bytes) throws IOException;

    /** Writes what a reader needs after the last entry. Closing alone only lets go of the file. */
    void finish() throws IOException;
}
