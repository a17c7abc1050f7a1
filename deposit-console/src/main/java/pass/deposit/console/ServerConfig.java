package pass.deposit.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.SessionTrackingMode;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.util.Set;
import org.apache.catalina.Context;
import org.apache.catalina.session.StandardManager;
import org.apache.catalina.valves.ErrorReportValve;
import org.apache.catalina.valves.RemoteIpValve;
import org.apache.coyote.AbstractProtocol;
import org.apache.tomcat.util.http.Rfc6265CookieProcessor;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.error.ErrorPage;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

/** The console's Tomcat. It is set up here alone, so no {@code SERVER_} variable changes it. */
@Configuration(proxyBeanMethods = false)
class ServerConfig {
    private static final int THREADS = 16;
    /** The login page gives a session to anyone, and the heap is shared with the deposits. */
    private static final int MOST_SESSIONS = 5_000;

    private static final int MOST_CONNECTIONS = 500;
    private static final int LARGEST_FORM = 512 * 1024;
    private static final Duration STRANGERS_SESSION = Duration.ofMinutes(15);

    @Bean
    TomcatServletWebServerFactory server(ConsoleSettings settings) {
        TomcatServletWebServerFactory tomcat = new TomcatServletWebServerFactory(settings.path(), settings.port());
        tomcat.setAddress(settings.address());
        tomcat.addErrorPages(new ErrorPage("/error"));
        tomcat.addEngineValves(proxyHeaders());
        tomcat.addContextCustomizers(ServerConfig::customize);
        tomcat.addConnectorCustomizers(connector -> {
            connector.setMaxPostSize(LARGEST_FORM);
            if (connector.getProtocolHandler() instanceof AbstractProtocol<?> protocol) {
                protocol.setMinSpareThreads(1);
                protocol.setMaxThreads(THREADS);
                protocol.setMaxConnections(MOST_CONNECTIONS);
            }
        });
        tomcat.getSettings().getSession().setTimeout(STRANGERS_SESSION);
        tomcat.addInitializers(servlets -> {
            servlets.setRequestCharacterEncoding(UTF_8.name());
            servlets.setSessionTrackingModes(Set.of(SessionTrackingMode.COOKIE));
            // PASS's own programs may be on the same host, with a JSESSIONID of their own.
            servlets.getSessionCookieConfig().setName("DEPOSIT_CONSOLE_" + settings.port());
        });
        return tomcat;
    }

    /** Tomcat believes these only from loopback and from private networks. */
    private static RemoteIpValve proxyHeaders() {
        RemoteIpValve valve = new RemoteIpValve();
        valve.setProtocolHeader("X-Forwarded-Proto");
        valve.setHostHeader("X-Forwarded-Host");
        valve.setPortHeader("X-Forwarded-Port");
        return valve;
    }

    private static void customize(Context context) {
        context.setUseRelativeRedirects(true);
        StandardManager sessions = new StandardManager();
        sessions.setMaxActiveSessions(MOST_SESSIONS);
        context.setManager(sessions);
        Rfc6265CookieProcessor cookies = new Rfc6265CookieProcessor() {
            @Override
            public String generateHeader(Cookie cookie, HttpServletRequest request) {
                String path = ForwardedPrefix.of(request)
                        + request.getServletContext().getContextPath();
                cookie.setPath(path.isEmpty() ? "/" : path);
                return super.generateHeader(cookie, request);
            }
        };
        // With Strict, the browser would come back from an OpenID provider without the cookie.
        cookies.setSameSiteCookies("Lax");
        context.setCookieProcessor(cookies);
        ErrorReportValve malformedRequests = new ErrorReportValve();
        malformedRequests.setShowReport(false);
        malformedRequests.setShowServerInfo(false);
        context.getParent().getPipeline().addValve(malformedRequests);
    }

    @Bean
    ServletRegistrationBean<DispatcherServlet> dispatcher(WebApplicationContext context) {
        ServletRegistrationBean<DispatcherServlet> servlet =
                new ServletRegistrationBean<>(new DispatcherServlet(context), "/");
        servlet.setLoadOnStartup(1);
        return servlet;
    }

    @Bean
    FilterRegistrationBean<ForwardedPrefix> forwardedPrefix() {
        FilterRegistrationBean<ForwardedPrefix> filter = new FilterRegistrationBean<>(new ForwardedPrefix());
        filter.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ERROR);
        filter.setOrder(1);
        return filter;
    }

    @Bean
    DelegatingFilterProxyRegistrationBean security() {
        var filter = new DelegatingFilterProxyRegistrationBean("springSecurityFilterChain");
        filter.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ERROR);
        filter.setOrder(2);
        return filter;
    }
}
