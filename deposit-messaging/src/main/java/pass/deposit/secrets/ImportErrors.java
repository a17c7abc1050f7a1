package pass.deposit.secrets;

import org.springframework.boot.SpringBootExceptionReporter;
import org.springframework.boot.context.config.ConfigDataException;
import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import pass.deposit.settings.ConfigurationException;

/**
 * Words the errors of an import, and keeps Spring Boot from logging them with a stack trace. They come before the
 * log's settings are read, and the command line prints them.
 */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class ImportErrors implements SpringBootExceptionReporter {
    static String describe(ConfigDataLocation location, String what) {
        return "SPRING_CONFIG_IMPORT: " + location.getValue() + " " + what;
    }

    static ConfigurationException mistake(ConfigDataLocation location, String what) {
        return new ConfigurationException(describe(location, what));
    }

    @Override
    public boolean reportException(Throwable failure) {
        return failure instanceof ConfigurationException || failure instanceof ConfigDataException;
    }
}
