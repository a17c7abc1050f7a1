package pass.deposit.system.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLConnection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.net.ftp.FTP;
import org.apache.commons.net.ftp.FTPClient;
import pass.deposit.sandbox.FtpSite;
import pass.deposit.sandbox.PassClient;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.FedoraSite;

/** The benchmark's baseline: Fedora's bytes to the FTP server, with no queue, no parsing, no package and no checks. */
record BareClient(FedoraSite site) {
    void copy(List<URI> binaries) throws IOException {
        copy(binaries, bytes -> bytes);
    }

    void copy(List<URI> binaries, IOFunction<InputStream, InputStream> onTheWay) throws IOException {
        FTPClient ftp = new FTPClient();
        ftp.setBufferSize(256 * 1024);
        ftp.connect("127.0.0.1", site.ftp.port());
        ftp.setTcpNoDelay(true);
        assertThat(ftp.login(FtpSite.USER, FtpSite.PASSWORD) && ftp.setFileType(FTP.BINARY_FILE_TYPE))
                .isTrue();
        ftp.enterLocalPassiveMode();
        try (OutputStream upload = ftp.storeFileStream("bare-" + UUID.randomUUID())) {
            for (URI binary : binaries) {
                URLConnection fedora = binary.toURL().openConnection();
                fedora.setRequestProperty("Authorization", Web.basic("fedoraAdmin", "moo"));
                fedora.setRequestProperty("User-Agent", "sandbox");
                try (InputStream bytes = onTheWay.apply(fedora.getInputStream())) {
                    IOUtils.copy(bytes, upload, 128 * 1024);
                }
            }
        }
        assertThat(ftp.completePendingCommand()).isTrue();
        ftp.logout();
        ftp.disconnect();
    }

    List<URI> files(URI submission) {
        return site.pass.read(submission).referrers().stream()
                .filter(id -> id.getPath().contains("/files/"))
                .toList();
    }

    List<URI> binaries(URI submission) {
        return files(submission).stream()
                .map(file -> site.pass.read(file).link("uri"))
                .toList();
    }

    /** Looks the addresses up now, and returns the same requests and upload that the service makes for the Submission. */
    Callable<URI> prepare(URI submission) {
        PassClient pass = site.pass;
        Resource known = pass.read(submission);
        List<URI> binaries = binaries(submission);
        List<URI> reads = Stream.of(
                        List.of(site.pmc, known.link("submitter")),
                        files(submission),
                        binaries.stream()
                                .map(binary -> URI.create(binary + "/fcr:metadata"))
                                .toList())
                .flatMap(List::stream)
                .toList();
        String record = "{\"version\": 1, \"phase\": \"delivered\", \"packageName\": \"" + "x".repeat(350) + "\"}";
        return () -> {
            pass.read(submission);
            pass.read(known.link("publication"));
            reads.forEach(address -> Web.send(PassClient.request(address).header("Accept", "application/n-triples")));
            pass.update(submission, Map.of("aggregatedDepositStatus", "in-progress", Resource.RECORD, record));
            URI deposit = site.legacyDeposit(submission, site.pmc, Map.of(Resource.RECORD, record));
            copy(binaries);
            pass.update(deposit, Map.of(Resource.RECORD, record + " "));
            URI copy = pass.create(
                    "RepositoryCopy",
                    Map.of(
                            "copyStatus",
                            "in-progress",
                            "repository",
                            site.pmc,
                            "publication",
                            known.link("publication")));
            pass.update(
                    deposit,
                    Map.of("depositStatus", "submitted", "repositoryCopy", copy, Resource.RECORD, record + "  "));
            return deposit;
        };
    }
}
