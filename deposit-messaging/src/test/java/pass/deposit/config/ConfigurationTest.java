package pass.deposit.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.assembler.ArchiveFormat;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.SharedData;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Repository;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.FtpSite;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Web;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Variables;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.contract.Plugins;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.destination.StatusMapping;
import pass.deposit.workflow.state.RetryPolicy;
import tools.jackson.databind.node.ObjectNode;

class ConfigurationTest {
    private static final URI REPOSITORY = URI.create("https://pass.test/fcrepo/rest/repositories/77/cc/77cc8064");
    private static final String MEMBER = Configs.nihms(Configs.ftp(21)).toString();

    private static Destinations load(Map<String, String> env) {
        SpringVariables variables = Environments.of(env);
        Settings settings = Settings.read(variables);
        variables.store().connect(variables, settings.network(), settings.limits());
        return RepositoriesFile.load(variables, settings.network());
    }

    private static Destinations parse(String json) {
        return RepositoriesFile.parse(
                Fixtures.setting(json), Variables.of(Map.of()), Plugins.context(Duration.ofSeconds(1), Map.of()));
    }

    @Test
    void defaultsAreTheSpecifications() {
        Settings settings = Settings.read(Environments.of(Map.of()));
        assertThat(settings.queues()).isEqualTo(new Settings.Queues("submission", "deposit", 4));
        assertThat(settings.jobs())
                .isEqualTo(
                        new Settings.Jobs(true, 2, Duration.ofMinutes(10), Duration.ofMinutes(1), Duration.ofDays(90)));
        assertThat(settings.delivery())
                .extracting(Settings.Delivery::workers, Settings.Delivery::firstPoll, Settings.Delivery::lease)
                .containsExactly(4, Duration.ofSeconds(10), Duration.ofSeconds(30));
        assertThat(settings.retry())
                .isEqualTo(new RetryPolicy(Duration.ofSeconds(30), Duration.ofHours(1), Duration.ofDays(5)));
        assertThat(settings.network().userAgent()).isEqualTo("pass-deposit/9.9.9");
        assertThat(Stream.of("dspace.host", "dspace.port", "ftp.host", "ftp.port")
                        .map(Environments.of(Map.of())::text))
                .containsExactly("localhost", "8181", "localhost", "21");
    }

    @ParameterizedTest
    @CsvSource({
        "PASS_DEPOSIT_WORKERS_CONCURRENCY,0",
        "FCREPO_PORT,http",
        "PASS_DEPOSIT_JOBS_DISABLED,maybe",
        "PASS_FEDORA_BASEURL,fcrepo:8080",
        "PASS_DEPOSIT_REPOSITORY_CONFIGURATION,file:/no/such.json"
    })
    void badValueNamesItsVariable(String variable, String value) {
        assertThatThrownBy(() -> load(Map.of(variable, value)))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith(variable + ": ")
                .hasMessageContaining(value);
    }

    @Test
    void fileIsReadFromEveryKindOfLocation(@TempDir Path folder) throws Exception {
        String json = "{\"own\": " + MEMBER + "}";
        Path file = Files.writeString(folder.resolve("my repositories.json"), json);
        try (FakeWeb web = new FakeWeb()) {
            Stream.of(file.toString(), "file:" + file, file.toUri().toString(), web.answer("/r.json", 200, json))
                    .forEach(location -> assertThat(load(Map.of("PASS_DEPOSIT_REPOSITORY_CONFIGURATION", location))
                                    .all())
                            .extracting(Destination::key)
                            .containsExactly("own"));
            assertThat(web.seen.get(0).header("User-Agent")).isEqualTo("pass-deposit/9.9.9");
        }
        Stream.of("classpath:/repositories.json", "classpath*:repositories.json")
                .forEach(location -> assertThat(load(Map.of("PASS_DEPOSIT_REPOSITORY_CONFIGURATION", location))
                                .all())
                        .extracting(Destination::key, Destination::polled)
                        .containsExactly(tuple("JScholarship", true), tuple("PubMed Central", false)));
    }

    @Test
    void earlierPropertyNamesOverrideTheBuiltInConfiguration() throws TransportException {
        try (FakeWeb web = new FakeWeb()) {
            String nihms = "TRANSPORT_NIHMS_DEPOSIT_TRANSPORT_";
            String js = "TRANSPORT_JS_DEPOSIT_TRANSPORT_";
            int closed = Ports.free();
            Destinations destinations = load(
                    Map.of(
                            nihms + "SERVER_FQDN",
                            "127.0.0.1",
                            nihms + "SERVER_PORT",
                            "" + closed,
                            js + "USERNAME",
                            "me",
                            js + "PASSWORD",
                            "mine",
                            js + "PROTOCOL_SWORDV2_TARGET_COLLECTION",
                            web.url("/c"),
                            js + "PROTOCOL_SWORDV2_SERVICE_DOC",
                            web.answer(
                                    "/doc",
                                    200,
                                    "<service xmlns='http://www.w3.org/2007/app'><workspace><collection href='/c'/></workspace></service>")));
            assertThat(destinations.all().get(0).transport().open().check()).endsWith(web.url("/c"));
            assertThat(web.seen.get(0).header("Authorization")).isEqualTo(Web.basic("me", "mine"));
            assertThatThrownBy(() -> destinations.all().get(1).transport().open())
                    .hasMessageStartingWith("127.0.0.1:" + closed);
        }
    }

    @Test
    void placeholderWithNoValueNamesItsVariableAndNotThePassword(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("r.json"),
                "{\"pmc\": " + MEMBER.replace(FtpSite.PASSWORD, "hunter2${nihms.password}") + "}");
        assertThatThrownBy(() -> load(Map.of("PASS_DEPOSIT_REPOSITORY_CONFIGURATION", file.toString())))
                .hasMessageContainingAll("protocol-binding.password", "Set NIHMS_PASSWORD")
                .hasMessageNotContaining("hunter2");
        assertThat(load(Map.of("PASS_DEPOSIT_REPOSITORY_CONFIGURATION", file.toString(), "NIHMS_PASSWORD", "x"))
                        .all())
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "my-repo",
                "MY-REPO",
                "https://pass.test/fcrepo/rest/repositories/77/cc/77cc8064",
                "/repositories/77/cc/77cc8064",
                "cc/77cc8064",
                "77cc8064",
                "My Name"
            })
    void everyFormOfKeyFindsItsRepository(String key) {
        Destinations destinations = parse("{\"8064\": %s, \"%s\": %s}".formatted(MEMBER, key, MEMBER));
        assertThat(destinations.find(new Repository(REPOSITORY, "My Name", "my-repo", null)))
                .map(Destination::key)
                .hasValue(key);
    }

    @Test
    void exactKeyWinsOverAnEarlierFormInAnotherCase() {
        assertThat(parse("{\"MY-REPO\": %s, \"My Name\": %s}".formatted(MEMBER, MEMBER))
                        .find(new Repository(REPOSITORY, "My Name", "my-repo", null)))
                .map(Destination::key)
                .hasValue("My Name");
    }

    @Test
    void statusIsPolledOnlyIfAProcessorIsNamedAndWarnAlsoMeansWarning() {
        ObjectNode member =
                Configs.dspace(Configs.sword("http://dspace.test", "/c").put("protocol", "swordV2"));
        member.withObject("/deposit-config").putObject("processing");
        assertThat(parse("{\"a\": " + member + "}").all().get(0).polled()).isFalse();
        StatusMapping mapping = parse("{\"a\": " + MEMBER + "}").all().get(0).mapping();
        assertThat(Stream.of("INFO", "WARNING", "other").map(mapping::statusOf))
                .containsExactly(DepositStatus.ACCEPTED, DepositStatus.REJECTED, DepositStatus.SUBMITTED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "username"     | "data-type": "ascii", "username"     | corrupts an archive
            "username"     | "transfer-mode": "BLOCK", "username" | Use "stream"
            "username"     | "use-passv": true, "username"        | Did you mean "use-pasv"
            "ftp"          | "fpt"                                | Did you mean "ftp"
            2017-07        | 2017-7                               | Did you mean "nihms-native-2017-07"
            "accepted"     | "acepted"                            | $.a.deposit-config.mapping.INFO
            %s             | %d                                   | the only %
            127.0.0.1      | ftp://me:hunter2@host                | a host name alone
            "assembler"    | "assembly"                           | Did you mean "assembler"
            """)
    void mistakeIsRefusedWithItsReason(String right, String wrong, String reason) {
        assertThatThrownBy(() -> parse("{\"a\": " + MEMBER.replace(right, wrong) + "}"))
                .hasMessageContainingAll("test.json, line 1, at $.a", reason)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void samplesOfThe2022ReleaseLoad() {
        assertThat(load(Map.of(
                                "PASS_DEPOSIT_REPOSITORY_CONFIGURATION",
                                SharedData.path("repositories-json/2022-providers.json")
                                        .toString()))
                        .all())
                .extracting(destination -> destination.assembler().options().archive())
                .containsExactly(ArchiveFormat.ZIP, ArchiveFormat.ZIP, ArchiveFormat.ZIP);
        assertThat(load(Map.of(
                                "PASS_DEPOSIT_REPOSITORY_CONFIGURATION",
                                SharedData.path("repositories-json/2022-default.json")
                                        .toString()))
                        .all())
                .extracting(destination -> destination.assembler().options().specification())
                .contains("simple");
    }

    @Test
    void specificationsOwnSampleLoads() {
        // Loading contacts nobody.
        assertThat(load(Map.of(
                                "PASS_DEPOSIT_REPOSITORY_CONFIGURATION",
                                SharedData.path("repositories-json/2018-default.json")
                                        .toString()))
                        .all())
                .hasSize(2);
    }
}
