package pass.deposit.assembler.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pass.deposit.assembler.ArchiveFormat;
import pass.deposit.assembler.Checksum;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.Unpacker;

class ArchiveTest {
    private static Path write(ArchiveFormat format, Map<String, byte[]> entries) throws IOException {
        Path file = Files.createTempFile(Path.of("target"), "archive", format.extension());
        try (Archive archive = Archive.create(format, file, Fixtures.NOW)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                archive.add(entry.getKey(), entry.getValue().length, new ByteArrayInputStream(entry.getValue()));
            }
            archive.finish();
        }
        return file;
    }

    /** Stretches of noise, text and zeros, whose ends fall on and around the block boundaries. */
    private static byte[] mixture(Random random) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int stretches = random.nextInt(4); stretches > 0; stretches--) {
            byte[] stretch = new byte
                    [List.of(1, 511, 8192, 65_535, 261_632, 262_144, 600_000).get(random.nextInt(7))
                            + random.nextInt(2)];
            int kind = random.nextInt(3);
            for (int i = 0; i < stretch.length && kind > 0; i++) {
                stretch[i] = (byte) (kind == 1 ? random.nextInt() : '0' + random.nextInt(4));
            }
            bytes.writeBytes(stretch);
        }
        return bytes.toByteArray();
    }

    @Property(seed = "13", tries = 45)
    void everyByteOfAnyMixtureComesBack(@ForAll ArchiveFormat format, @ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Map<String, byte[]> entries = new TreeMap<>(
                Map.of("a", mixture(random), "data/b", mixture(random), "c".repeat(150), mixture(random)));
        Path file = write(format, entries);
        Map<String, byte[]> read = Unpacker.unpack(file);
        assertThat(read.keySet()).isEqualTo(entries.keySet());
        entries.forEach((name, bytes) ->
                assertThat(Arrays.mismatch(read.get(name), bytes)).isEqualTo(-1));
        Files.delete(file);
    }

    @Property(seed = "14", tries = 20)
    void digestsOfEachEntryAreThoseOfItsOwnBytes(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        for (byte[] entry : List.of(mixture(random), new byte[0], mixture(random))) {
            Digests digests = new Digests(List.of(Checksum.values()), entry.length);
            assertThat(digests.watching(new ByteArrayInputStream(entry)).readAllBytes())
                    .hasSameSizeAs(entry);
            Map<Checksum, String> taken = digests.finish();
            for (Checksum checksum : Checksum.values()) {
                assertThat(taken).containsEntry(checksum, checksum.of(new ByteArrayInputStream(entry)));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ZIP", "TAR_GZIP"})
    void noiseDoesNotGrowAndAGradientShrinks(ArchiveFormat format) throws IOException {
        byte[] bytes = new byte[2 << 20];
        new Random(1).nextBytes(bytes);
        assertThat(Files.size(write(format, Map.of("noise", bytes)))).isLessThan(bytes.length + 2000);
        IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) i);
        assertThat(Files.size(write(format, Map.of("gradient", bytes)))).isLessThan(bytes.length / 50);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "TAR_GZIP|tar -xzOf",
                "TAR|tar -xOf",
                "ZIP|unzip -p",
                "ZIP|python3 -c import(sys,zipfile);sys.stdout.buffer.write(zipfile.ZipFile(sys.argv[1]).read('a'))",
                "TAR_GZIP|python3 -c import(sys,tarfile);sys.stdout.buffer.write(tarfile.open(sys.argv[1]).extractfile('a').read())"
            })
    void otherProgramsReadIt(ArchiveFormat format, String command) throws Exception {
        List<String> words = new ArrayList<>(Stream.of(command.split(" "))
                .map(word -> word.replaceFirst("import\\((.*?)\\)", "import $1"))
                .toList());
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, words.get(0)))),
                words.get(0) + " is not on the PATH");
        byte[] bytes = new byte[1 << 20];
        new Random(2).nextBytes(bytes);
        Arrays.fill(bytes, 300_000, 700_000, (byte) 'x');
        words.add(write(format, Map.of("a", bytes)).toString());
        Process reader = new ProcessBuilder(words).start();
        assertThat(Arrays.mismatch(reader.getInputStream().readAllBytes(), bytes))
                .isEqualTo(-1);
        assertThat(reader.waitFor()).isZero();
    }

    @Test
    void zipWithMoreEntriesThanItsPlainFormAllowsIsRead() throws IOException {
        Path file = write(
                ArchiveFormat.ZIP,
                IntStream.range(0, 66_000).boxed().collect(Collectors.toMap(String::valueOf, number -> new byte[0])));
        try (ZipFile zip = new ZipFile(file.toFile())) {
            assertThat(zip.size()).isEqualTo(66_000);
        }
    }

    @ParameterizedTest
    @EnumSource
    void entryOfAnotherSizeThanAnnouncedIsAnError(ArchiveFormat format, @TempDir Path folder) throws IOException {
        try (Archive archive = Archive.create(format, folder.resolve("a"), Fixtures.NOW)) {
            assertThatThrownBy(() -> archive.add("short", 2, new ByteArrayInputStream(new byte[1])))
                    .hasMessageContaining("short has 1 bytes");
        }
    }
}
