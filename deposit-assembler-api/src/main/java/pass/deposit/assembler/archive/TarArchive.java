package pass.deposit.assembler.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** A tar, plain or as one gzip stream. The library writes the headers; the content goes round its 512-byte records. */
final class TarArchive implements Archive {
    private static final int RECORD = 512;
    private static final byte[] GZIP_HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};

    private final OutputStream file;
    private final OutputStream tar;
    private final FileTime time;
    private final byte[] buffer = new byte[BUFFER];

    TarArchive(Path path, boolean gzip, Instant time) throws IOException {
        this.time = FileTime.from(time.truncatedTo(ChronoUnit.SECONDS));
        file = new BufferedOutputStream(Files.newOutputStream(path), BUFFER);
        tar = gzip ? new BlockDeflater(file, Integer.MAX_VALUE) : file;
        if (gzip) {
            file.write(GZIP_HEADER);
        }
    }

    @Override
    public void add(String path, long size, InputStream bytes) throws IOException {
        tar.write(header(path, size));
        Archive.copy(path, size, bytes, tar, buffer);
        tar.write(new byte[Math.floorMod(-size, RECORD)]);
    }

    private byte[] header(String path, long size) throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry(path);
        entry.setSize(size);
        entry.setModTime(time);
        entry.setUserName("");
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        TarArchiveOutputStream library = new TarArchiveOutputStream(header, RECORD, UTF_8.name());
        library.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
        library.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        library.putArchiveEntry(entry);
        return header.toByteArray();
    }

    @Override
    public void finish() throws IOException {
        tar.write(new byte[2 * RECORD]);
        if (tar instanceof BlockDeflater gzip) {
            gzip.finish();
            file.write(ByteBuffer.allocate(8)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt((int) gzip.crc())
                    .putInt((int) gzip.size())
                    .array());
        }
        file.flush();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
