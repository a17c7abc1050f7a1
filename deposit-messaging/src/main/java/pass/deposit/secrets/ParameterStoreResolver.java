package pass.deposit.secrets;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.springframework.boot.context.config.ConfigDataLocation;
import org.springframework.boot.context.config.ConfigDataLocationResolver;
import org.springframework.boot.context.config.ConfigDataLocationResolverContext;
import org.springframework.boot.context.config.Profiles;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.logging.DeferredLogFactory;
import org.springframework.util.ResourceUtils;
import pass.deposit.settings.Secret;
import pass.deposit.settings.Variables;

/** Reads {@code aws-parameterstore:/one/;/another/} by the conventions of Spring Cloud AWS. A later path wins. */
final class ParameterStoreResolver implements ConfigDataLocationResolver<ImportedSecrets> {
    private static final String PREFIX = "aws-parameterstore:";
    private static final String ENABLED = "spring.cloud.aws.parameterstore.enabled";

    private final Log log;

    ParameterStoreResolver(DeferredLogFactory logs) {
        log = logs.getLog(ParameterStoreResolver.class);
    }

    /** Any other store that Spring Boot does not know is taken too, to be refused in plain words. */
    @Override
    public boolean isResolvable(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
        return location.getValue().matches("(?s)(?!(configtree|env|base64):)[\\w-]{2,}:.*")
                && !ResourceUtils.isUrl(location.getValue());
    }

    /** The store is read in the second phase, when files and defaults have given the settings that it needs. */
    @Override
    public List<ImportedSecrets> resolve(ConfigDataLocationResolverContext context, ConfigDataLocation location) {
        return List.of();
    }

    @Override
    public List<ImportedSecrets> resolveProfileSpecific(
            ConfigDataLocationResolverContext context, ConfigDataLocation location, Profiles profiles) {
        if (!location.hasPrefix(PREFIX)) {
            return List.of(
                    leaveOut(location, "is not a store that this service reads. Use " + PREFIX + " or configtree:"));
        }
        Variables variables = new BoundVariables(context.getBinder());
        if (variables.isSet(ENABLED) && !variables.flag(ENABLED)) {
            return List.of(new ImportedSecrets(location.getValue(), Map.of()));
        }
        List<ImportedSecrets> found = new ArrayList<>();
        for (String path : location.getNonPrefixedValue(PREFIX).split(";+", 0)) {
            ConfigDataLocation one = ConfigDataLocation.of(
                    (location.isOptional() ? ConfigDataLocation.OPTIONAL_PREFIX : "") + PREFIX + path.strip());
            try {
                found.add(new ImportedSecrets(one.getValue(), new ParameterStore(variables).read(path.strip())));
            } catch (IOException e) {
                found.add(leaveOut(one, String.valueOf(e.getMessage())));
            }
        }
        return found;
    }

    private ImportedSecrets leaveOut(ConfigDataLocation location, String why) {
        if (!location.isOptional()) {
            throw ImportErrors.mistake(location, why);
        }
        log.warn(ImportErrors.describe(location, why + ". It is optional, so the service starts without it"));
        return new ImportedSecrets(location.getValue(), Map.of());
    }

    /** The settings that Spring Boot has read so far. */
    private static final class BoundVariables extends Variables {
        private final Binder binder;

        BoundVariables(Binder binder) {
            this.binder = binder;
        }

        @Override
        public Optional<String> optional(String property) {
            return Optional.of(secret(property).reveal().strip()).filter(value -> !value.isEmpty());
        }

        @Override
        public Secret secret(String property) {
            return new Secret(binder.bind(property, String.class).orElseGet(() -> ""));
        }

        @Override
        public boolean isSet(String property) {
            return optional(property).isPresent();
        }
    }
}
