package pass.deposit.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Variables;

class ConsoleSettingsTest {
    private static final String OIDC =
            "oidc.issuer:https://login.example.edu;oidc.client-id:console;oidc.client-secret:hush;";

    private static ConsoleSettings read(String settings) {
        Map<String, String> all = new HashMap<>();
        Stream.of(("port:8090;address:127.0.0.1;overdue-after:14d;refresh-ms:60000;" + settings).split(";"))
                .map(setting -> setting.split(":", 2))
                .forEach(pair -> all.put("pass.deposit.console." + pair[0], pair[1]));
        return ConsoleSettings.read(Variables.of(all));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "user:kit | PASS_DEPOSIT_CONSOLE_PASSWORD: it needs a value",
                "password:hush | PASS_DEPOSIT_CONSOLE_USER: it needs a value",
                "user:;password: | no default password",
                "user:kit;password:hush;viewer-user:grants | PASS_DEPOSIT_CONSOLE_VIEWER_PASSWORD: it needs a value",
                "user:kit;password:hush;viewer-password:hush2 | PASS_DEPOSIT_CONSOLE_VIEWER_USER: it needs a value",
                "user:kit;password:hush;viewer-user:kit;viewer-password:hush2 | VIEWER_USER: it must differ",
                "user:kit;password:hush;viewer-user:grants;viewer-password:hush | VIEWER_PASSWORD: it must differ",
                "user:kit;password:hush;oidc.viewers:groups=grants | PASS_DEPOSIT_CONSOLE_OIDC_ISSUER: it needs a value",
                OIDC + "oidc.viewers:*@example.edu | PASS_DEPOSIT_CONSOLE_OIDC_VIEWERS: ",
                "user:kit;password:hush;port:http | PASS_DEPOSIT_CONSOLE_PORT: expected a whole number",
                "user:kit;password:hush;path:https://pass.example.edu/console | PASS_DEPOSIT_CONSOLE_PATH: expected a path",
                "user:kit;password:hush;overdue-after:soon | PASS_DEPOSIT_CONSOLE_OVERDUE_AFTER: expected an age",
                "user:kit;password:hush;oidc.allowed:kit@example.edu | PASS_DEPOSIT_CONSOLE_OIDC_ISSUER: it needs a value",
                OIDC + " | PASS_DEPOSIT_CONSOLE_OIDC_ALLOWED: it must say who may enter",
                OIDC + "oidc.allowed:, , | it must say who may enter",
                OIDC + "oidc.allowed:*@example.edu | there are no wildcards",
                OIDC + "oidc.allowed:kit@example.edu noor@example.edu | with commas between them",
                OIDC + "oidc.allowed:kit@example.edu;oidc.issuer:http://login.example.edu | expected an https URL"
            })
    void halfASetUpIsRefusedWithItsVariableAndNoSecret(String settings, String message) {
        assertThatThrownBy(() -> read(settings))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hush");
    }

    @Test
    void bothWaysToLogInMayBeSetAndNeitherPrintsItsSecret() {
        ConsoleSettings settings =
                read(OIDC + "oidc.allowed:kit@example.edu;user:kit;password:hush;path:a/b/;address:::1");
        assertThat(settings.url()).isEqualTo("http://[0:0:0:0:0:0:0:1]:8090/a/b/");
        assertThat(settings.toString()).contains("user=kit", "clientId=console").doesNotContain("hush");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "//other.example",
                "/\\other.example",
                "/a/../b",
                "/a;Domain=example.edu",
                "/a\"b",
                "https://other.example"
            })
    void prefixThatIsMoreThanAPathIsNotBelieved(String header) {
        assertThat(ForwardedPrefix.parse(header)).isEmpty();
    }
}
