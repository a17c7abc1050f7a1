package pass.deposit.system.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;

/** The audit job of {@code listen}, on a local folder. */
@Tag("full")
class AuditJobIT {
    private static final int MORE_THAN_A_PORTION = 28;

    /** Deliveries to pass-core are slow, and the benchmark takes it through many portions. */
    private static final int A_FEW = 6;

    @Test
    void onFedora() throws Exception {
        try (FedoraSite site = new FedoraSite()) {
            site.index();
            twoInstancesShareARoundAndThenRest(
                    site,
                    MORE_THAN_A_PORTION,
                    30,
                    site::index,
                    () -> site.requests().stream()
                            .map(request ->
                                    request.method() + " " + request.path().replace("deposit-services-", "note:"))
                            .toList());
        }
    }

    @Test
    void onPassCore() throws Exception {
        try (PassCoreSite site = new PassCoreSite()) {
            site.env.put("PASS_DEPOSIT_SWEEP_MS", "600000");
            twoInstancesShareARoundAndThenRest(
                    site,
                    A_FEW,
                    60,
                    ids -> {},
                    () -> site.pass.core.requests().stream()
                            .map(request -> request.method() + " "
                                    + request.target().replaceFirst("deposit-services:(?=[a-z])", "note:"))
                            .toList());
        }
    }

    private static void twoInstancesShareARoundAndThenRest(
            Site site, int count, int requestsOfOtherJobs, Consumer<List<URI>> index, Supplier<List<String>> requests)
            throws IOException {
        DropFolder folder = new DropFolder(site.home.resolve("shelf"));
        URI shelf = site.repository("shelf", Configs.nihms(Configs.filesystem(folder.home())));
        List<Resource> deposits = deliver(site, shelf, count);
        index.accept(deposits.stream().map(Resource::id).toList());
        Resource lost = deposits.get(0);
        Path parcel = folder.packages(lost.link("submission")).get(0);
        Path aside = Files.move(parcel, site.home.resolve("aside"));

        int before = requests.get().size();
        site.env.remove("PASS_DEPOSIT_AUDIT_ENABLED");
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_JOBS_DISABLED", "false",
                "PASS_DEPOSIT_AUDIT_INTERVAL_MS", "200"));
        List<Integer> metrics = List.of(Ports.free(), Ports.free());
        Jvm first = site.start("listen", "--management.server.port=" + metrics.get(0));
        Jvm second = site.start("listen", "--management.server.port=" + metrics.get(1));
        Stream.of(first, second).forEach(instance -> instance.awaitStart("Listening"));
        deposits.forEach(deposit -> site.awaitRecord(deposit.link("submission"), shelf, "\"audit\""));
        metrics.forEach(port -> awaitGoneItems(port, 1));

        List<String> atRest = Waiting.forValue(
                () -> lastOf(requests.get(), 10),
                last -> last.stream().distinct().count() == 1);
        assertThat(atRest)
                .as("a run with nothing due makes one request")
                .allMatch(request -> request.matches("GET .*note:audit\\b.*"));
        List<String> all = requests.get();
        List<String> round = lastOf(all, all.size() - before);
        Map<String, Long> writes = round.stream()
                .filter(request -> request.startsWith("PATCH") && !request.contains("note:"))
                .collect(Collectors.groupingBy(request -> request, Collectors.counting()));
        assertThat(writes.values())
                .as("each record is written once")
                .filteredOn(times -> times == 1)
                .hasSizeGreaterThanOrEqualTo(count);
        assertThat(round.stream()
                        .filter(request -> !request.contains("note:audit"))
                        .count())
                .isLessThanOrEqualTo(4L * count + requestsOfOtherJobs);
        assertThat((first.output() + second.output()).lines().filter(line -> line.matches(".* (WARN|ERROR) .*")))
                .singleElement()
                .asString()
                .contains(lost.id().toString(), "needs attention");

        Files.move(aside, parcel);
        Site.Run limited = site.run("audit", "--limit=" + count, "--repository=shelf");
        assertThat(limited.out()).as(limited.all()).contains("audit: " + count + " whole");
        metrics.forEach(port -> awaitGoneItems(port, 0));
    }

    private static List<Resource> deliver(Site site, URI shelf, int count) {
        try (Jvm service = site.listen()) {
            List<URI> submissions =
                    Stream.generate(() -> site.submit(shelf)).limit(count).toList();
            submissions.forEach(submission -> site.awaitField(submission, "aggregatedDepositStatus", "accepted"));
            site.awaitQuiet();
            assertThat(service.isAlive()).isTrue();
            return submissions.stream()
                    .map(submission -> site.awaitDeposit(submission, shelf, "accepted"))
                    .toList();
        }
    }

    private static void awaitGoneItems(int port, int count) {
        Waiting.forValue(
                () -> Web.send(Web.to(URI.create("http://127.0.0.1:" + port + "/actuator/prometheus"))),
                text -> text.contains("deposit_open_alerts{attention=\"item-gone\"} " + count + ".0"));
    }

    private static List<String> lastOf(List<String> all, int count) {
        return all.subList(all.size() - count, all.size());
    }
}
