package pass.deposit.model;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The article that a manuscript becomes. */
public record Publication(
        URI id,
        @Nullable String title,
        @Nullable String doi,
        @Nullable URI journal) implements PassEntity {}
