package pass.deposit.transport;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.io.input.ProxyInputStream;
import pass.deposit.assembler.FileSet;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.model.content.Article;

/**
 * A package to send.
 *
 * @param stillOurs false once the Deposit's lease has run out
 */
public record Parcel(SpooledPackage spooled, BooleanSupplier stillOurs) {
    /** A package that has left the spool, as far as its drafts are known by it. */
    public static Parcel withoutBytes(String name, PackageOptions options, Article article) {
        return new Parcel(new SpooledPackage(Path.of(""), name, 0, options, article, List.of()), () -> false);
    }

    public String name() {
        return spooled.name();
    }

    public long size() {
        return spooled.size();
    }

    /** The package's bytes. Reading fails once the lease has run out, which stops an upload. */
    public InputStream open() throws IOException {
        return whileOurs(Files.newInputStream(spooled.file()));
    }

    /** The files and their description, if the format sends files one by one. */
    public FileSet fileSet() throws TransportException {
        try {
            return FileSet.read(spooled.file());
        } catch (IOException e) {
            throw new TransportException(TransportException.Kind.UNAVAILABLE, "the spooled files could not be read", e);
        }
    }

    /** The bytes of one file of {@link #fileSet}. Reading fails once the lease has run out. */
    public InputStream open(FileSet.File file) throws IOException {
        return whileOurs(file.openIn(spooled.file()));
    }

    private InputStream whileOurs(InputStream bytes) {
        return new ProxyInputStream(bytes) {
            @Override
            protected void beforeRead(int count) throws IOException {
                if (!stillOurs.getAsBoolean()) {
                    throw new IOException("this instance no longer holds the Deposit");
                }
            }
        };
    }
}
