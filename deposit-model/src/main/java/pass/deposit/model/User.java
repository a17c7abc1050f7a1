package pass.deposit.model;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Someone with an account in PASS. */
public record User(
        URI id,
        @Nullable String firstName,
        @Nullable String middleName,
        @Nullable String lastName,
        @Nullable String displayName,
        @Nullable String email,
        @Nullable String orcidId)
        implements PassEntity {

    public User(
            URI id,
            @Nullable String firstName,
            @Nullable String middleName,
            @Nullable String lastName,
            @Nullable String displayName,
            @Nullable String email) {
        this(id, firstName, middleName, lastName, displayName, email, null);
    }
}
