package pass.deposit.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import pass.deposit.sandbox.DebianSetup;
import pass.deposit.sandbox.StockServer;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.node.ObjectNode;

/** For tests that each start one of Debian's servers with settings of their own. Packages go straight into /upload. */
@Tag("full")
abstract class StockTrial extends TransportTrial {
    static final String ONE_STEP = "\"two-step\": false";

    @AutoClose
    StockServer server;

    @AutoClose
    private AutoCloseable trust;

    ObjectNode binding;

    @BeforeEach
    void trustTheCertificate() throws Exception {
        trust = Certificates.trustHere();
    }

    void start(Stock stock, String settings) {
        server = stock.start(settings == null ? "" : settings);
        binding = stock.binding(server).put("default-directory", "/upload");
    }

    /** Before a server is started, one that serves only to build the package. */
    @Override
    ObjectNode binding() {
        return binding == null ? Configs.filesystem(folder) : binding.deepCopy();
    }

    ObjectNode oneStep() {
        return binding().put("two-step", false);
    }

    Path target() {
        return server.folder().home().resolve("upload").resolve(parcel.name());
    }

    /** A file under the package's name that the account could replace. */
    void plantAnothersFile() throws IOException {
        Files.setAttribute(Files.writeString(target(), "another's"), "unix:uid", DebianSetup.FIRST_ID);
    }

    void enlargePackage(int bytes) throws IOException {
        byte[] content = new byte[bytes];
        new Random(1).nextBytes(content);
        Files.write(parcel.spooled().file(), content);
        repack(parcel.spooled().options());
    }

    void assertHoldsOnlyThePackage() {
        assertThat(server.folder().files()).containsExactly(target());
        assertThat(target()).hasSameBinaryContentAs(parcel.spooled().file());
    }

    TransportException checkFailure(ObjectNode binding) {
        return catchThrowableOfType(TransportException.class, () -> check(binding));
    }

    static void assertFails(TransportException failure, Kind kind, String... words) {
        assertThat(failure).hasMessageContainingAll(words);
        assertThat(failure.kind()).as(failure.getMessage()).isEqualTo(kind);
    }
}
