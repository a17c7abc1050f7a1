package pass.deposit.transport;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.function.BooleanSupplier;
import org.apache.commons.io.input.ProxyInputStream;
import pass.deposit.assembler.SpooledPackage;

/**
 * A package to send.
 *
 * @param stillOurs false once the Deposit's lease has run out
 */
public record Parcel(SpooledPackage spooled, BooleanSupplier stillOurs) {
    public String name() {
        return spooled.name();
    }

    public long size() {
        return spooled.size();
    }

    /** The package's bytes. Reading fails once the lease has run out, which stops an upload. */
    public InputStream open() throws IOException {
        return new ProxyInputStream(Files.newInputStream(spooled.file())) {
            @Override
            protected void beforeRead(int count) throws IOException {
                if (!stillOurs.getAsBoolean()) {
                    throw new IOException("this instance no longer holds the Deposit");
                }
            }
        };
    }
}
