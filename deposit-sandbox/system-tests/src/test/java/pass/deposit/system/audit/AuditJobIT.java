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
    /** More than one portion. */
    private static final int DEPOSITS = 28;

    @Test
    void onFedora() throws Exception {
        try (FedoraSite site = new FedoraSite()) {
            site.index();
            twoInstancesShareARoundAndThenRest(
                    site,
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
                    ids -> {},
                    () -> site.pass.core.requests().stream()
                            .map(request -> request.method() + " "
                                    + request.target().replaceFirst("deposit-services:(?=[a-z])", "note:"))
                            .toList());
        }
    }

    private static void twoInstancesShareARoundAndThenRest(
            Site site, Consumer<List<URI>> index, Supplier<List<String>> requests) throws IOException {
        DropFolder folder = new DropFolder(site.home.resolve("shelf"));
        URI shelf = site.repository("shelf", Configs.nihms(Configs.filesystem(folder.home())));
        List<Resource> deposits = deliver(site, shelf);
        index.accept(deposits.stream().map(Resource::id).toList());
        Resource lost = deposits.get(0);
        Path parcel = folder.packages(lost.link("submission")).get(0);
        Path aside = Files.move(parcel, site.home.resolve("aside"));

        int before = requests.get().size();
        site.env.remove("PASS_DEPOSIT_AUDIT_ENABLED");
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_JOBS_DISABLED", "false",
                "PASS_DEPOSIT_AUDIT_INTERVAL_MS", "200"));
        int metrics = Ports.free();
        Jvm first = site.start("listen", "--management.server.port=" + metrics);
        Jvm second = site.start("listen");
        Stream.of(first, second).forEach(instance -> instance.awaitStart("Listening"));
        deposits.forEach(deposit -> site.awaitRecord(deposit.link("submission"), shelf, "\"audit\""));
        Waiting.forValue(
                () -> Web.send(Web.to(URI.create("http://127.0.0.1:" + metrics + "/actuator/prometheus"))),
                text -> text.contains("deposit_open_alerts{attention=\"item-gone\"} 1.0"));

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
                .filteredOn(count -> count == 1)
                .hasSizeGreaterThanOrEqualTo(DEPOSITS);
        assertThat(round.stream()
                        .filter(request -> !request.contains("note:audit"))
                        .count())
                .isLessThanOrEqualTo(4 * DEPOSITS + 30);
        assertThat((first.output() + second.output()).lines().filter(line -> line.matches(".* (WARN|ERROR) .*")))
                .singleElement()
                .asString()
                .contains(lost.id().toString(), "needs attention");

        Files.move(aside, parcel);
        Site.Run limited = site.run("audit", "--limit=" + DEPOSITS, "--repository=shelf");
        assertThat(limited.out()).as(limited.all()).contains("audit: " + DEPOSITS + " whole");
        Waiting.forValue(
                () -> Web.send(Web.to(URI.create("http://127.0.0.1:" + metrics + "/actuator/prometheus"))),
                text -> text.contains("deposit_open_alerts{attention=\"item-gone\"} 0.0"));
    }

    private static List<Resource> deliver(Site site, URI shelf) {
        try (Jvm service = site.listen()) {
            List<URI> submissions =
                    Stream.generate(() -> site.submit(shelf)).limit(DEPOSITS).toList();
            submissions.forEach(submission -> site.awaitField(submission, "aggregatedDepositStatus", "accepted"));
            site.awaitQuiet();
            assertThat(service.isAlive()).isTrue();
            return submissions.stream()
                    .map(submission -> site.awaitDeposit(submission, shelf, "accepted"))
                    .toList();
        }
    }

    private static List<String> lastOf(List<String> all, int count) {
        return all.subList(all.size() - count, all.size());
    }
}
