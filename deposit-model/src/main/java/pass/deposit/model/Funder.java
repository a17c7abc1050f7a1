package pass.deposit.model;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** A body that makes awards. */
public record Funder(
        URI id, @Nullable String name, @Nullable String localKey) implements PassEntity {}
