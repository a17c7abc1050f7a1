package pass.deposit.model;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** PASS's File: the description of one uploaded file, whose bytes lie at {@code uri}. */
public record PassFile(
        URI id,
        @Nullable String name,
        @Nullable String uri,
        @Nullable String description,
        @Nullable String role,
        @Nullable String mimeType)
        implements PassEntity {}
