package pass.deposit.model;

import org.jspecify.annotations.Nullable;
import java.net.URI;
/** Someone with an account in PASS. */
public record User(URI id, @Nullable String firstName, @Nullable String middleName, @Nullable String lastName,
        @Nullable String displayName, @Nullable String email) implements PassEntity {}
