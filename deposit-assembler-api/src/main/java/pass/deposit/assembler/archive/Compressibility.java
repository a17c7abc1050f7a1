package pass.deposit.assembler.archive;

import java.util.Arrays;
import java.util.zip.Deflater;

/** Judges from samples of the bytes, never from a name or a media type, whether deflating would pay. */
final class Compressibility {
    private static final int SLICES = 16;
    private static final int SLICE = 512;
    private static final int TRIAL = 2048;
    /** In bits for each byte. Random bytes show about 7.98 in a sample of this size. */
    private static final double NEARLY_RANDOM = 7.8;

    private Compressibility() {}

    static boolean isWorthDeflating(byte[] bytes, int length) {
        return length < SLICES * SLICE || entropy(bytes, length) < NEARLY_RANDOM || repeats(bytes, length);
    }

    private static double entropy(byte[] bytes, int length) {
        int[] counts = new int[256];
        for (int slice = 0; slice < SLICES; slice++) {
            int start = slice * (length / SLICES);
            for (int i = start; i < start + SLICE; i++) {
                counts[bytes[i] & 0xFF]++;
            }
        }
        return Arrays.stream(counts)
                        .filter(count -> count > 0)
                        .mapToDouble(count -> count / (double) (SLICES * SLICE))
                        .map(share -> -share * Math.log(share))
                        .sum()
                / Math.log(2);
    }

    /** A gradient uses every value equally often, and shrinks all the same. */
    private static boolean repeats(byte[] bytes, int length) {
        Deflater trial = new Deflater(Deflater.BEST_SPEED, true);
        try {
            trial.setInput(bytes, (length - TRIAL) / 2, TRIAL);
            trial.finish();
            return trial.deflate(new byte[TRIAL]) < TRIAL * 0.97;
        } finally {
            trial.end();
        }
    }
}
