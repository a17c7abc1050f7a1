package pass.deposit.console.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import pass.deposit.settings.Variables;

class RolesTest {
    private static final Map<String, String> PROVIDER =
            Map.of("oidc.issuer", "https://login.example.edu", "oidc.client-id", "console");

    private final PasswordLogin login = new PasswordLogin(
            read(Map.of("user", "kit", "password", "one", "viewer-user", "grants", "viewer-password", "two"), Map.of())
                    .accounts(),
            new LoginThrottle(InstantSource.fixed(Instant.parse("2030-01-01T00:00:00Z"))));

    private static AccessSettings read(Map<String, String> some, Map<String, String> more) {
        Map<String, String> all = new HashMap<>();
        Stream.of(some, more)
                .forEach(part -> part.forEach((key, value) -> all.put("pass.deposit.console." + key, value)));
        return AccessSettings.read(Variables.of(all));
    }

    private List<Object> logIn(String user, String password) {
        return List.copyOf(login.authenticate(UsernamePasswordAuthenticationToken.unauthenticated(user, password))
                .getAuthorities());
    }

    @Test
    void eachAccountHasItsOwnPasswordAndItsOwnRole() {
        assertThat(logIn("kit", "one")).containsExactly(Role.MANAGER);
        assertThat(logIn("grants", "two")).containsExactly(Role.VIEWER);
        assertThatThrownBy(() -> logIn("kit", "two")).isInstanceOf(BadCredentialsException.class);
        assertThatThrownBy(() -> logIn("grants", "one")).isInstanceOf(BadCredentialsException.class);
    }

    @Test
    void viewersLoginsAreNotSlowedAndBuyNoMoreGuesses() {
        for (int logins = 0; logins < 40; logins++) {
            logIn("grants", "two");
        }
        for (int guesses = 0; guesses < 3; guesses++) {
            logIn("grants", "two");
            assertThatThrownBy(() -> logIn("kit", "guess")).isInstanceOf(BadCredentialsException.class);
        }
        assertThatThrownBy(() -> logIn("kit", "guess")).isInstanceOf(PasswordLogin.TooSoonException.class);
    }

    @Test
    void claimMakesAViewerUnlessThePersonIsAlsoAllowed() {
        AccessSettings.Oidc both = read(
                        PROVIDER, Map.of("oidc.allowed", "groups=library", "oidc.viewers", "groups=grants"))
                .oidc();
        assertThat(both.roleOf(Map.of("groups", List.of("grants")))).hasValue(Role.VIEWER);
        assertThat(both.roleOf(Map.of("groups", List.of("grants", "library")))).hasValue(Role.MANAGER);
        assertThat(both.roleOf(Map.of("groups", List.of("students")))).isEmpty();
    }

    @Test
    void eitherListMayStandAlone() {
        Map<String, Object> person = Map.of("groups", "grants");
        assertThat(read(PROVIDER, Map.of("oidc.allowed", "groups=grants"))
                        .oidc()
                        .roleOf(person))
                .hasValue(Role.MANAGER);
        assertThat(read(PROVIDER, Map.of("oidc.viewers", "groups=grants"))
                        .oidc()
                        .roleOf(person))
                .hasValue(Role.VIEWER);
    }
}
