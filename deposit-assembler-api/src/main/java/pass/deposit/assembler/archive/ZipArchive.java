package pass.deposit.assembler.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.zip.Deflater;

/**
 * A zip, with ZIP64 only where a size needs it. It is written here because no library's zip writer takes an entry that
 * something else deflates as it streams.
 */
final class ZipArchive implements Archive {
    private static final long TOO_LARGE = 0xFFFF_FFFFL;
    private static final int TOO_MANY = 0xFFFF;
    /** Whether an entry needs ZIP64 must be known before it is written, and deflating can add a little. */
    private static final long SAFELY_SMALL = 0xF000_0000L;

    private static final short PLAIN_VERSION = 20;
    private static final short ZIP64_VERSION = 45;
    private static final short UTF8_NAMES = 0x800;

    private final FileChannel file;
    private final OutputStream out;
    private final int dosTime;
    private final ByteArrayOutputStream directory = new ByteArrayOutputStream();
    private final byte[] buffer = new byte[BUFFER];
    private long count;

    private record Entry(String path, long size, long deflated, long crc, long offset) {
        boolean isLarge() {
            return size >= SAFELY_SMALL || offset >= TOO_LARGE;
        }

        int fit(long value) {
            return (int) (isLarge() ? TOO_LARGE : value);
        }
    }

    ZipArchive(Path path, Instant time) throws IOException {
        LocalDateTime utc = LocalDateTime.ofInstant(time, ZoneOffset.UTC);
        dosTime = (utc.getYear() - 1980) << 25
                | utc.getMonthValue() << 21
                | utc.getDayOfMonth() << 16
                | utc.getHour() << 11
                | utc.getMinute() << 5
                | utc.getSecond() / 2;
        file = FileChannel.open(
                path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        out = new BufferedOutputStream(Channels.newOutputStream(file), BUFFER);
    }

    @Override
    public void add(String path, long size, InputStream bytes) throws IOException {
        long offset = position();
        out.write(header(new Entry(path, size, 0, 0, offset), false));
        long start = position();
        BlockDeflater deflater = new BlockDeflater(out, size);
        Archive.copy(path, size, bytes, deflater, buffer);
        deflater.finish();
        long end = position();
        Entry entry = new Entry(path, size, end - start, deflater.crc(), offset);
        file.position(offset);
        out.write(header(entry, false));
        out.flush();
        file.position(end);
        directory.write(header(entry, true));
        count++;
    }

    /** The header before an entry, or the longer one in the central directory. */
    private byte[] header(Entry entry, boolean central) {
        byte[] name = entry.path().getBytes(UTF_8);
        short version = entry.isLarge() ? ZIP64_VERSION : PLAIN_VERSION;
        int extra = entry.isLarge() ? (central ? 28 : 20) : 0;
        ByteBuffer header = record((central ? 46 : 30) + name.length + extra, central ? 0x02014b50 : 0x04034b50);
        if (central) {
            header.putShort(version);
        }
        header.putShort(version)
                .putShort(UTF8_NAMES)
                .putShort((short) Deflater.DEFLATED)
                .putInt(dosTime)
                .putInt((int) entry.crc())
                .putInt(entry.fit(entry.deflated()))
                .putInt(entry.fit(entry.size()))
                .putShort((short) name.length)
                .putShort((short) extra);
        if (central) {
            // No comment, the first disk, and no attributes.
            header.put(new byte[10]).putInt(entry.fit(entry.offset()));
        }
        header.put(name);
        if (entry.isLarge()) {
            header.putShort((short) 1)
                    .putShort((short) (extra - 4))
                    .putLong(entry.size())
                    .putLong(entry.deflated());
        }
        return (entry.isLarge() && central ? header.putLong(entry.offset()) : header).array();
    }

    @Override
    public void finish() throws IOException {
        long start = position();
        directory.writeTo(out);
        if (start >= TOO_LARGE || count >= TOO_MANY) {
            out.write(record(56, 0x06064b50)
                    .putLong(44)
                    .putShort(ZIP64_VERSION)
                    .putShort(ZIP64_VERSION)
                    .putLong(0)
                    .putLong(count)
                    .putLong(count)
                    .putLong(directory.size())
                    .putLong(start)
                    .array());
            out.write(record(20, 0x07064b50)
                    .putInt(0)
                    .putLong(start + directory.size())
                    .putInt(1)
                    .array());
        }
        short entries = (short) Math.min(count, TOO_MANY);
        out.write(record(22, 0x06054b50)
                .putInt(0)
                .putShort(entries)
                .putShort(entries)
                .putInt(directory.size())
                .putInt((int) Math.min(start, TOO_LARGE))
                .array());
        out.flush();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private long position() throws IOException {
        out.flush();
        return file.position();
    }

    private static ByteBuffer record(int length, int signature) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN).putInt(signature);
    }
}
