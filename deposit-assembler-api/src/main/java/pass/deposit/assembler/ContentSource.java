package pass.deposit.assembler;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import pass.deposit.model.content.DepositFile;

/** Gives the bytes of a Submission's files. */
public interface ContentSource {
    /** A file's bytes. If they are not whole and sound, reading them fails before their end is reported. */
    record Content(long size, InputStream bytes) implements Closeable {
        @Override
        public void close() throws IOException {
            bytes.close();
        }
    }

    Content open(DepositFile file) throws IOException;
}
