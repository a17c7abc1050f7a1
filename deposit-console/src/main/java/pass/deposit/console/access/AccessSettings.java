package pass.deposit.console.access;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Secret;
import pass.deposit.settings.Urls;
import pass.deposit.settings.Variables;

/** The ways to log in. There is always at least one. */
public record AccessSettings(
        @Nullable Password password, @Nullable Oidc oidc) {
    private static final String USER = "pass.deposit.console.user";
    private static final String PASSWORD = "pass.deposit.console.password";
    private static final String ISSUER = "pass.deposit.console.oidc.issuer";
    private static final String CLIENT_ID = "pass.deposit.console.oidc.client-id";
    private static final String CLIENT_SECRET = "pass.deposit.console.oidc.client-secret";
    private static final String ALLOWED = "pass.deposit.console.oidc.allowed";
    private static final String SCOPES = "pass.deposit.console.oidc.scopes";

    /** The one account of the login form. */
    public record Password(String user, Secret password) {}

    /** A client of an OpenID provider. A public client has an empty secret. */
    public record Oidc(URI issuer, String clientId, Secret clientSecret, List<String> scopes, AllowList allowed) {}

    public static AccessSettings read(Variables variables) {
        boolean hasPassword = Stream.of(USER, PASSWORD).anyMatch(variables::isSet);
        boolean hasOidc = Stream.of(ISSUER, CLIENT_ID, CLIENT_SECRET, ALLOWED).anyMatch(variables::isSet);
        if (!hasPassword && !hasOidc) {
            throw new ConfigurationException(
                    "PASS_DEPOSIT_CONSOLE_PORT is set, but nobody could log in to the console, which has no default password."
                            + " Set PASS_DEPOSIT_CONSOLE_USER and PASS_DEPOSIT_CONSOLE_PASSWORD, or for OpenID Connect"
                            + " PASS_DEPOSIT_CONSOLE_OIDC_ISSUER with its _CLIENT_ID, _CLIENT_SECRET and _ALLOWED");
        }
        return new AccessSettings(hasPassword ? password(variables) : null, hasOidc ? oidc(variables) : null);
    }

    private static Password password(Variables variables) {
        Secret password = variables.secret(PASSWORD);
        if (password.reveal().isBlank()) {
            throw Variables.mistake(PASSWORD, "it needs a value, since the console has no default password");
        }
        return new Password(variables.text(USER), password);
    }

    private static Oidc oidc(Variables variables) {
        URI issuer = variables.url(ISSUER);
        if (!Urls.origin(issuer).matches("https://.*|http://(localhost|127\\.0\\.0\\.1|\\[::1]):\\d+")) {
            throw Variables.mistake(
                    ISSUER, "expected an https URL, since the client's secret is sent there, found " + issuer);
        }
        String clientId = variables.text(CLIENT_ID);
        String allowed = variables.optional(ALLOWED).orElse("");
        try {
            List<String> scopes = Stream.concat(Stream.of("openid"), variables.list(SCOPES).stream())
                    .distinct()
                    .toList();
            return new Oidc(issuer, clientId, variables.secret(CLIENT_SECRET), scopes, AllowList.parse(allowed));
        } catch (IllegalArgumentException e) {
            throw Variables.mistake(ALLOWED, String.valueOf(e.getMessage()));
        }
    }
}
