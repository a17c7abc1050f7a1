package pass.deposit.console.access;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.oauth2.client.web.HttpSessionOAuth2AuthorizedClientRepository;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestRedirectFilter;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AuthenticationFailureHandler;
import org.springframework.security.web.authentication.AuthenticationSuccessHandler;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import pass.deposit.model.content.Text;

/**
 * Spring Security's rules. A stranger gets the login page and its styles. A viewer gets what a GET gives, less the pages
 * that lead to an action. Every other request needs a manager, and its token.
 */
@Configuration(proxyBeanMethods = false)
@EnableWebSecurity
public class AccessConfig {
    private static final Logger LOG = LoggerFactory.getLogger(AccessConfig.class);
    private static final String LOGIN = "/login";
    private static final Duration IDLE_SESSION = Duration.ofHours(2);

    /** The only image is the icon, which is written into the page. */
    private static final String POLICY =
            "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:;"
                    + " form-action 'self'; frame-ancestors 'none'; base-uri 'none'";

    @Bean
    SecurityFilterChain rules(HttpSecurity http, AccessSettings settings, Clock clock) {
        http.authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                        .permitAll()
                        .requestMatchers(LOGIN, "/console.css")
                        .permitAll()
                        .requestMatchers("/confirm", "/retry", "/work", "/item")
                        .hasRole(Role.MANAGER.name())
                        .requestMatchers(HttpMethod.GET)
                        .authenticated()
                        .requestMatchers(HttpMethod.HEAD)
                        .authenticated()
                        .anyRequest()
                        .hasRole(Role.MANAGER.name()))
                .exceptionHandling(refusals -> refusals.accessDeniedHandler(new RefusedRequests()))
                .headers(headers -> headers.contentSecurityPolicy(policy -> policy.policyDirectives(POLICY))
                        .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN))
                        // It would bind the whole host, which is the proxy's to decide.
                        .httpStrictTransportSecurity(HeadersConfigurer.HstsConfig::disable))
                .requestCache(cache -> cache.requestCache(new WantedPage()))
                .logout(logout -> logout.logoutSuccessUrl(LOGIN + "?notice=logged-out"));
        if (!settings.accounts().isEmpty()) {
            http.authenticationProvider(new PasswordLogin(settings.accounts(), new LoginThrottle(clock)))
                    .formLogin(form -> form.loginPage(LOGIN)
                            .successHandler(welcome())
                            .failureHandler(AccessConfig::wrongPassword));
        }
        AccessSettings.Oidc oidc = settings.oidc();
        if (oidc != null) {
            allow(new OidcLogin(oidc), http);
        }
        return http.build();
    }

    /** An address that the firewall refuses gets no page at all. */
    @Bean
    WebSecurityCustomizer refusedAddresses() {
        return web -> web.requestRejectedHandler(
                (request, response, refusal) -> response.setStatus(HttpStatus.BAD_REQUEST.value()));
    }

    private static void allow(OidcLogin provider, HttpSecurity http) {
        AuthenticationFailureHandler failed = (request, response, failure) -> {
            if (failure instanceof OidcLogin.NotListedException refusal) {
                LOG.warn("Console: {}", refusal.getMessage());
                backToLogin(request, response, refusal.notice);
            } else {
                LOG.warn("Console: {}", provider.explain(failure));
                backToLogin(request, response, "provider-failed");
            }
        };
        http.oauth2Login(login -> login.loginPage(LOGIN)
                .clientRegistrationRepository(provider)
                .authorizedClientRepository(new HttpSessionOAuth2AuthorizedClientRepository())
                .tokenEndpoint(token -> token.accessTokenResponseClient(OidcLogin.tokenClient()))
                .userInfoEndpoint(info -> info.oidcUserService(provider::admit))
                .successHandler(welcome())
                .failureHandler(failed)
                .addObjectPostProcessor(new ObjectPostProcessor<OAuth2AuthorizationRequestRedirectFilter>() {
                    @Override
                    public <F extends OAuth2AuthorizationRequestRedirectFilter> F postProcess(F filter) {
                        filter.setAuthenticationFailureHandler(failed);
                        return filter;
                    }
                }));
    }

    private static AuthenticationSuccessHandler welcome() {
        return (request, response, person) -> {
            LOG.info("Console: {} logged in from {}", Text.quoted(person.getName()), request.getRemoteAddr());
            request.getSession().setMaxInactiveInterval((int) IDLE_SESSION.toSeconds());
            response.sendRedirect(request.getContextPath() + WantedPage.take(request));
        };
    }

    private static void wrongPassword(
            HttpServletRequest request, HttpServletResponse response, AuthenticationException failure)
            throws IOException {
        TypedName.keep(request);
        WantedPage.remember(request, WantedPage.of(request));
        backToLogin(
                request,
                response,
                failure instanceof PasswordLogin.TooSoonException soon ? "too-soon&seconds=" + soon.seconds : "wrong");
    }

    private static void backToLogin(HttpServletRequest request, HttpServletResponse response, String notice)
            throws IOException {
        response.sendRedirect(request.getContextPath() + LOGIN + "?notice=" + notice);
    }
}
