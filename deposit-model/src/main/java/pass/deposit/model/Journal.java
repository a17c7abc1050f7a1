package pass.deposit.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import java.net.URI;
/** A journal. Its ISSNs are written {@code Print:1111-2222}, {@code :1111-2222} or bare. */
public record Journal(URI id, @Nullable String name, List<String> issns, @Nullable String nlmta) implements PassEntity {}
