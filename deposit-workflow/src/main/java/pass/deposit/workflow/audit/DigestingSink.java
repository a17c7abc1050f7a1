package pass.deposit.workflow.audit;

import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import pass.deposit.assembler.Checksum;

/** Digests a download and keeps none of it. It breaks off one that is longer than the file should be. */
final class DigestingSink extends OutputStream {
    private final MessageDigest digest;
    private final long size;
    private long count;

    DigestingSink(Checksum checksum, long size) {
        digest = checksum.start();
        this.size = size;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        count += length;
        if (isOverfull()) {
            throw new IOException("it has more than " + size + " bytes");
        }
        digest.update(bytes, offset, length);
    }

    boolean isOverfull() {
        return count > size;
    }

    /** It can be asked once. */
    boolean hasReceived(String expectedDigest) {
        return count == size && HexFormat.of().formatHex(digest.digest()).equalsIgnoreCase(expectedDigest);
    }
}
