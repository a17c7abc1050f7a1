package pass.deposit.system.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FtpSite;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Project;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.ServiceJar;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.passcore.PassCoreSite;
import tools.jackson.databind.JsonNode;

/** Runs the jar as the compose file for pass-core would, in a mount namespace in place of a container. */
@Tag("full")
class ComposeIT {
    /** The service sees its secrets where Docker puts them, and can write to its own /tmp alone. */
    private static final String CONTAINER = """
            set -e
            mount -t tmpfs none /run
            mkdir /run/secrets /run/scratch
            cp secrets/* /run/secrets
            mount --bind scratch /run/scratch
            awk '$2 !~ "^/(proc|sys|dev|run/scratch)" { print $2 }' /proc/mounts | while read -r mounted; do
                mount -o remount,bind,ro "$mounted" 2>/dev/null || true
            done
            for folder in / . /tmp /run/secrets; do
                if [ -w $folder ]; then echo "$folder can be written to"; exit 1; fi
            done
            exec "$@"
            """;

    @AutoClose
    private final PassCoreSite site = new PassCoreSite();

    @Test
    void serviceDeliversWithAReadOnlyRootAndSecretsInFilesAndIsThenHealthy() throws Exception {
        Object file = new Yaml().load(Files.readString(Project.root().resolve("docker/compose.pass-core.yaml")));
        JsonNode service = Web.JSON.valueToTree(file).at("/services/deposit-services");
        assertThat(service.path("read_only").asBoolean()).isTrue();
        Map<String, String> secrets = Map.of(
                "PASS_CORE_PASSWORD",
                site.env.remove("PASS_CORE_PASSWORD"),
                "PMC_FTP_PASSWORD",
                FtpSite.PASSWORD,
                "aws-credentials",
                "[default]\naws_access_key_id=" + site.env.remove("AWS_ACCESS_KEY_ID") + "\naws_secret_access_key="
                        + site.env.remove("AWS_SECRET_ACCESS_KEY"));
        Path folder = Files.createDirectories(site.home.resolve("secrets"));
        for (JsonNode name : service.path("secrets")) {
            Files.writeString(folder.resolve(name.asString()), secrets.get(name.asString()) + "\n");
        }
        Configs.binding(site.config.get("pmc")).put("password", "${pmc.ftp.password}");
        site.write("repositories.json", site.config.toString());
        // The sandbox's own addresses stay.
        service.path("environment").forEachEntry((name, value) -> site.env.putIfAbsent(name, value.asString()));
        site.env.putAll(Map.of("MANAGEMENT_SERVER_PORT", "" + Ports.free(), "MANAGEMENT_SERVER_ADDRESS", "127.0.0.1"));
        ProcessBuilder health = new ProcessBuilder(service.at("/healthcheck/test")
                .valueStream()
                .skip(1)
                .map(word -> word.asString().replace("$$", "$"))
                .toList());
        health.environment().putAll(site.env);
        assertThat(health.start().waitFor()).isNotZero();

        Process container = startContainer();

        Waiting.until("a healthy service in " + site.home, Waiting.PATIENCE, () -> {
            assertThat(container.isAlive()).as("see output.log in " + site.home).isTrue();
            return passes(health);
        });
        URI submission = site.submit(site.pmc);
        site.awaitDeposit(submission, site.pmc, "submitted");
        assertThat(site.ftp.folder().packages(submission)).hasSize(1);
        assertThat(site.home.resolve("output.log")).content().doesNotContain("WARN", "ERROR");
    }

    private Process startContainer() throws IOException {
        Files.createDirectories(site.home.resolve("scratch"));
        ServiceJar jar = Servers.service();
        List<String> command = new ArrayList<>(List.of("unshare", "--map-root-user", "--mount"));
        command.addAll(List.of("sh", "-c", CONTAINER, "sh", "timeout", "" + Waiting.START_UP.toSeconds()));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jar.options());
        command.add("-Djdk.net.hosts.file=" + Project.root().resolve(".mvn/loopback.hosts"));
        // The machine's /tmp may hold the checkout, so the volume is mounted beside it.
        command.addAll(
                List.of("-Djava.io.tmpdir=/run/scratch", "-jar", jar.jar().toString(), "listen"));
        ProcessBuilder builder = new ProcessBuilder(command).directory(site.home.toFile());
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment().putAll(site.env);
        Process container = builder.redirectErrorStream(true)
                .redirectOutput(site.home.resolve("output.log").toFile())
                .start();
        site.own(() -> {
            container.destroy();
            container.waitFor();
        });
        return container;
    }

    private static boolean passes(ProcessBuilder check) {
        try {
            return check.start().onExit().join().exitValue() == 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
