package pass.deposit.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A constant that PASS writes in lower case with hyphens, such as {@code in-progress}. */
public interface WireValue {
    String name();

    default String wire() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static <T extends Enum<T> & WireValue> Optional<T> parse(Class<T> type, @Nullable String wire) {
        return Arrays.stream(type.getEnumConstants())
                .filter(value -> value.wire().equals(wire))
                .findFirst();
    }
}
