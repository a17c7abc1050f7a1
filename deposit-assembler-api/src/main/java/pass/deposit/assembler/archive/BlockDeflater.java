package pass.deposit.assembler.archive;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Writes one ordinary deflate stream from blocks that are handled on their own. A block that is compressed already, as
 * most of a PDF, DOCX or video is, goes through as it is; the others are deflated on all cores.
 */
final class BlockDeflater extends OutputStream {
    private static final int BLOCK = 256 * 1024;
    private static final int WINDOW = 32 * 1024;
    private static final int LONGEST_STORED = 65_535;
    /** Within a few percent of the default level's size, and faster. */
    private static final int LEVEL = 5;

    private final OutputStream out;
    private final CRC32 crc = new CRC32();
    private final Deque<CompletableFuture<byte[]>> pending = new ArrayDeque<>();
    private byte[] block;
    private byte[] window = new byte[0];
    private int filled;
    private long size;

    /** The expected size only keeps a small entry from taking a large buffer. */
    BlockDeflater(OutputStream out, long expected) {
        this.out = out;
        block = new byte[(int) Math.min(BLOCK, expected + 1024)];
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, block.length - filled);
            System.arraycopy(bytes, offset + done, block, filled, count);
            filled += count;
            done += count;
            if (filled == block.length) {
                endBlock(false);
            }
        }
    }

    /** Ends the deflate stream, and leaves the one beneath it open. */
    void finish() throws IOException {
        endBlock(true);
        drain(0);
        storedHeader(0, true);
    }

    long crc() {
        return crc.getValue();
    }

    long size() {
        return size;
    }

    private void endBlock(boolean last) throws IOException {
        byte[] bytes = block;
        int length = filled;
        byte[] before = window;
        crc.update(bytes, 0, length);
        size += length;
        filled = 0;
        window = Arrays.copyOfRange(bytes, Math.max(0, length - WINDOW), length);
        if (length == 0 || !Compressibility.isWorthDeflating(bytes, length)) {
            drain(0);
            store(bytes, length);
        } else if (last) {
            pending.add(CompletableFuture.completedFuture(deflate(before, bytes, length)));
        } else {
            pending.add(CompletableFuture.supplyAsync(() -> deflate(before, bytes, length), Cores.POOL));
            block = new byte[BLOCK];
            drain(Cores.COUNT + 1);
        }
    }

    private void drain(int leave) throws IOException {
        while (pending.size() > leave) {
            out.write(pending.remove().join());
        }
    }

    private void store(byte[] bytes, int length) throws IOException {
        for (int done = 0; done < length; done += LONGEST_STORED) {
            int count = Math.min(LONGEST_STORED, length - done);
            storedHeader(count, false);
            out.write(bytes, done, count);
        }
    }

    private void storedHeader(int length, boolean last) throws IOException {
        out.write(new byte[] {
            (byte) (last ? 1 : 0), (byte) length, (byte) (length >> 8), (byte) ~length, (byte) (~length >> 8)
        });
    }

    /** A sync flush ends on a byte, so the pieces can be joined. The window keeps matches across the joint. */
    private static byte[] deflate(byte[] window, byte[] bytes, int length) {
        Deflater deflater = new Deflater(LEVEL, true);
        try {
            if (window.length > 0) {
                deflater.setDictionary(window);
            }
            deflater.setInput(bytes, 0, length);
            // Deflate adds five bytes to each stretch that it cannot shrink, so this always has room.
            byte[] deflated = new byte[length + length / 64 + 256];
            return Arrays.copyOf(deflated, deflater.deflate(deflated, 0, deflated.length, Deflater.SYNC_FLUSH));
        } finally {
            deflater.end();
        }
    }
}
