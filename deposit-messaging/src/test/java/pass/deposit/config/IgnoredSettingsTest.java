package pass.deposit.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IgnoredSettingsTest {
    @ParameterizedTest
    @CsvSource({
        "PASS_TEST_DATA_JOB_ENABLED, true, true",
        "TEST_DATA_USER_EMAIL, true, true",
        "SPRING_CLOUD_AWS_S3_ENABLED, true, true",
        "PASS_JSONLD_CONTEXT, true, true",
        "PASS_DEPOSIT_TRANSPORT_SWORDV2_FOLLOWREDIRECTS, true, true",
        "TRANSPORT_NIHMS_DEPOSIT_TRANSPORT_PASSWORD, true, true",
        "SPRING_ACTIVEMQ_PASSWORD, false, true",
        "FCREPO_JMS_PORT, false, true",
        "PASS_ELASTICSEARCH_LIMIT, false, true",
        "PASS_STATUS_UPDATE_WINDOW_DAYS, true, false",
        "TEST_DATA_SKIP_DEPOSITS, true, false",
        "PASS_TEST_SKIP_DEPOSITS, true, false",
        "PASS_DEPOSIT_JOBS_CONCURRENCY, false, false"
    })
    void settingIsNamedWithoutItsValueWhereItHasNoEffect(String variable, boolean onFedora, boolean onPassCore) {
        Map.of("FCREPO_HOST", onFedora, "PASS_CORE_URL", onPassCore).forEach((store, ignored) -> {
            assertThat(describe(Map.of(store, "http://localhost", variable, "47")))
                    .hasSize(ignored ? 1 : 0)
                    .allSatisfy(sentence -> assertThat(sentence)
                            .startsWith(variable + " is set")
                            .doesNotContain("47"));
        });
    }

    @Test
    void propertysNameCountsAndABlankValueDoesNot() {
        assertThat(describe(
                        Map.of("pass.deposit.transport.swordv2.followRedirects", "true", "PASS_JSONLD_CONTEXT", " ")))
                .singleElement()
                .asString()
                .startsWith("PASS_DEPOSIT_TRANSPORT_SWORDV2_FOLLOWREDIRECTS");
    }

    private static List<String> describe(Map<String, String> variables) {
        return IgnoredSettings.describe(Environments.of(variables));
    }
}
