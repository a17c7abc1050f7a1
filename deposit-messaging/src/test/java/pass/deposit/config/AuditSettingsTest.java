package pass.deposit.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuditSettingsTest {

    @Test
    void jobIsOnAndComesRoundEveryNinetyDays() {
        assertThat(AuditSettings.read(Environments.of(Map.of())))
                .isEqualTo(new AuditSettings(true, Duration.ofDays(90), Duration.ofMinutes(1), Duration.ofDays(7)));
    }

    @ParameterizedTest
    @CsvSource({
        "PASS_DEPOSIT_AUDIT_ENABLED, perhaps",
        "PASS_DEPOSIT_AUDIT_PERIOD, 0d",
        "PASS_DEPOSIT_AUDIT_PERIOD, quarterly",
        "PASS_DEPOSIT_AUDIT_PERIOD, 99999999999999999999d",
        "PASS_DEPOSIT_AUDIT_INTERVAL_MS, 0",
        "PASS_DEPOSIT_AUDIT_PATIENCE, -1d"
    })
    void mistakeNamesItsVariable(String variable, String value) {
        assertThatThrownBy(() -> AuditSettings.read(Environments.of(Map.of(variable, value))))
                .hasMessageContaining(variable);
    }
}
