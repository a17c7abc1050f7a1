package pass.deposit.system.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.Unpacker;
import pass.deposit.model.Ids;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Project;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.ServiceJar;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;

/** {@code check}, {@code package}, health, metrics and logs. */
@Tag("full")
class OperatorIT {
    @AutoClose
    private final FedoraSite site = new FedoraSite();

    @Test
    void checkPassesASoundSetUpAndNamesEachFaultOfABrokenOne() {
        site.useDSpace();
        site.index();
        site.pass.create("Repository", Map.of("name", "By hand", "integrationType", "web-link"));
        Site.Run sound = site.run("check");
        assertThat(sound.all().lines())
                .hasSize(13)
                .filteredOn(line -> !line.startsWith("ok"))
                .containsExactly("check: all is well");
        assertThat(sound.exit()).isZero();

        site.pass.repository("Elsewhere", "else");
        Configs.binding(site.config.get("pmc")).put("password", "wrong-Secret-1");
        site.config.set(
                "jscholarship", Configs.dspace(Configs.sword(Servers.dspace().sword(), "/collection/1/99")));
        site.env.putAll(Map.of(
                "FCREPO_JMS_PORT",
                "" + Ports.free(),
                "PASS_DEPOSIT_SPOOL_DIR",
                site.write("a-file", "").toString(),
                "PASS_ELASTICSEARCH_URL",
                site.index().address() + "-none"));
        Site.Run broken = site.run("check");
        assertThat(broken.exit()).isOne();
        assertThat(broken.all())
                .containsSubsequence(
                        "ok    Fedora",
                        "FAIL  broker",
                        "SPRING_ACTIVEMQ_BROKER_URL",
                        "FAIL  index",
                        "PASS_ELASTICSEARCH_URL",
                        "FAIL  spool",
                        "PASS_DEPOSIT_SPOOL_DIR",
                        "FAIL  repository \"pmc\"",
                        "530",
                        "FAIL  repository \"jscholarship\"",
                        "does not list",
                        "FAIL  Repository \"Elsewhere\"",
                        "check: 6 to fix")
                .doesNotContain("wrong-Secret-1", "\tat ");
        assertThat(site.ftp.folder().home()).isEmptyDirectory();
        assertThat(site.writes()).isZero();
    }

    @Test
    void packageWritesWhatWouldBeSentAndChangesNothing() throws IOException {
        URI submission = Manuscript.withFigure(site.title())
                .file("raw data.csv", "supplemental", "1,2")
                .submit(site.pass, site.pmc, site.archive);
        Site.Run run = site.run("package", "--uri=" + submission, "--output=out/new");
        assertThat(run.exit()).isZero();
        assertThat(run.out())
                .contains("warning    \"PubMed Central\" Renamed the file \"raw data.csv\" to raw_data.csv.");
        assertThat(site.writes()).isZero();
        assertThat(site.ftp.commands()).isEmpty();
        assertThat(Unpacker.unpack(site.home.resolve("out/new/" + Ids.lastSegment(submission) + ".zip")))
                .containsKey("mets.xml");

        site.listen();
        site.awaitDeposit(submission, site.pmc, "submitted");
        try (Stream<Path> written = Files.list(site.home.resolve("out/new"))) {
            assertThat(Unpacker.unpack(written.filter(file -> file.toString().endsWith(".tar.gz"))
                            .findAny()
                            .orElseThrow()))
                    .usingRecursiveComparison()
                    .isEqualTo(site.nihmsPackage(submission));
        }
        URI untitled = Manuscript.withFigure("").draft(site.pass, site.pmc, site.archive);
        assertThat(site.run("package", "--uri=" + untitled, "--repository=pmc", "--output=out/none"))
                .extracting(Site.Run::exit, Site.Run::out)
                .containsExactly(
                        1,
                        "failed     \"PubMed Central\" NIHMS needs a title. Add \"title\" to the Submission's metadata\n");
    }

    @Test
    void healthMetricsAndJsonLogsTellWhatIsGoingOn() throws IOException {
        site.useDSpace();
        site.useJar(ServiceJar.asBuilt());
        String actuator = "http://127.0.0.1:" + Ports.free();
        FaultProxy broker = site.own(new FaultProxy(site.fedora.brokerPort()));
        URI down = site.repository("down", Configs.nihms(Configs.ftp(Ports.free())));
        site.env.putAll(Map.of(
                "MANAGEMENT_SERVER_PORT",
                "" + URI.create(actuator).getPort(),
                "MANAGEMENT_SERVER_ADDRESS",
                "127.0.0.1",
                "FCREPO_JMS_PORT",
                "" + broker.port(),
                "MANAGEMENT_ENDPOINTS_WEB_EXPOSURE_INCLUDE",
                "*",
                "LOGGING_STRUCTURED_FORMAT_CONSOLE",
                "logstash"));
        Jvm service = site.listen();
        Function<String, Integer> status =
                path -> Web.exchange(Web.to(URI.create(actuator + path)), HttpResponse.BodyHandlers.discarding())
                        .statusCode();
        assertThat(service.output().lines()).as("a quiet start").hasSize(2);
        assertThat(Stream.of(
                                "/actuator/health/liveness",
                                "/actuator/health/readiness",
                                "/actuator/env",
                                "/actuator/heapdump",
                                "/actuator",
                                "/")
                        .map(status))
                .containsExactly(200, 200, 404, 404, 404, 404);

        URI submission = site.submit(site.archive, down);
        Resource deposit = site.awaitDeposit(submission, site.archive, "accepted");
        Stream.generate(() -> site.submit(down)).limit(2).forEach(other -> site.awaitDeposit(other, down, "failed"));
        site.awaitQuiet();
        assertMetrics(Web.send(Web.to(URI.create(actuator + "/actuator/prometheus"))));
        assertThat(service.output()
                        .lines()
                        .map(Web.JSON::readTree)
                        .filter(line -> line.path("deposit")
                                .asString("")
                                .equals(deposit.id().toString())))
                .extracting(line -> line.path("status").asString() + " "
                        + line.path("repository").asString() + " "
                        + line.path("submission").asString())
                .containsExactly("submitted JScholarship " + submission, "accepted JScholarship " + submission);

        broker.setOutage(FaultProxy.Effect.CUT);
        Waiting.forValue(() -> status.apply("/actuator/health/readiness"), code -> code == 503);
        assertThat(status.apply("/actuator/health/liveness")).isEqualTo(200);
    }

    private static void assertMetrics(String metrics) throws IOException {
        assertThat(metrics)
                .contains(
                        "deposit_outcomes_total{outcome=\"accepted\",repository=\"jscholarship\"} 1.0",
                        "deposit_outcomes_total{outcome=\"not-sent\",repository=\"down\"} 3.0",
                        "deposit_duration_seconds_count{repository=\"jscholarship\"} 1",
                        "deposit_repository_paused{repository=\"down\"} 1.0",
                        "deposit_repository_paused{repository=\"pmc\"} 0.0",
                        "deposit_workers_busy 0.0")
                .containsPattern("deposit_delivered_bytes_total\\{repository=\"jscholarship\"} [1-9]")
                .containsPattern("deposit_oldest_unfinished_age_seconds [\\d.]*[1-9]");
        assertThat(Pattern.compile("deposit_\\w+")
                        .matcher(Files.readString(Project.root().resolve("docker/alerts.yaml")))
                        .results()
                        .map(MatchResult::group))
                .isNotEmpty()
                .allMatch(metrics::contains);
    }
}
