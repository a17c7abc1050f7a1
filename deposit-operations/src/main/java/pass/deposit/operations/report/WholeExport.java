package pass.deposit.operations.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** An export that has been written to its end before anyone gets a byte of it. It waits in a temporary file. */
public final class WholeExport implements AutoCloseable {
    private final FileChannel file;

    /** Writes an export's text. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private WholeExport(FileChannel file) {
        this.file = file;
    }

    /** It throws {@code ConfigurationException} if the folder cannot hold it. */
    public static WholeExport of(Path folder, Content content) {
        try {
            FileChannel file = DiskBackedValues.temporaryFile(folder);
            try {
                Writer out = new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(file), UTF_8));
                content.writeTo(out);
                out.flush();
                return new WholeExport(file);
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
        } catch (IOException e) {
            throw DiskBackedValues.failure(folder, e);
        }
    }

    /** In bytes. */
    public long size() throws IOException {
        return file.size();
    }

    public void copyTo(OutputStream out) throws IOException {
        Channels.newInputStream(file.position(0)).transferTo(out);
        out.flush();
    }

    /** A file that is there is replaced in one step, or stays as it was. A pipe or a device can only be written to. */
    public void saveAs(Path given) throws IOException {
        boolean exists = Files.exists(given);
        if (exists && !Files.isRegularFile(given)) {
            try (OutputStream out = Files.newOutputStream(given)) {
                copyTo(out);
            }
            return;
        }
        Path target = exists ? given.toRealPath() : given;
        Path part = target.resolveSibling("." + UUID.randomUUID() + ".part");
        try {
            try (FileChannel out = FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(target));
                }
                copyTo(Channels.newOutputStream(out));
                out.force(true);
            }
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
