package pass.deposit.model;

import org.jspecify.annotations.Nullable;
import java.net.URI;
/** A body that makes awards. */
public record Funder(URI id, @Nullable String name, @Nullable String localKey) implements PassEntity {}
