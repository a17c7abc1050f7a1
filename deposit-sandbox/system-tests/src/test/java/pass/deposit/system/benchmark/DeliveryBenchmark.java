package pass.deposit.system.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FtpSite;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Sandbox;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.ServiceJar;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.ReleaseJar;
import tools.jackson.databind.node.ObjectNode;

/** The real jar, with its 96 MB heap, against the sandbox's servers. Nothing is asserted about time. */
class DeliveryBenchmark {
    private static final Duration LONG = Duration.ofMinutes(10);
    private static final int WORKERS = 4;

    @AutoClose
    private final FedoraSite site = new FedoraSite();

    private final BareClient bare = new BareClient(site);
    private int seed;

    @AfterEach
    void freeTheDisk() {
        Sandbox.delete(site.ftp.folder().home());
    }

    private URI draft(int files, long bytesEach, URI... repositories) {
        Manuscript manuscript = new Manuscript(site.title());
        IntStream.range(0, files)
                .forEach(file -> manuscript.file(
                        Map.of("name", file + ".pdf", "fileRole", "manuscript"), Measure.upload(bytesEach, ++seed)));
        return manuscript.draft(site.pass, repositories);
    }

    /** From the first press of Submit until every package has its final name on the FTP server. */
    private double deliver(List<URI> submissions) throws Exception {
        return deliver(submissions, Measure::seconds);
    }

    private double deliver(List<URI> submissions, Measure.Stopwatch watch) throws Exception {
        site.awaitQuiet();
        int wanted = site.ftp.folder().arrivals() + submissions.size();
        double seconds = watch.seconds(() -> {
            submissions.forEach(submission -> Manuscript.pressSubmit(site.pass, submission));
            Waiting.until("the packages", LONG, () -> site.ftp.folder().arrivals() == wanted);
        });
        site.awaitQuiet();
        return seconds;
    }

    private List<URI> drafts(int count) {
        return Stream.generate(() -> draft(2, 600_000, site.pmc)).limit(count).toList();
    }

    @Test
    void largeFile() throws Exception {
        site.listen();
        URI binary = site.pass.upload(site.legacySubmission(site.pmc), Measure.upload(500_000_000, 1));
        List<Double> spooling = new ArrayList<>();
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        List<Double> overlapped = new ArrayList<>();
        for (int round = 0; round < 5; round++) {
            theirs.add(Measure.seconds(() -> bare.copy(List.of(binary))));
            overlapped.add(
                    Measure.seconds(() -> bare.copy(List.of(binary), bytes -> Measure.spooling(bytes, site.home))));
            site.ftp.folder().files().forEach(file -> file.toFile().delete());
            URI submission = new Manuscript(site.title())
                    .file(Map.of("name", "video.mp4", "fileRole", "manuscript", "uri", binary), null)
                    .draft(site.pass, site.pmc);
            Phases phases = Phases.of(
                    site,
                    submission,
                    () -> !site.ftp.folder().files().isEmpty(),
                    () -> site.ftp.folder().arrivals(submission) == 1);
            spooling.add(phases.spooling());
            ours.add(phases.total());
            site.ftp.folder().files().forEach(file -> file.toFile().delete());
        }
        Measure.row(
                "A 500 MB file to FTP | %.1f s, %.1f s of it before the upload | %.1f s | %.2f times a bare copy",
                Measure.median(ours),
                Measure.median(spooling),
                Measure.median(theirs),
                Measure.median(ours) / Measure.median(theirs));
        Measure.overlapRow("FTP", overlapped, ours);
    }

    @Test
    void requests() throws Exception {
        site.useDSpace();
        site.listen();
        deliver(drafts(1));
        List<URI> one = drafts(1);
        site.awaitQuiet();
        int before = site.requests().size();
        deliver(one);
        Measure.row(
                "Fedora requests for two files and one FTP repository | %d | | ",
                site.requests().size() - before);
        URI both = draft(2, 600_000, site.pmc, site.archive);
        deliver(List.of(both));
        site.awaitDeposit(both, site.archive, "accepted");
        Measure.row(
                "Reads of each file for two repositories | %s | | ",
                bare.binaries(both).stream()
                        .map(binary -> site.requests().stream()
                                .filter(request -> request.path().equals(binary.getPath()))
                                .count())
                        .toList());
    }

    @Test
    void burst() throws Exception {
        double released = releasedBurst();
        site.useJar(ServiceJar.asBuilt());
        Jvm service = site.listen();
        deliver(drafts(200));
        ProcessorTimes.Meter ourTime = new ProcessorTimes.Meter(service);
        ProcessorTimes.Meter theirTime = new ProcessorTimes.Meter(service);
        List<Double> ours = new ArrayList<>();
        List<Double> theirs = new ArrayList<>();
        for (int round = 0; round < 3; round++) {
            ours.add(deliver(drafts(50), ourTime::seconds));
            theirs.add(bareBurst(service, drafts(50), theirTime::seconds));
        }
        double fifty = Measure.median(ours);
        Measure.row(
                "A burst of 50 | %.1f a second | %.1f a second | %.0f%% of a bare client's rate",
                50 / fifty, 50 / Measure.median(theirs), 100 * Measure.median(theirs) / fifty);
        Measure.row(
                "A burst of 50 | %.1f a second | %.1f a second | %.2f times the release's rate",
                50 / fifty, 50 / released, released / fifty);
        ourTime.printEach("A burst of 50", 150);
        theirTime.printEach("The bare client's burst", 150);
        double many = deliver(drafts(500));
        Measure.row(
                "A burst of 500 | %.0f ms each | %.0f ms each in 50 | %.2f times the cost",
                many * 2, fifty * 20, many / 10 / fifty);
    }

    /** Both would read the same queues, so they cannot take turns. It comes first, so it also has Fedora to warm up. */
    private double releasedBurst() throws Exception {
        site.useJar(ReleaseJar.RECORD_VERSION_1.service());
        Jvm release = site.listen();
        deliver(drafts(200));
        double seconds = Measure.median(List.of(deliver(drafts(50)), deliver(drafts(50)), deliver(drafts(50))));
        release.close();
        return seconds;
    }

    /** The service is frozen meanwhile, and Submit is pressed on the clock just as it is for the service. */
    private double bareBurst(Jvm service, List<URI> submissions, Measure.Stopwatch watch) throws Exception {
        Map<URI, Callable<URI>> work =
                submissions.stream().collect(Collectors.toMap(Function.identity(), bare::prepare));
        site.awaitQuiet();
        service.signal("STOP");
        ExecutorService workers = Executors.newFixedThreadPool(WORKERS);
        try {
            return watch.seconds(() -> {
                for (Future<URI> done : submissions.stream()
                        .peek(submission -> Manuscript.pressSubmit(site.pass, submission))
                        .map(submission -> workers.submit(work.get(submission)))
                        .toList()) {
                    done.get();
                }
            });
        } finally {
            workers.shutdown();
            service.signal("CONT");
        }
    }

    @Test
    void slowRepository() throws Exception {
        CompletableFuture<Void> released = new CompletableFuture<>();
        FaultProxy held = site.own(
                new FaultProxy(site.own(new FtpSite(site.home.resolve("slow"))).port()));
        IntStream.range(0, WORKERS)
                .forEach(worker -> held.on(FaultProxy.Moment.BEFORE, "^STOR", FaultProxy.Effect.NONE, released::join));
        URI slow = site.repository("slow", Configs.nihms(Configs.ftp(held.port())));
        site.env.put("PASS_DEPOSIT_STALL_TIMEOUT_MS", "3600000");
        site.listen();
        deliver(drafts(30));
        double usual = smallDeposit();
        int waiting = 0;
        for (int count : List.of(6, 500)) {
            for (; waiting < count; waiting++) {
                Manuscript.pressSubmit(site.pass, draft(1, 1000, slow));
            }
            double beside = smallDeposit();
            Measure.row(
                    "A small Deposit while %d wait for another repository | %.2f s | %.2f s | %.2f times its usual time",
                    count, beside, usual, beside / usual);
        }
        site.own(() -> released.complete(null));
    }

    /** The median of seven. Unlike deliver, it does not wait for the queues to be empty. */
    private double smallDeposit() throws Exception {
        List<Double> times = new ArrayList<>();
        for (URI submission : drafts(7)) {
            Waiting.pause(Duration.ofMillis(500));
            times.add(Measure.seconds(() -> {
                Manuscript.pressSubmit(site.pass, submission);
                Waiting.until("the package", LONG, () -> site.ftp.folder().arrivals(submission) == 1);
            }));
        }
        return Measure.median(times);
    }

    @Test
    void manyFiles() throws Exception {
        List<Double> perFile = new ArrayList<>();
        for (int files : List.of(100, 1000)) {
            // Each File's link sends an event about its Submission, which is no part of what is measured.
            URI submission = draft(files, 20_000, site.pmc);
            site.purgeQueues();
            Jvm service = site.listen();
            deliver(drafts(20));
            perFile.add(deliver(List.of(submission)) * 1000 / files);
            service.close();
        }
        Measure.row(
                "A Submission of 1,000 files | %.1f ms each | %.1f ms each of 100 | %.2f times the cost",
                perFile.get(1), perFile.get(0), perFile.get(1) / perFile.get(0));
    }

    @Test
    void manyDeposits() throws Exception {
        site.useDSpace();
        URI reviewed = site.repository(
                "reviewed", Configs.dspace(Configs.sword(Servers.dspace().sword(), DSpaceServer.REVIEWED)));
        Jvm service = site.listen();
        Resource model = site.awaitDeposit(site.submit(reviewed), reviewed, "submitted");
        service.close();
        Map<String, List<Double>> perDeposit = new TreeMap<>();
        int made = 0;
        for (int count : List.of(500, 5000)) {
            // One in ten is polled, at real DSpace. The others wait for NIHMS, as most SUBMITTED Deposits do.
            // They are made one by one: Fedora's embedded H2 can crash under thousands of parallel creations.
            IntStream.range(made, count)
                    .forEach(number -> site.index()
                            .put(site.pass.read(site.legacyDeposit(
                                    site.pass.create("Submission", Map.of("metadata", "{\"title\": \"T\"}")),
                                    number % 10 == 0 ? reviewed : site.pmc,
                                    Map.of(
                                            "depositStatus",
                                            "submitted",
                                            Resource.RECORD,
                                            model.get(Resource.RECORD),
                                            "depositStatusRef",
                                            number % 10 == 0 ? model.get("depositStatusRef") : List.of())))));
            site.index().refresh();
            made = count;
            for (String mode : List.of("refresh", "report", "report --output=report.html")) {
                perDeposit
                        .computeIfAbsent(mode, first -> new ArrayList<>())
                        .add(Measure.seconds(() -> assertThat(
                                                site.start(mode.split(" ")).awaitExit(LONG))
                                        .isZero())
                                * 1000
                                / count);
            }
        }
        perDeposit.forEach((mode, cost) -> Measure.row(
                "%s over 5,000 Deposits | %.1f ms each | %.1f ms each of 500 | %.2f times the cost",
                mode, cost.get(1), cost.get(0), cost.get(1) / cost.get(0)));
    }

    @Test
    void hugeFile() throws Exception {
        long size = 5_000_000_000L;
        URI binary = site.pass.upload(site.legacySubmission(site.pmc), Measure.upload(size, 1));
        Map<String, URI> formats = new LinkedHashMap<>();
        for (String format : List.of("TAR GZIP", "TAR NONE", "ZIP NONE")) {
            ObjectNode member = Configs.nihms(Configs.ftp(site.ftp.port()));
            member.withObject("/assembler/options")
                    .put("archive", format.split(" ")[0])
                    .put("compression", format.split(" ")[1]);
            formats.put(format, site.repository(format, member));
        }
        site.listen();
        for (URI repository : formats.values()) {
            URI submission = new Manuscript(site.title())
                    .file(Map.of("name", "huge.bin", "fileRole", "manuscript", "uri", binary), null)
                    .draft(site.pass, repository);
            double seconds = deliver(List.of(submission));
            Path arrived = site.ftp.folder().packages(submission).get(0);
            // Each reader checks the CRC, where the format has one, as it unpacks.
            Process reader = new ProcessBuilder(
                            "bash",
                            "-o",
                            "pipefail",
                            "-c",
                            (arrived.toString().endsWith(".zip") ? "unzip -p" : "tar -xOf")
                                    + " \"$0\" huge.bin | wc -c",
                            arrived.toString())
                    .start();
            assertThat(new String(reader.getInputStream().readAllBytes(), UTF_8).strip())
                    .isEqualTo("" + size);
            assertThat(reader.waitFor()).isZero();
            Measure.row(
                    "A 5 GB file as %s, with a 96 MB heap | %.0f s | | whole",
                    arrived.toString().replaceFirst(".*?(\\.(tar|zip).*)", "$1"), seconds);
            Files.delete(arrived);
        }
    }
}
