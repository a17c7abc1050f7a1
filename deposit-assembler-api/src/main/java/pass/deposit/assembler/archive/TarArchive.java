package pass.deposit.assembler.archive;

import java.io.BufferedOutputStream;
import java.time.temporal.ChronoUnit;
import java.nio.file.attribute.FileTime;
import java.nio.file.Files;
import java.util.zip.GZIPOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.io.OutputStream;
import java.nio.file.Path;
import static java.nio.charset.StandardCharsets.UTF_8;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** A tar, gzipped or not. */
final class TarArchive implements Archive {
    private final OutputStream file;
    private final TarArchiveOutputStream tar;
    private final FileTime time;

    TarArchive(Path path, boolean gzip, Instant time) throws IOException {
        this.time = FileTime.from(time.truncatedTo(ChronoUnit.SECONDS));
        file = Files.newOutputStream(path);
        tar = new TarArchiveOutputStream(gzip ? new GZIPOutputStream(file, 1 << 16) : new BufferedOutputStream(file, 1 << 16), UTF_8.name());
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
    }

    @Override
    public void add(String path, long size, InputStream bytes) throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry(path);
        entry.setSize(size);
        entry.setModTime(time);
        entry.setUserName("");
        tar.putArchiveEntry(entry);
        bytes.transferTo(tar);
        tar.closeArchiveEntry();
    }

    @Override
    public void finish() throws IOException {
        tar.close();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
