package pass.deposit.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import pass.deposit.network.Authorities;
import pass.deposit.network.Proxies;
import pass.deposit.settings.Variables;

/** Installs the proxies and the certificate authorities before the secrets are imported, since the import connects too. */
public class NetworkSetup implements EnvironmentPostProcessor, Ordered {
    private static final List<String> SETTINGS = List.of(
            "http_proxy",
            "HTTP_PROXY",
            "https_proxy",
            "HTTPS_PROXY",
            "no_proxy",
            "NO_PROXY",
            Proxies.TCP_PROXY,
            Proxies.FOR_PASS,
            Authorities.FILES);

    @Override
    public int getOrder() {
        return ConfigDataEnvironmentPostProcessor.ORDER - 1;
    }

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        install(environment);
    }

    public static void install(ConfigurableEnvironment environment) {
        Variables variables = settings(environment);
        Proxies.install(variables);
        Authorities.install(Authorities.read(variables));
    }

    /** A placeholder that has no value is left as it stands, since it may be part of a password. */
    private static Variables settings(ConfigurableEnvironment environment) {
        Map<String, String> values = new HashMap<>();
        for (String name : SETTINGS) {
            source(environment, name)
                    .map(source -> source.getProperty(name))
                    .ifPresent(value -> values.put(name, environment.resolvePlaceholders(value.toString())));
        }
        return Variables.of(values);
    }

    private static Optional<PropertySource<?>> source(ConfigurableEnvironment environment, String name) {
        return environment.getPropertySources().stream()
                .filter(source -> !ConfigurationPropertySources.isAttachedConfigurationPropertySource(source))
                .filter(source -> source.containsProperty(name))
                .findFirst();
    }

    /** Installs them again afterwards, since a proxy's URL with its login may be among the secrets. */
    public static final class AfterImport extends NetworkSetup {
        @Override
        public int getOrder() {
            return ConfigDataEnvironmentPostProcessor.ORDER + 1;
        }

        @Override
        public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
            // The JVM's default SSLContext is made for the first TLS connection, and keeps the authorities that it had.
            if (source(environment, Authorities.FILES)
                    .filter(source -> source.getName().contains("aws-parameterstore:"))
                    .isPresent()) {
                throw Variables.mistake(
                        Authorities.FILES,
                        "it cannot come from Parameter Store, since it is needed before the first TLS connection."
                                + " Set it in the environment");
            }
            install(environment);
        }
    }
}
