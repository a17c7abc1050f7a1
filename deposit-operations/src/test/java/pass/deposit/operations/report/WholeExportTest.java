package pass.deposit.operations.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeExportTest {
    @TempDir
    private Path folder;

    @Test
    void exportThatFailsLeavesNothing() {
        assertThatThrownBy(() -> WholeExport.of(folder, out -> {
                    out.write("half");
                    throw new IOException("No space left on device");
                }))
                .hasMessageContainingAll("No space left on device", "PASS_DEPOSIT_SPOOL_DIR");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void replacedFileStaysPrivate() throws IOException {
        Path file = Files.writeString(folder.resolve("week.csv"), "last week's, which was longer");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        try (WholeExport export = WholeExport.of(folder, out -> out.write("Núñez"))) {
            export.saveAs(file);
        }
        assertThat(Files.readString(file)).isEqualTo("Núñez");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(folder.toFile().list()).containsExactly("week.csv");
    }
}
