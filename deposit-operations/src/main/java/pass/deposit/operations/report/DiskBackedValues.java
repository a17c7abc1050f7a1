package pass.deposit.operations.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.settings.ConfigurationException;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/** Keeps a report's values: the first few hundred in memory, and the rest in a file that ends with the process at the latest. */
public final class DiskBackedValues implements AutoCloseable {
    static final int IN_MEMORY = 500;

    private final Path folder;
    private int kept;
    private @Nullable FileChannel file;

    /** Only a long report loads this. */
    private static final class Json {
        static final JsonMapper MAPPER =
                JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    }

    public DiskBackedValues(Path folder) {
        this.folder = folder;
    }

    /** The supplier works until this is closed. */
    public synchronized <T> Supplier<T> keep(T value, Class<T> type) {
        if (kept++ < IN_MEMORY) {
            return () -> value;
        }
        try {
            FileChannel channel = file();
            long start = channel.size();
            ByteBuffer json = ByteBuffer.wrap(Json.MAPPER.writeValueAsBytes(value));
            int length = json.remaining();
            while (json.hasRemaining()) {
                channel.write(json, start + json.position());
            }
            return () -> Json.MAPPER.readValue(read(start, length), type);
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    private synchronized byte[] read(long start, int length) {
        try {
            return Channels.newInputStream(file().position(start)).readNBytes(length);
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }

    private FileChannel file() throws IOException {
        if (file == null) {
            file = temporaryFile(folder);
        }
        return file;
    }

    /** It is gone once it is closed, or the process ends. */
    static FileChannel temporaryFile(Path folder) throws IOException {
        return FileChannel.open(
                Files.createTempFile(Files.createDirectories(folder), "report-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    static ConfigurationException failure(Path folder, IOException e) {
        return new ConfigurationException("This report needs a temporary file in " + folder + " (" + Text.cause(e)
                + "). Make room there, or set PASS_DEPOSIT_SPOOL_DIR to another folder");
    }

    @Override
    public synchronized void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw failure(folder, e);
        }
    }
}
