package pass.deposit.config;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.config.ConfigDataException;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SimpleCommandLinePropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.util.PlaceholderResolutionException;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Secret;
import pass.deposit.settings.Variables;
import pass.deposit.store.StoreProvider;

/** The variables in Spring's environment, with the defaults of the store that they select. */
public final class SpringVariables extends Variables {
    private static final String STORE_DEFAULTS = "store defaults";
    private static final String BUILT_IN = "class path resource [application.properties]";

    /** Spring's own defaults, and its view of all the other sources. */
    private static final Set<String> NOT_THE_OPERATORS =
            Set.of("defaultProperties", "configurationProperties", STORE_DEFAULTS);

    private final ConfigurableEnvironment environment;
    private final StoreProvider store;

    public SpringVariables(ConfigurableEnvironment environment) {
        this.environment = environment;
        store = Stores.choose(this);
        MutablePropertySources sources = environment.getPropertySources();
        MapPropertySource defaults = new MapPropertySource(STORE_DEFAULTS, Map.copyOf(store.defaults(this)));
        sources.stream()
                .map(PropertySource::getName)
                .filter(name -> name.contains(BUILT_IN))
                .findFirst()
                .ifPresentOrElse(builtIn -> sources.addBefore(builtIn, defaults), () -> sources.addLast(defaults));
    }

    /** Whether the store that these options and the environment select takes no mode to mean {@code listen}. */
    public static boolean listensByDefault(String[] options) {
        StandardEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new SimpleCommandLinePropertySource(options));
        try {
            return new SpringVariables(environment).store().listensByDefault()
                    || (environment.containsProperty("spring.config.import") && listensWithImports(environment));
        } catch (ConfigurationException | ConfigDataException e) {
            // Only a mode reports it.
            return true;
        }
    }

    /** A store of secrets may hold all the settings that select the kind of PASS. */
    private static boolean listensWithImports(ConfigurableEnvironment environment) {
        // Until it has its settings, the log would print everything, the AWS SDK's requests included.
        LoggingSystem.get(SpringVariables.class.getClassLoader()).beforeInitialize();
        NetworkSetup.install(environment);
        ConfigDataEnvironmentPostProcessor.applyTo(environment);
        return new SpringVariables(environment).store().listensByDefault();
    }

    /** The names in all sources, as they are written there. */
    Stream<String> names() {
        return environment.getPropertySources().stream()
                .flatMap(source -> source instanceof EnumerablePropertySource<?> listed
                        ? Stream.of(listed.getPropertyNames())
                        : Stream.empty());
    }

    public StoreProvider store() {
        return store;
    }

    @Override
    public Optional<String> optional(String property) {
        try {
            return Optional.ofNullable(environment.getProperty(property))
                    .map(String::strip)
                    .filter(value -> !value.isEmpty());
        } catch (PlaceholderResolutionException e) {
            throw mistake(property, "the placeholder ${" + e.getPlaceholder() + "} has no value");
        }
    }

    /** A password is taken as it stands if it only looks as though it held a placeholder. */
    @Override
    public Secret secret(String property) {
        try {
            return new Secret(environment.getProperty(property, ""));
        } catch (PlaceholderResolutionException e) {
            return new Secret(raw(property, source -> true).orElse(""));
        }
    }

    @Override
    public boolean isSet(String property) {
        return raw(property, source -> !NOT_THE_OPERATORS.contains(source) && !source.contains(BUILT_IN))
                .filter(value -> !value.isBlank())
                .isPresent();
    }

    private Optional<String> raw(String property, Predicate<String> sources) {
        return environment.getPropertySources().stream()
                .filter(source -> sources.test(source.getName()))
                .map((PropertySource<?> source) -> source.getProperty(property))
                .filter(Objects::nonNull)
                .findFirst()
                .map(Object::toString);
    }

    /** As {@link #optional}, but a password or a token is taken as it stands, and no error quotes a part of it. */
    Optional<String> optionalOrSecret(String property) {
        return property.matches(".*\\.(password|token)")
                ? Optional.of(secret(property).reveal()).filter(value -> !value.isEmpty())
                : optional(property);
    }

    /** Expands the placeholders in a value of repositories.json. */
    String expand(String value) {
        try {
            return environment.resolveRequiredPlaceholders(value);
        } catch (PlaceholderResolutionException e) {
            // Spring's own message quotes the whole value, which may be a password.
            throw new IllegalArgumentException("the placeholder ${" + e.getPlaceholder() + "} has no value. Set "
                    + variable(e.getPlaceholder()) + ", or write ${name:default}");
        }
    }
}
