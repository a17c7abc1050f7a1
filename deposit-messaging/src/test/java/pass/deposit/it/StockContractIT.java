package pass.deposit.it;

import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.File;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.Sandbox;
import pass.deposit.sandbox.StockServer;
import tools.jackson.databind.node.ObjectNode;

/** The contract against Debian's servers: as they ship, and in set-ups that a delivery must take in its stride. */
@Tag("full")
@ParameterizedClass(name = "{0} {1} {2} {3}")
@MethodSource("setUps")
class StockContractIT extends FileDropContract {
    private static StockServer shared;
    private static AutoCloseable trust;

    private final Stock stock;
    private final String keys;
    private StockServer server = shared;
    private ObjectNode binding;

    StockContractIT(ArgumentsAccessor setUp) {
        stock = setUp.get(0, Stock.class);
        keys = setUp.getString(1);
    }

    /** The server, more keys for the binding, the server's settings, and the latest TLS that the client has. */
    static Stream<Arguments> setUps() {
        return Stream.of(
                arguments(Stock.VSFTPD, "{}", "", "TLS"),
                arguments(Stock.VSFTPD, "{}", "cmds_denied=SIZE", "TLS"),
                arguments(Stock.VSFTPD_TLS, "{}", "", "TLSv1.3"),
                arguments(Stock.VSFTPD_TLS, "{}", "", "TLSv1.2"),
                arguments(Stock.PROFTPD, "{}", "", "TLS"),
                arguments(Stock.PROFTPD, "{\"max-connections\": 1}", "MaxClientsPerUser 1", "TLS"),
                arguments(Stock.PROFTPD_TLS, "{}", "", "TLSv1.3"),
                arguments(Stock.PROFTPD_TLS, "{}", "", "TLSv1.2"),
                arguments(Stock.PURE_FTPD, "{}", "", "TLS"),
                arguments(Stock.PURE_FTPD_TLS, "{}", "", "TLSv1.3"),
                arguments(Stock.OPENSSH, "{}", "", "TLS"));
    }

    @BeforeParameterizedClassInvocation
    static void start(ArgumentsAccessor setUp) throws Exception {
        trust = Certificates.trustHere(setUp.getString(3));
        shared = setUp.get(0, Stock.class).start(setUp.getString(2));
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    static void stop() throws Exception {
        trust.close();
        shared.close();
    }

    @AfterEach
    void clean() {
        if (!server.equals(shared)) {
            server.close();
        }
        Stream.of(shared.folder().home().resolve("upload").toFile().listFiles())
                .map(File::toPath)
                .forEach(Sandbox::delete);
    }

    @Override
    ObjectNode binding() {
        binding = binding == null ? stock.binding(server).setAll(Configs.object(keys)) : binding;
        return binding.deepCopy();
    }

    @Override
    DropFolder drop() {
        return server.folder();
    }

    @Override
    void denyQuestions() {
        server = stock.start(stock.denyingQuestions());
        binding = null;
    }
}
