package pass.deposit.transport;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pass.deposit.assembler.Licence;
import pass.deposit.assembler.OptionalFields;
import pass.deposit.settings.Setting;

/** Reads the keys that every {@code protocol-binding} has. */
public final class Binding {
    private static final List<String> KEYS = List.of(
            "protocol",
            "server-fqdn",
            "server-port",
            "two-step",
            "max-connections",
            "duplicates",
            Licence.KEY,
            OptionalFields.SPONSORSHIP_KEY,
            OptionalFields.ORCID_KEY);

    private Binding() {}

    /** The binding, which may hold the common keys and these. */
    public static Setting of(Setting transportConfig, String... ownKeys) {
        return transportConfig
                .get("protocol-binding")
                .allow(Stream.concat(KEYS.stream(), Arrays.stream(ownKeys)).toList());
    }

    /** The binding's key or else the variable, such as {@code dspace.api.url}. An error in either names both. */
    public static Setting orVariable(Setting binding, String key, String property, TransportContext context) {
        Setting own = binding.get(key);
        if (own.isPresent()) {
            return own;
        }
        Optional<String> value = context.properties().apply(property);
        String variable = property.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
        return new Setting(
                own.file(),
                own.line(),
                own.path() + (value.isPresent() ? " (taken from " : " (or the variable ") + variable + ")",
                value.isPresent() ? Setting.Kind.TEXT : Setting.Kind.ABSENT,
                value.orElse(""),
                Map.of(),
                List.of());
    }

    /** Reads a value that is sent as an HTTP header. It is not quoted in the error, since it may be a token. */
    public static String header(Setting value) {
        if (!value.asText().matches("[ -~]+")) {
            throw value.mistake("expected plain ASCII, since it is sent as an HTTP header");
        }
        return value.asText();
    }

    /** False for a server that allows no staging. */
    public static boolean isTwoStep(Setting binding) {
        return binding.get("two-step").asBoolean(true);
    }

    public static DuplicatePolicy duplicates(Setting binding) {
        return binding.get("duplicates")
                .optional(word -> word.oneOf(DuplicatePolicy.class))
                .orElse(DuplicatePolicy.WARN);
    }

    /** How many connections one process may have to the repository at once, if that is limited. */
    public static Optional<Integer> maxConnections(Setting binding) {
        return binding.get("max-connections").optional(limit -> {
            if (!limit.asText().matches("[1-9][0-9]{0,3}")) {
                throw limit.unexpected("a number from 1 to 9999");
            }
            return Integer.valueOf(limit.asText());
        });
    }
}
