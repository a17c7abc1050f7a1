package pass.deposit.system.benchmark;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.TeeInputStream;

/** Times work, makes content, and prints the benchmark's rows. */
final class Measure {
    interface Work {
        void run() throws Exception;
    }

    interface Stopwatch {
        double seconds(Work work) throws Exception;
    }

    private Measure() {}

    static double seconds(Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    static void row(String format, Object... values) {
        System.out.println("| " + String.format(Locale.ROOT, format, values) + " |");
    }

    /** Random bytes that repeat only after far more than deflate can see. */
    static InputStream noise(long size, long seed) {
        byte[] pattern = new byte[(int) Math.min(size, 4 << 20)];
        new Random(seed).nextBytes(pattern);
        List<InputStream> repeats = Stream.<InputStream>generate(() -> new ByteArrayInputStream(pattern))
                .limit(size / pattern.length + 1)
                .toList();
        try {
            return BoundedInputStream.builder()
                    .setInputStream(new SequenceInputStream(Collections.enumeration(repeats)))
                    .setMaxCount(size)
                    .get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static HttpRequest.BodyPublisher upload(long size, long seed) {
        return HttpRequest.BodyPublishers.fromPublisher(
                HttpRequest.BodyPublishers.ofInputStream(() -> noise(size, seed)), size);
    }

    /** The same bytes, which are given the service's three digests and written to a file as they are read. */
    static InputStream spooling(InputStream bytes, Path folder) throws IOException {
        InputStream digested = bytes;
        for (MessageDigest digest :
                List.of(DigestUtils.getSha1Digest(), DigestUtils.getMd5Digest(), DigestUtils.getSha256Digest())) {
            digested = new DigestInputStream(digested, digest);
        }
        OutputStream file =
                Files.newOutputStream(Files.createTempFile(folder, "spooled", ""), StandardOpenOption.DELETE_ON_CLOSE);
        return new TeeInputStream(digested, new BufferedOutputStream(file, 128 * 1024), true);
    }

    /** What sending while spooling could gain, by a bare client that does so, and has nothing else to do. */
    static void overlapRow(String target, List<Double> overlapped, List<Double> ours) {
        row(
                "A bare copy to %s that also digests and spools | %.1f s | %.1f s by the service | %.0f%% less",
                target, median(overlapped), median(ours), 100 * (1 - median(overlapped) / median(ours)));
    }
}
