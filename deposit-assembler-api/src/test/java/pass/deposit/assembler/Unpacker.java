package pass.deposit.assembler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Reads a zip, a tar or a tar.gz to its very end, so that a truncated or damaged one fails. */
public final class Unpacker {
    private Unpacker() {}

    public static Map<String, byte[]> unpack(Path file) {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try {
            byte[] bytes = Files.readAllBytes(file);
            if (bytes[0] == 'P' && bytes[1] == 'K') {
                try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes));
                        ZipFile directory = new ZipFile(file.toFile())) {
                    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                        assertThat(entries.put(entry.getName(), zip.readAllBytes()))
                                .isNull();
                    }
                    assertThat(directory.size()).isEqualTo(entries.size());
                }
                return entries;
            }
            byte[] plain =
                    bytes[0] == 0x1f ? new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes() : bytes;
            TarArchiveInputStream tar = new TarArchiveInputStream(new ByteArrayInputStream(plain));
            for (ArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                assertThat(entries.put(entry.getName(), tar.readAllBytes())).isNull();
            }
            return entries;
        } catch (IOException e) {
            throw new UncheckedIOException(file + " is not a whole archive", e);
        }
    }
}
