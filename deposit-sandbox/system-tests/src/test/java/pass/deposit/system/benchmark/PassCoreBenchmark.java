package pass.deposit.system.benchmark;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.PassCore;
import pass.deposit.sandbox.PassUi;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.passcore.PassCoreSite;

/** The real jar on the stand-in for pass-core, where each request costs what pass-core's password hash costs. */
class PassCoreBenchmark {
    private static final int BURST = 50;
    private static final int WORKERS = 4;

    @AutoClose
    private final PassCoreSite site = new PassCoreSite();

    private final URI folder = site.folder("folder");

    private Jvm service;

    @BeforeEach
    void listen() {
        site.env.put("PASS_DEPOSIT_SWEEP_MS", "3600000");
        service = site.listen();
    }

    private URI draft(URI repository) {
        byte[] bytes = new byte[600_000];
        new Random(1).nextBytes(bytes);
        return new PassUi(site.client, site.title())
                .upload("paper.pdf", bytes)
                .upload("newt.png", bytes)
                .fundedBy("Newts")
                .draft(repository);
    }

    @Test
    void passCoreRequests() {
        Map<String, URI> repositories =
                new TreeMap<>(Map.of("NIHMS", site.pmc, "a repository that accepts at once", folder));
        repositories.forEach((name, repository) -> {
            URI submission = draft(repository);
            Measure.row(
                    "pass-core requests for two files to %s | %d | | ",
                    name,
                    site.requestsFor(() -> PassUi.pressSubmit(site.client, submission))
                            .size());
        });
    }

    @Test
    void passCoreBurst() throws Exception {
        burst(drafts(), Measure::seconds);
        ProcessorTimes.Meter ourTime = new ProcessorTimes.Meter(service);
        ProcessorTimes.Meter theirTime = new ProcessorTimes.Meter(service);
        List<Double> ours = new ArrayList<>();
        List<Double> bare = new ArrayList<>();
        AtomicInteger requests = new AtomicInteger();
        for (int round = 0; round < 3; round++) {
            List<URI> drafts = drafts();
            site.pass.core.setLoginCost(PassCore.LOGIN_COST);
            int before = site.pass.core.requests().size();
            ours.add(burst(drafts, ourTime::seconds));
            site.pass.core.setLoginCost(Duration.ZERO);
            site.requestsFor(() -> {});
            requests.addAndGet(site.pass.core.requests().size() - before);
            site.pass.core.setLoginCost(PassCore.LOGIN_COST);
            bare.add(theirTime.seconds(() -> bareRequests(BURST * (12 + 1))));
            site.pass.core.setLoginCost(Duration.ZERO);
        }
        Measure.row(
                "%d Submissions at once on pass-core | %.2f a second | %.2f a second | %.0f%%, with %.1f requests each",
                BURST,
                BURST / Measure.median(ours),
                BURST / Measure.median(bare),
                100 * Measure.median(bare) / Measure.median(ours),
                requests.get() / 3.0 / BURST);
        ourTime.printEach("That burst", 3 * BURST);
        theirTime.printEach("The bare requests", 3 * BURST);
    }

    private List<URI> drafts() {
        return Stream.generate(() -> draft(site.pmc)).limit(BURST).toList();
    }

    /** From the first press of Submit until every package has its final name. A press is one request, of a known version. */
    private double burst(List<URI> drafts, Measure.Stopwatch watch) throws Exception {
        int wanted = site.ftp.folder().arrivals() + drafts.size();
        return watch.seconds(() -> {
            drafts.forEach(draft ->
                    site.client.patch(draft, Map.of("version", 0, "submitted", true, "submissionStatus", "submitted")));
            Waiting.until(
                    "the packages",
                    Duration.ofMinutes(10),
                    () -> site.ftp.folder().arrivals() == wanted);
        });
    }

    /** The baseline is the budget: twelve of the smallest requests and the press, for each Submission, and no other work. */
    private void bareRequests(int count) throws InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(WORKERS);
        threads.invokeAll(Collections.<Callable<Resource>>nCopies(count, () -> site.client.read(site.pmc)));
        threads.shutdown();
    }
}
