package pass.deposit.model;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A journal. Its ISSNs are written {@code Print:1111-2222}, {@code :1111-2222} or bare. */
public record Journal(
        URI id,
        @Nullable String name,
        List<String> issns,
        @Nullable String nlmta) implements PassEntity {}
