package pass.deposit.system.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FtpSite;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.ParameterStoreServer;
import pass.deposit.sandbox.PassCore;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.Web;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.Site;

/** SPRING_CONFIG_IMPORT, with moto as Parameter Store. */
@Tag("full")
class SecretsIT {
    private static final String IMPORT = "SPRING_CONFIG_IMPORT";
    private static final String[] SECRETS = {PassCore.PASSWORD, FtpSite.PASSWORD, "made-up-", "Signature="};

    @AutoClose
    private static ParameterStoreServer store;

    @AutoClose
    private final PassCoreSite site = new PassCoreSite();

    private final String path = "/" + site.name + "/";

    @BeforeAll
    static void startMoto() throws IOException {
        store = new ParameterStoreServer(Servers.emptyFolder("moto"));
    }

    @BeforeEach
    void takeThePasswordOutOfTheFile() {
        site.client.delete(site.archive);
        site.config.remove("jscholarship");
        Configs.binding(site.config.get("pmc")).put("password", "${pmc.ftp.password}");
        site.env.put("AWS_ENDPOINT_URL_SSM", store.endpoint());
        store.checkLogins(false);
    }

    @Test
    void parametersNamedAsVariablesSelectTheStoreAndDeliverWithNoMode() {
        // A page holds ten.
        IntStream.range(0, 23).forEach(number -> store.put(path + "OTHER_" + number, "unused"));
        List.of("PASS_CORE_URL", "PASS_CORE_USER", "PASS_CORE_PASSWORD")
                .forEach(variable -> store.put(path + variable, site.env.remove(variable)));
        int port = Ports.free();
        store.put(path + "MANAGEMENT_SERVER_PORT", "" + port);
        store.put(path + "MANAGEMENT_SERVER_ADDRESS", "127.0.0.1");
        store.put(path + "PASS_TEST_DATA_JOB_ENABLED", "a-telling-value");
        store.put(path + "PMC_FTP_PASSWORD", FtpSite.PASSWORD);
        site.env.putAll(Map.of(IMPORT, "aws-parameterstore:" + path, "LOGGING_LEVEL_ROOT", "trace"));

        Jvm service = site.start().awaitStart("Listening to the queues");

        URI submission = site.submit(site.pmc);
        site.awaitDeposit(submission, site.pmc, "submitted");
        assertThat(site.ftp.folder().packages(submission)).hasSize(1);
        assertThat(Web.send(Web.to(URI.create("http://127.0.0.1:" + port + "/actuator/health/liveness"))))
                .contains("UP");
        assertThat(service.output())
                .containsOnlyOnce("PASS_TEST_DATA_JOB_ENABLED is set, but has no effect")
                .doesNotContain("a-telling-value")
                .doesNotContain(SECRETS);
    }

    @Test
    void namesPrefixesDocumentsAndOrderFollowSpringCloudAws() {
        store.put(path + "old/pass/core/password", "overruled by a later path");
        store.put(path + "old/PASS_CORE_USER", "overruled by the environment");
        store.put(path + "new/pass/core/password", site.env.remove("PASS_CORE_PASSWORD"));
        store.put(path + "new/folders_0_/name", "upload");
        store.put(path + "ftp/password", FtpSite.PASSWORD);
        store.put(path + "json/all", "{\"account\": {\"name\": \"" + FtpSite.USER + "\"}}");
        store.put(path + "lines/all", "pass.test.data.job.enabled=a-telling-value\naccount.host=127.0.0.1");
        Configs.binding(site.config.get("pmc"))
                .put("username", "${account.name}")
                .put("server-fqdn", "${account.host}")
                .put("default-directory", "/${folders[0].name}/%s");
        site.env.remove("AWS_ENDPOINT_URL_SSM");
        site.env.put("SPRING_CLOUD_AWS_PARAMETERSTORE_ENDPOINT", store.endpoint());
        site.env.put(
                IMPORT,
                ("aws-parameterstore:@old/;@new;@ftp/?prefix=pmc.ftp.;@json/?extension=json,"
                                + "optional:aws-parameterstore:@absent/;@lines/?extension=properties")
                        .replace("@", path));

        Site.Run check = site.run("check");

        assertThat(check.exit()).as(check.all()).isZero();
        assertThat(check.out()).contains("PASS_TEST_DATA_JOB_ENABLED is set, but has no effect", "see the warning");
        assertThat(check.all())
                .contains(path + "absent/ has no parameters", "It is optional")
                .doesNotContain("a-telling-value")
                .doesNotContain(SECRETS);
    }

    @Test
    void parameterStoreThatIsMissingOrRefusesIsOneLineOfError() {
        store.put(path + "PASS_CORE_PASSWORD", PassCore.PASSWORD);
        store.put(path + "broken/all", "{\"a\": [\"" + PassCore.PASSWORD);
        String good = "aws-parameterstore:" + path;
        assertRefused(good + "absent/", "has no parameters", "report");
        assertRefused("aws-parameterstore:", "is not a path", "retry");
        assertRefused(good + "broken/?extension=yaml", "not valid yaml", "refresh");
        assertRefused("aws-secretsmanager:/pass/", "is not a store that this service reads", "check");

        site.env.put("SPRING_CLOUD_AWS_PARAMETERSTORE_REGION", "eu-west-1");
        assertRefused(good, "has no parameters", "listen");
        site.env.remove("SPRING_CLOUD_AWS_PARAMETERSTORE_REGION");

        store.checkLogins(true);
        assertRefused(good, "AWS answered 403", "listen");
        site.env.put("AWS_ENDPOINT_URL_SSM", "http://127.0.0.1:" + Ports.free());
        site.env.keySet().removeIf(variable -> variable.startsWith("PASS_CORE_"));
        assertRefused(good, "cannot be reached (Connection refused)");
        site.env.remove("AWS_REGION");
        assertRefused(good, "Set AWS_REGION", "check");
    }

    @Test
    void filesMayBeNamedAsVariablesAsPropertiesOrByFolders() throws IOException {
        Path folder = Files.createDirectories(site.home.resolve("secrets"));
        Files.writeString(folder.resolve("PASS_CORE_PASSWORD"), site.env.remove("PASS_CORE_PASSWORD") + "\n");
        Files.writeString(folder.resolve("pass.core.user"), site.env.remove("PASS_CORE_USER"));
        Files.writeString(Files.createDirectories(folder.resolve("pmc/ftp")).resolve("password"), FtpSite.PASSWORD);
        site.env.put(IMPORT, "configtree:" + folder + "/,optional:configtree:" + folder + "/absent/");

        Site.Run check = site.run("check");

        assertThat(check.exit()).as(check.all()).isZero();
        assertThat(check.all()).doesNotContain(SECRETS);
        assertRefused("configtree:" + folder + "/absent/", "does not exist", "listen");
        assertRefused("configtree:" + folder, "end in /", "report");
        assertRefused("configtree:" + folder + "/PASS_CORE_PASSWORD/", "must be a folder", "check");
    }

    private void assertRefused(String location, String why, String... mode) {
        site.env.put(IMPORT, location);
        Site.Run run = site.run(mode);
        assertThat(run.exit()).as(run.all()).isOne();
        assertThat(run.all())
                .hasLineCount(1)
                .startsWith("Error: SPRING_CONFIG_IMPORT: " + location)
                .contains(why)
                .doesNotContain(SECRETS);
    }
}
