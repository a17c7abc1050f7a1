package pass.deposit.transport;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import pass.deposit.settings.Setting;

/** Reads the keys that every {@code protocol-binding} has. */
public final class Binding {
    private static final List<String> KEYS = List.of("protocol", "server-fqdn", "server-port", "two-step");

    private Binding() {}

    /** The binding, which may hold the common keys and these. */
    public static Setting of(Setting transportConfig, String... ownKeys) {
        return transportConfig
                .get("protocol-binding")
                .allow(Stream.concat(KEYS.stream(), Arrays.stream(ownKeys)).toList());
    }

    /** False for a server that allows no staging. */
    public static boolean isTwoStep(Setting binding) {
        return binding.get("two-step").asBoolean(true);
    }
}
