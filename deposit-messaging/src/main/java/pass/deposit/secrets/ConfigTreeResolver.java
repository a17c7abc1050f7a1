package pass.deposit.secrets;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.boot.bootstrap.ConfigurableBootstrapContext;
import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationNotFoundException;
import org.springframework.boot.context.config.ConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigDataLocationResolverContext;
import org.springframework.boot.context.config.ConfigDataResourceNotFoundException;
import org.springframework.boot.context.config.ConfigTreeConfigDataLoader;
import org.springframework.boot.context.config.ConfigTreeConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigTreeConfigDataResource;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ResourceLoader;
import pass.deposit.settings.ConfigurationException;

/**
 * Reads {@code configtree:/folder/}, which has a file for each secret. It takes the place of Spring Boot's resolver,
 * with which a file cannot be named as a variable, and an unreadable one fails whatever first needs it.
 */
@Order(Ordered.HIGHEST_PRECEDENCE)
record ConfigTreeResolver(ResourceLoader resources) implements ConfigDataLocationResolver<ImportedSecrets> {
    @Override
    public boolean isResolvable(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
        return location.hasPrefix("configtree:");
    }

    @Override
    public List<ImportedSecrets> resolve(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
        if (!location.getValue().endsWith("/")) {
            throw ImportErrors.mistake(location, "must be a folder, and end in /");
        }
        try {
            return new ConfigTreeConfigDataLocationResolver(resources)
                    .resolve(context, location).stream()
                            .map(folder -> read(folder, context.getBootstrapContext(), location))
                            .toList();
        } catch (ConfigDataResourceNotFoundException e) {
            // For an optional location, Spring Boot passes over this.
            throw new ConfigDataLocationNotFoundException(
                    location,
                    ImportErrors.describe(location, "does not exist. Mount the secrets there, or correct the path"),
                    null);
        } catch (IllegalArgumentException | IllegalStateException | UncheckedIOException e) {
            throw unreadable(location);
        }
    }

    private static ImportedSecrets read(
            ConfigTreeConfigDataResource folder, ConfigurableBootstrapContext bootstrap, ConfigDataLocation location) {
        Map<String, Object> values = new HashMap<>();
        try {
            for (PropertySource<?> files : new ConfigTreeConfigDataLoader()
                    .load(() -> bootstrap, folder)
                    .getPropertySources()) {
                for (String name : ((EnumerablePropertySource<?>) files).getPropertyNames()) {
                    values.put(name, String.valueOf(files.getProperty(name)));
                }
            }
        } catch (IOException e) {
            throw unreadable(location);
        }
        return new ImportedSecrets(folder.toString(), values);
    }

    private static ConfigurationException unreadable(ConfigDataLocation location) {
        return ImportErrors.mistake(
                location,
                "cannot be read. It must be a folder, and the service's user must be allowed to read all that is in it");
    }
}
