package pass.deposit.assembler.archive;

import java.nio.channels.FileChannel;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** A zip. */
final class ZipArchive implements Archive {
    private final FileChannel file;
    private final ZipArchiveOutputStream zip;
    private final Instant time;

    ZipArchive(Path path, Instant time) throws IOException {
        this.time = time;
        file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        zip = new ZipArchiveOutputStream(file);
    }

    @Override
    public void add(String path, long size, InputStream bytes) throws IOException {
        ZipArchiveEntry entry = new ZipArchiveEntry(path);
        entry.setSize(size);
        entry.setTime(time.toEpochMilli());
        zip.putArchiveEntry(entry);
        bytes.transferTo(zip);
        zip.closeArchiveEntry();
    }

    @Override
    public void finish() throws IOException {
        zip.close();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
