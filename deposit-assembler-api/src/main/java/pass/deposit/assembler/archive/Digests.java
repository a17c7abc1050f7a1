package pass.deposit.assembler.archive;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.io.input.TeeInputStream;
import pass.deposit.assembler.Checksum;

/** Takes the digests of one entry. Each block is digested on other cores while the next is filled. */
final class Digests extends OutputStream {
    private static final int BLOCK = 256 * 1024;

    private final Map<Checksum, MessageDigest> digests = new EnumMap<>(Checksum.class);
    private ByteBuffer filling;
    private ByteBuffer handedOn;
    private CompletableFuture<Void> running = CompletableFuture.allOf();

    Digests(List<Checksum> checksums, long size) {
        checksums.forEach(checksum -> digests.put(checksum, checksum.start()));
        filling = ByteBuffer.allocate(digests.isEmpty() ? 0 : (int) Math.min(BLOCK, size + 1));
        handedOn = ByteBuffer.allocate(filling.capacity());
    }

    /** The same bytes, digested as they are read. */
    InputStream watching(InputStream bytes) {
        return digests.isEmpty() ? bytes : new TeeInputStream(bytes, this);
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, filling.remaining());
            filling.put(bytes, offset + done, count);
            done += count;
            if (!filling.hasRemaining()) {
                handOn();
            }
        }
    }

    /** Ends the entry, and returns its digests in lower-case hex. */
    Map<Checksum, String> finish() {
        running.join();
        Map<Checksum, String> results = new EnumMap<>(Checksum.class);
        digests.forEach((checksum, digest) -> {
            digest.update(filling.duplicate().flip());
            results.put(checksum, HexFormat.of().formatHex(digest.digest()));
        });
        return results;
    }

    private void handOn() {
        running.join();
        ByteBuffer full = filling;
        filling = handedOn.clear();
        handedOn = full;
        running = CompletableFuture.allOf(digests.values().stream()
                .map(digest -> CompletableFuture.runAsync(
                        () -> digest.update(full.duplicate().flip()), Cores.POOL))
                .toArray(CompletableFuture<?>[]::new));
    }
}
