package pass.deposit.console.access;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Secret;
import pass.deposit.settings.Urls;
import pass.deposit.settings.Variables;

/** The ways to log in. There is always at least one. */
public record AccessSettings(
        List<Account> accounts, @Nullable Oidc oidc) {
    private static final String USER = "pass.deposit.console.user";
    private static final String PASSWORD = "pass.deposit.console.password";
    private static final String VIEWER_USER = "pass.deposit.console.viewer-user";
    private static final String VIEWER_PASSWORD = "pass.deposit.console.viewer-password";
    private static final String ISSUER = "pass.deposit.console.oidc.issuer";
    private static final String CLIENT_ID = "pass.deposit.console.oidc.client-id";
    private static final String CLIENT_SECRET = "pass.deposit.console.oidc.client-secret";
    private static final String ALLOWED = "pass.deposit.console.oidc.allowed";
    private static final String VIEWERS = "pass.deposit.console.oidc.viewers";
    private static final String SCOPES = "pass.deposit.console.oidc.scopes";

    /** An account of the login form. */
    public record Account(String user, Secret password, Role role) {}

    /** A client of an OpenID provider. A public client has an empty secret. One of the two lists may be empty. */
    public record Oidc(
            URI issuer,
            String clientId,
            Secret clientSecret,
            List<String> scopes,
            AllowList allowed,
            AllowList viewers) {
        /** Someone who is on both lists is a manager. */
        Optional<Role> roleOf(Map<String, Object> claims) {
            return allowed.admits(claims)
                    ? Optional.of(Role.MANAGER)
                    : Optional.of(Role.VIEWER).filter(role -> viewers.admits(claims));
        }
    }

    public static AccessSettings read(Variables variables) {
        List<Account> accounts = Stream.concat(
                        account(variables, USER, PASSWORD, Role.MANAGER).stream(),
                        account(variables, VIEWER_USER, VIEWER_PASSWORD, Role.VIEWER).stream())
                .toList();
        boolean hasOidc =
                Stream.of(ISSUER, CLIENT_ID, CLIENT_SECRET, ALLOWED, VIEWERS).anyMatch(variables::isSet);
        if (accounts.isEmpty() && !hasOidc) {
            throw new ConfigurationException(
                    "PASS_DEPOSIT_CONSOLE_PORT is set, but nobody could log in to the console, which has no default password."
                            + " Set PASS_DEPOSIT_CONSOLE_USER and PASS_DEPOSIT_CONSOLE_PASSWORD, or for OpenID Connect"
                            + " PASS_DEPOSIT_CONSOLE_OIDC_ISSUER with its _CLIENT_ID, _CLIENT_SECRET and _ALLOWED");
        }
        if (accounts.size() > 1) {
            requireDistinct(accounts.get(0), accounts.get(1));
        }
        return new AccessSettings(accounts, hasOidc ? oidc(variables) : null);
    }

    private static Optional<Account> account(Variables variables, String userKey, String passwordKey, Role role) {
        if (!variables.isSet(userKey) && !variables.isSet(passwordKey)) {
            return Optional.empty();
        }
        Secret password = variables.secret(passwordKey);
        if (password.reveal().isBlank()) {
            throw Variables.mistake(passwordKey, "it needs a value, since the console has no default password");
        }
        return Optional.of(new Account(variables.text(userKey), password, role));
    }

    private static void requireDistinct(Account manager, Account viewer) {
        if (viewer.user().equals(manager.user())) {
            throw Variables.mistake(VIEWER_USER, "it must differ from PASS_DEPOSIT_CONSOLE_USER");
        }
        if (viewer.password().reveal().equals(manager.password().reveal())) {
            throw Variables.mistake(
                    VIEWER_PASSWORD, "it must differ from the manager's, whose name a viewer can read in any timeline");
        }
    }

    private static Oidc oidc(Variables variables) {
        URI issuer = variables.url(ISSUER);
        if (!Urls.origin(issuer).matches("https://.*|http://(localhost|127\\.0\\.0\\.1|\\[::1]):\\d+")) {
            throw Variables.mistake(
                    ISSUER, "expected an https URL, since the client's secret is sent there, found " + issuer);
        }
        String clientId = variables.text(CLIENT_ID);
        List<String> scopes = Stream.concat(Stream.of("openid"), variables.list(SCOPES).stream())
                .distinct()
                .toList();
        boolean hasViewers = variables.isSet(VIEWERS);
        return new Oidc(
                issuer,
                clientId,
                variables.secret(CLIENT_SECRET),
                scopes,
                hasViewers && !variables.isSet(ALLOWED) ? AllowList.NOBODY : list(variables, ALLOWED),
                hasViewers ? list(variables, VIEWERS) : AllowList.NOBODY);
    }

    private static AllowList list(Variables variables, String key) {
        try {
            return AllowList.parse(variables.optional(key).orElse(""));
        } catch (IllegalArgumentException e) {
            throw Variables.mistake(key, String.valueOf(e.getMessage()));
        }
    }
}
