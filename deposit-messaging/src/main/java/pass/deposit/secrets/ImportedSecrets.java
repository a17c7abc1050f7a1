package pass.deposit.secrets;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.config.ConfigData;
import org.springframework.boot.context.config.ConfigDataLoader;
import org.springframework.boot.context.config.ConfigDataLoaderContext;
import org.springframework.boot.context.config.ConfigDataResource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** What was read from one place. A name may be written as a property or as an environment variable. */
final class ImportedSecrets extends ConfigDataResource {
    private final String place;
    private final Map<String, Object> values;

    ImportedSecrets(String place, Map<String, Object> values) {
        this.place = place;
        this.values = values;
    }

    static final class Loader implements ConfigDataLoader<ImportedSecrets> {
        @Override
        public ConfigData load(ConfigDataLoaderContext context, ImportedSecrets secrets) {
            // Spring Boot takes PASS_CORE_PASSWORD for pass.core.password only in a source of this class and suffix.
            return new ConfigData(
                    List.of(new SystemEnvironmentPropertySource(secrets.place + "-systemEnvironment", secrets.values)));
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ImportedSecrets secrets && place.equals(secrets.place);
    }

    @Override
    public int hashCode() {
        return place.hashCode();
    }

    @Override
    public String toString() {
        return place;
    }
}
