package pass.deposit.assembler.archive;

import pass.deposit.assembler.ArchiveFormat;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.nio.file.Path;
/** An archive that is being written. */
interface Archive extends Closeable {
    static Archive create(ArchiveFormat format, Path file, Instant time) throws IOException {
        return format == ArchiveFormat.ZIP ? new ZipArchive(file, time) : new TarArchive(file, format == ArchiveFormat.TAR_GZIP, time);
    }

    /** Adds an entry of this size, reading the stream to its end. */
    void add(String path, long size, InputStream bytes) throws IOException;

    /** Writes what a reader needs after the last entry. Closing alone only lets go of the file. */
    void finish() throws IOException;
}
