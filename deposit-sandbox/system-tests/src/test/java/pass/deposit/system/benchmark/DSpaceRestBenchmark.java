package pass.deposit.system.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLConnection;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.DSpaceRestConfigs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.FedoraSite;

/** A large file through DSpace's REST API, by the real jar with its 96 MB heap. Nothing is asserted about time. */
class DSpaceRestBenchmark {
    private static final long SIZE = 400_000_000;
    private static final byte[] HEAD =
            "--cut-here\r\nContent-Disposition: form-data; name=\"file\"; filename=\"video.mp4\"\r\n\r\n"
                    .getBytes(UTF_8);
    private static final byte[] TAIL = "\r\n--cut-here--\r\n".getBytes(UTF_8);

    @AutoClose
    private final FedoraSite site = new FedoraSite();

    private final DSpaceServer dspace = Servers.dspace();
    private final Map<String, String> login =
            new HashMap<>(Map.of("X-XSRF-TOKEN", "bare", "Cookie", "DSPACE-XSRF-COOKIE=bare"));

    @Test
    void dspaceRest() throws Exception {
        URI repository = site.repository(
                "rest",
                DSpaceRestConfigs.member(DSpaceRestConfigs.binding(dspace.port(), DSpaceServer.Collection.DIRECT)));
        Path spool = site.home.resolve("spool");
        site.env.put("PASS_DEPOSIT_SPOOL_DIR", spool.toString());
        Jvm service = site.listen();
        for (int warmUp = 0; warmUp < 20; warmUp++) {
            site.awaitDeposit(site.submit(repository), repository, "accepted");
        }
        URI binary = site.pass.upload(site.legacySubmission(site.pmc), Measure.upload(SIZE, 1));
        Path onDisk = site.home.resolve("video.mp4");
        Files.copy(Measure.noise(SIZE, 1), onDisk);

        List<Double> sending = new ArrayList<>();
        List<Double> whole = new ArrayList<>();
        List<Double> bareUpload = new ArrayList<>();
        List<Double> bareCopy = new ArrayList<>();
        List<Double> overlapped = new ArrayList<>();
        for (int round = 0; round < 5; round++) {
            bareCopy.add(upload(() -> fromFedora(binary)));
            overlapped.add(upload(() -> Measure.spooling(fromFedora(binary), site.home)));
            bareUpload.add(upload(() -> Files.newInputStream(onDisk)));
            URI submission = new Manuscript(site.title())
                    .file(Map.of("name", "video.mp4", "fileRole", "manuscript", "uri", binary), null)
                    .draft(site.pass, repository);
            Phases phases = Phases.of(
                    site,
                    submission,
                    () -> FileUtils.sizeOfDirectory(spool.toFile()) >= SIZE,
                    () -> service.output()
                            .lines()
                            .anyMatch(line -> line.contains(" of " + submission) && line.contains("is accepted")));
            sending.add(phases.sending());
            whole.add(phases.total());
            assertThat(site.items(submission).get(0).files()).extracting("size").containsExactly(SIZE);
        }
        Files.delete(onDisk);
        row("the spool", sending, bareUpload, "a bare upload");
        row("Fedora", whole, bareCopy, "a bare copy");
        Measure.overlapRow("DSpace", overlapped, whole);
    }

    private static void row(String source, List<Double> ours, List<Double> bare, String baseline) {
        Measure.row(
                "A 400 MB file from %s to DSpace's REST API | %.1f s | %.1f s | %.2f times %s",
                source,
                Measure.median(ours),
                Measure.median(bare),
                Measure.median(ours) / Measure.median(bare),
                baseline);
    }

    /** The login and the draft are no part of the baseline. */
    private String newDraft() {
        login.put(
                "Authorization",
                post(
                                "/authn/login",
                                "application/x-www-form-urlencoded",
                                "user=" + DSpaceServer.DEPOSITOR + "&password=" + DSpaceServer.PASSWORD)
                        .headers()
                        .firstValue("Authorization")
                        .orElseThrow());
        String collection = Web.exchange(
                        Web.to(URI.create(dspace.api() + "/pid/find?id=" + DSpaceServer.Collection.DIRECT.handle())),
                        HttpResponse.BodyHandlers.discarding())
                .headers()
                .firstValue("Location")
                .orElseThrow()
                .replaceFirst(".*/", "");
        String drafts = "/submission/workspaceitems";
        return dspace.api() + drafts + "/"
                + Web.JSON
                        .readTree(post(drafts + "?owningCollection=" + collection, "application/json", "{}")
                                .body())
                        .path("id")
                        .asLong();
    }

    private HttpResponse<String> post(String path, String type, String body) {
        HttpRequest.Builder request = Web.to(URI.create(dspace.api() + path))
                .header("Content-Type", type)
                .POST(HttpRequest.BodyPublishers.ofString(body));
        login.forEach(request::setHeader);
        return Web.exchange(request, HttpResponse.BodyHandlers.ofString());
    }

    private static InputStream fromFedora(URI binary) throws IOException {
        URLConnection fedora = binary.toURL().openConnection();
        fedora.setRequestProperty("Authorization", Web.basic("fedoraAdmin", "moo"));
        return fedora.getInputStream();
    }

    /** The seconds for the bytes to go straight into one request, with no spool and no digest. */
    private double upload(Callable<InputStream> source) throws Exception {
        HttpURLConnection upload =
                (HttpURLConnection) URI.create(newDraft()).toURL().openConnection();
        login.forEach(upload::setRequestProperty);
        upload.setRequestProperty("Content-Type", "multipart/form-data; boundary=cut-here");
        upload.setDoOutput(true);
        upload.setFixedLengthStreamingMode(HEAD.length + SIZE + TAIL.length);
        return Measure.seconds(() -> {
            try (InputStream bytes = source.call();
                    OutputStream body = upload.getOutputStream()) {
                body.write(HEAD);
                IOUtils.copy(bytes, body, 128 * 1024);
                body.write(TAIL);
            }
            assertThat(upload.getResponseCode()).isEqualTo(201);
            upload.disconnect();
        });
    }
}
