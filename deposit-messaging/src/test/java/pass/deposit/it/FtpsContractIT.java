package pass.deposit.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.ftpserver.ssl.SslConfigurationFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.FtpSite;
import pass.deposit.transport.TransportException;
import tools.jackson.databind.node.ObjectNode;

class FtpsContractIT extends FileDropContract {
    private static AutoCloseable trust;
    private FtpSite ftps;

    static FtpSite secureServer(Path home) {
        SslConfigurationFactory tls = new SslConfigurationFactory();
        tls.setKeystoreFile(Certificates.store().toFile());
        tls.setKeystorePassword(Certificates.PASSWORD);
        return new FtpSite(home, (listener, data) -> listener.setSslConfiguration(tls.createSslConfiguration()));
    }

    @BeforeAll
    static void trustTheCertificate() throws Exception {
        trust = Certificates.trustHere();
    }

    @AfterAll
    static void stopTrusting() throws Exception {
        trust.close();
    }

    private FtpSite server() {
        ftps = ftps == null ? secureServer(folder.resolve("ftps")) : ftps;
        return ftps;
    }

    @AfterEach
    void stop() {
        server().close();
    }

    @Override
    ObjectNode binding() {
        return Configs.ftps(server().port());
    }

    @Override
    DropFolder drop() {
        return server().folder();
    }

    @Override
    void denyQuestions() {
        server().hideFiles();
    }

    @Test
    void loginAndDataAreBothProtected() throws TransportException {
        with(binding().put("use-pasv", false), session -> session.commit(session.stage(parcel, FIRST)));
        assertThat(finished()).isOne();
        assertThat(ftps.commands()).startsWith("AUTH TLS").containsSubsequence("PASS", "PROT P");
    }

    @Test
    void serverWithAnotherNameOrNoTlsGetsNoPassword() {
        assertThat(failure(binding().put("server-fqdn", "127.0.0.1")))
                .hasMessageContaining("no trusted TLS connection");
        ftps.refuse("AUTH", 502, "No TLS here");
        assertThat(failure(binding()))
                .hasMessageContainingAll("No TLS here", "use-tls")
                .extracting("kind")
                .isEqualTo(TransportException.Kind.REFUSED);
        assertThat(ftps.commands()).doesNotContain("PASS");
    }
}
