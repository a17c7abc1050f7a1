package pass.deposit.console.access;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.client.endpoint.RestClientAuthorizationCodeTokenResponseClient;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcUserRequest;
import org.springframework.security.oauth2.client.oidc.userinfo.OidcUserService;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.ClientRegistrations;
import org.springframework.security.oauth2.core.ClientAuthenticationMethod;
import org.springframework.security.oauth2.core.oidc.user.DefaultOidcUser;
import org.springframework.security.oauth2.core.oidc.user.OidcUser;
import pass.deposit.model.content.Text;
import pass.deposit.network.Proxies;

/** The OpenID provider, and the decision on each person whom it vouches for. */
final class OidcLogin implements ClientRegistrationRepository {
    private static final String ID = "oidc";

    private final AccessSettings.Oidc settings;
    private final OidcUserService users = new OidcUserService();
    private volatile @Nullable ClientRegistration discovered;

    /** The provider knows the person, and the list does not. */
    static final class NotListedException extends AuthenticationException {
        private static final long serialVersionUID = 1;

        /** What the login page says. */
        final String notice;

        NotListedException(String notice, String message) {
            super(message);
            this.notice = notice;
        }
    }

    OidcLogin(AccessSettings.Oidc settings) {
        this.settings = settings;
    }

    /** The provider is first asked when someone logs in, so that deposits do not wait for one that is down. */
    @Override
    public @Nullable ClientRegistration findByRegistrationId(String id) {
        if (!ID.equals(id)) {
            return null;
        }
        if (discovered == null) {
            discovered = discover();
        }
        return discovered;
    }

    private ClientRegistration discover() {
        ClientRegistration.Builder client = ClientRegistrations.fromOidcIssuerLocation(
                        settings.issuer().toString())
                .registrationId(ID)
                .clientId(settings.clientId())
                .clientSecret(settings.clientSecret().reveal())
                .scope(settings.scopes());
        return (settings.clientSecret().reveal().isEmpty()
                        ? client.clientAuthenticationMethod(ClientAuthenticationMethod.NONE)
                        : client)
                .build();
    }

    /** Of the provider's clients, this alone is the JDK's HttpClient, which has to be given the proxy's login. */
    static RestClientAuthorizationCodeTokenResponseClient tokenClient() {
        RestClientAuthorizationCodeTokenResponseClient client = new RestClientAuthorizationCodeTokenResponseClient();
        client.addHeadersConverter(grant -> {
            HttpHeaders headers = new HttpHeaders();
            Proxies.logIn(
                    URI.create(
                            grant.getClientRegistration().getProviderDetails().getTokenUri()),
                    headers::set);
            return headers;
        });
        return client;
    }

    /** Returns the person under the name that the history will show. */
    OidcUser admit(OidcUserRequest request) {
        OidcUser user = users.loadUser(request);
        Map<String, Object> claims = user.getClaims();
        String nameClaim = Stream.of("email", "preferred_username")
                .filter(claim -> claims.get(claim) instanceof String name && !name.isBlank())
                .filter(claim -> !claim.equals("email")
                        || !String.valueOf(claims.get("email_verified")).equals("false"))
                .findFirst()
                .orElse("sub");
        Role role = settings.roleOf(claims)
                .orElseThrow(() -> refusal(Text.quoted(String.valueOf(claims.get(nameClaim))), claims));
        return new DefaultOidcUser(List.of(role), user.getIdToken(), user.getUserInfo(), nameClaim);
    }

    private NotListedException refusal(String name, Map<String, Object> claims) {
        String why = name + " (sub=" + claims.get("sub")
                + (claims.containsKey("oid") ? ", oid=" + claims.get("oid") : "") + ", email_verified="
                + claims.get("email_verified") + ") is not in PASS_DEPOSIT_CONSOLE_OIDC_ALLOWED or _VIEWERS";
        return settings.allowed().lacksVerification(claims)
                        || settings.viewers().lacksVerification(claims)
                ? new NotListedException(
                        "unverified",
                        why + ". The provider sent no email_verified, as Microsoft Entra does not, and without it no"
                                + " address on the list counts. List people as oid=<object id> or groups=<group id>")
                : new NotListedException("not-listed", why);
    }

    /** A failure in words, without the secret that a provider may have echoed. */
    String explain(AuthenticationException failure) {
        return settings.clientSecret().hideIn("the login at " + settings.issuer() + " failed: " + Text.cause(failure))
                + Proxies.hint(settings.issuer());
    }
}
