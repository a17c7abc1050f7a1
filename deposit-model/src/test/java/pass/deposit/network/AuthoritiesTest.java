package pass.deposit.network;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Variables;

/** The JVM's own authorities serve as samples. */
class AuthoritiesTest {
    private final List<X509Certificate> known = trusted(null);
    private final String first = pem(known.get(0));
    private final Path folder;

    AuthoritiesTest(@TempDir Path folder) throws GeneralSecurityException {
        this.folder = folder;
    }

    @AfterEach
    void forget() {
        Authorities.install(List.of());
    }

    @Test
    void severalFilesMayEachHoldSeveralCertificates() throws Exception {
        String both = file(("subject=Université\n" + first + "\n# next\n" + pem(known.get(1))).getBytes(ISO_8859_1));
        assertThat(read(both + " , " + file(pem(known.get(2)).getBytes(UTF_8)) + ","))
                .containsExactlyElementsOf(known.subList(0, 3));
    }

    @Test
    void fileMayBeSavedOnWindowsOrPastedFromElsewhere() throws IOException {
        for (byte[] saved : List.of(
                first.getBytes(UTF_16),
                ("\uFEFF" + first).getBytes(UTF_8),
                first.indent(4).getBytes(UTF_8),
                first.replaceAll("\\R", " ").getBytes(UTF_8))) {
            assertThat(read(file(saved))).containsExactly(known.get(0));
        }
    }

    @Test
    void whatIsNoCertificateIsNamed() throws Exception {
        assertRefused(folder.resolve("absent.pem").toString(), "absent.pem\" does not exist");
        assertRefused(folder.toString(), "could not be read");
        assertRefused(first, "not their text");
        assertRefused(file(known.get(0).getEncoded()), "such as DER");
        Map<String, String> faults = Map.of(
                "",
                "holds no certificate",
                "<html>404</html>",
                "holds no certificate",
                first + first.replace("CERTIFICATE", "RSA PRIVATE KEY"),
                "holds a private key",
                first.replace("CERTIFICATE", "CERTIFICATE REQUEST"),
                "\"CERTIFICATE REQUEST\" block",
                first + first.substring(0, 300),
                "cut short in its certificate number 2",
                first.substring(0, 300) + first,
                "cut short in its certificate number 1",
                first.substring(300) + first,
                "no line -----BEGIN",
                first.replaceFirst("MII", "AAA"),
                "damaged");
        for (Map.Entry<String, String> fault : faults.entrySet()) {
            assertRefused(file(fault.getKey().getBytes(UTF_8)), fault.getValue());
        }
    }

    @Test
    void authoritiesAreAddedToThePublicOnesAndToAnyTrustStore() throws Exception {
        KeyStore own = KeyStore.getInstance("PKCS12");
        own.load(null, null);
        own.setCertificateEntry("own", known.get(1));
        Authorities.install(List.of(known.get(0)));
        assertThat(trusted(own)).containsExactlyInAnyOrder(known.get(0), known.get(1));
        assertThat(trusted(null)).containsExactlyInAnyOrderElementsOf(known);
    }

    private static void assertRefused(String setting, String words) {
        assertThatThrownBy(() -> read(setting))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith("PASS_DEPOSIT_CA_FILES: ")
                .hasMessageContaining(words);
    }

    private static List<X509Certificate> read(String setting) {
        return Authorities.read(Variables.of(Map.of(Authorities.FILES, setting)));
    }

    private String file(byte[] bytes) throws IOException {
        return Files.write(Files.createTempFile(folder, "with space", ".pem"), bytes)
                .toString();
    }

    private static String pem(X509Certificate certificate) throws GeneralSecurityException {
        return "-----BEGIN CERTIFICATE-----\r\n" + Base64.getMimeEncoder().encodeToString(certificate.getEncoded())
                + "\r\n-----END CERTIFICATE-----\r\n";
    }

    private static List<X509Certificate> trusted(@Nullable KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return List.of(((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers());
    }
}
