package pass.deposit.app;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.Marker;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.context.ApplicationListener;

/** Silences, at every level that an operator can set, the libraries' loggers that print what goes over the wire. */
public final class SecretLogFilter extends TurboFilter
        implements ApplicationListener<ApplicationEnvironmentPreparedEvent> {
    private static final List<String> TALKATIVE = List.of(
            "org.apache.http",
            "org.apache.activemq",
            "org.apache.sshd",
            "software.amazon.awssdk",
            "com.amazon.sqs",
            "org.fcrepo",
            "io.searchbox",
            "jdk.internal.httpclient",
            "sun.net",
            "org.springframework.util",
            "org.springframework.core.env",
            "org.springframework.boot",
            "org.springframework.jms",
            "org.springframework.security",
            "org.springframework.web",
            "org.apache.catalina",
            "org.apache.coyote",
            "org.apache.tomcat",
            "org.thymeleaf",
            "org.eclipse.angus",
            "jakarta.mail");

    /** Spring Boot has just set up logging, which drops any earlier filter. */
    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        ((LoggerContext) LoggerFactory.getILoggerFactory()).addTurboFilter(this);
    }

    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] values,
            @Nullable Throwable error) {
        boolean silenced =
                !level.isGreaterOrEqual(Level.WARN) && TALKATIVE.stream().anyMatch(logger.getName()::startsWith);
        return silenced ? FilterReply.DENY : FilterReply.NEUTRAL;
    }
}
