package pass.deposit.system.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;

/** A mode that runs once takes its settings as any Spring Boot application does. */
@Tag("full")
class StartUpIT {
    private static final String SETTING = "pass.deposit.lease-ms";

    @AutoClose
    private final FedoraSite site = new FedoraSite();

    private void assertSettingIsRead(String... options) {
        Site.Run run = site.run(options);
        assertThat(run.exit()).isOne();
        assertThat(run.all()).contains("PASS_DEPOSIT_LEASE_MS", "soon");
    }

    @Test
    void settingsComeFromEveryPlaceThatSpringBootReads() throws IOException {
        assertSettingIsRead("report", "--pass.deposit.leaseMs=soon");
        assertSettingIsRead(
                "report", "--spring.config.import=file:" + site.write("more.properties", SETTING + "=soon"));
        Map.of(
                        "PASS_DEPOSIT_LEASEMS", "soon",
                        "JDK_JAVA_OPTIONS", "-D" + SETTING + "=soon",
                        "SPRING_APPLICATION_JSON", "{\"" + SETTING + "\": \"soon\"}")
                .forEach((name, value) -> {
                    site.env.put(name, value);
                    assertSettingIsRead("report");
                    site.env.remove(name);
                });
        site.write("application.yml", SETTING + ": soon");
        assertSettingIsRead("report");
        Files.move(
                site.home.resolve("application.yml"),
                Files.createDirectory(site.home.resolve("config")).resolve("application.yml"));
        assertSettingIsRead("report");
    }
}
